//! Items grouped by a small key, in two flat arrays.

use std::ops::Range;

use fixedbitset::FixedBitSet;

/// Adjacency lists and the like. Holds fewer than 2³² items.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Groups {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Groups {
    /// Groups `(key, item)` pairs, keeping their order within each key. Keys are below `key_count`.
    pub(crate) fn new(
        key_count: usize,
        pairs: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Self {
        let mut groups = Self::default();
        groups.assign(key_count, pairs);
        groups
    }

    pub(crate) fn reserve(&mut self, key_count: usize, item_count: usize) {
        self.starts.reserve(key_count + 2);
        self.items.reserve(item_count);
    }

    /// As `new`, in the memory that is there.
    pub(crate) fn assign(
        &mut self,
        key_count: usize,
        pairs: impl Iterator<Item = (usize, usize)> + Clone,
    ) {
        // Shifted by one, the start of each group advances to its end, which is the next start.
        let starts = zeroed(&mut self.starts, key_count + 2);
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        let items = zeroed(&mut self.items, accumulate(starts));
        pairs.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item as u32;
            starts[key + 1] += 1;
        });
        self.starts.pop();
    }

    /// The items with this key.
    #[inline]
    pub(crate) fn get(&self, key: usize) -> &[u32] {
        &self.items[self.range(key)]
    }

    pub(crate) fn into_items(self) -> Vec<u32> {
        self.items
    }

    /// All items, by key.
    #[inline]
    pub(crate) fn items(&self) -> &[u32] {
        &self.items
    }

    /// Where the items with this key lie among all items.
    #[inline]
    pub(crate) fn range(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    /// Where the items are keys again, all that they lead to from some keys, and those keys.
    pub(crate) fn reached_from(&self, mut queue: Vec<usize>) -> FixedBitSet {
        let mut reached = FixedBitSet::with_capacity(self.starts.len() - 1);
        reached.extend(queue.iter().copied());
        let mut next = 0;
        while let Some(&key) = queue.get(next) {
            next += 1;
            queue.extend(self.iter(key).filter(|&item| !reached.put(item)));
        }
        reached
    }

    /// As `get`, widened.
    #[inline]
    pub(crate) fn iter(&self, key: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.get(key).iter().map(|&item| item as usize)
    }
}

/// Turns counts into running totals, and returns the last.
#[inline(never)]
fn accumulate(counts: &mut [u32]) -> usize {
    counts.iter_mut().fold(0, |total, count| {
        *count += total;
        *count
    }) as usize
}

/// New memory comes zeroed from the system, which spares a pass.
#[inline(never)]
fn zeroed(buffer: &mut Vec<u32>, length: usize) -> &mut [u32] {
    if buffer.capacity() < length {
        *buffer = vec![0; length];
    } else {
        buffer.clear();
        buffer.resize(length, 0);
    }
    buffer
}
