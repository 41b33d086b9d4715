//! Random weights of wildly mixed size, and their exact values.

use matroids::weight::{Rounded, Wide};
use matroids::{Sense, Weight};
use num_bigint::BigInt;
use num_traits::{Float, FromPrimitive, Signed};
use rust_decimal::Decimal;

use crate::common::Rng;

pub(crate) trait Sample: Weight + Copy {
    /// The precision, and the tolerance, are 2 to the negative of these.
    const BITS: (u32, u32);
    /// The powers of ten that the type holds, with room for sums.
    const POWERS: (i64, i64);
    /// The greatest mask.
    const LARGEST: f64;

    fn near(value: f64) -> Self;

    /// The value, in a unit that divides every value of the type.
    fn exact(self) -> BigInt;
}

impl Sample for f64 {
    const BITS: (u32, u32) = (53, 29);
    const POWERS: (i64, i64) = (-322, 300);
    const LARGEST: f64 = f64::MAX;

    fn near(value: f64) -> Self {
        value
    }

    fn exact(self) -> BigInt {
        let (mantissa, exponent, sign) = self.integer_decode();
        (BigInt::from(mantissa) * sign) << (exponent + 1075)
    }
}

impl Sample for f32 {
    const BITS: (u32, u32) = (24, 13);
    const POWERS: (i64, i64) = (-44, 34);
    const LARGEST: f64 = f32::MAX as f64;

    fn near(value: f64) -> Self {
        value as f32
    }

    fn exact(self) -> BigInt {
        f64::from(self).exact()
    }
}

impl Sample for Rounded<Decimal> {
    const BITS: (u32, u32) = (90, 29);
    const POWERS: (i64, i64) = (-26, 24);
    const LARGEST: f64 = 1e25;

    fn near(value: f64) -> Self {
        Rounded(Decimal::from_f64(value * 3.0).unwrap() / Decimal::from(3) / Decimal::from(7))
    }

    fn exact(self) -> BigInt {
        BigInt::from(self.0.mantissa()) * BigInt::from(10).pow(28 - self.0.scale())
    }
}

/// Ordinary weights with masks on the losing side, huge weights of both signs, or all sizes at once.
pub(crate) fn mixed<W: Sample>(rng: &mut Rng, count: usize, sense: Sense) -> Vec<W> {
    let (low, high) = W::POWERS;
    let power = |rng: &mut Rng, low| 10_f64.powf(rng.between(low, high) as f64);
    let losing = if sense == Sense::Maximize { -1.0 } else { 1.0 };
    let masks = [1e9, 1e18, power(rng, 0), W::LARGEST];
    let (mask, scale, kind) = (masks[rng.below(4)], power(rng, low), rng.below(6));
    let huge = masks[rng.below(3)];
    let weight = |_| {
        let ordinary = [rng.unit() - 0.3, rng.between(-9, 30) as f64 / 10.0][rng.below(2)];
        W::near(match kind {
            0 | 1 if rng.below(2) == 0 => losing * mask,
            2 if rng.below(3) == 0 => huge * [1.0, -1.0, -1.0, 0.3][rng.below(4)],
            3 => ordinary * power(rng, low),
            4 => ordinary * scale,
            5 => ordinary * 10_f64.powi(rng.between(-9, 9) as i32),
            _ => ordinary,
        })
    };
    (0..count).map(weight).collect()
}

/// A number for a forged certificate: of the size of one of the weights, or far greater.
pub(crate) fn forged<W: Sample>(rng: &mut Rng, weights: &[W]) -> Wide<W> {
    let start = weights.get(rng.below(weights.len() + 1)).copied().unwrap_or(W::near(1.0));
    let doublings = [0, 3, 20, 45][rng.below(4)];
    let value = (0..doublings).fold(start, |value, _| value.try_add(&value).unwrap_or(value));
    Wide::from(if value < W::zero() { W::zero().try_sub(&value).unwrap() } else { value })
}

/// Whether `set` loses to `rival` at most 2⁻ᵇⁱᵗˢ of the sizes of the weights in the two.
pub(crate) fn is_near<W: Sample>(
    weights: &[W],
    sense: Sense,
    [set, rival]: [&[usize]; 2],
    bits: u32,
) -> bool {
    let values = |set: &[usize]| Vec::from_iter(set.iter().map(|&at| weights[at].exact()));
    let (set, rival) = (values(set), values(rival));
    let excess = rival.iter().sum::<BigInt>() - set.iter().sum::<BigInt>();
    let loss = if sense == Sense::Maximize { excess } else { -excess };
    loss << bits <= set.iter().chain(&rival).map(BigInt::abs).sum()
}

/// The rounded weight of a set, if it has one.
pub(crate) fn total<W: Sample>(weights: &[W], set: &[usize]) -> Option<W> {
    set.iter().try_fold(W::zero(), |sum, &at| sum.try_add(&weights[at]))
}
