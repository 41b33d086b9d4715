//! `Weight` for exact types that have `num-traits`' checked arithmetic.

use std::fmt::{self, Debug, Write};

use num_traits::{CheckedAdd, CheckedSub, Zero};

use super::{Class, Kind, Weight};

/// Makes a [`Weight`] of a type from another crate, such as a fixed-point number, that implements
/// `num-traits`' `Zero`, `CheckedAdd` and `CheckedSub`, and whose sums are exact.
///
/// A type that rounds a sum which has too many digits, as `rust_decimal` does, belongs in
/// [`Rounded`](super::Rounded).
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

/// Passes `Add`, `Zero` and `Display` through a tuple struct with one field.
macro_rules! wrapper {
    ($wrapper:ident) => {
        impl<T: std::ops::Add<Output = T>> std::ops::Add for $wrapper<T> {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl<T: Zero> Zero for $wrapper<T> {
            fn zero() -> Self {
                Self(T::zero())
            }

            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }
        }

        impl<T: std::fmt::Display> std::fmt::Display for $wrapper<T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
pub(super) use wrapper;

/// The two required methods of `Weight`, for the type itself or for the given field of a wrapper.
macro_rules! checked_arithmetic {
    ($($field:tt)?) => {
        fn try_add(&self, other: &Self) -> Option<Self> {
            CheckedAdd::checked_add(&(*self)$(.$field)?, &(*other)$(.$field)?)
                $(.map(|sum| Self { $field: sum }))?
        }

        fn try_sub(&self, other: &Self) -> Option<Self> {
            CheckedSub::checked_sub(&(*self)$(.$field)?, &(*other)$(.$field)?)
                $(.map(|difference| Self { $field: difference }))?
        }
    };
}
pub(super) use checked_arithmetic;

wrapper!(Checked);

impl<T: Clone + Debug + PartialOrd + Zero + CheckedAdd + CheckedSub> Weight for Checked<T> {
    const MACHINE_KIND: Kind = Kind::Exact;

    checked_arithmetic!(0);

    #[inline]
    fn class(&self) -> Class {
        if is_damaged_ratio(&self.0) || self.partial_cmp(self).is_none() {
            Class::NotANumber
        } else {
            Class::Finite
        }
    }
}

/// Whether `value` is a `Ratio` of primitive integers whose denominator is not positive.
///
/// Arithmetic on one may panic. Of the bounds of `Checked`, which cannot grow, only `Debug` shows
/// the denominator without arithmetic.
#[inline]
fn is_damaged_ratio<T: Debug>(value: &T) -> bool {
    /// Fails on the first character of the denominator, unless that is a digit above zero.
    struct Inspector {
        is_at_denominator: bool,
    }

    impl Write for Inspector {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            match text.trim_start_matches([':', ' ']).as_bytes() {
                [] => {}
                [b'-' | b'0', ..] if self.is_at_denominator => return Err(fmt::Error),
                other => self.is_at_denominator = other == b"denom",
            }
            Ok(())
        }
    }

    !std::mem::needs_drop::<T>()
        && std::any::type_name::<T>().starts_with("num_rational::Ratio<")
        && write!(Inspector { is_at_denominator: false }, "{value:?}").is_err()
}

#[cfg(feature = "num-rational")]
impl<T: Zero + PartialOrd> Weight for num_rational::Ratio<T>
where
    Self: Clone + Debug + PartialOrd + Zero + CheckedAdd + CheckedSub,
{
    const MACHINE_KIND: Kind = Kind::Exact;

    checked_arithmetic!();

    /// `Ratio::new_raw` and deserialising can give a denominator that is not positive. Arithmetic
    /// on such a ratio may panic, so it counts as NaN.
    fn class(&self) -> Class {
        if *self.denom() > T::zero() { Class::Finite } else { Class::NotANumber }
    }
}

#[cfg(feature = "num-bigint")]
macro_rules! big_integers {
    ($($integer:ty),*) => {$(
        impl Weight for $integer {
            const MACHINE_KIND: Kind = Kind::Exact;

            checked_arithmetic!();

            #[inline]
            fn to_machine_integer(&self, _: super::Sealed) -> Option<i128> {
                num_traits::ToPrimitive::to_i128(self)
            }

            #[inline]
            fn from_machine_integer(value: i128, _: super::Sealed) -> Option<(Self, i128)> {
                Some((num_traits::FromPrimitive::from_i128(value)?, 0))
            }
        }
    )*};
}

#[cfg(feature = "num-bigint")]
big_integers!(num_bigint::BigInt, num_bigint::BigUint);
