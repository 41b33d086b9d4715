//! Partition matroids.

use smallvec::SmallVec;

use super::{MAX_ELEMENTS, Matroid, is_subset};
use crate::Error;

/// The matroid in which each element belongs to one group, and each group has a quota.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    groups: Vec<usize>,
    quotas: Vec<usize>,
}

impl Partition {
    /// Element `e` belongs to group `groups[e]`, and group `g` may give `quotas[g]` elements.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a group without a quota.
    pub fn new(
        groups: impl IntoIterator<Item = usize>,
        quotas: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let groups: Vec<usize> = groups.into_iter().collect();
        let quotas: Vec<usize> = quotas.into_iter().collect();
        Error::check_limit("elements", groups.len(), MAX_ELEMENTS)?;
        if let Some(element) = groups.iter().position(|&group| group >= quotas.len()) {
            let group = groups[element];
            return Err(Error::invalid(format!("group {group} of element {element} has no quota")));
        }
        Ok(Self { groups, quotas })
    }
}

impl Matroid for Partition {
    fn ground_size(&self) -> usize {
        self.groups.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        if !is_subset(set, self.ground_size()) {
            return false;
        }
        let mut groups: SmallVec<[usize; 16]> = set.iter().map(|&e| self.groups[e]).collect();
        groups.sort_unstable();
        groups.chunk_by(|a, b| a == b).all(|run| run.len() <= self.quotas[run[0]])
    }
}
