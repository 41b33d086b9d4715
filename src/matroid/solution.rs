//! A set of elements with its weight.

use crate::structures::sets;

/// The elements that a solver chose, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<W> {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read"))]
    elements: Vec<usize>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(elements: impl IntoIterator<Item = usize>, weight: W) -> Self {
        Self { elements: sets::ascending(elements), weight }
    }

    /// The chosen elements, in ascending order.
    pub fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// The sum of their weights.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The elements and the weight.
    pub fn into_inner(self) -> (Vec<usize>, W) {
        (self.elements, self.weight)
    }
}
