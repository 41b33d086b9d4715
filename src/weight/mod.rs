//! The numbers that solvers optimise.
//!
//! [`Weight`] is implemented for every primitive integer, `f32` and `f64`, and with the
//! `num-rational`, `num-bigint` and `ordered-float` features for `Ratio<T>`, `BigInt`, `BigUint`,
//! `OrderedFloat` and `NotNan`. Other types need a wrapper.
//!
//! | type | wrapper |
//! |---|---|
//! | an exact one from another crate | [`Checked`] |
//! | a decimal that rounds | [`Rounded`] |
//! | `f16`, or any other float | [`Float`] |
//! | `Duration` | [`Time`] |
//! | a pair of criteria | [`Lexicographic`] |

mod checked;
pub(crate) mod exact;
mod gap;
mod multiples;
mod primitive;
mod rounded;
mod total;
mod wide;
mod wrappers;

use std::fmt::Debug;

pub use checked::Checked;
pub(crate) use gap::Gap;
pub(crate) use multiples::{Divisible, Multiples};
pub use num_traits::{One, Zero};
pub use rounded::Rounded;
pub(crate) use total::{total, verify_total};
pub use wide::Wide;
pub use wrappers::{Float, Lexicographic, Time};

/// A value that can be added, subtracted and compared.
///
/// The order must be total on finite values and respect addition: `a < b` implies
/// `a + c < b + c`. The type needs neither negative values nor multiplication.
///
/// ```
/// use matroids::weight::{Weight, Zero};
///
/// /// Compares by `profit`, and by `comfort` on a tie.
/// #[derive(Clone, Debug, PartialEq, PartialOrd)]
/// struct Score { profit: i32, comfort: i32 }
///
/// impl std::ops::Add for Score {
///     type Output = Self;
///     fn add(self, other: Self) -> Self {
///         Self { profit: self.profit + other.profit, comfort: self.comfort + other.comfort }
///     }
/// }
///
/// impl Zero for Score {
///     fn zero() -> Self { Self { profit: 0, comfort: 0 } }
///     fn is_zero(&self) -> bool { *self == Self::zero() }
/// }
///
/// impl Weight for Score {
///     fn try_add(&self, other: &Self) -> Option<Self> {
///         let profit = self.profit.checked_add(other.profit)?;
///         Some(Self { profit, comfort: self.comfort.checked_add(other.comfort)? })
///     }
///     fn try_sub(&self, other: &Self) -> Option<Self> {
///         let profit = self.profit.checked_sub(other.profit)?;
///         Some(Self { profit, comfort: self.comfort.checked_sub(other.comfort)? })
///     }
/// }
///
/// let best = Score { profit: i32::MAX, comfort: 0 };
/// assert_eq!(best.try_add(&best), None);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `matroids::Weight`",
    note = "`OrderedFloat`, `NotNan`, `Ratio` and `BigInt` need the feature `ordered-float`, `num-rational` or `num-bigint`",
    note = "from `matroids::weight`, wrap another float in `Float`, a `Duration` in `Time`, a pair in `Lexicographic`, an exact number in `Checked`, and a decimal in `Rounded`"
)]
pub trait Weight: Clone + Debug + PartialOrd + Zero {
    /// The sum, or `None` when the type cannot hold it.
    fn try_add(&self, other: &Self) -> Option<Self>;

    /// The difference, or `None` when the type cannot hold it.
    fn try_sub(&self, other: &Self) -> Option<Self>;

    /// Tells finite values from infinities and NaN. By default a value is NaN if it cannot be compared
    /// with itself, and infinite if it does not cancel itself.
    #[inline]
    fn class(&self) -> Class {
        match self.partial_cmp(self) {
            None => Class::NotANumber,
            _ if !matches!(Self::MACHINE_KIND, Kind::Unknown) => Class::Finite,
            _ if self.try_sub(self).is_some_and(|rest| rest.is_zero()) => Class::Finite,
            _ if *self > Self::zero() => Class::PositiveInfinity,
            _ => Class::NegativeInfinity,
        }
    }

