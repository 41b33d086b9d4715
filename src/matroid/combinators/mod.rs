//! Matroids made from other matroids. Each works through its operand's own independent set.

mod direct_sum;
mod dual;
mod minor;
mod parallel;
mod truncation;

pub use direct_sum::DirectSum;
pub use dual::Dual;
pub use minor::Minor;
pub use parallel::Parallel;
pub use truncation::Truncation;
