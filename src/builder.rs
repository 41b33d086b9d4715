//! The options that the builders of all problems share.

use fixedbitset::FixedBitSet;

use crate::{Error, Rejection};

/// The lists as they were given, which may hold repeats.
#[derive(Clone, Debug, Default)]
pub(crate) struct FixedElements {
    pub(crate) required: Vec<usize>,
    pub(crate) forbidden: Vec<usize>,
}

impl FixedElements {
    /// What a solution of `size` has room for beside `count` required elements.
    pub(crate) fn room(size: u128, count: u128) -> Result<u128, Error> {
        let too_many =
            || Error::invalid(format!("{count} elements are required, and the size is {size}"));
        size.checked_sub(count).ok_or_else(too_many)
    }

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

/// The methods for the [`Sense`](crate::Sense) in a field.
macro_rules! sense_options {
    ($($field:ident).+) => {
        /// Prefers heavier solutions. This is the default.
        pub fn maximize(self) -> Self {
            self.sense($crate::Sense::Maximize)
        }

        /// Prefers lighter solutions. With positive weights and a free size, the lightest is empty.
        pub fn minimize(self) -> Self {
            self.sense($crate::Sense::Minimize)
        }

        /// Sets the direction from a value.
        pub fn sense(mut self, sense: $crate::Sense) -> Self {
            self.$($field).+ = sense;
            self
        }

        /// Whether it maximises or minimises.
        pub fn get_sense(&self) -> $crate::Sense {
            self.$($field).+
        }
    };
}
pub(crate) use sense_options;

/// The methods for the [`FixedElements`] in a field. The comments add to the docs of `require`.
macro_rules! fixed_options {
    ($(#[$more:meta])* $items:ident in $($field:ident).+) => {
        #[doc = concat!("Makes every solution hold these ", stringify!($items), ". It adds to earlier calls.")]
        $(#[$more])*
        pub fn require(mut self, $items: impl IntoIterator<Item = usize>) -> Self {
            self.$($field).+.required.extend($items);
            self
        }

        #[doc = concat!("Keeps these ", stringify!($items), " out of every solution. It adds to earlier calls.")]
        pub fn forbid(mut self, $items: impl IntoIterator<Item = usize>) -> Self {
            self.$($field).+.forbidden.extend($items);
            self
        }
    };
}
pub(crate) use fixed_options;
