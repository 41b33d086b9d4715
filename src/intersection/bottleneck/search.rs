//! The shortest prefix of an order that holds a common set of a given size.
//!
//! A *probe* finds a largest common set in one prefix. If that falls short, its witness also rules out
//! longer prefixes, and the next probe is where it stops doing so, as in Newton's method. The first is
//! where each matroid alone has the rank, and the witness for all elements allows it.
//! Steps that stall grow fourfold, and after a success none goes beyond the middle of what is in doubt.

use fixedbitset::FixedBitSet;

use super::probe::{Probe, Prober};
use crate::intersection::instance::Stop;
use crate::intersection::networks;
use crate::intersection::residual::Context;
use crate::matroid::{FlowNetwork, IndependentSet};
use crate::structures::sets::ascending;

/// The elements that are free to choose, which are sorted only as far as they are needed.
pub(super) struct Order<'a> {
    pub(super) elements: Vec<usize>,
    pub(super) sorted: usize,
    /// Puts so many of the best to the front, best first.
    pub(super) sort: &'a dyn Fn(&mut [usize], usize),
    pub(super) is_better: &'a dyn Fn(usize, usize) -> bool,
}

impl Order<'_> {
    fn prefix(&mut self, length: usize) -> &[usize] {
        let length = length.min(self.elements.len());
        if length > self.sorted {
            let end = self.elements.len().min(length.max(4 * self.sorted));
            (self.sort)(&mut self.elements[self.sorted..], end - self.sorted);
            self.sorted = end;
        }
        &self.elements[..length]
    }
}

pub(super) struct Search<'a> {
    pub(super) context: Context<'a>,
    pub(super) order: Order<'a>,
}

/// A prefix that is too short, and the first matroid's side of the witness.
struct Short {
    length: usize,
    witness: Vec<usize>,
}

