//! A priority queue that sorts only the keys that are about to come out.

use crate::structures::Sort;
use crate::structures::{MinHeap, partition};

/// The least of this many samples from the pile becomes the next bound, on average.
const FRACTION: usize = 8;
const SAMPLES: usize = 64;

/// A pile this small is sorted whole.
const SMALL_PILE: usize = 256;

#[derive(Default)]
pub(super) struct Queue {
    /// Keys up to here are in `sorted` or `late`, and all others in `pile`.
    bound: Option<i64>,
    /// The least key is last.
    sorted: Vec<(i64, u32)>,
    late: MinHeap<i64, u32>,
    pile: Vec<(i64, u32)>,
}

impl Queue {
    pub(super) fn len(&self) -> usize {
        self.sorted.len() + self.late.len() + self.pile.len()
    }

    pub(super) fn clear(&mut self) {
        self.bound = None;
        self.sorted.clear();
        self.late.clear();
        self.pile.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, key: i64, item: u32) {
        if self.bound.is_some_and(|bound| key <= bound) {
            self.late.push(key, item);
        } else {
            self.pile.push((key, item));
        }
    }

    /// The item with the least key, unless that is above `limit`. It may drop entries that are no
    /// longer `current`.
    #[inline]
    pub(super) fn pop(
        &mut self,
        limit: Option<i64>,
        is_current: impl Fn(&(i64, u32)) -> bool,
    ) -> Option<(i64, u32)> {
        while self.sorted.is_empty() && self.late.peek().is_none() && !self.pile.is_empty() {
            self.refill(&is_current);
        }
        let (sorted, late) = (self.sorted.last().map(|least| &least.0), self.late.peek());
        let is_late = late.is_some_and(|late| sorted.is_none_or(|sorted| late < sorted));
        let least = if is_late { late } else { sorted }?;
        match limit {
            Some(limit) if *least > limit => None,
            _ if is_late => self.late.pop(),
            _ => self.sorted.pop(),
        }
    }

    fn refill(&mut self, is_current: impl Fn(&(i64, u32)) -> bool) {
        let keys = self.pile.iter().map(|entry| entry.0);
        self.bound = if self.pile.len() <= SMALL_PILE {
            keys.max()
        } else {
            let mut sample = Vec::from_iter(keys.step_by(self.pile.len() / SAMPLES));
            Some(*sample.select(SAMPLES / FRACTION))
        };
        self.sorted.extend(self.pile.extract_if(.., |entry| Some(entry.0) <= self.bound));
        retain_branchless(&mut self.sorted, is_current);
        self.sorted.sort_on(|entry| std::cmp::Reverse(entry.0));
    }
}

/// As `Vec::retain`. No branch depends on `keep`, so its cache misses overlap.
#[inline]
pub(super) fn retain_branchless<T>(items: &mut Vec<T>, keep: impl FnMut(&T) -> bool) {
    let kept = partition(items, keep);
    items.truncate(kept);
}
