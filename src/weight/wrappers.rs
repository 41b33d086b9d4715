//! `Weight` for other floats, for durations and for pairs.

use std::fmt::{Debug, Display};
use std::ops::Add;
use std::time::Duration;

use num_traits::Zero;

use super::checked::wrapper;
use super::{Class, Kind, Sealed, Weight, Wide, is_machine_float};
use crate::Error;

/// Makes a [`Weight`] of any type that implements `num-traits`' `Float`, such as `half::f16`.
///
/// Its [`tolerance`](Weight::tolerance) is that of `f64` or `f32` if it is as precise, and otherwise
/// sixteen times its epsilon.
///
/// ```
/// use matroids::weight::Float;
/// use matroids::{Digraph, branching};
///
/// let scores = [0.5, 1.25].map(half::f16::from_f32).map(Float);
/// let best = branching::max_branching(&Digraph::new(2, [(0, 1), (1, 0)])?, &scores)?;
/// assert_eq!(best.weight().0.to_f32(), 1.25);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Float<T>(pub T);

wrapper!(Float);

impl<T: num_traits::Float + Debug> Weight for Float<T> {
    fn try_add(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0 + other.0)).filter(|sum| sum.0.is_finite())
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0 - other.0)).filter(|difference| difference.0.is_finite())
    }

    fn class(&self) -> Class {
        match (self.0.is_nan(), self.0.is_infinite(), self.0.is_sign_positive()) {
            (true, ..) => Class::NotANumber,
            (_, true, true) => Class::PositiveInfinity,
            (_, true, false) => Class::NegativeInfinity,
            _ => Class::Finite,
        }
    }

    fn tolerance(&self) -> Self {
        let epsilon = T::epsilon().to_f64().unwrap_or(0.0);
        let share = (16.0 * epsilon).max(if epsilon > f64::EPSILON { 1e-4 } else { 1e-9 });
        Self(self.0.abs() * T::from(share).unwrap_or_else(T::epsilon))
    }
}

#[cfg(feature = "ordered-float")]
macro_rules! ordered_floats {
    ($($wrapper:ty: $float:ty, $wrap:expr;)*) => {$(
        impl Weight for $wrapper {
            const MACHINE_KIND: Kind = Kind::Float;

            #[inline]
            fn try_add(&self, other: &Self) -> Option<Self> {
                self.into_inner().try_add(&other.into_inner()).and_then($wrap)
            }

            #[inline]
            fn try_sub(&self, other: &Self) -> Option<Self> {
                self.into_inner().try_sub(&other.into_inner()).and_then($wrap)
            }

            #[inline]
            fn class(&self) -> Class {
                self.into_inner().class()
            }

            #[inline]
            fn tolerance(&self) -> Self {
                $wrap(self.into_inner().tolerance()).unwrap_or_default()
            }

            #[inline]
            fn to_machine_float(&self, _: Sealed) -> f64 {
                self.into_inner().into()
            }

            #[inline]
            fn from_machine_float(value: f64, sealed: Sealed) -> Option<Self> {
                <$float>::from_machine_float(value, sealed).and_then($wrap)
            }
        }
    )*};
}

#[cfg(feature = "ordered-float")]
ordered_floats! {
    ordered_float::OrderedFloat<f32>: f32, |value| Some(Self(value));
    ordered_float::OrderedFloat<f64>: f64, |value| Some(Self(value));
    ordered_float::NotNan<f32>: f32, |value| Self::new(value).ok();
    ordered_float::NotNan<f64>: f64, |value| Self::new(value).ok();
}

/// Makes an exact [`Weight`] of a `Duration`.
///
/// ```
/// use std::time::Duration;
///
/// use matroids::{Digraph, branching, weight::Time};
///
/// let delays = [30, 12].map(Duration::from_millis).map(Time);
/// let tree = branching::min_arborescence(&Digraph::new(2, [(0, 1), (0, 1)])?, &delays, 0)?;
/// assert_eq!(tree.weight().0.as_millis(), 12);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Time(pub Duration);

