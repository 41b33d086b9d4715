//! Sets of elements: all of them, or a list in ascending order, however it was given.

use fixedbitset::FixedBitSet;

use crate::structures::Sort;
#[cfg(feature = "serde")]
use serde::{Deserialize, Deserializer};

pub(crate) fn everything(count: usize) -> FixedBitSet {
    let mut all = FixedBitSet::with_capacity(count);
    all.insert_range(..);
    all
}

pub(crate) fn ascending(elements: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut elements: Vec<usize> = elements.into_iter().collect();
    elements.sort_ascending();
    elements
}

#[cfg(feature = "serde")]
pub(crate) fn read<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<usize>, D::Error> {
    Vec::deserialize(source).map(ascending)
}

#[cfg(feature = "serde")]
pub(crate) fn read_optional<'de, D: Deserializer<'de>>(
    source: D,
) -> Result<Option<Vec<usize>>, D::Error> {
    Ok(Option::<Vec<usize>>::deserialize(source)?.map(ascending))
}

#[cfg(feature = "serde")]
pub(crate) fn read_each<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Vec<usize>>, D::Error> {
    Ok(Vec::<Vec<usize>>::deserialize(source)?.into_iter().map(ascending).collect())
}
