//! The direction of optimisation.

use std::cmp::Ordering;

use fixedbitset::FixedBitSet;

use crate::structures::sets::everything;
use crate::structures::{Sort, order_key, sort_keys};
use crate::weight::{self, Class, Wide};
use crate::{Error, Weight};

/// Whether heavier or lighter is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Sense {
    /// Heavier is better, and −∞ forbids an arc or element.
    #[default]
    Maximize,
    /// Lighter is better, and +∞ forbids an arc or element.
    Minimize,
}

impl Sense {
    /// Whether `first` is strictly better than `second`.
    #[inline(always)]
    pub(crate) fn prefers<T: PartialOrd>(self, first: &T, second: &T) -> bool {
        match self {
            Self::Maximize => first > second,
            Self::Minimize => first < second,
        }
    }

    /// The order that puts the better value first.
    #[inline(always)]
    pub(crate) fn best_first<T: PartialOrd>(self, first: &T, second: &T) -> Ordering {
        match self {
            Self::Maximize => second.partial_cmp(first),
            Self::Minimize => first.partial_cmp(second),
        }
        .unwrap_or(Ordering::Equal)
    }

    /// Puts distinct indices in the order of their weights, best first, and ties in ascending order.
    pub(crate) fn sort<W: Weight>(self, indices: &mut [usize], weights: &[W]) {
        // The leading digits of a machine number and its index sort fastest as one number.
        let mask = u64::MAX >> (weights.len() as u64 | 1).leading_zeros();
        let packed = |&index: &usize| {
            let value = match weight::is_machine_float::<W>() {
                true => weight::to_float(&weights[index]) + 0.0,
                false => i64::try_from(weight::to_integer(&weights[index])?).ok()? as f64,
            };
            let key = order_key(value);
            Some(if self == Self::Minimize { key } else { !key } & !mask | index as u64)
        };
        let mut keys = Vec::from_iter(indices.iter().map_while(packed));
        if keys.len() < indices.len() {
            keys = indices.iter().map(|&index| index as u64).collect();
        } else {
            sort_keys(&mut keys);
        }
        indices.iter_mut().zip(&keys).for_each(|(index, key)| *index = (key & mask) as usize);
        let (mut keyed, mut start) = (Vec::new(), 0);
        for length in keys.chunk_by(|a, b| a ^ b <= mask).map(<[u64]>::len) {
            let run = &mut indices[start..start + length];
            start += length;
            if length > 1 {
                keyed.extend(run.iter().map(|&index| (&weights[index], index)));
                keyed.sort_with(|a, b| self.best_first(a.0, b.0).then(a.1.cmp(&b.1)).is_lt());
                run.iter_mut().zip(keyed.drain(..)).for_each(|(index, keyed)| *index = keyed.1);
            }
        }
    }

    /// Whether the weight at `index` may be used: false for the losing infinity, an error for NaN
    /// and the winning one.
    #[inline(always)]
    pub(crate) fn admits<W: Weight>(self, index: usize, weight: &W) -> Result<bool, Error> {
        match (weight.class(), self) {
            (Class::Finite, _) => Ok(true),
            (Class::NotANumber, _) => Err(Error::NotANumber { index }),
            (Class::NegativeInfinity, Self::Maximize) => Ok(false),
            (Class::PositiveInfinity, Self::Minimize) => Ok(false),
            _ => Err(Error::Infinite { index }),
        }
    }

    /// Fails on the first NaN or winning infinity.
    pub(crate) fn check_weights<W: Weight>(self, weights: &[W]) -> Result<(), Error> {
        // Without an early exit the common case vectorises.
        if weights.iter().fold(true, |valid, weight| valid & self.tolerates(weight)) {
            return Ok(());
        }
        weights.iter().enumerate().try_for_each(|(at, weight)| self.admits(at, weight).map(drop))
    }

    /// Checks that there are `count` valid weights, and returns those that do not forbid their item.
    pub(crate) fn allowed<W: Weight>(
        self,
        weights: &[W],
        count: usize,
    ) -> Result<FixedBitSet, Error> {
        Error::check_length("weights", count, weights.len())?;
        self.check_weights(weights)?;
        let mut allowed = everything(count);
        let forbidden = (0..count).filter(|&index| weights[index].class() != Class::Finite);
        forbidden.for_each(|index| allowed.remove(index));
        Ok(allowed)
    }

    /// Whether [`Self::admits`] would return without an error.
    #[inline(always)]
    fn tolerates<W: Weight>(self, weight: &W) -> bool {
        let losing = match self {
            Self::Maximize => Class::NegativeInfinity,
            Self::Minimize => Class::PositiveInfinity,
        };
        let class = weight.class();
        (class == Class::Finite) | (class == losing)
    }

    /// A finite weight as a quantity to minimise.
    #[inline]
    pub(crate) fn cost<W: Weight>(self, weight: &W) -> Result<Wide<W>, Error> {
        match self {
            Self::Maximize => Self::Minimize.gain(weight),
            Self::Minimize => Self::Maximize.gain(weight),
        }
    }

    /// A finite weight as a quantity to maximise.
    #[inline]
    pub(crate) fn gain<W: Weight>(self, weight: &W) -> Result<Wide<W>, Error> {
        let value = Wide::from(weight.clone());
        match self {
            Self::Maximize => Ok(value),
            Self::Minimize => value.try_neg(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<W: Weight>(weights: &[W]) {
        for sense in [Sense::Maximize, Sense::Minimize] {
            let mut expected = Vec::from_iter(0..weights.len());
            let mut sorted = Vec::from_iter((0..weights.len()).rev());
            expected.sort_by(|&a, &b| sense.best_first(&weights[a], &weights[b]));
            sense.sort(&mut sorted, weights);
            assert_eq!(sorted, expected);
        }
    }

    #[test]
    fn weights_that_differ_only_in_their_last_digits_are_sorted() {
        check(&[0.0, -0.0, 1.0 + f64::EPSILON, 1.0, -1.0, 0.0, -5e-324, 5e-324, f64::MIN, 1.0]);
        check(&[i64::MAX, i64::MIN + 1, i64::MAX - 1, 0, i64::MIN, -1, i64::MAX]);
        check(&[3, u128::MAX, 2, u128::MAX - 1, 3]);
        check::<i8>(&[]);
    }
}
