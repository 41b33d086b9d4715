//! The count matroid of a hypergraph.

use smallvec::{SmallVec, smallvec};

use super::pebble_game::PebbleGame;
use super::pebble_set::PebbleSet;
use crate::matroid::{FlowNetwork, is_subset};
use crate::{IndependentSet, Matroid};

/// Edges are independent when each vertex set X that holds any of them holds at most
/// b(X) − `deficit`. Small ones need no allocation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Hypergraph {
    pub(super) capacities: SmallVec<[usize; 32]>,
    pub(super) deficit: usize,
    starts: SmallVec<[usize; 16]>,
    /// Distinct within each edge.
    ends: SmallVec<[u32; 32]>,
}

impl Hypergraph {
    /// Keeps only the vertices that the `(vertex, edge)` pairs touch, which are fewer than 2³².
    pub(super) fn new(
        edge_count: usize,
        incidences: impl IntoIterator<Item = (usize, usize)>,
        capacity: impl Fn(usize) -> usize,
        deficit: usize,
    ) -> Self {
        let mut incidences: SmallVec<[(usize, usize); 32]> = incidences.into_iter().collect();
        incidences.sort_unstable();
        incidences.dedup();
        // Each entry of `starts` begins as the end of its edge, and moves down as that is filled.
        let mut starts: SmallVec<[usize; 16]> = smallvec![0; edge_count + 1];
        incidences.iter().for_each(|&(_, edge)| starts[edge] += 1);
        (0..edge_count).for_each(|edge| starts[edge + 1] += starts[edge]);
        let mut ends: SmallVec<[u32; 32]> = smallvec![0; incidences.len()];
        let mut capacities = SmallVec::new();
        for star in incidences.chunk_by(|a, b| a.0 == b.0) {
            for &(_, edge) in star {
                starts[edge] -= 1;
                ends[starts[edge]] = capacities.len() as u32;
            }
            capacities.push(capacity(star[0].0));
        }
        Self { capacities, deficit, starts, ends }
    }

    #[inline]
    pub(super) fn ends(&self, edge: usize) -> impl Iterator<Item = usize> + Clone + use<'_> {
        self.ends[self.starts[edge]..self.starts[edge + 1]].iter().map(|&end| end as usize)
    }

    pub(super) fn fits_alone(&self, edge: usize) -> bool {
        self.ends(edge).map(|end| self.capacities[end] as u128).sum::<u128>() > self.deficit as u128
    }

    /// The hypergraph whose edge `i` is `edges[i]`. One that is out of range gets no ends, which
    /// makes it dependent.
    fn restricted_to(&self, edges: &[usize]) -> Self {
        let known = edges.iter().enumerate().filter(|&(_, &edge)| edge < self.ground_size());
        let incidences =
            known.flat_map(|(index, &edge)| self.ends(edge).map(move |end| (end, index)));
        Self::new(edges.len(), incidences, |vertex| self.capacities[vertex], self.deficit)
    }
}

impl Matroid for Hypergraph {
    fn ground_size(&self) -> usize {
        self.starts.len() - 1
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let part = self.restricted_to(set);
        let mut game = PebbleGame::new(&part);
        (0..set.len()).all(|edge| game.insert(edge))
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(PebbleSet::new(self))
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let part = self.restricted_to(candidates);
        let mut game = PebbleGame::new(&part);
        let chosen = (0..candidates.len()).filter(|&edge| game.insert(edge)).take(limit);
        picks.extend(chosen.map(|edge| candidates[edge]));
    }

    // Without a deficit, edges are independent when each can be held by one of its ends.
    fn flow_network(&self) -> Option<FlowNetwork> {
        let (first_edge, edges) = (1 + self.capacities.len(), 0..self.ground_size());
        let holdings = edges
            .clone()
            .flat_map(|edge| self.ends(edge).map(move |end| (first_edge + edge, 1 + end, 1)));
        let pebbles = (1..first_edge)
            .zip(&self.capacities)
            .map(|(node, &capacity)| (node, FlowNetwork::SINK, capacity));
        (self.deficit == 0).then(|| {
            FlowNetwork::new(edges.map(|edge| first_edge + edge), holdings.chain(pebbles)).ok()
        })?
    }
}

/// Implements `Matroid` for a struct that wraps a `Hypergraph`.
macro_rules! count_matroid {
    ($family:ty) => {
        impl $crate::Matroid for $family {
            fn ground_size(&self) -> usize {
                self.0.ground_size()
            }

            fn is_independent(&self, set: &[usize]) -> bool {
                self.0.is_independent(set)
            }

            fn independent_set(&self) -> Box<dyn $crate::IndependentSet + '_> {
                self.0.independent_set()
            }

            fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
                self.0.pick(candidates, limit, picks);
            }

            fn flow_network(&self) -> Option<$crate::matroid::FlowNetwork> {
                self.0.flow_network()
            }
        }
    };
}
pub(super) use count_matroid;
