//! Sparsity matroids.

use super::hypergraph::{Hypergraph, count_matroid};
use crate::{Digraph, Error};

/// The matroid on the edges of a multigraph in which each vertex set X that holds any chosen edge
/// holds at most b(X) − ℓ of them. The b(v) are the *capacities*, and ℓ is the *deficit*.
///
/// | b | ℓ | independent sets |
/// |---|---|---|
/// | any | 1 | the sparsity condition of b-branchings |
/// | 1 | 1 | forests |
/// | 1 | 0 | at most one cycle in each component |
/// | k | k | unions of k forests |
/// | 2 | 3 | bars without redundancy, in a generic framework in the plane |
///
/// Parallel edges are legal. So are loops, and one at v is dependent by itself when b(v) ≤ ℓ.
///
/// ```
/// use matroids::{Matroid, matroid::Sparsity};
///
/// // A square needs one diagonal to be rigid, and the second is redundant.
/// let bars = Sparsity::new(4, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)], 2, 3)?;
/// assert_eq!(bars.base(), [0, 1, 2, 3, 4]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// A pebble game. In an [`IndependentSet`](crate::IndependentSet) of k edges, an insertion or a
/// circuit takes O((ℓ + 1)k) at worst, and `replacements` about one such search per member,
/// though most of those are short.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "rigidity", alias = "count matroid", alias = "bicircular")]
pub struct Sparsity(Hypergraph);

impl Sparsity {
    /// The (`capacity`, `deficit`)-sparse sets of `edges`. Element `e` is the `e`-th edge.
    ///
    /// # Errors
    /// As [`Digraph::new`], or [`Error::ZeroCapacity`]. [`Error::InvalidArgument`] when ℓ ≥
    /// b(u) + b(v) for an edge between two vertices: such counts, as (3, 6) for rigidity in space,
    /// make sense only on larger vertex sets, and then give no matroid.
    pub fn new(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        capacity: usize,
        deficit: usize,
    ) -> Result<Self, Error> {
        if capacity == 0 && vertex_count > 0 {
            return Err(Error::ZeroCapacity { vertex: 0 });
        }
        Self::build(&Digraph::new(vertex_count, edges)?, |_| capacity, deficit)
    }

    /// As [`new`](Self::new), with a capacity for each vertex.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::LengthMismatch`].
    pub fn with_capacities(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        capacities: &[usize],
        deficit: usize,
    ) -> Result<Self, Error> {
        Error::check_length("capacities", vertex_count, capacities.len())?;
        if let Some(vertex) = capacities.iter().position(|&capacity| capacity == 0) {
            return Err(Error::ZeroCapacity { vertex });
        }
        Self::build(&Digraph::new(vertex_count, edges)?, |vertex| capacities[vertex], deficit)
    }

    fn build(
        graph: &Digraph,
        capacity: impl Fn(usize) -> usize,
        deficit: usize,
    ) -> Result<Self, Error> {
        Error::check_limit("edges", graph.arc_count(), Digraph::MAX_ARCS / 2)?;
        let is_starved = |(u, v)| {
            u != v && capacity(u).checked_add(capacity(v)).is_some_and(|sum| sum <= deficit)
        };
        if let Some(edge) = graph.arcs().position(is_starved) {
            return Err(Error::invalid(format!(
                "the deficit {deficit} must be below the capacities of both ends of edge {edge} \
                 together, or the counts give no matroid"
            )));
        }
        let incidences = graph.arcs().enumerate().flat_map(|(edge, (u, v))| [(u, edge), (v, edge)]);
        Ok(Self(Hypergraph::new(graph.arc_count(), incidences, capacity, deficit)))
    }
}

count_matroid!(Sparsity);
