//! Disjoint parts, with their weight or with a witness.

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

/// The parts that an unweighted solver chose, and a set that shows that none can do better.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Parts {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read_each"))]
    parts: Vec<Vec<usize>>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read"))]
    witness: Vec<usize>,
}

impl Parts {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(
        parts: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
        witness: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self {
            parts: parts.into_iter().map(sets::ascending).collect(),
            witness: sets::ascending(witness),
        }
    }

    /// The independent sets, each in ascending order. No two share an element.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.parts
    }

    /// The elements of all the parts, in ascending order.
    pub fn elements(&self) -> Vec<usize> {
        sets::ascending(self.parts.concat())
    }

    /// A set X in ascending order.
    ///
    /// For a largest set, r₁(X) + … + rₖ(X) + |E ∖ X| is its size. For the fewest parts,
    /// |X| > (k − 1)·r(X), so k − 1 parts cannot hold X. Where the problem fixes the size, it is
    /// empty and means nothing.
    pub fn witness(&self) -> &[usize] {
        &self.witness
    }
}
