//! How much an answer can list one by one.

use crate::Error;

/// The most parts that an answer can list one by one. A greater k still gets its witness if it is
/// infeasible, and [`decompose_compact`](super::decompose_compact) and
/// [`max_broadcast`](super::max_broadcast) take any k.
pub const MAX_PARTS: usize = 1 << 22;

/// The most that the multiplicities of a decomposition can sum to, unless the digraph itself has
/// more arcs.
pub const MAX_COPIES: usize = 1 << 28;

pub(super) fn check_part_count(count: usize) -> Result<(), Error> {
    Error::check_limit("parts", count, MAX_PARTS)
}

/// For parts that hold `copies` in all, of `arc_count` different arcs.
pub(super) fn check_listed(
    part_count: usize,
    copies: usize,
    arc_count: usize,
) -> Result<(), Error> {
    check_part_count(part_count)?;
    Error::check_limit("arcs in all parts", copies, MAX_COPIES.max(arc_count))
}
