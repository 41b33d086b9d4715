//! `Weight` for the primitive numbers.

use super::{Class, Kind, Sealed, Weight};

macro_rules! integer_weights {
    ($($integer:ty as $unsigned:ty),*) => {$(
        impl Weight for $integer {
            const MACHINE_KIND: Kind = Kind::Integer;

            #[inline]
            fn try_add(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn try_sub(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }

            #[inline]
            fn add_with_carry(&self, other: &Self, _: Sealed) -> Option<(Self, i8)> {
                let (sum, wrapped) = self.overflowing_add(*other);
                Some((sum, i8::from(wrapped) * if *other > 0 { 1 } else { -1 }))
            }

            #[inline]
            fn sub_with_carry(&self, other: &Self, _: Sealed) -> Option<(Self, i8)> {
                let (difference, wrapped) = self.overflowing_sub(*other);
                Some((difference, i8::from(wrapped) * if *other > 0 { -1 } else { 1 }))
            }

            #[inline]
            fn is_below_unsigned(&self, other: &Self, _: Sealed) -> bool {
                (*self as $unsigned) < (*other as $unsigned)
            }

            #[inline]
            fn to_machine_integer(&self, _: Sealed) -> Option<i128> {
                (*self).try_into().ok()
            }

            #[inline]
            fn from_machine_integer(value: i128, _: Sealed) -> Option<(Self, i128)> {
                let wrapped = value as Self;
                let carry = match Self::BITS {
                    128 => -i128::from(Self::MIN == 0 && value < 0),
                    bits => value.checked_sub(wrapped as i128)? >> (bits % 128),
                };
                Some((wrapped, carry))
            }
        }
    )*};
}

integer_weights!(i8 as u8, i16 as u16, i32 as u32, i64 as u64, i128 as u128, isize as usize);
integer_weights!(u8 as u8, u16 as u16, u32 as u32, u64 as u64, u128 as u128, usize as usize);

macro_rules! float_weights {
    ($($float:ty: $tolerance:literal),*) => {$(
        impl Weight for $float {
            const MACHINE_KIND: Kind = Kind::Float;

            #[inline]
            fn try_add(&self, other: &Self) -> Option<Self> {
                Some(self + other).filter(|sum| sum.is_finite())
            }

            #[inline]
            fn try_sub(&self, other: &Self) -> Option<Self> {
                Some(self - other).filter(|difference| difference.is_finite())
            }

            #[inline]
            fn class(&self) -> Class {
                if self.is_finite() {
                    Class::Finite
                } else if self.is_nan() {
                    Class::NotANumber
                } else if *self > 0.0 {
                    Class::PositiveInfinity
                } else {
                    Class::NegativeInfinity
                }
            }

            #[inline]
            fn tolerance(&self) -> Self {
                self.abs() * $tolerance
            }

            #[inline]
            fn to_machine_float(&self, _: Sealed) -> f64 {
                (*self).into()
            }

            #[inline]
            fn from_machine_float(value: f64, _: Sealed) -> Option<Self> {
                Some(value as Self).filter(|value| value.is_finite())
            }
        }
    )*};
}

float_weights!(f32: 1e-4, f64: 1e-9);
