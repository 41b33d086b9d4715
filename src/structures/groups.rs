//! Items grouped by a small key, in two flat arrays.

use std::ops::Range;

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
        // Shifted by one, the start of each group advances to its end, which is the next start.
        let mut starts = vec![0_u32; key_count + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![0; starts[key_count + 1] as usize];
        pairs.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item as u32;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// The items with this key.
    #[inline]
    pub(crate) fn get(&self, key: usize) -> &[u32] {
        &self.items[self.range(key)]
    }

    /// As `get`, to reorder them.
    pub(crate) fn get_mut(&mut self, key: usize) -> &mut [u32] {
        let range = self.range(key);
        &mut self.items[range]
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

    /// As `get`, widened.
    #[inline]
    pub(crate) fn iter(&self, key: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.get(key).iter().map(|&item| item as usize)
    }
}
