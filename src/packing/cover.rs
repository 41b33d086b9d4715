//! Partitions of the arcs into b-branchings.

use super::multiset::Multiset;
use crate::interrupt::{Watch, guarded};
use crate::{Capacities, Digraph, Error, Violation};

fn each_arc_once<'a>(
    graph: &'a Digraph,
    capacities: Capacities,
    watch: &'a Watch,
) -> Result<Multiset<'a>, Error> {
    Multiset::new(graph, capacities, vec![1; graph.arc_count()], watch)
}

/// Partitions the arcs into `part_count` b-branchings, each in ascending order. Some may be empty.
///
/// That is possible exactly when at most k·b(v) arcs enter each vertex, and at most k·(b(X) − 1)
/// lie inside each non-empty set.
///
/// ```
/// use matroids::{Digraph, Error, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let parts = packing::cover(&cycle, 1, 2)?;
/// packing::verify_cover(&cycle, 1, 2, &parts)?;
///
/// let Err(Error::Infeasible(witness)) = packing::cover(&cycle, 1, 1) else { panic!() };
/// assert_eq!(witness.vertices(), [0, 1, 2]);
/// packing::verify_no_cover(&cycle, 1, 1, &witness)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`] with the witness. If there is a loop at a vertex with b = 1, which no
/// number of parts covers, that is a [`Violation::SetOverfull`] of this one vertex with limit 0.
/// [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad capacities, and [`Error::TooLarge`]
/// beyond [`MAX_PARTS`](super::MAX_PARTS).
///
/// # Complexity
/// As [`Problem::solve_unweighted`](super::Problem::solve_unweighted), in O(n + m + k) memory.
pub fn cover(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    part_count: usize,
) -> Result<Vec<Vec<usize>>, Error> {
    guarded(|watch| each_arc_once(graph, capacities.into(), watch)?.split(part_count))
}

/// The fewest b-branchings that [`cover`] the arcs, and the witness that rules out one fewer. A
/// digraph without arcs needs none, and has no witness.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let (fewest, witness) = packing::cover_count(&cycle, 1)?;
/// assert_eq!(fewest, 2);
/// packing::verify_no_cover(&cycle, 1, fewest - 1, &witness.unwrap())?;
/// assert_eq!(packing::cover_count(&cycle, 2)?.0, 1);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`] for a loop at a vertex with b = 1, as from [`cover`].
/// [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad capacities.
///
/// # Complexity
/// Newton's method on k, in O(log m) steps that each cost as much as
/// [`Problem::check_feasible`](super::Problem::check_feasible).
pub fn cover_count(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
) -> Result<(usize, Option<Violation>), Error> {
    let (count, witness) =
        guarded(|watch| each_arc_once(graph, capacities.into(), watch)?.fewest_parts(0))?;
    Ok((count as usize, witness))
}

/// Checks, in linear time, that `parts` are `part_count` b-branchings that partition the arcs.
///
/// # Errors
/// [`Error::Rejected`] if not; [`Error::ArcOutOfRange`] or [`Error::Repeated`] if a part is no set
/// of arcs. [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad capacities.
pub fn verify_cover(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    part_count: usize,
    parts: &[Vec<usize>],
) -> Result<(), Error> {
    guarded(|watch| each_arc_once(graph, capacities.into(), watch)?.verify(part_count, parts))
}

/// Checks, in linear time, that `violation` counts correctly and rules out a cover by `part_count`
/// b-branchings.
///
/// # Errors
/// [`Error::Rejected`] if not; [`Error::VertexOutOfRange`], [`Error::ArcOutOfRange`] or
/// [`Error::Repeated`] if it names no arc or set of vertices. [`Error::LengthMismatch`] or
/// [`Error::ZeroCapacity`] for bad capacities.
pub fn verify_no_cover(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    part_count: usize,
    violation: &Violation,
) -> Result<(), Error> {
    guarded(|watch| {
        each_arc_once(graph, capacities.into(), watch)?.verify_witness(part_count as u64, violation)
    })
}
