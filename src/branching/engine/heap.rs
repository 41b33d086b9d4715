//! Pairing heaps in which a node's key is stored as its excess over its parent's.
//!
//! Lowering a whole heap then touches only its root, and no stored number ever exceeds a real key,
//! as a running offset would.

use crate::Weight;
use crate::structures::NONE;
use crate::weight::Gap;

/// Any number of heaps in one arena. A heap is its root's index, or `NONE` when empty. Operations
/// return `None` if the weight type overflows.
#[derive(Clone, Debug)]
pub(super) struct Heaps<W, T> {
    nodes: Vec<Node<W, T>>,
}

#[derive(Clone, Debug)]
struct Node<W, T> {
    key: Gap<W>,
    child: u32,
    sibling: u32,
    item: T,
}

impl<W: Weight, T> Heaps<W, T> {
    pub(super) fn new() -> Self {
        Self { nodes: Vec::new() }
    }

    pub(super) fn reserve(&mut self, node_count: usize) {
        self.clear();
        self.nodes.reserve(node_count);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, heap: u32, key: Gap<W>, item: T) -> Option<u32> {
        self.nodes.push(Node { key, child: NONE, sibling: NONE, item });
        self.meld(heap, self.nodes.len() as u32 - 1)
    }

    /// The item with the least key.
    #[inline]
    pub(super) fn top(&self, heap: u32) -> Option<&T> {
        self.nodes.get(heap as usize).map(|node| &node.item)
    }

    /// Subtracts the least key from every key of a non-empty heap, and returns it.
    #[inline]
    pub(super) fn lower_to_zero(&mut self, heap: u32) -> Gap<W> {
        std::mem::replace(&mut self.nodes[heap as usize].key, Gap::zero())
    }

    /// Replaces the top item by one whose key is higher by `increase`, or by none if that is `None`.
    #[inline]
    pub(super) fn replace_top(
        &mut self,
        heap: u32,
        increase: Option<Gap<W>>,
        item: T,
    ) -> Option<u32> {
        let least = self.lower_to_zero(heap);
        let children = std::mem::replace(&mut self.nodes[heap as usize].child, NONE);
        let mut root = self.meld_siblings(children)?;
        if let Some(increase) = increase {
            let node = &mut self.nodes[heap as usize];
            (node.key, node.item) = (increase, item);
            root = self.meld(root, heap)?;
        }
        if let Some(node) = self.nodes.get_mut(root as usize) {
            node.key = node.key.plus(&least)?;
        }
        Some(root)
    }

    #[inline]
    pub(super) fn meld(&mut self, first: u32, second: u32) -> Option<u32> {
        if first == NONE || second == NONE {
            return Some(first.min(second));
        }
        let second_wins = self.nodes[second as usize].key.is_below(&self.nodes[first as usize].key);
        let (root, child) = if second_wins { (second, first) } else { (first, second) };
        let excess = self.nodes[child as usize].key.minus(&self.nodes[root as usize].key)?;
        let sibling = std::mem::replace(&mut self.nodes[root as usize].child, child);
        let node = &mut self.nodes[child as usize];
        (node.key, node.sibling) = (excess, sibling);
        Some(root)
    }

    /// Melds neighbours in pairs, and then the pairs from last to first.
    fn meld_siblings(&mut self, mut next: u32) -> Option<u32> {
        let mut pairs = NONE;
        while next != NONE {
            let (first, second) = (next, self.nodes[next as usize].sibling);
            next = self.nodes.get(second as usize).map_or(NONE, |node| node.sibling);
            let pair = self.meld(first, second)?;
            self.nodes[pair as usize].sibling = pairs;
            pairs = pair;
        }
        let mut root = NONE;
        while pairs != NONE {
            let pair = pairs;
            pairs = self.nodes[pair as usize].sibling;
            root = self.meld(root, pair)?;
        }
        Some(root)
    }
}