    /// The non-negative rounding error that verifiers forgive in a term as large as `self`.
    ///
    /// Zero by default, which is right for exact types; 10⁻⁹·|`self`| for `f64` and
    /// 10⁻⁴·|`self`| for `f32`. A type that has a tolerance is treated like a float, and should have
    /// negative values and round each sum to the nearest value.
    #[inline]
    fn tolerance(&self) -> Self {
        Self::zero()
    }

    /// The sum modulo the range of a primitive integer, and the multiple of the range left over.
    #[doc(hidden)]
    #[inline]
    fn add_with_carry(&self, other: &Self, _: Sealed) -> Option<(Self, i8)> {
        Some((self.try_add(other)?, 0))
    }

    /// As `add_with_carry`, for the difference.
    #[doc(hidden)]
    #[inline]
    fn sub_with_carry(&self, other: &Self, _: Sealed) -> Option<(Self, i8)> {
        Some((self.try_sub(other)?, 0))
    }

    /// `self < other`, reading the bits of a primitive integer as unsigned.
    #[doc(hidden)]
    #[inline]
    fn is_below_unsigned(&self, other: &Self, _: Sealed) -> bool {
        self < other
    }

    /// What the solvers may assume of the arithmetic.
    #[doc(hidden)]
    const MACHINE_KIND: Kind = Kind::Unknown;

    /// The same value, if it is a whole number that fits.
    #[doc(hidden)]
    #[inline]
    fn to_machine_integer(&self, _: Sealed) -> Option<i128> {
        None
    }

    /// The reverse of `to_machine_integer`: a value, and a multiple of its range to add.
    #[doc(hidden)]
    #[inline]
    fn from_machine_integer(_: i128, _: Sealed) -> Option<(Self, i128)> {
        None
    }

    /// The same value, for [`Kind::Float`].
    #[doc(hidden)]
    #[inline]
    fn to_machine_float(&self, _: Sealed) -> f64 {
        f64::NAN
    }

    /// The nearest value if that is finite, for [`Kind::Float`].
    #[doc(hidden)]
    #[inline]
    fn from_machine_float(_: f64, _: Sealed) -> Option<Self> {
        None
    }
}

/// What [`Weight::class`] says of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// An ordinary value.
    Finite,
    /// +∞, which forbids an arc or element when minimising and is an error when maximising.
    PositiveInfinity,
    /// −∞, which forbids an arc or element when maximising and is an error when minimising.
    NegativeInfinity,
    /// NaN, which is always an error.
    NotANumber,
}

mod sealed {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Kind {
        /// A primitive integer, whose arithmetic carries.
        Integer,
        /// A binary float whose values are all values of `f64`.
        Float,
        /// Any other type that never rounds.
        Exact,
        /// A user's type, which rounds if it has a tolerance.
        Unknown,
    }
}
use crate::sealed::Sealed;
use sealed::Kind;

/// Whether sums of `W` are exact, cheap and, in a [`Wide`], independent of their order.
pub(crate) const fn is_primitive_integer<W: Weight>() -> bool {
    matches!(W::MACHINE_KIND, Kind::Integer)
}

pub(crate) const fn is_machine_float<W: Weight>() -> bool {
    matches!(W::MACHINE_KIND, Kind::Float)
}

/// The weight as a machine integer, if its type has that faster road.
#[inline]
pub(crate) fn to_integer<W: Weight>(weight: &W) -> Option<i128> {
    weight.to_machine_integer(Sealed)
}

/// Whether `W` is a primitive integer whose sums over any set fit an `i128`.
pub(crate) const fn is_narrow_integer<W: Weight>() -> bool {
    is_primitive_integer::<W>() && size_of::<W>() <= size_of::<u64>()
}

/// The same value, for a machine float.
#[inline]
pub(crate) fn to_float<W: Weight>(weight: &W) -> f64 {
    weight.to_machine_float(Sealed)
}

/// The nearest machine float, if that is finite.
#[inline]
pub(crate) fn from_float<W: Weight>(value: f64) -> Option<W> {
    W::from_machine_float(value, Sealed)
}
