//! The contracted sets, and their expansion.

use std::ops::Range;

use super::Chosen;
use super::entering::{Choice, Picks};
use crate::branching::{Certificate, PricedSet};
use crate::structures::Sort;
use crate::structures::{NONE, preload};
use crate::weight::{Gap, Wide};
use crate::{Error, Weight};

/// Visits are numbered from here, which leaves 0 for a vertex that has none.
const FIRST_POSITION: u32 = 1;
/// Picks are looked up together, so that their cache misses overlap.
pub(super) const BATCH: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Forest<W> {
    /// By position.
    visits: Vec<Visit>,
    /// Each comes directly after the sets inside it.
    sets: Vec<Set<W>>,
    pub(super) closed: Vec<Closed<W>>,
    /// For the sets of one closed set, from it downwards: its prices from there up, but its own.
    paid: Vec<Wide<W>>,
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    vertex: u32,
    innermost_set: u32,
}

#[derive(Clone, Debug)]
struct Set<W> {
    parent: u32,
    /// The position of the vertex that gives up a pick, or `NONE` once an outer choice has entered.
    entry: u32,
    /// The arc that takes that pick's place, or `NONE`.
    arc: u32,
    price: Gap<W>,
}

/// A set that found no arc to choose.
#[derive(Clone, Debug)]
pub(super) struct Closed<W> {
    set: u32,
    pub(super) positions: Range<u32>,
    /// What its last resort loses.
    price: Wide<W>,
}

impl<W: Weight> Forest<W> {
    pub(super) fn new() -> Self {
        Self { visits: Vec::new(), sets: Vec::new(), closed: Vec::new(), paid: Vec::new() }
    }

    pub(super) fn reserve(&mut self, vertex_count: usize) {
        self.reset(vertex_count);
        // With loops each vertex can be a set by itself.
        self.sets.reserve(2 * vertex_count);
        self.paid.clear();
        self.paid.reserve(2 * vertex_count);
        self.closed.reserve(vertex_count);
    }

    pub(super) fn reset(&mut self, vertex_count: usize) {
        self.sets.clear();
        self.sets.reserve(vertex_count);
        self.closed.clear();
        self.visits.clear();
        self.visits.reserve(FIRST_POSITION as usize + vertex_count);
        self.visits.resize(FIRST_POSITION as usize, Visit { vertex: NONE, innermost_set: NONE });
    }

    #[inline]
    pub(super) fn next_position(&self) -> u32 {
        self.visits.len() as u32
    }

    #[inline]
    pub(super) fn next_set(&self) -> u32 {
        self.sets.len() as u32
    }

    /// Gives `vertex` the next position.
    #[inline]
    pub(super) fn visit(&mut self, vertex: u32) -> u32 {
        self.visits.push(Visit { vertex, innermost_set: NONE });
        self.next_position() - 1
    }

    #[inline]
    pub(super) fn vertex_at(&self, position: u32) -> usize {
        self.visits[position as usize].vertex as usize
    }

    /// A closed set's vertices, in ascending order.
    pub(super) fn members(&self, closed: &Closed<W>) -> Vec<usize> {
        let mut members: Vec<usize> =
            closed.positions.clone().map(|at| self.vertex_at(at)).collect();
        members.sort_ascending();
        members
    }

    #[inline]
    pub(super) fn place_vertex(&mut self, position: u32, set: u32) {
        self.visits[position as usize].innermost_set = set;
    }

    #[inline]
    pub(super) fn place_set(&mut self, child: u32, parent: u32) {
        self.sets[child as usize].parent = parent;
    }

    /// Records the set of all positions from `first` on. With no choice it is closed.
    #[inline]
    pub(super) fn add_set(&mut self, first: u32, choice: Option<Choice<W>>, positions: &[u32]) {
        let (entry, arc, price) = match choice {
            Some(choice) => (positions[choice.head as usize], choice.arc, choice.loss),
            None => {
                let (set, positions) = (self.next_set(), first..self.next_position());
                self.closed.push(Closed { set, positions, price: Wide::zero() });
                (NONE, NONE, Gap::zero())
            }
        };
        self.sets.push(Set { parent: NONE, entry, arc, price });
    }

