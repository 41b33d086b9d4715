//! Sums and differences of weights that the weight type itself may not hold.

use std::cmp::Ordering;
use std::fmt;

use super::{Class, Sealed, Weight, is_primitive_integer};
use crate::Error;

/// A signed sum of weights, as certificates hold.
///
/// A dual value can be negative when the weights are unsigned, or larger than any weight. `Wide`
/// gives every unsigned type a sign, and every primitive integer 31 more bits.
///
/// ```
/// use matroids::weight::Wide;
///
/// let debt = Wide::from(3_u8).try_sub(&Wide::from(200))?;
/// assert!(debt.is_negative() && debt.to_weight().is_err());
/// assert_eq!(debt.try_neg()?.to_weight()?, 197);
/// assert_eq!(debt.to_string(), "59 - 1·2^8");
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "Stored<W>", bound(deserialize = "W: Weight + serde::Deserialize<'de>"))
)]
pub struct Wide<W> {
    value: W,
    /// Multiples of 2^bits to add. Only primitive integers have any.
    carry: i32,
    /// Stands for `-value`. Only for a positive `value` that the type cannot negate or carry.
    negated: bool,
}

impl<W: Weight> Wide<W> {
    /// Zero.
    #[inline]
    pub fn zero() -> Self {
        W::zero().into()
    }

    /// Whether the value is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Self::zero()
    }

    /// Whether the value is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        *self > Self::zero()
    }

    /// The value as a plain weight.
    ///
    /// # Errors
    /// [`Error::Overflow`] when `W` cannot hold it.
    pub fn to_weight(&self) -> Result<W, Error> {
        if self.fits() { Ok(self.value.clone()) } else { Err(Error::overflow()) }
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::Overflow`] when it is out of range even so.
    #[inline]
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, false).ok_or_else(Error::overflow)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::Overflow`] when it is out of range even so.
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.combine(other, true).ok_or_else(Error::overflow)
    }

    /// The value with its sign changed.
    ///
    /// # Errors
    /// [`Error::Overflow`] when it is out of range even so.
    #[inline]
    pub fn try_neg(&self) -> Result<Self, Error> {
        Self::zero().try_sub(self)
    }

    /// The nearest weight that is not negative, or zero where a type other than the primitive integers
    /// cannot hold the value.
    #[inline]
    pub(crate) fn clamped(&self) -> W {
        let greatest = || {
            (0..i128::BITS)
                .find_map(|shift| Self::from_integer(i128::MAX >> shift)?.to_weight().ok())
        };
        match self.is_positive() {
            true => self.to_weight().ok().or_else(greatest).unwrap_or_else(W::zero),
            false => W::zero(),
        }
    }

    /// The rounding error forgiven in a term of this size: see [`Weight::tolerance`].
    #[inline]
    pub(crate) fn tolerance(&self) -> Self {
        self.value.tolerance().into()
    }

    pub(crate) fn magnitude(&self) -> Result<Self, Error> {
        if self.is_negative() { self.try_neg() } else { Ok(self.clone()) }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.value.class() == Class::Finite
    }

    /// A total order on finite values, for sorting and heaps.
    #[inline]
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }

    #[inline]
    pub(super) fn fits(&self) -> bool {
        self.carry == 0 && !self.negated
    }

    /// For a type that has [`to_integer`](super::to_integer).
    #[inline]
    pub(crate) fn from_integer(value: i128) -> Option<Self> {
        let Some((value, carry)) = W::from_machine_integer(value, Sealed) else {
            // A type without negative values.
            let (size, _) =
                W::from_machine_integer(value.checked_neg().filter(|_| value < 0)?, Sealed)?;
            return Self::from(size).try_neg().ok();
        };
        Some(Self { value, carry: carry.try_into().ok()?, negated: false })
    }

    /// Reads the bits of a primitive integer as unsigned.
    pub(super) fn from_unsigned(value: W) -> Self {
        let carry = i32::from(is_primitive_integer::<W>() && value < W::zero());
        Self { value, carry, negated: false }
    }

    #[inline]
    fn combine(&self, other: &Self, subtract: bool) -> Option<Self> {
        if is_primitive_integer::<W>() {
            let ((value, wrapped), carry) = if subtract {
                let carry = self.carry.checked_sub(other.carry)?;
                (self.value.sub_with_carry(&other.value, Sealed)?, carry)
            } else {
                let carry = self.carry.checked_add(other.carry)?;
                (self.value.add_with_carry(&other.value, Sealed)?, carry)
            };
            return Some(Self { value, carry: carry.checked_add(wrapped.into())?, negated: false });
        }
        match (self.negated, other.negated != subtract) {
            (false, false) => self.value.try_add(&other.value).map(Self::from),
            (false, true) => Self::difference(&self.value, &other.value),
            (true, false) => Self::difference(&other.value, &self.value),
            (true, true) => Self::difference(&W::zero(), &self.value.try_add(&other.value)?),
        }
    }

    #[inline]
    fn difference(plus: &W, minus: &W) -> Option<Self> {
        if let Some(value) = plus.try_sub(minus) {
            return Some(value.into());
        }
        let value = minus.try_sub(plus)?;
        match W::zero().try_sub(&value) {
            Some(negative) => Some(negative.into()),
            None => (value > W::zero()).then_some(Self { value, carry: 0, negated: true }),
        }
    }
}

impl<W: Weight> From<W> for Wide<W> {
    #[inline]
    fn from(value: W) -> Self {
        Self { value, carry: 0, negated: false }
    }
}

/// The plain value if `W` can hold it. A primitive integer out of range reads like `251 - 1·2^8`.
impl<W: Weight + fmt::Display> fmt::Display for Wide<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { value, carry, negated } = self;
        let (sign, bits) = (if *carry < 0 { '-' } else { '+' }, 8 * size_of::<W>());
        match (negated, carry.unsigned_abs()) {
            (true, _) => write!(f, "-{value}"),
            (false, 0) => fmt::Display::fmt(value, f),
            (false, times) => write!(f, "{value} {sign} {times}·2^{bits}"),
        }
    }
}

impl<W: Weight> PartialOrd for Wide<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if is_primitive_integer::<W>() {
            return (self.carry, &self.value).partial_cmp(&(other.carry, &other.value));
        }
        match (self.negated, other.negated) {
            (false, false) => self.value.partial_cmp(&other.value),
            (true, true) => other.value.partial_cmp(&self.value),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
        }
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Wide")]
struct Stored<W> {
    value: W,
    carry: i32,
    negated: bool,
}

#[cfg(feature = "serde")]
impl<W: Weight> TryFrom<Stored<W>> for Wide<W> {
    type Error = &'static str;

    fn try_from(Stored { value, carry, negated }: Stored<W>) -> Result<Self, Self::Error> {
        if value.class() != Class::Finite {
            return Err("a dual value must be finite");
        }
        if carry != 0 && !is_primitive_integer::<W>() {
            return Err("only a primitive integer has a carry");
        }
        if negated && (is_primitive_integer::<W>() || W::zero().try_sub(&value).is_some()) {
            return Err("this value cannot be marked as negated");
        }
        Ok(Self { value, carry, negated })
    }
}
