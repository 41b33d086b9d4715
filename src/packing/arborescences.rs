//! Disjoint spanning arborescences, in one call.

use super::parts::vertex_set;
use super::supply::Supply;
use super::{Problem, Solution};
use crate::{Digraph, Error, Violation, Weight};

/// `count` arc-disjoint spanning arborescences from `root`, each as its arcs in ascending order.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let ring = Digraph::new(3, [(0, 1), (1, 2), (0, 2), (2, 1)])?;
/// let mut trees = packing::arborescences(&ring, 0, 2)?;
/// trees.sort();
/// assert_eq!(trees, [[0, 1], [2, 3]]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve_unweighted`] on [`Problem::rooted`], which also has the verifiers.
///
/// # Complexity
/// As [`Problem::solve_unweighted`].
pub fn arborescences(graph: &Digraph, root: usize, count: usize) -> Result<Vec<Vec<usize>>, Error> {
    Problem::rooted(graph, root, count).solve_unweighted()
}

/// The `count` arc-disjoint spanning arborescences from `root` of least total weight. +∞ forbids an
/// arc.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let arcs = [(0, 1, 1), (0, 2, 5), (1, 2, 1), (2, 1, 1), (0, 1, 9), (1, 2, 2)];
/// let (graph, costs) = Digraph::with_weights(3, arcs)?;
/// let cheapest = packing::min_arborescences(&graph, &costs, 0, 2)?;
/// assert_eq!(*cheapest.weight(), 8);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`Problem::solve`] on [`Problem::rooted`], which also gives a certificate.
///
/// # Complexity
/// As [`Problem::solve`].
pub fn min_arborescences<W: Weight>(
    graph: &Digraph,
    weights: &[W],
    root: usize,
    count: usize,
) -> Result<Solution<W>, Error> {
    Problem::rooted(graph, root, count).minimize().solve(weights)
}

/// The greatest number of arc-disjoint spanning arborescences from `root`, and the witness that
/// rules out one more. The number is also the fewest arcs whose loss cuts some vertex off.
///
/// ```
/// use matroids::{Digraph, Orientation, packing};
///
/// let complete = Digraph::matrix(5, Orientation::RowToColumn)?;
/// let (count, witness) = packing::arborescence_count(&complete, 0)?;
/// assert_eq!(count, 4);
/// assert_eq!(packing::arborescences(&complete, 0, count)?.len(), 4);
/// packing::Problem::rooted(&complete, 0, count + 1).verify_infeasible_unweighted(&witness)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::VertexOutOfRange`]. [`Error::InvalidArgument`] if the root is the only vertex, since
/// any number of empty arborescences then fit.
///
/// # Complexity
/// As [`Problem::check_feasible`].
pub fn arborescence_count(graph: &Digraph, root: usize) -> Result<(usize, Violation), Error> {
    let too_many = Problem::rooted(graph, root, graph.arc_count() + 1);
    too_many.validate()?;
    let mut supply = Supply::for_roots(graph, &too_many.roots(), |_| true)?;
    let Some(vertices) = supply.weakest_set(too_many.part_count() as u64)? else {
        return Err(Error::invalid("a single vertex has any number of disjoint arborescences"));
    };
    let set = vertex_set(graph, &vertices)?;
    let count = graph.arcs().filter(|&(tail, head)| set[head] && !set[tail]).count();
    let available = count as u128;
    Ok((count, Violation::SetUnderfed { vertices, needed: available + 1, available }))
}
