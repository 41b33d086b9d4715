//! Machine floats as whole multiples of a power of two.

use std::ops::Add;

use num_traits::Float;

use crate::weight::{Class, Kind, Sealed, Weight, Zero, is_machine_float};

/// A number of steps of a [`Grid`]. The ends of the range stand for the infinities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fixed(pub(crate) i128);

/// The multiples of 2 to the power `step`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    step: i32,
}

/// Values are held within 2 to this power, which leaves room for a few sums.
const MOST_BITS: i32 = 122;

/// The exponents of the lowest set bit, and of the first bit above all, of a non-zero finite value.
#[inline]
fn bit_range(value: f64) -> (i32, i32) {
    let (mantissa, exponent, _) = value.integer_decode();
    let exponent = i32::from(exponent);
    (exponent + mantissa.trailing_zeros() as i32, exponent + mantissa.ilog2() as i32 + 1)
}

impl Grid {
    /// The coarsest grid that holds each of these machine floats, and any sum of them, if one does.
    pub(super) fn holding<'a, W: Weight + 'a>(
        values: impl ExactSizeIterator<Item = &'a W>,
    ) -> Option<Self> {
        if !is_machine_float::<W>() {
            return None;
        }
        let count_bits = (usize::BITS - values.len().leading_zeros()) as i32;
        let values = values.map(|value| value.to_machine_float(Sealed));
        let ranges = values.filter(|value| value.is_finite() && *value != 0.0).map(bit_range);
        let (low, high) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0));
        (high - low + count_bits <= MOST_BITS).then_some(Self { step: low })
    }

    /// A grid far finer than the precision of a machine float, with room for far greater ones.
    pub(super) fn around<W: Weight>(value: &W) -> Self {
        let value = value.to_machine_float(Sealed);
        Self { step: if value == 0.0 { 0 } else { bit_range(value).1 } - 72 }
    }

    /// Whether a machine float is finite and within the range of the grid.
    #[inline]
    pub(super) fn reaches<W: Weight>(self, value: &W) -> bool {
        let value = value.to_machine_float(Sealed);
        value == 0.0 || value.is_finite() && bit_range(value).1 - self.step <= MOST_BITS
    }

    /// The nearest point at or above a machine float, or at or below it, or else the end of the
    /// range.
    #[inline]
    pub(super) fn lift<W: Weight>(self, value: &W, is_upward: bool) -> Fixed {
        let float = value.to_machine_float(Sealed);
        let (mantissa, exponent, sign) = float.integer_decode();
        let (mantissa, shift) =
            (i128::from(sign) * i128::from(mantissa), i32::from(exponent) - self.step);
        let floor = |mantissa: i128| mantissa >> shift.unsigned_abs().min(127);
        Fixed(match shift {
            _ if float.is_infinite() => {
                if sign > 0 {
                    i128::MAX
                } else {
                    i128::MIN
                }
            }
            _ if !self.reaches(value) => i128::from(sign) << MOST_BITS,
            0.. => mantissa << shift,
            _ if is_upward => -floor(-mantissa),
            _ => floor(mantissa),
        })
    }

    /// A nearest machine float, if that is finite.
    pub(super) fn round<W: Weight>(self, value: &Fixed) -> Option<W> {
        // Each half of the exponent is that of a normal number.
        let power = |exponent: i32| f64::from_bits(((1023 + exponent) as u64) << 52);
        let half = self.step / 2;
        W::from_machine_float(value.0 as f64 * power(half) * power(self.step - half), Sealed)
    }
}

/// A grid for 64-bit integers, on which a value is lifted by one multiplication.
#[derive(Clone, Copy)]
pub(super) struct ShortGrid {
    unit: f64,
    per_unit: f64,
}

impl ShortGrid {
    /// Values are held within this many units, which leaves room for a few sums.
    const REACH: f64 = (1_u64 << 60) as f64;

    /// A grid about as fine as the precision of `value`, unless that is near an end of the range.
    pub(super) fn around<W: Weight>(value: &W) -> Option<Self> {
        let value = value.to_machine_float(Sealed);
        let step =
            (value != 0.0).then(|| bit_range(value).1 - 55).filter(|step| step.abs() < 900)?;
        Some(Self { unit: 2_f64.powi(step), per_unit: 2_f64.powi(-step) })
    }

    #[inline]
    pub(super) fn reaches<W: Weight>(self, value: &W) -> bool {
        value.to_machine_float(Sealed).abs() <= Self::REACH * self.unit
    }

    /// As [`Grid::lift`], but an infinity is the end of the range too.
    #[inline]
    pub(super) fn lift<W: Weight>(self, value: &W, is_upward: bool) -> i64 {
        let reach = Self::REACH * self.unit;
        let value = value.to_machine_float(Sealed).clamp(-reach, reach);
        let count = (value * self.per_unit) as i64;
        let point = count as f64 * self.unit;
        count + i64::from(is_upward & (point < value)) - i64::from(!is_upward & (point > value))
    }
}

impl Fixed {
    #[inline]
    fn is_finite(self) -> bool {
        self.0 != i128::MIN && self.0 != i128::MAX
    }

    #[inline]
    fn finite_result(self, other: Self, result: Option<i128>) -> Option<Self> {
        result.map(Self).filter(|result| self.is_finite() & other.is_finite() & result.is_finite())
    }
}

impl Weight for Fixed {
    const MACHINE_KIND: Kind = Kind::Exact;

    #[inline]
    fn try_add(&self, other: &Self) -> Option<Self> {
        self.finite_result(*other, self.0.checked_add(other.0))
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Option<Self> {
        self.finite_result(*other, self.0.checked_sub(other.0))
    }

    #[inline]
    fn class(&self) -> Class {
        match self.0 {
            i128::MIN => Class::NegativeInfinity,
            i128::MAX => Class::PositiveInfinity,
            _ => Class::Finite,
        }
    }

    #[inline]
    fn to_machine_integer(&self, _: Sealed) -> Option<i128> {
        Some(self.0)
    }

    #[inline]
    fn from_machine_integer(value: i128, _: Sealed) -> Option<(Self, i128)> {
        Self(value).is_finite().then_some((Self(value), 0))
    }
}

/// `Zero` requires it. The solvers use `try_add`.
impl Add for Fixed {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Zero for Fixed {
    #[inline]
    fn zero() -> Self {
        Self(0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}
