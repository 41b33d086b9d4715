//! Linear matroids, over GF(2) and over any exact field, on one elimination.

mod binary;
mod elimination;
mod field;
mod over_field;
mod prime_field;
#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
mod rationals;
mod tableau;

pub use binary::Binary;
pub use field::Field;
pub use over_field::Linear;
pub use prime_field::PrimeField;
#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
pub use rationals::Rationals;
