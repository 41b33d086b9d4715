//! Integer vectors as sums of b-branchings.

use num_traits::PrimInt;

use super::multiset::{Multiset, counts};
use crate::interrupt::{Watch, guarded};
use crate::{Capacities, Digraph, Error, Violation};

fn multiset<'a, T: PrimInt>(
    graph: &'a Digraph,
    capacities: Capacities,
    multiplicities: &[T],
    watch: &'a Watch,
) -> Result<Multiset<'a>, Error> {
    Multiset::new(graph, capacities, counts(multiplicities)?, watch)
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
/// feasible problem beyond [`MAX_PARTS`](super::MAX_PARTS) or [`MAX_COPIES`](super::MAX_COPIES),
/// which [`decompose_compact`] solves.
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
    guarded(|watch| multiset(graph, capacities.into(), multiplicities, watch)?.split(part_count))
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
    guarded(|watch| {
        multiset(graph, capacities.into(), multiplicities, watch)?.verify(part_count, parts)
    })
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
    guarded(|watch| {
        multiset(graph, capacities.into(), multiplicities, watch)?
            .verify_witness(part_count as u64, violation)
    })
}

/// As [`decompose`] for any k. Each distinct b-branching comes once, with the number of times that it
/// is used, and the most used comes first.
///
/// ```
/// use matroids::{Digraph, packing};
///
/// let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)])?;
/// let (k, copies) = (1_000_000_000_000, [1_000_000_000_000_u64, 999_999_999_999, 1]);
/// let parts = packing::decompose_compact(&cycle, 1, &copies, k)?;
/// assert_eq!(parts, [(vec![0, 1], k - 1), (vec![0, 2], 1)]);
/// packing::verify_compact_decomposition(&cycle, 1, &copies, k, &parts)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// As [`decompose`]. Its limits apply only to a last few parts, which are fewer than n(n + m).
///
/// # Complexity
/// There are at most (n + 3)(n + m) + 1 parts, whatever k, and fewer than 2m on the digraphs that were
/// measured. Each takes an arborescence and a few runs of [`separate`](super::separate).
pub fn decompose_compact<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: u64,
) -> Result<Vec<(Vec<usize>, u64)>, Error> {
    guarded(|watch| {
        multiset(graph, capacities.into(), multiplicities, watch)?.split_compactly(part_count)
    })
}

/// Checks, in linear time, that `parts` are b-branchings whose multiplicities sum to `part_count`, and
/// at each arc to `multiplicities`.
///
/// # Errors
/// As [`verify_decomposition`].
pub fn verify_compact_decomposition<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: u64,
    parts: &[(Vec<usize>, u64)],
) -> Result<(), Error> {
    guarded(|watch| {
        multiset(graph, capacities.into(), multiplicities, watch)?.verify_compact(part_count, parts)
    })
}

/// As [`verify_no_decomposition`], for the `part_count` of [`decompose_compact`].
///
/// # Errors
/// As [`verify_no_decomposition`].
pub fn verify_no_compact_decomposition<T: PrimInt>(
    graph: &Digraph,
    capacities: impl Into<Capacities>,
    multiplicities: &[T],
    part_count: u64,
    violation: &Violation,
) -> Result<(), Error> {
    guarded(|watch| {
        multiset(graph, capacities.into(), multiplicities, watch)?
            .verify_witness(part_count, violation)
    })
}
