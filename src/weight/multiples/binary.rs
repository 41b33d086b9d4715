//! Machine floats and integers, whose units are exponents of two.

use super::{Divisible, Multiples, bits_of};
use crate::interrupt::Watch;

/// A number whose binary digits can be read off.
pub(crate) trait Binary: Copy + PartialOrd + Default {
    /// The exponent of the last digit that a value can have.
    const LOWEST: i32;

    /// The exponent of the first digit above all of `values`.
    fn top(values: &[Self]) -> i32;

    /// Takes the digits from `exponent` up off each value, and counts them. They fit.
    fn split(values: &mut [Self], exponent: i32) -> Vec<i64>;

    fn shifted(self, exponent: i32) -> Option<Self>;

    fn from_count(count: i64) -> Self;

    fn checked_negative(self) -> Option<Self>;
}

impl<T: Binary> Divisible for T {
    type Unit = i32;

    fn nothing() -> Self {
        Self::default()
    }

    fn magnified(&self, exponent: u32) -> Option<Self> {
        if *self < Self::default() { self.negated()? } else { *self }.shifted(exponent as i32)
    }

    fn negated(&self) -> Option<Self> {
        self.checked_negative()
    }

    fn divide(values: &mut [Self], bits: u32, _: &Watch) -> Option<Multiples<i32>> {
        let unit = T::LOWEST.max(T::top(values) - bits as i32);
        Some(finish(T::split(values, unit), values, unit))
    }

    fn divide_again(
        rests: &mut [Self],
        (&mut former, offsets): (&mut i32, &[i64]),
        term_bits: u32,
        bits: u32,
        _: &Watch,
    ) -> Option<Multiples<i32>> {
        let top = T::top(rests);
        let former = former.min(top + term_bits as i32);
        let highest = if bits_of(offsets) == 0 { top } else { former + bits_of(offsets) as i32 };
        let unit = Some(T::LOWEST.max(highest - bits as i32)).filter(|&unit| unit < top)?;
        let mut counts = T::split(rests, unit);
        for (count, offset) in counts.iter_mut().zip(offsets).filter(|(_, offset)| **offset != 0) {
            *count += offset << (former - unit);
        }
        Some(finish(counts, rests, unit))
    }

    fn multiple(unit: &mut i32, count: i64) -> Option<Self> {
        T::from_count(count).shifted(*unit)
    }
}

/// Where nothing is left, makes the unit as coarse as it can be.
fn finish<T: Binary>(mut counts: Vec<i64>, rests: &[T], unit: i32) -> Multiples<i32> {
    let top = T::top(rests);
    if top > T::LOWEST {
        return Multiples { counts, unit, roughness: power((top - unit).max(-64)) };
    }
    let spare = counts.iter().fold(0, |all, count| all | count).trailing_zeros() % i64::BITS;
    counts.iter_mut().for_each(|count| *count >>= spare);
    Multiples { counts, unit: unit + spare as i32, roughness: 0.0 }
}

/// For the exponent of a normal number.
fn power(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Two normal factors whose product is 2 to this power.
fn factors(exponent: i32) -> [f64; 2] {
    [power(exponent / 2), power(exponent - exponent / 2)]
}

impl Binary for f64 {
    const LOWEST: i32 = -1074;

    fn top(values: &[Self]) -> i32 {
        let largest = values.iter().fold(0, |all, value| value.abs().to_bits().max(all));
        match (largest >> 52) as i32 {
            0 => Self::LOWEST + (u64::BITS - largest.leading_zeros()) as i32,
            exponent => exponent - 1022,
        }
    }

    fn split(values: &mut [Self], exponent: i32) -> Vec<i64> {
        let (down, up) = (factors(-exponent), factors(exponent));
        let split = |value: &mut f64| {
            let count = (*value * down[0] * down[1]) as i64;
            *value -= count as f64 * up[0] * up[1];
            count
        };
        values.iter_mut().map(split).collect()
    }

    fn shifted(self, exponent: i32) -> Option<Self> {
        let [first, second] = factors(exponent);
        Some(self * first * second).filter(|value| value.is_finite())
    }

    fn from_count(count: i64) -> Self {
        count as f64
    }

    fn checked_negative(self) -> Option<Self> {
        Some(-self)
    }
}

impl Binary for i128 {
    const LOWEST: i32 = 0;

    fn top(values: &[Self]) -> i32 {
        let all = values.iter().fold(0, |all, value| all | value.unsigned_abs());
        (u128::BITS - all.leading_zeros()) as i32
    }

    fn split(values: &mut [Self], exponent: i32) -> Vec<i64> {
        let split = |value: &mut i128| {
            let count = (value.unsigned_abs() >> exponent) as i128 * value.signum();
            *value -= count << exponent;
            count as i64
        };
        values.iter_mut().map(split).collect()
    }

    fn shifted(self, exponent: i32) -> Option<Self> {
        self.checked_shl(exponent as u32).filter(|shifted| shifted >> exponent == self)
    }

    fn from_count(count: i64) -> Self {
        count.into()
    }

    fn checked_negative(self) -> Option<Self> {
        self.checked_neg()
    }
}
