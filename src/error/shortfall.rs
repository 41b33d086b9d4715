//! Why a problem on matroids has no solution.

use std::fmt;

use super::Listed;

/// A set whose ranks show that no large enough independent set exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortfall {
    elements: Vec<usize>,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the rank of {} is too low", Listed(&self.elements))
    }
}
