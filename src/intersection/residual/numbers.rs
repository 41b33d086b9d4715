//! The exact type that stands for the caller's weights.
//!
//! Integers and most floats become `i128`, whose code is compiled once.

use std::fmt::Debug;
use std::marker::PhantomData;

use crate::intersection::paths::Length;
use crate::weight::exact::{self, Expansion};
use crate::weight::{self, Class, Wide};
use crate::{Sense, Weight};

/// Values have this many bits, which leaves room for sums of any number of them.
const MOST_BITS: i32 = 90;

pub(in crate::intersection) trait Scale<W>: Clone + Debug {
    /// An exact weight, for a fresh solve.
    type Value: Weight;
    type Length: Length + Debug;

    /// `None` if a finite weight has no exact value on this scale.
    fn lift(&self, weight: &W) -> Option<Self::Value>;

    fn length(value: &Wide<Self::Value>) -> Option<Self::Length>;

    /// A weight between zero and a length, as near to that as can be told.
    fn lower(&self, length: &Self::Length) -> W;

    fn cost(value: &Self::Value, sense: Sense) -> Option<Self::Length> {
        Self::length(&sense.cost(value).ok()?)
    }
}

/// Whole multiples of 2 to this power.
#[derive(Clone, Debug)]
pub(in crate::intersection) struct Grid(i32);

impl Grid {
    fn holding<W: Weight>(weights: &[W]) -> Option<Self> {
        let finite = weights.iter().filter(|weight| weight.class() == Class::Finite);
        let mut grid = Self(0);
        if weight::is_machine_float::<W>() {
            // Later weights may be sixteen times as large.
            let largest =
                finite.clone().map(|weight| weight::to_float(weight).abs()).fold(0.0, f64::max);
            grid.0 = ((largest.to_bits() >> 52) as i32 - 1018 - MOST_BITS).clamp(-1000, 1000);
        }
        (weight::is_narrow_integer::<W>()
            || finite.into_iter().all(|weight| grid.lift(weight).is_some()))
        .then_some(grid)
    }
}

fn power(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl<W: Weight> Scale<W> for Grid {
    type Value = i128;
    type Length = i128;

    #[inline]
    fn lift(&self, weight: &W) -> Option<i128> {
        if !weight::is_machine_float::<W>() {
            return weight::to_integer(weight)
                .filter(|value| value.unsigned_abs() >> MOST_BITS == 0);
        }
        let (mantissa, exponent, sign) =
            num_traits::Float::integer_decode(weight::to_float(weight));
        if mantissa == 0 {
            return Some(0);
        }
        let zeros = mantissa.trailing_zeros();
        let (odd, shift) = (mantissa >> zeros, i32::from(exponent) + zeros as i32 - self.0);
        (shift >= 0 && shift + (odd.ilog2() as i32) < MOST_BITS)
            .then(|| i128::from(sign) * (i128::from(odd) << shift))
    }

    #[inline]
    fn length(value: &Wide<i128>) -> Option<i128> {
        value.to_weight().ok()
    }

    fn lower(&self, &length: &i128) -> W {
        if !weight::is_machine_float::<W>() {
            return Wide::<W>::from_integer(length).map_or_else(W::zero, |length| length.clamped());
        }
        // Only digits that the type holds are kept, so nothing rounds upwards.
        let digits = if size_of::<W>() < size_of::<f64>() {
            f32::MANTISSA_DIGITS
        } else {
            f64::MANTISSA_DIGITS
        };
        let cut = (i128::BITS - length.max(0).leading_zeros()).saturating_sub(digits);
        weight::from_float((length.max(0) >> cut << cut) as f64 * power(self.0))
            .unwrap_or_else(W::zero)
    }
}

/// The weights themselves.
#[derive(Clone, Debug)]
pub(in crate::intersection) struct Own<W>(PhantomData<W>);

impl<W: Weight> Scale<W> for Own<W> {
    type Value = W;
    type Length = Wide<W>;

    fn lift(&self, weight: &W) -> Option<W> {
        (!exact::rounds(std::slice::from_ref(weight))).then(|| weight.clone())
    }

    fn length(value: &Wide<W>) -> Option<Wide<W>> {
        Some(value.clone())
    }

    fn lower(&self, length: &Wide<W>) -> W {
        length.clamped()
    }
}

/// Unevaluated sums of weights that round.
#[derive(Clone, Debug)]
pub(in crate::intersection) struct Sums<W>(PhantomData<W>);

impl<W: Weight> Scale<W> for Sums<W> {
    type Value = Expansion<W>;
    type Length = Wide<Expansion<W>>;

    fn lift(&self, weight: &W) -> Option<Expansion<W>> {
        Some(Expansion::new(weight))
    }

    fn length(value: &Self::Length) -> Option<Self::Length> {
        Some(value.clone())
    }

    fn lower(&self, length: &Self::Length) -> W {
        let rounded = length.to_weight().ok().and_then(|sum| sum.round());
        let lowered = rounded.and_then(|rounded| rounded.try_sub(&rounded.tolerance()));
        lowered.filter(|lowered| *lowered > W::zero()).unwrap_or_else(W::zero)
    }
}

/// Something for whichever scale suits the weights.
#[derive(Clone, Debug)]
pub(in crate::intersection) enum Lifted<A, B, C> {
    Grid(A),
    Own(B),
    Sums(C),
}

/// The scale for some valid weights.
pub(in crate::intersection) fn scale_for<W: Weight>(
    weights: &[W],
) -> Lifted<Grid, Own<W>, Sums<W>> {
    match Grid::holding(weights) {
        Some(grid) => Lifted::Grid(grid),
        None if exact::rounds(weights) => Lifted::Sums(Sums(PhantomData)),
        None => Lifted::Own(Own(PhantomData)),
    }
}

/// Evaluates `$body` on what a [`Lifted`] holds, and leaves out the code for scales that `$weight` cannot
/// need. With `wrap`, the result is put back into the same variant.
macro_rules! on_scale {
    ($weight:ty, $lifted:expr, wrap |$inner:ident| $body:expr) => {
        on_scale!(
            $weight,
            $lifted,
            $inner,
            $body.map(Lifted::Grid),
            $body.map(Lifted::Own),
            $body.map(Lifted::Sums)
        )
    };
    ($weight:ty, $lifted:expr, |$inner:ident| $body:expr) => {
        on_scale!($weight, $lifted, $inner, $body, $body, $body)
    };
    ($weight:ty, $lifted:expr, $inner:ident, $grid:expr, $own:expr, $sums:expr) => {
        match $lifted {
            Lifted::Grid($inner) => $grid,
            Lifted::Own($inner)
                if const {
                    !$crate::weight::is_narrow_integer::<$weight>()
                        && !$crate::weight::is_machine_float::<$weight>()
                } =>
            {
                $own
            }
            Lifted::Sums($inner) if const { $crate::weight::exact::may_round::<$weight>() } => {
                $sums
            }
            _ => Err($crate::Error::overflow()),
        }
    };
}
pub(in crate::intersection) use on_scale;
