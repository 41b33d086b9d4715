//! The numbers that solvers optimise.
//!
//! [`Weight`] is implemented for every primitive integer, `f32` and `f64`, and with the
//! `num-rational` and `num-bigint` features for `Ratio<T>`, `BigInt` and `BigUint`. [`Checked`]
//! adapts a type from another crate.

mod checked;
mod gap;
mod primitive;
mod wide;

use std::fmt::Debug;

pub use checked::Checked;
pub(crate) use gap::Gap;
pub use num_traits::{One, Zero};
pub use wide::Wide;

use crate::{Error, Rejection};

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
pub trait Weight: Clone + Debug + PartialOrd + Zero {
    /// The sum, or `None` when the type cannot hold it.
    fn try_add(&self, other: &Self) -> Option<Self>;

    /// The difference, or `None` when the type cannot hold it.
    fn try_sub(&self, other: &Self) -> Option<Self>;

    /// Tells finite values from infinities and NaN. By default a value is finite unless it cannot
    /// be compared with itself.
    #[inline]
    fn class(&self) -> Class {
        match self.partial_cmp(self) {
            Some(_) => Class::Finite,
            None => Class::NotANumber,
        }
    }

    /// The non-negative rounding error that verifiers forgive in a term as large as `self`.
    ///
    /// Zero by default, which is right for exact types; 10⁻⁹·|`self`| for `f64` and
    /// 10⁻⁴·|`self`| for `f32`.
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

    /// Whether this is a primitive integer, whose arithmetic carries.
    #[doc(hidden)]
    #[inline]
    fn carries(_: Sealed) -> bool {
        false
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
    /// Cannot be named outside the crate, so methods that take it cannot be called or overridden.
    #[derive(Clone, Copy, Debug)]
    pub struct Sealed;
}
use sealed::Sealed;

/// Whether sums of `W` are exact, cheap and, in a [`Wide`], independent of their order.
pub(crate) fn is_primitive_integer<W: Weight>() -> bool {
    W::carries(Sealed)
}

/// The exact sum of the weights at `indices`. With primitive integers only the total has to fit.
pub(crate) fn total<W: Weight>(
    weights: &[W],
    indices: impl IntoIterator<Item = usize>,
) -> Result<W, Error> {
    let mut sum = Wide::zero();
    let mut last_to_leave_range = None;
    for index in indices {
        let was_in_range = sum.fits();
        sum = sum
            .try_add(&Wide::from(weights[index].clone()))
            .map_err(|_| Error::overflow_at(index))?;
        if was_in_range && !sum.fits() {
            last_to_leave_range = Some(index);
        }
    }
    sum.to_weight().map_err(|_| Error::Overflow { index: last_to_leave_range })
}

/// Checks that `stated` is the sum of the weights at `indices`, within their tolerances together.
pub(crate) fn verify_total<W: Weight>(
    weights: &[W],
    indices: impl IntoIterator<Item = usize>,
    stated: &W,
) -> Result<(), Error> {
    if stated.class() != Class::Finite {
        return Err(Rejection::WrongWeight.into());
    }
    let (mut sum, mut tolerance) = (Wide::zero(), Wide::zero());
    for weight in indices.into_iter().map(|index| Wide::from(weights[index].clone())) {
        (sum, tolerance) = (sum.try_add(&weight)?, tolerance.try_add(&weight.tolerance())?);
    }
    let stated = Wide::from(stated.clone());
    let (low, high) = if sum < stated { (sum, stated) } else { (stated, sum) };
    if high.try_sub(&low).is_ok_and(|error| error <= tolerance) {
        return Ok(());
    }
    Err(Rejection::WrongWeight.into())
}
