//! Exact numbers as whole multiples of a unit, which is how searches over machine integers read them.
//!
//! | type | its unit |
//! |---|---|
//! | `f64`, `i128` | a power of two |
//! | [`Wide`](super::Wide) of any other type | a remainder in Euclid's algorithm |
//!
//! Most weights are multiples of a unit that is not too fine. Otherwise each leaves a *rest*.

mod binary;
mod euclid;

use crate::interrupt::Watch;

pub(crate) struct Multiples<U> {
    pub(crate) counts: Vec<i64>,
    pub(crate) unit: U,
    /// No rest is larger than this part of the unit. It is zero only if every rest is.
    pub(crate) roughness: f64,
}

/// Every method returns `None` if the type cannot hold a value on the way, or on an interrupt.
pub(crate) trait Divisible: Clone + PartialOrd {
    type Unit;

    fn nothing() -> Self;

    /// The absolute value, times 2 to the power `exponent`.
    fn magnified(&self, exponent: u32) -> Option<Self>;

    fn negated(&self) -> Option<Self>;

    /// Divides by a unit that gives counts of at most `bits` bits. Leaves the rests in `values`.
    fn divide(values: &mut [Self], bits: u32, watch: &Watch) -> Option<Multiples<Self::Unit>>;

    /// As `divide`, for rests with so many of their `former` unit added to each.
    ///
    /// Only sums of up to 2 to the power `term_bits` of these rests will be compared. A former unit
    /// that outweighs all such sums is replaced by a smaller one that still does.
    fn divide_again(
        rests: &mut [Self],
        former: (&mut Self::Unit, &[i64]),
        term_bits: u32,
        bits: u32,
        watch: &Watch,
    ) -> Option<Multiples<Self::Unit>>;

    fn multiple(unit: &mut Self::Unit, count: i64) -> Option<Self>;
}

/// The number of binary digits of the largest count.
fn bits_of(counts: &[i64]) -> u32 {
    u64::BITS - counts.iter().fold(0, |all, count| all | count.unsigned_abs()).leading_zeros()
}
