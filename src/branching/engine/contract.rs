//! One path-based search backwards along the picks, which finds and contracts every set.
//!
//! Vertices are numbered in the order of their visits. Nothing leaves the stack until all of it
//! settles, so a component or a set is a range of these positions, and no union-find is needed.

use super::entering::{Entering, Inside, Pool, Stop};
use super::forest::Forest;
use crate::Weight;
use crate::interrupt::Watch;
use crate::structures::NONE;

/// The top bit marks an unvisited vertex, and the others hold its [`Entering::address`].
const UNVISITED: u32 = 1 << 31;
/// The position of a vertex that is not full, or that was settled without a visit.
const SETTLED: u32 = 0;

#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    /// By vertex. Any position from before the current walk marks a settled vertex.
    positions: Vec<u32>,
    /// The strong components of the current walk, in the order of their first visits.
    components: Vec<Component>,
    /// The tails of the picks that are still to follow.
    pending: Vec<u32>,
    /// The outermost sets of the current walk, in the order of their positions.
    open_sets: Vec<OpenSet>,
}

#[derive(Clone, Copy, Debug)]
struct Component {
    first: u32,
    /// The length of `pending` at which all the component's picks have been followed.
    pending_below: u32,
}

#[derive(Clone, Copy, Debug)]
struct OpenSet {
    set: u32,
    first: u32,
    end: u32,
    pool: Pool,
}

impl Search {
    pub(super) fn reserve(&mut self, vertex_count: usize, pick_count: usize) {
        *self = Self::default();
        self.positions.reserve(vertex_count);
        self.components.reserve(vertex_count);
        self.pending.reserve(pick_count);
        self.open_sets.reserve(vertex_count);
    }

    pub(super) fn positions(&self) -> &[u32] {
        &self.positions
    }

    pub(super) fn contract_all<W: Weight>(
        &mut self,
        vertex_count: usize,
        arcs: &mut impl Entering<W>,
        forest: &mut Forest<W>,
        watch: &Watch,
    ) -> Result<(), Stop> {
        forest.reset(vertex_count);
        self.positions.clear();
        let initial =
            |vertex| if arcs.is_full(vertex) { UNVISITED | arcs.address(vertex) } else { SETTLED };
        self.positions.extend((0..vertex_count).map(initial));
        for vertex in 0..vertex_count {
            if self.positions[vertex] < UNVISITED {
                continue;
            }
            // Between walks every visited vertex is settled, and most picks come from one.
            if self.positions[arcs.first_tail(vertex) as usize] < UNVISITED {
                self.positions[vertex] = SETTLED;
            } else {
                self.walk_from(vertex as u32, arcs, forest, watch)?;
            }
        }
        Ok(())
    }

    /// Follows picks until one comes from a settled vertex, which settles the whole walk.
    #[inline]
    fn walk_from<W: Weight>(
        &mut self,
        start: u32,
        arcs: &mut impl Entering<W>,
        forest: &mut Forest<W>,
        watch: &Watch,
    ) -> Result<(), Stop> {
        self.components.clear();
        self.pending.clear();
        self.open_sets.clear();
        arcs.clear_pools();
        let unsettled_from = forest.next_position();
        let mut vertex = start;
        loop {
            let position = self.positions[vertex as usize];
            if position >= UNVISITED {
                // A walk that has contracted something is likely to contract this vertex too.
                if !self.open_sets.is_empty() {
                    arcs.warm(vertex as usize, position - UNVISITED);
                }
                vertex = self.visit(vertex, arcs, forest);
                continue;
            }
            if position < unsettled_from {
                return Ok(());
            }
            // This pick closes a cycle, which joins the components that it spans.
            while self.components.pop_if(|component| component.first > position).is_some() {}
            let component = self.components[self.components.len() - 1];
            let has_pending = self.pending.len() > component.pending_below as usize;
            vertex = if let Some(tail) = self.pending.pop_if(|_| has_pending) {
                tail
            } else if watch.is_due() {
                return Err(Stop::Interrupted);
            } else if let Some(tail) = self.contract(component.first, arcs, forest)? {
                tail
            } else {
                return Ok(());
            };
        }
    }

    /// Starts a component at `vertex`, and returns the tail of the first pick to follow.
    #[inline]
    fn visit<W: Weight>(
        &mut self,
        vertex: u32,
        arcs: &impl Entering<W>,
        forest: &mut Forest<W>,
    ) -> u32 {
        let first = forest.visit(vertex);
        self.positions[vertex as usize] = first;
        self.components.push(Component { first, pending_below: self.pending.len() as u32 });
        if arcs.pick_count(vertex as usize) == 1 {
            return arcs.first_tail(vertex as usize);
        }
        // Among the visited tails only the earliest matters. Looking at all the tails together lets
        // their cache misses overlap.
        let mut earliest = (first, vertex);
        for tail in arcs.tails(vertex as usize) {
            match self.positions[tail as usize] {
                UNVISITED.. => self.pending.push(tail),
                position => earliest = earliest.min((position, tail)),
            }
        }
        earliest.1
    }

    /// Makes a set of all that was visited from `first` on. Returns the tail of the arc it chooses.
    fn contract<W: Weight>(
        &mut self,
        first: u32,
        arcs: &mut impl Entering<W>,
        forest: &mut Forest<W>,
    ) -> Result<Option<u32>, Stop> {
        let (set, end) = (forest.next_set(), forest.next_position());
        let inside = Inside { positions: &self.positions, first, size: (end - first) as usize };
        let mut pool = Pool::EMPTY;
        let smaller_sets = self.open_sets.iter().rev();
        for smaller in smaller_sets.take_while(|open| open.first >= first) {
            pool = arcs.add_set(pool, smaller.pool, inside)?;
            forest.place_set(smaller.set, set);
        }
        let mut position = end;
        while position > first {
            if let Some(smaller) = self.open_sets.pop_if(|open| open.end == position) {
                position = smaller.first;
            } else {
                position -= 1;
                pool = arcs.add_vertex(pool, forest.vertex_at(position), inside)?;
                forest.place_vertex(position, set);
            }
        }
        let choice = arcs.choose(&mut pool, inside)?;
        let tail = choice.as_ref().filter(|choice| choice.arc != NONE).map(|choice| choice.tail);
        forest.add_set(first, choice, &self.positions);
        self.open_sets.push(OpenSet { set, first, end, pool });
        Ok(tail)
    }
}
