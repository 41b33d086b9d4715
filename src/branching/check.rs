//! The linear-time test for a b-branching.

use fixedbitset::FixedBitSet;

use crate::in_matroid::check_fit;
use crate::interrupt::guarded;
use crate::matroid::Watched;
use crate::structures::Groups;
use crate::structures::Sort;
use crate::{Digraph, Error, InMatroid, Violation};

/// Checks that `arcs` form a b-branching that is independent in `in_matroid`.
///
/// A set within the capacities is a b-branching exactly when each vertex can be reached, along its
/// arcs, from a vertex that has fewer than b(v) of them.
///
/// ```
/// use matroids::{Capacities, Digraph, Error, branching};
///
/// let graph = Digraph::new(3, [(0, 1), (1, 2), (2, 1)])?;
/// branching::check(&graph, &Capacities::from(1), &[0, 1])?;
/// let Err(Error::Infeasible(cycle)) = branching::check(&graph, &Capacities::from(1), &[1, 2])
/// else { panic!() };
/// assert_eq!(cycle.vertices(), [1, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`] with the vertex or set that holds too many arcs. [`Error::ArcOutOfRange`],
/// [`Error::Repeated`] or [`Error::ZeroCapacity`] for bad input.
///
/// # Complexity
/// O(n + m), and one oracle call per vertex.
pub fn check<M: InMatroid + ?Sized>(
    graph: &Digraph,
    in_matroid: &M,
    arcs: &[usize],
) -> Result<(), Error> {
    guarded(|watch| check_watched(graph, &Watched::new(in_matroid, watch), arcs))
}

pub(crate) fn check_watched<M: InMatroid + ?Sized>(
    graph: &Digraph,
    in_matroid: &Watched<M>,
    arcs: &[usize],
) -> Result<(), Error> {
    in_matroid.watch.check()?;
    check_fit(in_matroid, graph)?;
    let mut seen = FixedBitSet::with_capacity(graph.arc_count());
    for &arc in arcs {
        Error::check_arc(arc, graph.arc_count())?;
        if seen.put(arc) {
            return Err(Error::Repeated { index: arc });
        }
    }
    let vertex_count = graph.vertex_count();
    let entering = Groups::new(vertex_count, arcs.iter().map(|&arc| (graph.head(arc), arc)));
    let mut roots = Vec::new();
    let mut listed = Vec::new();
    for vertex in 0..vertex_count {
        let (count, limit) = (entering.get(vertex).len(), in_matroid.capacity(vertex));
        if count > limit {
            let (count, limit) = (count as u128, limit as u128);
            return Err(Violation::VertexOverfull { vertex, count, limit }.into());
        }
        if count > 0 && !in_matroid.is_uniform(vertex) {
            listed.clear();
            listed.extend(entering.iter(vertex));
            if !in_matroid.is_independent(vertex, &listed) {
                listed.sort_ascending();
                return Err(Violation::Dependent { vertex, arcs: listed }.into());
            }
        }
        if count < limit {
            roots.push(vertex);
        }
    }
    let leaving =
        Groups::new(vertex_count, arcs.iter().map(|&arc| (graph.tail(arc), graph.head(arc))));
    let reached = leaving.reached_from(roots);
    let Some(stranded) = reached.zeroes().next() else { return Ok(()) };

    // All that leads to a stranded vertex is full and has no arc from outside.
    let tails =
        Groups::new(vertex_count, arcs.iter().map(|&arc| (graph.head(arc), graph.tail(arc))));
    let vertices: Vec<usize> = tails.reached_from(vec![stranded]).ones().collect();
    let count: u128 = vertices.iter().map(|&vertex| entering.get(vertex).len() as u128).sum();
    let limit = count.checked_sub(1).ok_or(Error::BrokenOracle)?;
    Err(Violation::SetOverfull { vertices, count, limit }.into())
}
