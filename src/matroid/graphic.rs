//! Graphic matroids.

use super::{Matroid, is_subset};
use crate::structures::UnionFind;
use crate::{Digraph, Error};

/// The matroid whose elements are the edges of a multigraph, and whose independent sets are its
/// forests.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graphic {
    graph: Digraph,
}

impl Graphic {
    /// Element `e` is the `e`-th edge. Loops and parallel edges are legal.
    ///
    /// # Errors
    /// As [`Digraph::new`].
    pub fn new(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        Ok(Self { graph: Digraph::new(vertex_count, edges)? })
    }
}

impl Matroid for Graphic {
    fn ground_size(&self) -> usize {
        self.graph.arc_count()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let mut trees = UnionFind::new(self.graph.vertex_count());
        is_subset(set, self.ground_size())
            && set.iter().all(|&edge| trees.union(self.graph.tail(edge), self.graph.head(edge)))
    }
}