impl Search<'_> {
    /// Given that all elements hold a common set of this size, which is not 0: one whose worst element is
    /// best, and a witness against those that are better than that. `cut` is the witness for all elements.
    pub(super) fn run(
        &mut self,
        size: usize,
        cut: &[usize],
    ) -> Result<(Vec<usize>, Vec<usize>), Stop> {
        let (mut short, cut) =
            (Short { length: 0, witness: Vec::new() }, FixedBitSet::from_iter(cut.iter().copied()));
        let is_trivial = [0, self.order.elements.len()].contains(&cut.count_ones(..));
        let witnesses: [&dyn Fn(usize) -> bool; 3] =
            [&|element| cut.contains(element), &|_| true, &|_| false];
        for is_inside in &witnesses[usize::from(is_trivial)..] {
            short = self.lengthen(short, size, is_inside)?;
        }
        let described = self.context.matroids.map(FlowNetwork::of);
        let both = described[0].as_ref().zip(described[1].as_ref()).map(<[_; 2]>::from);
        let mut prober = Prober::new(self.context, both.filter(|&both| networks::fit(both)));
        let (mut next, mut best) = (short.length + 1, None::<(usize, Vec<usize>)>);
        let (mut sets, mut last, mut stalls) = (None, (size, 0), 0);
        loop {
            let order = self.order.prefix(next + next / 16);

            match prober.probe(order, next, size)? {
                Probe::Holds(found) => {
                    let chosen = FixedBitSet::from_iter(found);
                    let places = (0..next).filter(|&at| chosen.contains(order[at]));
                    let places = Vec::from_iter(places.take(size));
                    let length = places.last().ok_or(Stop::BrokenOracle)? + 1;
                    best = Some((length, ascending(places.into_iter().map(|at| order[at]))));
                }
                Probe::Lacks(lack, witness) => {
                    // Probes that neither halve the lack nor double the length reach ever further.
                    stalls += u32::from(lack > last.0 / 2 && next < 2 * last.1);
                    last = (lack, next);
                    let counts = [lack, lack.saturating_mul(1 << (2 * stalls).min(20))];
                    let end = best.as_ref().map_or(self.order.elements.len(), |best| best.0);
                    let matroids = self.context.matroids;
                    let sets = sets.get_or_insert_with(|| matroids.map(|m| m.independent_set()));
                    (short, next) =
                        self.extend(Short { length: next, witness }, sets, counts, end)?;
                }
            }
            if let Some((length, elements)) = &best {
                let order = &self.order;
                if *length <= short.length
                    || !(order.is_better)(order.elements[short.length], order.elements[length - 1])
                {
                    return Ok((elements.clone(), short.witness));
                }
                next = next.min((short.length + length).div_ceil(2));
            }
        }
    }

    /// The longest prefix that a witness rules out, if that is longer than the one that is known.
    fn lengthen(
        &mut self,
        known: Short,
        size: usize,
        is_inside: &dyn Fn(usize) -> bool,
    ) -> Result<Short, Stop> {
        let mut length = (4 * size).max(known.length + 1);
        loop {
            let (prefix, mut ranks) = (self.order.prefix(length), FixedBitSet::new());
            for (side, matroid) in self.context.matroids.into_iter().enumerate() {
                let own = prefix.iter().filter(|&&element| is_inside(element) == (side == 0));
                let base = matroid.base_of(&Vec::from_iter(own.copied()));
                ranks.extend(base.map_err(|_| Stop::BrokenOracle)?);
            }
            match (0..prefix.len()).filter(|&at| ranks.contains(prefix[at])).nth(size - 1) {
                Some(last) if last < known.length => return Ok(known),
                Some(last) => {
                    let witness =
                        prefix[..last].iter().copied().filter(|&element| is_inside(element));
                    return Ok(Short { length: last, witness: witness.collect() });
                }
                None if prefix.len() < length => return Err(Stop::BrokenOracle),
                None => length *= 4,
            }
        }
    }

    /// Lengthens a prefix for as long as its witness rules it out. An element that neither side of the
    /// witness spans joins the side that makes this last longer.
    ///
    /// Also returns the length that has an `ample` number of such elements, and so is worth a probe, up to `end`.
    fn extend(
        &mut self,
        short: Short,
        sides: &mut [Box<dyn IndependentSet + '_>; 2],
        [lack, ample]: [usize; 2],
        end: usize,
    ) -> Result<(Short, usize), Stop> {
        let inside = FixedBitSet::from_iter(short.witness.iter().copied());
        for (side, matroid) in self.context.matroids.into_iter().enumerate() {
            let prefix = self.order.elements[..short.length].iter().copied();
            let own =
                Vec::from_iter(prefix.filter(|&element| inside.contains(element) == (side == 0)));
            hold(&mut *sides[side], &matroid.base_of(&own).map_err(|_| Stop::BrokenOracle)?);
        }
        let mut longest = (Short { length: 0, witness: Vec::new() }, 0);
        for growing in [0, 1] {
            let mut joined = Vec::new();
            let (mut added, mut crossing) =
                (Short { length: short.length, witness: Vec::new() }, 0);
            let mut at = short.length;
            while at < end && crossing < ample {
                self.context.watch.check_at(at).map_err(|_| Stop::Interrupted)?;
                let element = self.order.prefix(at + 1)[at];
                let side =
                    if sides[1 - growing].can_insert(element) { growing } else { 1 - growing };
                let crosses = side == growing && sides[side].can_insert(element);
                (at, crossing) = (at + 1, crossing + usize::from(crosses));
                if crossing < lack {
                    joined.extend((crosses && sides[side].insert(element)).then_some(element));
                    added.length = at;
                    added.witness.extend((side == 0).then_some(element));
                }
            }
            joined.into_iter().for_each(|element| _ = sides[growing].remove(element));
            if crossing < lack {
                return Err(Stop::BrokenOracle);
            }
            if added.length >= longest.0.length {
                longest = (added, at);
            }
        }
        longest.0.witness.extend(short.witness);
        Ok(longest)
    }
}

/// Makes a set hold these members, most of which it may have already.
fn hold(set: &mut dyn IndependentSet, members: &[usize]) {
    let kept = FixedBitSet::from_iter(members.iter().copied());
    let stale =
        Vec::from_iter(set.elements().iter().copied().filter(|&member| !kept.contains(member)));
    stale.into_iter().for_each(|member| _ = set.remove(member));
    members.iter().for_each(|&member| _ = set.insert(member));
}
