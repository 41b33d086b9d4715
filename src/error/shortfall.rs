//! Why a problem on matroids has no solution.

use std::fmt;

use super::Listed;
use crate::structures::Sort;

/// A set X whose ranks show that no solution has as many elements as the problem needs.
///
/// | problem | no solution has more elements than |
/// |---|---|
/// | a base of one matroid | r(X) |
/// | intersection | r₁(X) + r₂(E ∖ X) |
/// | union, partition, disjoint bases | r₁(X) + … + rₖ(X) + \|E ∖ X\| |
/// | a constrained packing | as for intersection, with r₁ for the counts of arcs inside vertex sets, and r₂ for the arcs into vertices |
///
/// E holds the elements that are not forbidden. Counts are `u128` because they can be
/// products such as k·r(E). The bounds assume the [axioms](crate::matroid::check_axioms).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(from = "Stored"))]
pub struct Shortfall {
    elements: Vec<usize>,
    needed: u128,
    available: u128,
    #[cfg_attr(feature = "serde", serde(skip))]
    advice: Advice,
}

/// Words for the message, which are no part of the value.
#[derive(Clone, Copy, Debug)]
struct Advice(&'static str);

impl PartialEq for Advice {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Advice {}

impl std::hash::Hash for Advice {
    fn hash<H>(&self, _: &mut H) {}
}

impl Shortfall {
    /// A witness from elsewhere, to hand to a verifier.
    pub fn new(elements: impl IntoIterator<Item = usize>, needed: u128, available: u128) -> Self {
        let mut elements: Vec<usize> = elements.into_iter().collect();
        elements.sort_ascending();
        Self { elements, needed, available, advice: Advice("") }
    }

    /// Unless it has some already.
    pub(crate) fn with_advice(self, advice: &'static str) -> Self {
        if self.advice.0.is_empty() { Self { advice: Advice(advice), ..self } } else { self }
    }

    pub(crate) fn among_required(self) -> Self {
        self.with_advice("; the required elements cannot all be chosen")
    }

    /// The set X, in ascending order.
    pub fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// The number of elements that a solution must have.
    pub fn needed(&self) -> u128 {
        self.needed
    }

    /// The bound that X gives.
    pub fn available(&self) -> u128 {
        self.available
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { elements, needed, available, advice: Advice(advice) } = self;
        if elements.is_empty() {
            return write!(
                f,
                "{needed} element(s) are needed, and at most {available} can be chosen{advice}"
            );
        }
        write!(
            f,
            "{needed} element(s) are needed, and {} allows {available}{advice}",
            Listed(elements)
        )
    }
}

impl std::error::Error for Shortfall {}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Shortfall")]
struct Stored {
    elements: Vec<usize>,
    needed: u128,
    available: u128,
}

#[cfg(feature = "serde")]
impl From<Stored> for Shortfall {
    fn from(Stored { elements, needed, available }: Stored) -> Self {
        Self::new(elements, needed, available)
    }
}
