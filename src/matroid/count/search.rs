//! The breadth-first search for a spare pebble, where the condensed game spends most of its time.

use fixedbitset::FixedBitSet;

use super::hypergraph::Hypergraph;
use crate::structures::{NONE, preload};

/// The other ends of an edge that is held: two, or one twice, or `WIDE` and the edge's number.
pub(super) type Slot = [u32; 2];
pub(super) const WIDE: u32 = NONE;

/// Vertices are expanded in batches, so that their cache misses overlap.
const BATCH: usize = 16;

/// A vertex that a search has reached, from an earlier step and over one of that step's slots.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub(super) vertex: u32,
    pub(super) previous: u32,
    pub(super) slot: u32,
}

/// What a search reads of the game.
pub(super) struct Board<'a> {
    pub(super) graph: &'a Hypergraph,
    pub(super) spans: &'a [[u32; 2]],
    pub(super) slots: &'a [Slot],
    pub(super) has_spare: &'a FixedBitSet,
}

#[derive(Clone)]
pub(super) struct Search {
    /// Room for every vertex and one more. The last search took the first `length`.
    steps: Vec<Step>,
    length: usize,
    /// Between searches, the vertices that none enters.
    is_reached: FixedBitSet,
    /// How many vertices all the searches have reached.
    pub(super) work: usize,
}

impl Search {
    pub(super) fn new(vertex_count: usize) -> Self {
        let steps = vec![Step::default(); vertex_count + 1];
        Self { steps, length: 0, is_reached: FixedBitSet::with_capacity(vertex_count), work: 0 }
    }

    #[inline]
    pub(super) fn steps(&self) -> &[Step] {
        &self.steps[..self.length]
    }

    /// Keeps later searches out of what the last one reached.
    pub(super) fn close(&mut self) {
        self.steps[..self.length]
            .iter()
            .for_each(|step| self.is_reached.insert(step.vertex as usize));
    }

    pub(super) fn reopen(&mut self) {
        self.is_reached.clear();
    }

    #[inline]
    pub(super) fn is_closed(&self, vertex: u32) -> bool {
        self.is_reached[vertex as usize]
    }

    /// Looks from the ends, and from one `other` vertex, for a pebble that is not on the ends.
    pub(super) fn run(&mut self, board: &Board, ends: &[u32], other: Option<u32>) -> Option<Step> {
        let (steps, is_reached, mut length) = (&mut self.steps[..], &mut self.is_reached, 0);
        // No branch depends on whether a vertex is new, since none could be predicted.
        let mut reach = |steps: &mut [Step], length: &mut usize, step: Step| {
            let is_new = !is_reached.put(step.vertex as usize);
            steps[*length] = step;
            *length += usize::from(is_new);
            is_new & board.has_spare[step.vertex as usize]
        };
        let start = |vertex| Step { vertex, previous: NONE, slot: NONE };
        ends.iter().for_each(|&end| _ = reach(steps, &mut length, start(end)));
        let mut is_found = other.is_some_and(|other| reach(steps, &mut length, start(other)));
        let mut next = 0;
        'search: while !is_found && next < length {
            let batch = next..length.min(next + BATCH);
            if batch.len() > BATCH / 4 {
                let first =
                    |step: &Step| board.slots.get(board.spans[step.vertex as usize][0] as usize);
                preload(steps[batch.clone()].iter().filter_map(first).map(|slot| slot[0]));
            }
            next = batch.end;
            for previous in batch {
                let [start, end] = board.spans[steps[previous].vertex as usize];
                for (&pair, slot) in board.slots[start as usize..end as usize].iter().zip(start..) {
                    let mut reach = |vertex| {
                        reach(steps, &mut length, Step { vertex, previous: previous as u32, slot })
                    };
                    is_found = match pair {
                        [WIDE, edge] => {
                            board.graph.end_list(edge as usize).iter().any(|&end| reach(end))
                        }
                        [first, second] => reach(first) || first != second && reach(second),
                    };
                    if is_found {
                        break 'search;
                    }
                }
            }
        }
        steps[..length].iter().for_each(|step| is_reached.remove(step.vertex as usize));
        (self.length, self.work) = (length, self.work + length);
        is_found.then(|| steps[length - 1])
    }
}
