//! The distance between two weights.

use super::{Sealed, Weight, Wide};
use crate::Sense;

/// A non-negative difference of weights, in the space of one weight.
///
/// Primitive integers are read as unsigned, so that even `MAX - MIN` fits. Sums are the caller's to
/// keep below the distance between two weights; other types report overflow as `None`.
#[derive(Clone, Debug)]
pub(crate) struct Gap<W>(W);

impl<W: Weight> Gap<W> {
    #[inline]
    pub(crate) fn zero() -> Self {
        Self(W::zero())
    }

    /// How far `worse` falls short of `better`, or zero if it does not.
    #[inline]
    pub(crate) fn between(better: &W, worse: &W, sense: Sense) -> Option<Self> {
        let (high, low) = match sense {
            Sense::Maximize => (better, worse),
            Sense::Minimize => (worse, better),
        };
        if high < low {
            Some(Self::zero())
        } else {
            Some(Self(high.sub_with_carry(low, Sealed)?.0))
        }
    }

    #[inline]
    pub(crate) fn is_below(&self, other: &Self) -> bool {
        self.0.is_below_unsigned(&other.0, Sealed)
    }

    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0.add_with_carry(&other.0, Sealed)?.0))
    }

    /// The excess over a gap that is no larger.
    #[inline]
    pub(crate) fn minus(&self, smaller: &Self) -> Option<Self> {
        Some(Self(self.0.sub_with_carry(&smaller.0, Sealed)?.0))
    }

    /// The gap in a slot made for a weight. Only `from_slot` and `slot_is_below` can read it.
    #[inline]
    pub(crate) fn into_slot(self) -> W {
        self.0
    }

    #[inline]
    pub(crate) fn from_slot(slot: &W) -> Self {
        Self(slot.clone())
    }

    #[inline]
    pub(crate) fn slot_is_below(slot: &W, other: &W) -> bool {
        slot.is_below_unsigned(other, Sealed)
    }

    pub(crate) fn widen(&self) -> Wide<W> {
        Wide::from_unsigned(self.0.clone())
    }
}
