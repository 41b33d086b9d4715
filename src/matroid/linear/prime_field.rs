//! Linear matroids modulo a prime.

use super::{Field, Linear};
use crate::Error;
use crate::sealed::Sealed;
use crate::structures::Sort;

/// GF(p), the field of [`Linear::modulo`] and [`Linear::integer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    modulus: u64,
}

impl Linear<PrimeField> {
    /// Vectors over GF(`modulus`). Entries are integers of any sign, and are reduced.
    ///
    /// # Errors
    /// [`Error::NotPrime`], or as [`new`](Self::new).
    pub fn modulo(
        modulus: u64,
        vectors: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<i128>>>,
    ) -> Result<Self, Error> {
        if !is_prime(modulus) {
            return Err(Error::NotPrime { modulus });
        }
        let residue = move |entry: i128| entry.rem_euclid(modulus.into()) as u64;
        let vectors = vectors.into_iter();
        let residues = vectors.map(|vector| vector.into_iter().map(Into::into).map(residue));
        Self::new(PrimeField { modulus }, residues)
    }

    /// Integer vectors over the rationals. Scale a vector of fractions by its denominators first.
    ///
    /// It works modulo a prime that exceeds every subdeterminant, so the answers are exact.
    ///
    /// # Errors
    /// As [`new`](Self::new). [`Error::InvalidArgument`] when the Euclidean lengths of the d longest
    /// vectors of d entries multiply to more than 2⁶³, so that no such prime is sure to fit 64 bits.
    /// `Linear::rational` has no such limit.
    pub fn integer(
        vectors: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<i128>>>,
    ) -> Result<Self, Error> {
        const LARGEST_PRIME: u64 = u64::MAX - 58;
        let (mut lengths, mut dimension) = (Vec::new(), 0);
        let measured = vectors.into_iter().map(|vector| {
            let vector: Vec<i128> = vector.into_iter().map(Into::into).collect();
            lengths.push(vector.iter().map(|&entry| (entry as f64).powi(2)).sum::<f64>().sqrt());
            dimension = vector.len();
            vector
        });
        let matroid = Self::modulo(LARGEST_PRIME, measured)?;
        // Hadamard's bound. The factor of two below the prime covers the rounding.
        lengths.sort_with(|a, b| b.total_cmp(a).is_lt());
        let bound: f64 = lengths.iter().take(dimension).map(|length| length.max(1.0)).product();
        if bound > 2_f64.powi(63) {
            return Err(Error::invalid(
                "these vectors' determinants may exceed 2^63; use Linear::rational",
            ));
        }
        Ok(matroid)
    }
}

impl PrimeField {
    fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(&result, &base);
            }
            base = self.mul(&base, &base);
            exponent >>= 1;
        }
        result
    }
}

impl Field for PrimeField {
    type Element = u64;

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a >= b { a - b } else { self.modulus - (b - a) }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => product % self.modulus,
            None => (u128::from(a) * u128::from(b) % u128::from(self.modulus)) as u64,
        }
    }

    fn inverse(&self, a: &u64) -> u64 {
        self.power(*a, self.modulus - 2)
    }

    // Shoup's multiplication: one division gives a ratio that estimates every quotient to within 1.
    fn sub_multiple(&self, vector: &mut [u64], &factor: &u64, other: &[u64]) {
        if self.modulus >> 31 == 0 {
            let (modulus, factor) = (self.modulus as u32, factor as u32);
            let ratio = ((u64::from(factor) << 32) / self.modulus) as u32;
            let times = |a: u32, b: u32| u64::from(a) * u64::from(b);
            // Without a branch, adds the modulus to a negative number.
            let lift = |value: u64| value.wrapping_add((value >> 32) & u64::from(modulus));
            for (entry, &step) in vector.iter_mut().zip(other) {
                let quotient = (times(step as u32, ratio) >> 32) as u32;
                let product = times(step as u32, factor).wrapping_sub(times(quotient, modulus));
                *entry = lift(lift(entry.wrapping_sub(product)));
            }
        } else {
            let modulus = u128::from(self.modulus);
            let ratio = ((u128::from(factor) << 64) / modulus) as u64;
            let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
            for (entry, &step) in vector.iter_mut().zip(other) {
                let product =
                    times(step, factor) - times((times(step, ratio) >> 64) as u64, self.modulus);
                *entry = self.sub(entry, &(product.min(product.wrapping_sub(modulus)) as u64));
            }
        }
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

/// The Miller–Rabin test. No composite below 2⁶⁴ passes it for all of the first twelve primes.
fn is_prime(modulus: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if modulus <= 37 || modulus.is_multiple_of(2) {
        return WITNESSES.contains(&modulus);
    }
    let (ring, minus_one) = (PrimeField { modulus }, modulus - 1);
    let halvings = minus_one.trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let root = ring.power(witness, minus_one >> halvings);
        let squares = std::iter::successors(Some(root), |root| Some(ring.mul(root, root)));
        root == 1 || squares.take(halvings as usize).any(|x| x == minus_one)
    })
}
