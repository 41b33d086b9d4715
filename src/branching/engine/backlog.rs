//! The items of large heaps that are far from their turn, in no order.
//!
//! Most items of a large set go stale before they reach the top, so sorting them in is wasted. Those
//! whose keys exceed a *threshold* wait in a backlog. When the heap's top passes the threshold, that
//! rises far enough to release a fixed share of them, which pays for the pass.

use std::ops::Range;

use crate::Weight;
use crate::structures::Sort;
use crate::weight::Gap;

/// One item in this many is released at a time.
const ITEMS_PER_RELEASED: usize = 8;

/// A stack of backlogs, of which the top one is in use. Operations return `None` if the weight type
/// overflows.
#[derive(Clone, Debug)]
pub(super) struct Backlogs<W, T> {
    top: Level<W>,
    below: Vec<Level<W>>,
    /// Each with the excess of its key over its threshold.
    items: Vec<(Gap<W>, T)>,
}

#[derive(Clone, Debug)]
struct Level<W> {
    threshold: Gap<W>,
    start: usize,
}

impl<W: Weight, T> Backlogs<W, T> {
    pub(super) fn new() -> Self {
        let top = Level { threshold: Gap::zero(), start: 0 };
        Self { top, below: Vec::new(), items: Vec::new() }
    }

    pub(super) fn reserve(&mut self, backlog_count: usize, item_count: usize) {
        self.clear();
        self.below.reserve(backlog_count);
        self.items.reserve(item_count);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.below.clear();
        self.items.clear();
    }

    /// Puts an empty backlog on top.
    pub(super) fn open(&mut self) {
        let level = Level { threshold: Gap::zero(), start: self.items.len() };
        self.below.push(std::mem::replace(&mut self.top, level));
    }

    /// Makes the top two one, with the threshold of the longer. Items under that go to `release`.
    pub(super) fn join(&mut self, mut release: impl FnMut(Gap<W>, T) -> Option<()>) -> Option<()> {
        let Level { mut threshold, start } = self.below.pop()?;
        let middle = std::mem::replace(&mut self.top.start, start);
        let mut shorter = start..middle;
        if shorter.len() > self.items.len() - middle {
            shorter = middle..self.items.len();
            std::mem::swap(&mut threshold, &mut self.top.threshold);
        }
        for at in shorter.rev() {
            let (excess, item) = self.take(at);
            let key = excess.plus(&threshold)?;
            if self.defers(&key) { self.push(&key, item)? } else { release(key, item)? }
        }
        Some(())
    }

    #[inline]
    pub(super) fn defers(&self, key: &Gap<W>) -> bool {
        self.top.threshold.is_below(key)
    }

    /// Adds an item whose key it `defers`.
    #[inline]
    pub(super) fn push(&mut self, key: &Gap<W>, item: T) -> Option<()> {
        self.items.push((key.minus(&self.top.threshold)?, item));
        Some(())
    }

    /// Whether an item may come before the top of the heap, which has the given key.
    #[inline]
    pub(super) fn is_due(&self, least_key: Option<&Gap<W>>) -> bool {
        self.items.len() > self.top.start && least_key.is_none_or(|key| self.defers(key))
    }

    /// Lowers every key by that of a top for which nothing `is_due`.
    #[inline]
    pub(super) fn lower(&mut self, least_key: &Gap<W>) -> Option<()> {
        self.top.threshold = if self.defers(least_key) {
            Gap::zero()
        } else {
            self.top.threshold.minus(least_key)?
        };
        Some(())
    }

    /// Raises the threshold of a backlog that is not empty, and says where the items now under it lie.
    /// They hold their whole keys, and the caller must `take` each, from the last.
    pub(super) fn raise(&mut self) -> Option<Range<usize>> {
        let Level { threshold, start } = &mut self.top;
        let items = &mut self.items[*start..];
        let waiting = items.len() - items.len().div_ceil(ITEMS_PER_RELEASED);
        items.sort_places(waiting..waiting + 1, |(a, _), (b, _)| b.is_below(a));
        let rise = items[waiting].0.clone();
        for (excess, _) in &mut items[..waiting] {
            *excess = excess.minus(&rise)?;
        }
        for (excess, _) in &mut items[waiting..] {
            *excess = excess.plus(threshold)?;
        }
        *threshold = threshold.plus(&rise)?;
        Some(*start + waiting..self.items.len())
    }

    #[inline]
    pub(super) fn item(&self, at: usize) -> &T {
        &self.items[at].1
    }

    /// Removes an item, and leaves those before it in their places.
    #[inline]
    pub(super) fn take(&mut self, at: usize) -> (Gap<W>, T) {
        self.items.swap_remove(at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gap(key: u32) -> Gap<u32> {
        Gap::from_slot(&key)
    }

    /// Opens a backlog with the given threshold, and defers each key as its own item.
    fn open_with(backlogs: &mut Backlogs<u32, u32>, threshold: u32, keys: &[u32]) {
        backlogs.open();
        backlogs.push(&gap(threshold), threshold).unwrap();
        let released = backlogs.raise().unwrap();
        backlogs.take(released.start);
        keys.iter().for_each(|&key| backlogs.push(&gap(key), key).unwrap());
    }

    #[test]
    fn joined_backlogs_give_up_every_item_in_order_with_its_key() {
        for [lower, upper] in [[&[11, 15, 30][..], &[21, 22]], [&[11, 15, 30], &[21, 22, 23, 40]]] {
            let (mut backlogs, mut found) = (Backlogs::new(), Vec::new());
            open_with(&mut backlogs, 1, &[2]);
            open_with(&mut backlogs, 10, lower);
            open_with(&mut backlogs, 20, upper);
            let release = |key: Gap<u32>, item| {
                found.push((key.into_slot() - 5, item));
                Some(())
            };
            backlogs.join(release).unwrap();
            found.sort_unstable();
            backlogs.lower(&gap(5)).unwrap();
            while backlogs.is_due(None) {
                let at = backlogs.raise().unwrap().start;
                let (key, item) = backlogs.take(at);
                found.push((key.into_slot(), item));
            }
            let mut expected = [lower, upper].concat();
            expected.sort_unstable();
            assert_eq!(found, expected.iter().map(|&key| (key - 5, key)).collect::<Vec<_>>());
        }
    }
}
