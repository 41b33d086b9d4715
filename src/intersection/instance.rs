//! What every search is asked, and what it answers.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::phases::{Ending, Memory};
use crate::interrupt::Watch;
use crate::sealed::Sealed;
use crate::{Error, Matroid};

/// A search takes costs of this many bits. That leaves 2¹⁰ times as much for its potentials, which
/// only paths of a thousand dear elements exhaust.
pub(super) const COST_BITS: u32 = 50;

#[derive(Clone, Copy)]
pub(super) struct Instance<'a> {
    pub(super) matroids: [&'a dyn Matroid; 2],
    /// The elements that may be chosen.
    pub(super) allowed: &'a FixedBitSet,
    pub(super) goal: Goal,
    /// Whether the answer is to have shares.
    pub(super) is_proved: bool,
    pub(super) watch: &'a Watch,
    pub(super) memory: Option<&'a Memory>,
}

impl<'a> Instance<'a> {
    /// For a largest set, without a proof.
    pub(super) fn new(
        matroids: [&'a dyn Matroid; 2],
        allowed: &'a FixedBitSet,
        watch: &'a Watch,
    ) -> Self {
        Self { matroids, allowed, goal: Goal::Largest, is_proved: false, watch, memory: None }
    }

    pub(super) fn last_ending(&self) -> Option<Arc<Ending>> {
        self.memory?.borrow().clone()
    }

    /// Whether all that the matroids say comes from the crate's own exact families.
    pub(super) fn is_built_in(&self) -> bool {
        self.matroids.iter().all(|matroid| matroid.matroids_is_exact(Sealed))
    }
}

/// Which common sets compete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    AnySize,
    Largest,
    /// If there is no set of this size, a search returns some smaller one.
    Exactly(usize),
}

/// A cost for each element of the ground set. Its gain is the negative.
#[derive(Clone, Copy)]
pub(super) enum Costs<'a> {
    /// All tie, and the goal is `Largest`.
    Equal,
    Exact(&'a [i64]),
    /// Each is off by at most `roughness`.
    Rounded {
        costs: &'a [i64],
        roughness: f64,
    },
}

impl<'a> Costs<'a> {
    pub(super) fn values(self) -> Option<&'a [i64]> {
        match self {
            Self::Equal => None,
            Self::Exact(costs) | Self::Rounded { costs, .. } => Some(costs),
        }
    }
}

/// The most by which rounding can hide that another set is better than one of this size.
pub(super) fn doubt(roughness: f64, size: usize, ground_size: usize) -> i64 {
    (roughness * (2 * size).min(ground_size) as f64) as i64
}

/// Sets are in ascending order.
#[derive(Default)]
pub(super) struct Found<N> {
    pub(super) elements: Vec<usize>,
    /// For the goal `Largest`, a set X for which r₁(X) + r₂(E ∖ X) is the size of the answer. With
    /// weights, it may be left out unless the answer is to be proved.
    pub(super) witness: Option<Vec<usize>>,
    /// The first matroid's share of each gain, if that was asked for or any element is unsettled.
    pub(super) shares: Option<Vec<N>>,
    /// For rounded costs, the elements on which a true optimum may differ from the answer.
    pub(super) unsettled: Vec<usize>,
}

impl<N> Found<N> {
    pub(super) fn with_shares<M>(self, shares: Option<Vec<M>>) -> Found<M> {
        Found { elements: self.elements, witness: self.witness, shares, unsettled: self.unsettled }
    }

    /// With each share converted, if all can be.
    pub(super) fn convert<M>(
        mut self,
        mut convert: impl FnMut(N) -> Option<M>,
    ) -> Result<Found<M>, Stop> {
        let Some(shares) = self.shares.take() else { return Ok(self.with_shares(None)) };
        let mut converted = Vec::with_capacity(shares.len());
        for share in shares {
            converted.push(convert(share).ok_or(Stop::Overflow)?);
        }
        Ok(self.with_shares(Some(converted)))
    }
}

/// Why a search ends without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The type of the lengths is too narrow.
    Overflow,
    /// Single paths have forecast that phases will do better.
    LongPaths,
    /// Quotas that were guessed allow an answer that the matroid does not.
    WrongGuess,
    /// A matroid has no description, or none that phases can afford.
    Undescribed,
    /// The weights cannot be put as machine integers, round by round.
    Indivisible,
    /// The descriptions have more arcs than can be numbered.
    TooLarge,
    /// A matroid gave answers that no matroid gives.
    BrokenOracle,
    Interrupted,
}

impl Stop {
    #[inline]
    pub(super) fn check_interrupt(watch: &Watch) -> Result<(), Self> {
        if watch.is_due() { Err(Self::Interrupted) } else { Ok(()) }
    }

    /// For a cause that no other plan is left to answer.
    pub(super) fn into_error(self) -> Error {
        match self {
            Self::Overflow | Self::Indivisible => Error::overflow(),
            Self::Interrupted => Error::Interrupted,
            Self::TooLarge => Error::TooLarge { what: "elements, links and nodes", limit: 1 << 29 },
            Self::LongPaths | Self::WrongGuess | Self::Undescribed | Self::BrokenOracle => {
                Error::BrokenOracle
            }
        }
    }
}
