//! The arcs that may be chosen, laid out for the search.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::structures::Groups;
use crate::structures::Sort;
use crate::weight::Wide;
use crate::{Digraph, Error, Sense, Weight};

pub(super) struct Candidate<W> {
    pub(super) cost: Wide<W>,
    pub(super) tail: u32,
    pub(super) arc: u32,
}

/// By head, and then cheapest first.
pub(super) struct Candidates<W> {
    pub(super) all: Vec<Candidate<W>>,
    by_head: Groups,
}

impl<W: Weight> Candidates<W> {
    pub(super) fn new(
        graph: &Digraph,
        weights: &[W],
        sense: Sense,
        allowed: &FixedBitSet,
    ) -> Result<Self, Error> {
        let arcs = (0..weights.len()).filter(|&arc| allowed[arc]);
        let by_head = Groups::new(graph.vertex_count(), arcs.map(|arc| (graph.head(arc), arc)));
        let mut all = Vec::with_capacity(by_head.items().len());
        for &arc in by_head.items() {
            let (cost, tail) =
                (sense.cost(&weights[arc as usize])?, graph.tail(arc as usize) as u32);
            all.push(Candidate { cost, tail, arc });
        }
        for vertex in 0..graph.vertex_count() {
            all[by_head.range(vertex)].sort_with(|a, b| (&a.cost, a.arc) < (&b.cost, b.arc));
        }
        Ok(Self { all, by_head })
    }

    /// The positions of those that enter a vertex.
    #[inline]
    pub(super) fn entering(&self, vertex: usize) -> Range<usize> {
        self.by_head.range(vertex)
    }
}
