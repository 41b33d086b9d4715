//! The numbers that the searches compute with.

use crate::Weight;
use crate::weight::Wide;

/// A cost, potential or distance. Sums are `None` when they overflow.
pub(super) trait Length: Clone + PartialOrd {
    fn zero() -> Self;

    fn plus(&self, other: &Self) -> Option<Self>;

    fn minus(&self, other: &Self) -> Option<Self>;

    /// The number of binary digits of a value that is not negative, if the type can be scaled.
    fn bits(&self) -> Option<u32> {
        None
    }

    /// 2 to the power `exponent`, if the type can be scaled.
    fn power_of_two(_exponent: u32) -> Option<Self> {
        None
    }

    /// Rounded down to a multiple of 2 to the power `exponent`, if the type can be scaled.
    fn rounded(&self, _exponent: u32) -> Self {
        self.clone()
    }

    /// A nearby float, if the type can be scaled.
    fn to_float(&self) -> Option<f64> {
        None
    }

    fn from_float(_: f64) -> Option<Self> {
        None
    }
}

macro_rules! integer_lengths {
    ($($integer:ty),*) => {$(
        impl Length for $integer {
            #[inline]
            fn zero() -> Self {
                0
            }

            #[inline]
            fn plus(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn minus(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }

            fn bits(&self) -> Option<u32> {
                Some(Self::BITS - self.leading_zeros())
            }

            fn power_of_two(exponent: u32) -> Option<Self> {
                (exponent < Self::BITS - 1).then(|| 1 << exponent)
            }

            #[inline]
            fn rounded(&self, exponent: u32) -> Self {
                self >> exponent << exponent
            }

            #[inline]
            fn to_float(&self) -> Option<f64> {
                Some(*self as f64)
            }

            fn from_float(value: f64) -> Option<Self> {
                num_traits::cast(value.round())
            }
        }
    )*};
}

integer_lengths!(i64, i128);

impl<W: Weight> Length for Wide<W> {
    #[inline]
    fn zero() -> Self {
        Self::zero()
    }

    #[inline]
    fn plus(&self, other: &Self) -> Option<Self> {
        self.try_add(other).ok()
    }

    #[inline]
    fn minus(&self, other: &Self) -> Option<Self> {
        self.try_sub(other).ok()
    }
}

/// Without weights every length is zero, and takes no memory.
impl Length for () {
    #[inline]
    fn zero() {}

    #[inline]
    fn plus(&self, (): &()) -> Option<()> {
        Some(())
    }

    #[inline]
    fn minus(&self, (): &()) -> Option<()> {
        Some(())
    }
}

#[inline]
pub(super) fn ascending<N: PartialOrd>(first: &N, second: &N) -> std::cmp::Ordering {
    crate::Sense::Minimize.best_first(first, second)
}
