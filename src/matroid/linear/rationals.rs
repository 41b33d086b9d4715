//! Linear matroids over the rationals.

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{One, Zero};

use super::{Field, Linear};
use crate::Error;
use crate::sealed::Sealed;

/// The rationals, the field of [`Linear::rational`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rationals;

impl Linear<Rationals> {
    /// Vectors of fractions. They become big rationals, so that elimination cannot overflow.
    ///
    /// ```
    /// use matroids::{Matroid, matroid::Linear};
    /// use num_rational::Ratio;
    ///
    /// let vectors = [[Ratio::new(1, 2), Ratio::new(1, 3)], [Ratio::new(3, 4), Ratio::new(1, 2)]];
    /// assert_eq!(Linear::rational(vectors)?.rank(), 1);
    /// # Ok::<(), matroids::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::NotANumber`] for a denominator of 0.
    pub fn rational<T: Into<BigInt>>(
        vectors: impl IntoIterator<Item = impl IntoIterator<Item = Ratio<T>>>,
    ) -> Result<Self, Error> {
        let widen = |index, entry: Ratio<T>| {
            let (numerator, denominator): (T, T) = entry.into();
            let denominator = Some(denominator.into()).filter(|value| !value.is_zero());
            Ok(Ratio::new(numerator.into(), denominator.ok_or(Error::NotANumber { index })?))
        };
        let vectors = vectors.into_iter().enumerate();
        let widened: Result<Vec<Vec<BigRational>>, Error> = vectors
            .map(|(element, vector)| {
                vector.into_iter().map(|entry| widen(element, entry)).collect()
            })
            .collect();
        Self::new(Rationals, widened?)
    }
}

impl Field for Rationals {
    type Element = BigRational;

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn sub(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a - b
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }

    fn inverse(&self, a: &BigRational) -> BigRational {
        a.recip()
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}