impl Add for Time {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Zero for Time {
    fn zero() -> Self {
        Self(Duration::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl Weight for Time {
    const MACHINE_KIND: Kind = Kind::Exact;

    fn try_add(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        self.0.checked_sub(other.0).map(Self)
    }

    #[inline]
    fn to_machine_integer(&self, _: Sealed) -> Option<i128> {
        Some(self.0.as_nanos() as i128)
    }

    #[inline]
    fn from_machine_integer(nanos: i128, _: Sealed) -> Option<(Self, i128)> {
        let seconds = u64::try_from(nanos.div_euclid(1_000_000_000)).ok()?;
        Some((Self(Duration::new(seconds, nanos.rem_euclid(1_000_000_000) as u32)), 0))
    }
}

/// Two exact weights, of which the second counts only where the first ties. Nest it for more.
///
/// Each part is held, and stored, as a [`Wide`], so a total too large for its type shows only in
/// [`to_pair`](Self::to_pair). The parts may be unsigned. They may not be floats, whose sums seldom tie where they should; scale
/// those to integers.
///
/// ```
/// use matroids::{Digraph, branching, weight::Lexicographic};
///
/// // Fewest tolls first, then the shortest distance.
/// let roads = [(1_u8, 5_u32), (0, 90)].map(Lexicographic::from);
/// let tree = branching::min_arborescence(&Digraph::new(2, [(0, 1), (0, 1)])?, &roads, 0)?;
/// assert_eq!(tree.weight().to_pair()?, (0, 90));
/// # Ok::<(), matroids::Error>(())
/// ```
///
/// ```compile_fail
/// let _ = matroids::weight::Lexicographic::from((1, 0.5));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(
        deserialize = "A: Weight + serde::Deserialize<'de>, B: Weight + serde::Deserialize<'de>"
    ))
)]
pub struct Lexicographic<A, B>(Wide<A>, Wide<B>);

impl<A: Weight, B: Weight> From<(A, B)> for Lexicographic<A, B> {
    fn from((first, second): (A, B)) -> Self {
        const {
            assert!(
                !is_machine_float::<A>() && !is_machine_float::<B>(),
                "the parts of a Lexicographic must be exact"
            )
        };
        Self(first.into(), second.into())
    }
}

impl<A: Weight, B: Weight> Lexicographic<A, B> {
    /// The two parts.
    ///
    /// # Errors
    /// [`Error::Overflow`] for a sum or difference that their types cannot hold.
    pub fn to_pair(&self) -> Result<(A, B), Error> {
        Ok((self.0.to_weight()?, self.1.to_weight()?))
    }
}

impl<A: Weight, B: Weight> Debug for Lexicographic<A, B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.to_pair() {
            Ok(pair) => pair.fmt(f),
            Err(_) => (&self.0, &self.1).fmt(f),
        }
    }
}

// The order is total only where those of the parts are.
#[allow(clippy::non_canonical_partial_ord_impl)]
impl<A: Weight, B: Weight> PartialOrd for Lexicographic<A, B> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        (&self.0, &self.1).partial_cmp(&(&other.0, &other.1))
    }
}

impl<A: Weight + Ord, B: Weight + Ord> Ord for Lexicographic<A, B> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.order(&other.0).then_with(|| self.1.order(&other.1))
    }
}

/// Zero.
impl<A: Weight, B: Weight> Default for Lexicographic<A, B> {
    fn default() -> Self {
        Self::zero()
    }
}

/// As a pair, such as `(1, 5)`. A width or precision applies to each member.
impl<A: Weight + Display, B: Weight + Display> Display for Lexicographic<A, B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("(")?;
        Display::fmt(&self.0, f)?;
        f.write_str(", ")?;
        Display::fmt(&self.1, f)?;
        f.write_str(")")
    }
}

/// Panics on overflow, which the solvers' [`try_add`](Weight::try_add) reports.
impl<A: Weight, B: Weight> Add for Lexicographic<A, B> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.try_add(&other).expect("overflow when adding lexicographic weights")
    }
}

impl<A: Weight, B: Weight> Zero for Lexicographic<A, B> {
    fn zero() -> Self {
        Self(Wide::zero(), Wide::zero())
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl<A: Weight, B: Weight> Weight for Lexicographic<A, B> {
    const MACHINE_KIND: Kind = Kind::Exact;

    fn try_add(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0.try_add(&other.0).ok()?, self.1.try_add(&other.1).ok()?))
    }

    fn try_sub(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0.try_sub(&other.0).ok()?, self.1.try_sub(&other.1).ok()?))
    }

    fn class(&self) -> Class {
        if self.0.is_finite() && self.1.is_finite() { Class::Finite } else { Class::NotANumber }
    }
}
