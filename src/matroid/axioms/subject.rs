//! The oracle under test, and random choices among its elements.

use std::collections::BTreeSet;

/// An independence test. Being generic over it keeps the checker out of programs that do not call it.
pub(crate) trait Oracle: Fn(&[usize]) -> bool {}

impl<F: Fn(&[usize]) -> bool + ?Sized> Oracle for F {}

/// A set system on `size` elements, which need not be numbered from 0.
pub(crate) struct Subject<'a, O: ?Sized> {
    pub(super) size: usize,
    /// The element at each index below `size`, ascending.
    element: &'a dyn Fn(usize) -> usize,
    oracle: &'a O,
    random_state: u64,
}

/// The most elements in one random sample.
pub(super) const POOL: usize = 256;

impl<'a> Subject<'a, dyn Fn(&[usize]) -> bool + 'a> {
    #[inline]
    pub(crate) fn new(
        size: usize,
        element: &'a dyn Fn(usize) -> usize,
        oracle: &'a dyn Fn(&[usize]) -> bool,
        seed: u64,
    ) -> Self {
        Self { size, element, oracle, random_state: seed }
    }
}

impl<O: Oracle + ?Sized> Subject<'_, O> {
    pub(super) fn accepts(&self, set: &[usize]) -> bool {
        (self.oracle)(set)
    }

    /// Whether `element` is not in `set`, and can join it.
    pub(super) fn extends(&self, set: &[usize], element: usize) -> bool {
        !set.contains(&element) && self.accepts(&[set, &[element]].concat())
    }

    pub(super) fn greedy(&self, candidates: &[usize], limit: usize) -> Vec<usize> {
        let mut picks = Vec::new();
        crate::matroid::pick_by_oracle(candidates.iter().copied(), limit, &mut picks, self.oracle);
        picks
    }

    pub(super) fn elements(&self) -> Vec<usize> {
        (0..self.size).map(self.element).collect()
    }

    /// A random number in `0..bound`, from the high bits of a linear congruential generator.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.random_state = self.random_state.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(1);
        ((u128::from(self.random_state) * bound as u128) >> 64) as usize
    }

    pub(super) fn shuffled(&mut self, mut list: Vec<usize>) -> Vec<usize> {
        for last in (1..list.len()).rev() {
            list.swap(last, self.below(last + 1));
        }
        list
    }

    /// Up to [`POOL`] distinct elements in random order; all, if they are that few.
    pub(super) fn pool(&mut self) -> Vec<usize> {
        // Floyd's sampling, whose cost does not depend on the size.
        let mut indices = BTreeSet::new();
        for last in self.size.saturating_sub(POOL)..self.size {
            if !indices.insert(self.below(last + 1)) {
                indices.insert(last);
            }
        }
        self.shuffled(indices.into_iter().map(self.element).collect())
    }

    /// A pool cut to a random length.
    pub(super) fn sample(&mut self) -> Vec<usize> {
        let mut pool = self.pool();
        pool.truncate(self.below(pool.len()) + 1);
        pool
    }
}

/// The entries of `list` whose positions are the bits of `mask`.
pub(super) fn select(list: &[usize], mask: usize) -> impl Iterator<Item = usize> {
    (0..list.len()).filter(move |bit| mask >> bit & 1 == 1).map(|bit| list[bit])
}

pub(super) fn without(list: &[usize], element: usize) -> Vec<usize> {
    list.iter().copied().filter(|&other| other != element).collect()
}
