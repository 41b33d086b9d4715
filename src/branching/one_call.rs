//! The common problems, in one call each.

use super::{Problem, Solution};
use crate::weight::Class;
use crate::{Capacities, Digraph, Error, Weight};

/// The heaviest branching: at most one arc into each vertex, and no cycle.
///
/// ```
/// use matroids::{Digraph, branching};
///
/// // The cycle 0 → 1 → 2 → 0 loses its lightest arc.
/// let (graph, weights) = Digraph::with_weights(3, [(0, 1, 5), (1, 2, 3), (2, 0, 4)])?;
/// let best = branching::max_branching(&graph, &weights)?;
/// assert_eq!((best.arcs(), *best.weight()), (&[0, 2][..], 9));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::LengthMismatch`], [`Error::NotANumber`], [`Error::Infinite`] or [`Error::Overflow`]:
/// see [`Problem::solve`].
///
/// # Complexity
/// O(n + m log m).
pub fn max_branching<W: Weight>(graph: &Digraph, weights: &[W]) -> Result<Solution<W>, Error> {
    Problem::new(graph).solve(weights)
}

/// The lightest branching, which holds only negative arcs. To span the digraph as cheaply as
/// possible, use [`min_arborescence`] or [`Problem::largest`].
///
/// # Errors
/// As [`max_branching`], whose complexity it shares.
pub fn min_branching<W: Weight>(graph: &Digraph, weights: &[W]) -> Result<Solution<W>, Error> {
    Problem::new(graph).minimize().solve(weights)
}

/// The heaviest b-branching, for one capacity or one per vertex.
///
/// ```
/// use matroids::{Digraph, branching};
///
/// // With b = 2 the cycle 0 ⇄ 1 is legal, but not both copies of it.
/// let (graph, weights) = Digraph::with_weights(2, [(0, 1, 5), (1, 0, 4), (0, 1, 3), (1, 0, 2)])?;
/// let best = branching::max_b_branching(&graph, &weights, 2)?;
/// assert_eq!((best.arcs(), *best.weight()), (&[0, 1, 2][..], 12));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`max_branching`], and [`Error::ZeroCapacity`].
///
/// # Complexity
/// O(n + m log m), whatever the capacities.
pub fn max_b_branching<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    capacities: impl Into<Capacities>,
) -> Result<Solution<W>, Error> {
    Problem::new(graph).capacities(capacities).solve(weights)
}

/// The lightest b-branching, which holds only negative arcs.
///
/// # Errors
/// As [`max_b_branching`], whose complexity it shares.
pub fn min_b_branching<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    capacities: impl Into<Capacities>,
) -> Result<Solution<W>, Error> {
    Problem::new(graph).capacities(capacities).minimize().solve(weights)
}

/// The lightest arborescence from `root`: a spanning tree whose arcs point away from it.
///
/// ```
/// use matroids::{Digraph, branching};
///
/// let (graph, costs) = Digraph::with_weights(3, [(0, 1, 4), (1, 2, 1), (2, 1, 1), (0, 2, 3)])?;
/// let tree = branching::min_arborescence(&graph, &costs, 0)?;
/// assert_eq!(*tree.weight(), 4);
/// assert_eq!(tree.parents(&graph)?, [None, Some(2), Some(0)]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`], with a vertex or set that `root` cannot reach.
/// [`Error::VertexOutOfRange`], and the errors of [`max_branching`].
///
/// # Complexity
/// O(n + m log m), and O(n²) on a [matrix](Digraph::matrix).
pub fn min_arborescence<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    root: usize,
) -> Result<Solution<W>, Error> {
    Problem::new(graph).minimize().root(root).solve(weights)
}

/// The heaviest arborescence from `root`.
///
/// # Errors
/// As [`min_arborescence`], whose complexity it shares.
pub fn max_arborescence<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    root: usize,
) -> Result<Solution<W>, Error> {
    Problem::new(graph).root(root).solve(weights)
}

/// The lightest arborescence from whichever root is best. [`Solution::roots`] gives that root.
///
/// ```
/// use matroids::{Digraph, branching};
///
/// let (graph, costs) = Digraph::with_weights(3, [(0, 1, 5), (1, 2, 3), (2, 0, 4)])?;
/// let tree = branching::min_arborescence_any_root(&graph, &costs)?;
/// assert_eq!((tree.roots(&graph, 1)?, *tree.weight()), (vec![1], 7));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`], with two disjoint sets that no arc enters. The errors of
/// [`max_branching`].
///
/// # Complexity
/// O(n + m log m), and O(n²) on a [matrix](Digraph::matrix).
pub fn min_arborescence_any_root<W: Weight>(
    graph: &Digraph,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(graph).minimize().any_root().solve(weights)
}

/// The heaviest arborescence from whichever root is best.
///
/// # Errors
/// As [`min_arborescence_any_root`], whose complexity it shares.
pub fn max_arborescence_any_root<W: Weight>(
    graph: &Digraph,
    weights: &[W],
) -> Result<Solution<W>, Error> {
    Problem::new(graph).any_root().solve(weights)
}

/// The lightest arborescence from `root` over all that it can reach. +∞ forbids an arc.
///
/// ```
/// use matroids::{Digraph, branching};
///
/// let (graph, costs) = Digraph::with_weights(4, [(0, 1, 4), (0, 2, 6), (1, 2, 3), (3, 2, 1)])?;
/// let tree = branching::min_arborescence_reachable(&graph, &costs, 0)?;
/// assert_eq!(tree.parents(&graph)?, [None, Some(0), Some(1), None]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`] for bad input. It is never infeasible.
///
/// # Complexity
/// O(n + m log m).
pub fn min_arborescence_reachable<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    root: usize,
) -> Result<Solution<W>, Error> {
    reachable(graph, weights, root).minimize().solve(weights)
}

/// The heaviest arborescence from `root` over all that it can reach. −∞ forbids an arc.
///
/// # Errors
/// As [`min_arborescence_reachable`], whose complexity it shares.
pub fn max_arborescence_reachable<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    root: usize,
) -> Result<Solution<W>, Error> {
    reachable(graph, weights, root).solve(weights)
}

fn reachable<'g, W: Weight>(graph: &'g Digraph, weights: &[W], root: usize) -> Problem<'g> {
    let is_finite =
        |arc: usize| weights.get(arc).is_some_and(|weight| weight.class() == Class::Finite);
    Problem::new(graph).reachable_along(root, is_finite)
}
