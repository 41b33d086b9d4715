//! The priority queue of Dijkstra's algorithm.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Items by key, least first. Keys that cannot be compared count as equal.
#[derive(Clone, Debug)]
pub(crate) struct MinHeap<K, T>(BinaryHeap<Keyed<K, T>>);

#[derive(Clone, Debug)]
struct Keyed<K, T>(K, T);

impl<K: PartialOrd, T> Default for MinHeap<K, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: PartialOrd, T> MinHeap<K, T> {
    pub(crate) fn new() -> Self {
        Self(BinaryHeap::new())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, key: K, item: T) {
        self.0.push(Keyed(key, item));
    }

    /// The least key.
    #[inline]
    pub(crate) fn peek(&self) -> Option<&K> {
        self.0.peek().map(|least| &least.0)
    }

    #[inline]
    pub(crate) fn peek_item(&self) -> Option<&T> {
        self.0.peek().map(|keyed| &keyed.1)
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(K, T)> {
        self.0.pop().map(|least| (least.0, least.1))
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&K, &T) -> bool) {
        self.0.retain(|keyed| keep(&keyed.0, &keyed.1));
    }
}

impl<K: PartialOrd, T> Ord for Keyed<K, T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.partial_cmp(&self.0).unwrap_or(Ordering::Equal)
    }
}

super::order_by_cmp!([K: PartialOrd, T] Keyed<K, T>);
