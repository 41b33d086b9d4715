//! Pairing heaps in which a node's key is stored as its excess over its parent's.
//!
//! Lowering a whole heap then touches only its root, and no stored number ever exceeds a real key,
//! as a running offset would.

use std::hint::select_unpredictable;

use crate::Weight;
use crate::structures::NONE;
use crate::weight::Gap;

/// In place of a child, marks a node of a heap that was taken apart.
const LOOSE: u32 = NONE - 1;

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

    #[inline]
    pub(super) fn least_key(&self, heap: u32) -> Option<&Gap<W>> {
        self.nodes.get(heap as usize).map(|node| &node.key)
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
        let (root, child) = select_unpredictable(second_wins, (second, first), (first, second));
        let excess = self.nodes[child as usize].key.minus(&self.nodes[root as usize].key)?;
        let sibling = std::mem::replace(&mut self.nodes[root as usize].child, child);
        let node = &mut self.nodes[child as usize];
        (node.key, node.sibling) = (excess, sibling);
        Some(root)
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// Takes a heap apart, after which [`Self::loose`] finds its nodes.
    pub(super) fn dissolve(&mut self, heap: u32) -> Option<()> {
        let (mut first, mut last) = (heap, heap);
        while first != NONE {
            let mut child = std::mem::replace(&mut self.nodes[first as usize].child, LOOSE);
            // The links between siblings serve as the queue.
            self.nodes[last as usize].sibling = child;
            while child != NONE {
                self.nodes[child as usize].key =
                    self.nodes[child as usize].key.plus(&self.nodes[first as usize].key)?;
                (last, child) = (child, self.nodes[child as usize].sibling);
            }
            first = self.nodes[first as usize].sibling;
        }
        Some(())
    }

    /// The key and item of a node, if it was in the heap that was taken apart.
    #[inline]
    pub(super) fn loose(&self, index: u32) -> Option<(Gap<W>, &T)> {
        let node = &self.nodes[index as usize];
        (node.child == LOOSE).then(|| (node.key.clone(), &node.item))
    }

    #[inline]
    pub(super) fn put(&mut self, index: u32, key: Gap<W>, item: T) {
        self.nodes[index as usize] = Node { key, child: NONE, sibling: NONE, item };
    }

    /// Makes a heap of the nodes that were `put` into a range, and drops all nodes after them.
    pub(super) fn assemble(&mut self, nodes: std::ops::Range<u32>) -> Option<u32> {
        self.nodes.truncate(nodes.end as usize);
        // Equals meld first, as in a binomial heap, so no node gets many children.
        let mut stack = [NONE; 33];
        for (index, count) in nodes.zip(0_u32..) {
            let level = count.trailing_ones() as usize;
            let mut root = index;
            for lower in &mut stack[..level] {
                root = self.meld(std::mem::replace(lower, NONE), root)?;
            }
            stack[level] = root;
        }
        stack.into_iter().try_fold(NONE, |root, other| self.meld(root, other))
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
