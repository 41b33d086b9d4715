//! Disjoint parts, with their weight.

use crate::structures::sets;

/// The parts that a weighted solver chose, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<W> {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read_each"))]
    parts: Vec<Vec<usize>>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(
        parts: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
        weight: W,
    ) -> Self {
        Self { parts: parts.into_iter().map(sets::ascending).collect(), weight }
    }

    /// One independent set for each matroid, in ascending order. No two share an element.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.parts
    }

    /// The elements of all the parts, in ascending order.
    pub fn elements(&self) -> Vec<usize> {
        sets::ascending(self.parts.concat())
    }

    /// The sum of their weights.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The parts and the weight.
    pub fn into_inner(self) -> (Vec<Vec<usize>>, W) {
        (self.parts, self.weight)
    }
}
