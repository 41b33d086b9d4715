//! Integer vectors as sums of b-branchings.

use num_traits::PrimInt;

use super::multiset::Multiset;
use crate::{Capacities, Digraph, Error, Violation};

fn multiset<'a, T: PrimInt>(
    graph: &'a Digraph,
    capacities: Capacities,
    multiplicities: &[T],
) -> Result<Multiset<'a>, Error> {
    let copies = multiplicities.iter().enumerate().map(|(arc, count)| match count.to_u64() {
        Some(count) => Ok(count),
        None if *count < T::zero() => Err(Error::NegativeMultiplicity { arc }),
        None => Err(Error::overflow_at(arc)),
    });
    Multiset::new(graph, capacities, copies.collect::<Result<_, _>>()?)
}

/// Finds `part_count` b-branchings, each in ascending order, of which exactly `multiplicities[a]`
/// hold the arc `a`.
///
/// They exist exactly when `multiplicities` divided by `part_count` is a point of the b-branching
/// polytope, so this also writes a rational point as an average of b-branchings.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let mut parts = packing::decompose(&cycle, 1, &[2, 2, 2], 3)?;
/// packing::verify_decomposition(&cycle, 1, &[2, 2, 2], 3, &parts)?;
/// parts.sort();
/// assert_eq!(parts, [[0, 1], [0, 2], [1, 2]]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`] with the arc, vertex or set that has too many copies.
/// [`Error::NegativeMultiplicity`], [`Error::Overflow`] for a multiplicity beyond `u64`,
/// [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad input. [`Error::TooLarge`] for a
/// feasible problem beyond [`MAX_PARTS`](super::MAX_PARTS) or [`MAX_COPIES`](super::MAX_COPIES).
///
/// # Complexity
/// As [`Problem::solve_unweighted`](super::Problem::solve_unweighted), with an arc's copies held as
/// one number and each branching used as often as it fits. Memory is linear in the input and the
/// output.
pub fn decompose<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: usize,
) -> Result<Vec<Vec<usize>>, Error> {
    multiset(graph, capacities.into(), multiplicities)?.split(part_count)
}

/// Checks, in linear time, that `parts` are `part_count` b-branchings that sum to `multiplicities`.
///
/// # Errors
/// As [`verify_cover`](super::verify_cover), and as [`decompose`] for bad multiplicities.
pub fn verify_decomposition<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: usize,
    parts: &[Vec<usize>],
) -> Result<(), Error> {
    multiset(graph, capacities.into(), multiplicities)?.verify(part_count, parts)
}

/// Checks, in linear time, that `violation` counts correctly and shows that `multiplicities` is no
/// sum of `part_count` b-branchings.
///
/// # Errors
/// As [`verify_no_cover`](super::verify_no_cover), and as [`decompose`] for bad multiplicities.
pub fn verify_no_decomposition<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: usize,
    violation: &Violation,
) -> Result<(), Error> {
    multiset(graph, capacities.into(), multiplicities)?.verify_witness(part_count, violation)
}
