//! The proof that an answer is optimal.

use crate::Error;
use crate::structures::sets::ascending;
use crate::weight::Wide;

/// A weight splitting (Frank, 1981), and where size comes first, the set that bounds the size.
///
/// For a [`Problem`](super::Problem), each weight is the sum of its entry in
/// [`split`](Self::split), which goes to the first matroid, and a rest, which goes to the second.
/// The answer is best in each matroid alone under that matroid's share: among all independent sets
/// if the size is free, and otherwise among those of its size. So no common set is better.
///
/// For a [`union::Problem`](super::union::Problem), a chosen element weighs no worse than its entry,
/// and any other no better. Each part is the best independent set of its matroid under the entries,
/// which count from zero if the size is free, and otherwise from the worst entry.
///
/// Either proof assumes that the matroids keep to the [axioms](crate::matroid::check_axioms).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "W: crate::Weight + serde::Deserialize<'de>"))
)]
pub struct Certificate<W> {
    split: Vec<Wide<W>>,
    #[cfg_attr(
        feature = "serde",
        serde(default, deserialize_with = "crate::structures::sets::read_optional")
    )]
    witness: Option<Vec<usize>>,
}

impl<W> Certificate<W> {
    /// A certificate from elsewhere, to hand to a verifier, with one share for each element.
    pub fn new(split: impl IntoIterator<Item = Wide<W>>) -> Self {
        Self { split: split.into_iter().collect(), witness: None }
    }

    /// Adds the set that shows that no solution has more elements.
    #[must_use]
    pub fn with_witness(self, witness: impl IntoIterator<Item = usize>) -> Self {
        Self { witness: Some(ascending(witness)), ..self }
    }

    /// The share of each element's weight. That of a forbidden element means nothing.
    pub fn split(&self) -> &[Wide<W>] {
        &self.split
    }

    /// For the objective `largest`, a set in ascending order whose bound, as
    /// [`Shortfall`](crate::Shortfall) defines it, is the size of the answer.
    pub fn witness(&self) -> Option<&[usize]> {
        self.witness.as_deref()
    }

    /// The same certificate, with each element's share converted.
    pub(crate) fn convert<V>(
        &self,
        mut convert: impl FnMut(usize, &Wide<W>) -> Result<Wide<V>, Error>,
    ) -> Result<Certificate<V>, Error> {
        let split = self.split.iter().enumerate().map(|(element, share)| convert(element, share));
        Ok(Certificate { split: split.collect::<Result<_, _>>()?, witness: self.witness.clone() })
    }
}
