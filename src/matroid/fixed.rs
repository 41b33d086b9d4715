//! The elements that a problem requires or forbids by name.

use fixedbitset::FixedBitSet;

use crate::{Error, Rejection};

/// The lists as they were given, which may hold repeats.
#[derive(Clone, Debug, Default)]
pub(crate) struct FixedElements {
    pub(crate) required: Vec<usize>,
    pub(crate) forbidden: Vec<usize>,
}

impl FixedElements {
    /// The required elements, and those of `allowed` that are not forbidden. `check_range` gets each
    /// listed element and the size of the ground set.
    pub(crate) fn sets(
        &self,
        mut allowed: FixedBitSet,
        check_range: fn(usize, usize) -> Result<(), Error>,
    ) -> Result<[FixedBitSet; 2], Error> {
        self.required
            .iter()
            .chain(&self.forbidden)
            .try_for_each(|&element| check_range(element, allowed.len()))?;
        let mut required = FixedBitSet::with_capacity(allowed.len());
        required.extend(self.required.iter().copied());
        self.forbidden.iter().for_each(|&element| allowed.remove(element));
        Ok([required, allowed])
    }

    pub(crate) fn check_required(
        required: &FixedBitSet,
        chosen: &FixedBitSet,
    ) -> Result<(), Rejection> {
        required
            .difference(chosen)
            .next()
            .map_or(Ok(()), |index| Err(Rejection::WrongUse { index, expected: 1, found: 0 }))
    }
}
