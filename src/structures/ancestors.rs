//! Lowest common ancestors.

use std::hint::select_unpredictable;

/// A tree cut into heavy paths. Each node comes before its parent, and the last is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ancestors {
    /// For each node, the top of its path and that top's parent.
    paths: Vec<(u32, u32)>,
    sizes: Vec<u32>,
}

impl Ancestors {
    /// The tree on `0..=root`, in which every other node has the given parent.
    pub(crate) fn new(root: usize, parent: impl Fn(usize) -> usize) -> Self {
        let mut ancestors = Self::default();
        ancestors.assign(root, parent);
        ancestors
    }

    pub(crate) fn reserve(&mut self, node_count: usize) {
        self.paths.reserve(node_count);
        self.sizes.reserve(node_count);
    }

    /// As `new`, in the memory that is there.
    pub(crate) fn assign(&mut self, root: usize, parent: impl Fn(usize) -> usize) {
        let Self { paths, sizes } = self;
        sizes.clear();
        sizes.resize(root + 1, 1);
        (0..root).for_each(|node| sizes[parent(node)] += sizes[node]);
        paths.clear();
        paths.resize(root + 1, (root as u32, root as u32));
        for node in (0..root).rev() {
            let above = parent(node);
            let is_heavy = sizes[node] > sizes[above] / 2;
            paths[node] = if is_heavy { paths[above] } else { (node as u32, above as u32) };
        }
    }

    /// The highest node on the path of this one.
    #[inline]
    pub(crate) fn top(&self, node: usize) -> usize {
        self.paths[node].0 as usize
    }

    /// The lowest node at or above this one on the root's own path.
    pub(crate) fn on_main_path(&self, mut node: usize) -> usize {
        while self.top(node) + 1 < self.paths.len() {
            node = self.paths[node].1 as usize;
        }
        node
    }

    /// Whether `inner` is at or below `node`, where every subtree is a range of numbers.
    #[inline]
    pub(crate) fn is_above_in_postorder(&self, node: usize, inner: usize) -> bool {
        node.wrapping_sub(inner) < self.sizes[node] as usize
    }

    /// The lowest node at or above both, in O(log n) steps.
    #[inline]
    pub(crate) fn lowest_common(&self, mut one: usize, mut other: usize) -> usize {
        loop {
            let (one_path, other_path) = (self.paths[one], self.paths[other]);
            // A node comes after those below it, so the path with the earlier top ends too low.
            if one_path.0 == other_path.0 {
                return one.max(other);
            }
            let is_lower = one_path.0 < other_path.0;
            one = select_unpredictable(is_lower, one_path.1 as usize, one);
            other = select_unpredictable(is_lower, other, other_path.1 as usize);
        }
    }
}
