//! Intersection without weights.

use super::checks;
use super::instance::{Instance, Stop};
use super::problem::common_ground_size;
use super::verify::{bound, check_common};
use crate::interrupt::guarded;
use crate::matroid::Watched;
use crate::structures::sets::{ascending, everything};
use crate::{Error, Matroid};

/// A largest common independent set, with Edmonds' proof that none is larger.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LargestSet {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::structures::sets::read"))]
    elements: Vec<usize>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::structures::sets::read"))]
    witness: Vec<usize>,
}

impl LargestSet {
    /// An answer from elsewhere, to hand to [`verify_largest`].
    pub fn new(
        elements: impl IntoIterator<Item = usize>,
        witness: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { elements: ascending(elements), witness: ascending(witness) }
    }

    /// The chosen elements, in ascending order.
    pub fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// A set X, in ascending order, for which r₁(X) + r₂(E ∖ X) is the number of chosen elements.
    /// No common independent set can have more.
    pub fn witness(&self) -> &[usize] {
        &self.witness
    }
}

/// A largest set that is independent in both matroids.
///
/// ```
/// use matroids::intersection::{largest_common_set, verify_largest};
/// use matroids::matroid::Partition;
///
/// // A bipartite matching. Ada and Bo can only paint, so one of them stays idle.
/// let workers = Partition::from_labels(["Ada", "Bo", "Cy", "Cy", "Cy"], 1)?;
/// let jobs = Partition::from_labels(["paint", "paint", "paint", "weld", "saw"], 1)?;
///
/// let matching = largest_common_set(&workers, &jobs)?;
/// assert_eq!(matching.elements().len(), 2);
/// verify_largest(&workers, &jobs, &matching)?;
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Errors
/// [`Error::GroundSizeMismatch`], [`Error::TooLarge`] or [`Error::BrokenOracle`].
///
/// # Complexity
/// As [`Problem::solve`](super::Problem::solve), with breadth-first searches in place of Dijkstra's
/// algorithm.
pub fn largest_common_set(first: impl Matroid, second: impl Matroid) -> Result<LargestSet, Error> {
    guarded(|watch| {
        let (first, second) = (<Watched>::new(&first, watch), <Watched>::new(&second, watch));
        let allowed = &everything(common_ground_size(&first, &second)?);
        let instance = Instance::new([&first, &second], allowed, watch);
        let (elements, witness) = instance.largest().map_err(Stop::into_error)?;
        first.confirm(&elements).and(second.confirm(&elements))?;
        Ok(LargestSet { elements, witness })
    })
}

/// Checks that `answer` is independent in both matroids, and as large as its witness allows. The
/// proof assumes the [axioms](crate::matroid::check_axioms).
///
/// # Errors
/// [`Error::Rejected`] with the first flaw found, [`Error::ElementOutOfRange`] or
/// [`Error::Repeated`] for a list that is no set of elements, [`Error::GroundSizeMismatch`] or
/// [`Error::TooLarge`].
///
/// # Complexity
/// An independence test and a rank for each matroid.
pub fn verify_largest(
    first: impl Matroid,
    second: impl Matroid,
    answer: &LargestSet,
) -> Result<(), Error> {
    guarded(|watch| {
        let (first, second) = (<Watched>::new(&first, watch), <Watched>::new(&second, watch));
        let allowed = everything(common_ground_size(&first, &second)?);
        let LargestSet { elements, witness } = answer;
        check_common([&first, &second], elements, &allowed)?;
        checks::check_tight(bound([&first, &second], witness, &allowed)?, elements.len(), witness)
    })
}
