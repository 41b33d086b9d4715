//! `Weight` for types that have `num-traits`' checked arithmetic.

use std::fmt::{self, Debug, Display};
use std::ops::Add;

use num_traits::{CheckedAdd, CheckedSub, Zero};

use super::Weight;

/// Makes a [`Weight`] of an exact type from another crate, such as a decimal or fixed-point number,
/// that implements `num-traits`' `Zero`, `CheckedAdd` and `CheckedSub`.
///
/// ```
/// use matroids::weight::{Checked, Weight};
/// use num_rational::Ratio;
///
/// let third = Checked(Ratio::new(1, 3));
/// assert_eq!(third.try_add(&third), Some(Checked(Ratio::new(2, 3))));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Checked<T>(pub T);

impl<T: Add<Output = T>> Add for Checked<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<T: Zero> Zero for Checked<T> {
    fn zero() -> Self {
        Self(T::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<T: Display> Display for Checked<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Clone + Debug + PartialOrd + Zero + CheckedAdd + CheckedSub> Weight for Checked<T> {
    fn try_add(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(&other.0).map(Self)
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        self.0.checked_sub(&other.0).map(Self)
    }
}

#[cfg(any(feature = "num-rational", feature = "num-bigint"))]
macro_rules! checked_arithmetic {
    () => {
        fn try_add(&self, other: &Self) -> Option<Self> {
            CheckedAdd::checked_add(self, other)
        }

        fn try_sub(&self, other: &Self) -> Option<Self> {
            CheckedSub::checked_sub(self, other)
        }
    };
}

#[cfg(feature = "num-rational")]
impl<T: Zero + PartialOrd> Weight for num_rational::Ratio<T>
where
    Self: Clone + Debug + PartialOrd + Zero + CheckedAdd + CheckedSub,
{
    checked_arithmetic!();

    /// `Ratio::new_raw` and deserialising can give a denominator that is not positive. Arithmetic
    /// on such a ratio may panic, so it counts as NaN.
    fn class(&self) -> super::Class {
        if *self.denom() > T::zero() { super::Class::Finite } else { super::Class::NotANumber }
    }
}

#[cfg(feature = "num-bigint")]
impl Weight for num_bigint::BigInt {
    checked_arithmetic!();
}

#[cfg(feature = "num-bigint")]
impl Weight for num_bigint::BigUint {
    checked_arithmetic!();
}
