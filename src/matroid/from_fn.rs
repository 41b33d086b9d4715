//! A matroid made from a closure.

use std::fmt;

use super::{Matroid, is_subset};

/// The matroid on `0..ground_size` whose independent sets are those that `is_independent` accepts.
///
/// The closure sees only distinct elements of the ground set.
///
/// ```
/// use matroids::{Matroid, matroid};
///
/// // At most one odd element.
/// let matroid = matroid::from_fn(6, |set| set.iter().filter(|&&e| e % 2 == 1).count() <= 1);
/// assert_eq!(matroid.base(), [0, 1, 2, 4]);
/// ```
pub fn from_fn<F: Fn(&[usize]) -> bool>(ground_size: usize, is_independent: F) -> FromFn<F> {
    FromFn { ground_size, is_independent }
}

/// The matroid that [`from_fn`] returns.
#[derive(Clone)]
pub struct FromFn<F> {
    ground_size: usize,
    is_independent: F,
}

impl<F: Fn(&[usize]) -> bool> Matroid for FromFn<F> {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        is_subset(set, self.ground_size) && (self.is_independent)(set)
    }
}

impl<F> fmt::Debug for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").field("ground_size", &self.ground_size).finish_non_exhaustive()
    }
}