    /// Gives a closed set its best last resort. Each option is a position, the arc that enters
    /// there or `NONE`, and the weight that this gives up. False if there is no option.
    pub(super) fn choose_last_resort(
        &mut self,
        closed_index: usize,
        options: impl Fn(
            &Self,
            &mut dyn FnMut(u32, u32, Wide<W>) -> Result<(), Error>,
        ) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let top = self.closed[closed_index].set as usize;
        self.paid.clear();
        self.paid.push(Wide::zero());
        for set in self.sets[..top].iter().rev().take_while(|set| set.parent as usize <= top) {
            let paid = self.paid[top - set.parent as usize].try_add(&set.price.widen())?;
            self.paid.push(paid);
        }
        let mut best: Option<(u32, u32, Wide<W>)> = None;
        options(self, &mut |position, arc, given_up| {
            let innermost = self.visits[position as usize].innermost_set as usize;
            let loss = given_up.try_sub(&self.paid[top - innermost])?;
            if best.as_ref().is_none_or(|(.., least)| loss < *least) {
                best = Some((position, arc, loss));
            }
            Ok(())
        })?;
        let Some((entry, arc, loss)) = best else { return Ok(false) };
        (self.sets[top].entry, self.sets[top].arc) = (entry, arc);
        self.closed[closed_index].price = loss;
        Ok(true)
    }

    /// Carries out the choice of each set that no outer set's choice enters.
    pub(super) fn expand(
        &mut self,
        arcs: &dyn Picks,
        weights: &[W],
        chosen: &mut Chosen<W>,
    ) -> Result<(), Error> {
        let mut swaps = [(0, NONE); BATCH];
        let mut count = 0;
        for index in (0..self.sets.len()).rev() {
            let Set { entry, arc, .. } = self.sets[index];
            let Some(visit) = self.visits.get(entry as usize) else { continue };
            let mut entered = visit.innermost_set as usize;
            while entered != index {
                self.sets[entered].entry = NONE;
                entered = self.sets[entered].parent as usize;
            }
            swaps[count] = (visit.vertex, arc);
            count += 1;
            if count == BATCH {
                swap_in(&swaps, arcs, weights, chosen)?;
                count = 0;
            }
        }
        if count == 0 { Ok(()) } else { swap_in(&swaps[..count], arcs, weights, chosen) }
    }

    pub(super) fn prices(&self) -> impl Iterator<Item = Wide<W>> {
        let closed = self.closed.iter().map(|closed| closed.price.clone());
        self.sets.iter().map(|set| set.price.widen()).chain(closed)
    }

    /// Becomes a copy of `other`, with its prices converted.
    pub(super) fn copy_from<V: Weight>(
        &mut self,
        other: &Forest<V>,
        convert: impl Fn(&Wide<V>) -> Result<Wide<W>, Error>,
    ) -> Result<(), Error> {
        self.visits.clone_from(&other.visits);
        self.sets.clear();
        for &Set { parent, entry, arc, ref price } in &other.sets {
            let price = Gap::from_slot(&convert(&price.widen())?.to_weight()?);
            self.sets.push(Set { parent, entry, arc, price });
        }
        self.closed.clear();
        for Closed { set, positions, price } in &other.closed {
            self.closed.push(Closed {
                set: *set,
                positions: positions.clone(),
                price: convert(price)?,
            });
        }
        Ok(())
    }

    pub(super) fn write_certificate(&self, vertex_count: usize, certificate: &mut Certificate<W>) {
        let Certificate { innermost_sets, sets } = certificate;
        let index = |set: u32| (set != NONE).then_some(set as usize);
        innermost_sets.clear();
        innermost_sets.resize(vertex_count, None);
        for visit in &self.visits[FIRST_POSITION as usize..] {
            innermost_sets[visit.vertex as usize] = index(visit.innermost_set);
        }
        sets.clear();
        sets.extend(
            self.sets.iter().map(|set| PricedSet::new(index(set.parent), set.price.widen())),
        );
        for Closed { set, price, .. } in &self.closed {
            sets[*set as usize] = PricedSet::closed(None, price.clone());
        }
    }
}

/// Lets each arc, or `NONE`, take the place of a pick of its vertex. Each kind of lookup has its own
/// loop, in which the cache misses overlap.
fn swap_in<W: Weight>(
    swaps: &[(u32, u32)],
    arcs: &dyn Picks,
    weights: &[W],
    chosen: &mut Chosen<W>,
) -> Result<(), Error> {
    let some_arc = |arc: u32| (arc != NONE).then_some(arc as usize);
    let mut picks = [0; BATCH];
    arcs.preload(&mut swaps.iter().map(|swap| swap.0 as usize));
    for (pick, &(vertex, arc)) in picks.iter_mut().zip(swaps) {
        *pick = arcs.displaced(vertex as usize, some_arc(arc)).ok_or(Error::BrokenOracle)?;
    }
    let touch = |arc: usize| weights.get(arc).map_or(0, |weight| u32::from(weight.is_zero()));
    preload(picks.iter().zip(swaps).map(|(&pick, &(_, arc))| touch(pick) ^ touch(arc as usize)));
    for (pick, &(_, arc)) in picks.into_iter().zip(swaps) {
        chosen.remove(pick, &weights[pick]);
        if let Some(arc) = some_arc(arc) {
            chosen.insert(arc, &weights[arc]);
        }
    }
    Ok(())
}
