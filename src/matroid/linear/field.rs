//! The `Field` trait.

use crate::sealed::Sealed;

/// The arithmetic of a [`Linear`](crate::matroid::Linear) matroid. It must be exact and must not
/// overflow, which rules out floats and fractions of primitive integers. Solvers test their answer
/// once more under a field of yours, and give [`Error::BrokenOracle`](crate::Error::BrokenOracle) if it fails.
///
/// ```
/// use matroids::Matroid;
/// use matroids::matroid::{Field, Linear};
///
/// /// GF(4), with 2 standing for x and 3 for x + 1.
/// struct Gf4;
///
/// impl Field for Gf4 {
///     type Element = u8;
///     fn one(&self) -> u8 { 1 }
///     fn is_zero(&self, a: &u8) -> bool { *a == 0 }
///     fn sub(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn mul(&self, &a: &u8, &b: &u8) -> u8 {
///         if a == 0 || b == 0 { 0 } else { (a + b - 2) % 3 + 1 }
///     }
///     fn inverse(&self, a: &u8) -> u8 { self.mul(a, a) }
/// }
///
/// let line = Linear::new(Gf4, [[1, 2], [1, 3], [2, 3]])?;
/// assert!(line.is_independent(&[0, 1]) && !line.is_independent(&[0, 2]));
/// # Ok::<(), matroids::Error>(())
/// ```
pub trait Field {
    /// A number of the field.
    type Element: Clone;

    /// The unit of multiplication.
    fn one(&self) -> Self::Element;

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// `a − b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1 / a`. The library never passes zero.
    fn inverse(&self, a: &Self::Element) -> Self::Element;

    /// Subtracts `factor` times `other` from `vector`, which has the same length. Elimination spends
    /// nearly all its time here, so it is the method to override with one that vectorises.
    fn sub_multiple(
        &self,
        vector: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        for (entry, step) in vector.iter_mut().zip(other) {
            if !self.is_zero(step) {
                *entry = self.sub(entry, &self.mul(factor, step));
            }
        }
    }

    /// Whether the arithmetic is the crate's own, and so known to be exact.
    #[doc(hidden)]
    fn matroids_is_exact(&self, _: Sealed) -> bool {
        false
    }
}
