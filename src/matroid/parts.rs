//! Disjoint independent sets, with a witness.

use crate::Error;
use crate::structures::sets;

/// The parts that an unweighted solver or [`Matroid::cover`](super::Matroid::cover) chose, and a set
/// that shows that none can do better.
///
/// ```
/// use matroids::{Matroid, matroid::Uniform};
///
/// let pairs = Uniform::new(9, 2).cover(&[0, 1, 2, 3, 4]).unwrap();
/// assert_eq!((pairs.parts().len(), pairs.witness().len()), (3, 5));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Parts {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read_each"))]
    pub(super) parts: Vec<Vec<usize>>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read"))]
    pub(super) witness: Vec<usize>,
}

impl Parts {
    /// An answer from elsewhere, to hand to a verifier or to return from `cover`.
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

    /// The most parts that any union may have.
    pub(crate) const MOST: usize = 1 << 16;

    /// Refuses more parts than any union may have.
    pub(crate) fn check_part_count(count: usize) -> Result<(), Error> {
        Error::check_limit("parts", count, Self::MOST)
    }

    /// Whether the parts hold exactly the elements of `set`.
    pub(crate) fn splits(&self, set: &[usize]) -> bool {
        let mut is_left = fixedbitset::FixedBitSet::from_iter(set.iter().copied());
        let mut take = |&element: &usize| {
            is_left.contains(element) && {
                is_left.remove(element);
                true
            }
        };
        self.parts.iter().flatten().all(&mut take) && is_left.is_clear()
    }
}
