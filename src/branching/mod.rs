//! Optimum b-branchings.

mod check;

pub use check::check;
