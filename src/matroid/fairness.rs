//! Lower and upper quotas, with a total.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::RangeInclusive;

use super::{FlowNetwork, forward_methods, listed};
use crate::structures::Labels;
use crate::{Error, Matroid};

/// The matroid of the selections that can still be filled up to meet a lower and an upper quota for each
/// group, with at most a total number of elements (El Halabi and others, 2020).
///
/// **Only its bases are sure to meet the lower quotas,** since every subset of an independent set is
/// independent. So ask for [`max_base`](super::max_base), or in an intersection for the
/// [`size`](crate::intersection::Problem::size) of its [`rank`](Matroid::rank). A base has `total` elements, or all that the
/// upper quotas allow if that is fewer.
///
/// ```
/// use matroids::matroid::{Fairness, max_base};
///
/// // A panel of three, with one or two from each side.
/// let sides = ["north", "north", "north", "south", "south"];
/// let panel = Fairness::from_labels_with(sides, |_| 1..=2, 3)?;
/// assert_eq!(max_base(&panel, &[9, 8, 7, 1, 2])?.elements(), [0, 1, 4]);
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// # Complexity
/// That of its [`FlowNetwork`], whose paths have at most two links.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "LowerQuotas")]
pub struct Fairness(FlowNetwork);

impl Fairness {
    /// Element `e` belongs to group `groups[e]`, and the count of group `g` is to lie in `bounds[g]`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], naming the group, if it has no bounds, or its lower bound exceeds its
    /// upper bound, its size, or what the earlier groups leave of `total`. [`Error::TooLarge`] beyond
    /// [`MAX_ELEMENTS`](super::MAX_ELEMENTS).
    pub fn new(
        groups: impl IntoIterator<Item = usize>,
        bounds: impl IntoIterator<Item = RangeInclusive<usize>>,
        total: usize,
    ) -> Result<Self, Error> {
        Self::build(&listed("elements", groups)?, &listed("groups", bounds)?, total, &|group| {
            group.to_string()
        })
    }

    /// Elements with equal labels form a group. Asks `bounds` once for each distinct label, so a label
    /// that no element has is not heard of.
    ///
    /// # Errors
    /// As [`new`](Self::new), naming the label.
    pub fn from_labels_with<L: Hash + Eq + Debug>(
        labels: impl IntoIterator<Item = L>,
        bounds: impl FnMut(&L) -> RangeInclusive<usize>,
        total: usize,
    ) -> Result<Self, Error> {
        let mut numbers = Labels::new();
        let groups = listed("elements", labels.into_iter().map(|label| numbers.number(label)))?;
        let labels = numbers.distinct;
        Self::build(&groups, &Vec::from_iter(labels.iter().map(bounds)), total, &|group| {
            format!("{:?}", labels[group])
        })
    }

    /// Each group has its lower quota to itself, and all share what those leave of the total.
    fn build(
        groups: &[usize],
        bounds: &[RangeInclusive<usize>],
        total: usize,
        name: &dyn Fn(usize) -> String,
    ) -> Result<Self, Error> {
        let mut sizes = vec![0; bounds.len()];
        for (element, &group) in groups.iter().enumerate() {
            let unknown =
                || Error::invalid(format!("group {group} of element {element} has no bounds"));
            *sizes.get_mut(group).ok_or_else(unknown)? += 1;
        }
        let (shared, mut left, mut links) = (bounds.len() + 1, total, Vec::new());
        for (group, (range, size)) in bounds.iter().zip(sizes).enumerate() {
            let (&lower, &upper) = (range.start(), range.end());
            let limits = [
                (upper, "may have at most"),
                (size, "has only"),
                (left, "the total leaves it only"),
            ];
            if let Some((limit, reason)) = limits.into_iter().find(|&(limit, _)| limit < lower) {
                let group = name(group);
                return Err(Error::invalid(format!(
                    "group {group} needs {lower} element(s), but {reason} {limit}"
                )));
            }
            left -= lower;
            links.extend([
                (group + 1, FlowNetwork::SINK, lower),
                (group + 1, shared, upper - lower),
            ]);
        }
        links.push((shared, FlowNetwork::SINK, left));
        FlowNetwork::new(groups.iter().map(|group| group + 1), links).map(Self)
    }
}

impl Matroid for Fairness {
    forward_methods!(self => self.0);
}
