//! Uniform matroids.

use super::{Matroid, is_subset};

/// The matroid in which every set of at most `rank` elements is independent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Uniform {
    ground_size: usize,
    rank: usize,
}

impl Uniform {
    /// Any `rank` of `ground_size` elements. A larger rank than that allows every set.
    pub fn new(ground_size: usize, rank: usize) -> Self {
        Self { ground_size, rank: rank.min(ground_size) }
    }
}

impl Matroid for Uniform {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= self.rank && is_subset(set, self.ground_size)
    }

    fn rank(&self) -> usize {
        self.rank
    }
}
