//! What both searches are asked, and what they answer.

use crate::interrupt::Watch;

/// Which common sets compete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    AnySize,
    Largest,
    /// If there is no set of this size, a search returns some smaller one.
    Exactly(usize),
}

/// Sets are in ascending order.
pub(super) struct Found<N> {
    pub(super) elements: Vec<usize>,
    /// For the goal `Largest`, a set X for which r₁(X) + r₂(E ∖ X) is the size of the answer.
    pub(super) witness: Option<Vec<usize>>,
    /// The first matroid's share of each gain, if that was asked for.
    pub(super) shares: Option<Vec<N>>,
}

/// Why a search ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The type of the lengths is too narrow.
    Overflow,
    /// The other search should do better.
    TooSlow,
    /// A matroid gave answers that no matroid gives.
    BrokenOracle,
    Interrupted,
}

impl Stop {
    #[inline]
    pub(super) fn check_interrupt(watch: &Watch) -> Result<(), Self> {
        if watch.is_due() { Err(Self::Interrupted) } else { Ok(()) }
    }
}
