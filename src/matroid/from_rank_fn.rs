//! A matroid made from a rank function.

use std::fmt;

use super::{Matroid, ShortList, check_elements, is_subset};
use crate::Error;
use crate::structures::Sort;

/// The matroid on `0..ground_size` in which a set is independent when `rank` returns its size.
///
/// The closure sees only distinct elements of the ground set.
///
/// ```
/// use matroids::{Matroid, matroid};
///
/// // The number of different remainders modulo 3.
/// let matroid = matroid::from_rank_fn(7, |set| {
///     (0..3).filter(|&rest| set.iter().any(|element| element % 3 == rest)).count()
/// });
/// assert_eq!(matroid.rank_of(&[0, 3, 4, 6])?, 2);
/// # Ok::<(), matroids::Error>(())
/// ```
pub fn from_rank_fn<F: Fn(&[usize]) -> usize>(ground_size: usize, rank: F) -> FromRankFn<F> {
    FromRankFn { ground_size, rank }
}

/// The matroid that [`from_rank_fn`] returns.
#[derive(Clone)]
pub struct FromRankFn<F> {
    ground_size: usize,
    rank: F,
}

impl<F: Fn(&[usize]) -> usize> Matroid for FromRankFn<F> {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        is_subset(set, self.ground_size) && (self.rank)(set) == set.len()
    }

    fn rank(&self) -> usize {
        (self.rank)(&Vec::from_iter(0..self.ground_size))
    }

    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        check_elements(set, self.ground_size)?;
        let mut distinct = ShortList::from_slice(set);
        distinct.sort_ascending();
        distinct.dedup();
        Ok((self.rank)(&distinct))
    }
}

impl<F> fmt::Debug for FromRankFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromRankFn").field("ground_size", &self.ground_size).finish_non_exhaustive()
    }
}
