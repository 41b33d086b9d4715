//! Disjoint spanning arborescences, in one call.

use super::parts::vertex_set;
use super::spanning::Spanning;
use super::{Problem, Solution};
use crate::interrupt::guarded;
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
    guarded(|watch| {
        Error::check_vertex(root, graph.vertex_count())?;
        // The root stands for the set of all the others here.
        let mut entering = vec![0; graph.vertex_count()];
        for (tail, head) in graph.arcs().filter(|&(tail, head)| tail != head && head != root) {
            entering[head] += 1;
            entering[root] += usize::from(tail == root);
        }
        let others = (0..entering.len()).filter(|&vertex| vertex != root);
        let Some(poorest) = others.clone().min_by_key(|&vertex| entering[vertex]) else {
            return Err(Error::invalid("a single vertex has any number of disjoint arborescences"));
        };
        let roots = Problem::rooted(graph, root, entering[poorest].min(entering[root])).roots();
        let vertices = match Spanning::for_roots(graph, roots, |_| true, watch).weakest_set()? {
            Some(weakest) => weakest,
            None if entering[poorest] <= entering[root] => vec![poorest],
            None => others.collect(),
        };
        let set = vertex_set(graph, &vertices)?;
        let count = graph.arcs().filter(|&(tail, head)| set[head] && !set[tail]).count();
        let available = count as u128;
        Ok((count, Violation::SetUnderfed { vertices, needed: available + 1, available }))
    })
}
