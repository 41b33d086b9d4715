//! Linear matroids, over GF(2) and over any exact field, on one elimination.

mod binary;
mod elimination;
mod tableau;

pub use binary::Binary;
