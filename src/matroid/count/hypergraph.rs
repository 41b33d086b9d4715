//! The vertices, edges and counts of a count matroid.

use smallvec::{SmallVec, smallvec};

use crate::structures::Groups;
use crate::structures::Sort;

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
    /// Keeps only the vertices that the `(vertex, edge)` pairs touch, which are fewer than 2³². It
    /// asks for their capacities in ascending order.
    pub(super) fn new(
        edge_count: usize,
        incidences: impl IntoIterator<Item = (usize, usize)>,
        mut capacity: impl FnMut(usize) -> usize,
        deficit: usize,
    ) -> Self {
        let mut incidences: SmallVec<[(usize, usize); 32]> = incidences.into_iter().collect();
        incidences.sort_ascending();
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

    /// A graph whose vertices are numbered already, all with one capacity.
    pub(super) fn of_pairs(
        vertex_count: usize,
        pairs: &[[u32; 2]],
        capacity: usize,
        deficit: usize,
    ) -> Self {
        let (capacities, starts) = (smallvec![capacity; vertex_count], smallvec![0]);
        let mut graph = Self { capacities, deficit, starts, ends: SmallVec::new() };
        pairs.iter().for_each(|&pair| graph.push_pair(pair));
        graph
    }

    #[inline]
    pub(super) fn push_pair(&mut self, [first, second]: [u32; 2]) {
        self.ends.push(first);
        if second != first {
            self.ends.push(second);
        }
        self.starts.push(self.ends.len());
    }

    #[inline]
    pub(super) fn edge_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn end_list(&self, edge: usize) -> &[u32] {
        &self.ends[self.starts[edge]..self.starts[edge + 1]]
    }

    #[inline]
    pub(super) fn ends(&self, edge: usize) -> impl Iterator<Item = usize> + Clone + use<'_> {
        self.end_list(edge).iter().map(|&end| end as usize)
    }

    #[inline]
    pub(super) fn fits_alone(&self, edge: usize) -> bool {
        self.ends(edge).map(|end| self.capacities[end] as u128).sum::<u128>() > self.deficit as u128
    }

    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.capacities.len()];
        self.ends.iter().for_each(|&end| degrees[end as usize] += 1);
        degrees
    }

    /// The edges at each vertex.
    pub(super) fn incident(&self) -> Groups {
        let ends = |edge| self.ends(edge).map(move |end| (end, edge));
        Groups::new(self.capacities.len(), (0..self.edge_count()).flat_map(ends))
    }

    /// No independent set is larger.
    pub(super) fn rank_bound(&self) -> usize {
        let pebbles: u128 = self.capacities.iter().map(|&capacity| capacity as u128).sum();
        usize::try_from(pebbles.saturating_sub(self.deficit as u128)).unwrap_or(usize::MAX)
    }

    /// The hypergraph whose edge `i` is `edges[i]`. One that is out of range gets no ends, which
    /// makes it dependent.
    pub(super) fn restricted_to(&self, edges: &[usize]) -> Self {
        let known = edges.iter().enumerate().filter(|&(_, &edge)| edge < self.edge_count());
        let incidences =
            known.flat_map(|(index, &edge)| self.ends(edge).map(move |end| (end, index)));
        Self::new(edges.len(), incidences, |vertex| self.capacities[vertex], self.deficit)
    }
}
