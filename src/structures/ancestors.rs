//! Lowest common ancestors.

use std::cmp::Ordering;

/// A tree cut into heavy paths. Each node comes before its parent, and the last is the root.
#[derive(Clone, Debug)]
pub(crate) struct Ancestors {
    /// For each node, the top of its path and that top's parent.
    paths: Vec<(u32, u32)>,
}

impl Ancestors {
    /// The tree on `0..=root`, in which every other node has the given parent.
    pub(crate) fn new(root: usize, parent: impl Fn(usize) -> usize) -> Self {
        let mut sizes = vec![1_u32; root + 1];
        (0..root).for_each(|node| sizes[parent(node)] += sizes[node]);
        let mut paths = vec![(root as u32, root as u32); root + 1];
        for node in (0..root).rev() {
            let above = parent(node);
            let is_heavy = sizes[node] > sizes[above] / 2;
            paths[node] = if is_heavy { paths[above] } else { (node as u32, above as u32) };
        }
        Self { paths }
    }

    /// The lowest node at or above both, in O(log n) steps.
    #[inline]
    pub(crate) fn lowest_common(&self, mut one: usize, mut other: usize) -> usize {
        loop {
            let (one_path, other_path) = (self.paths[one], self.paths[other]);
            // A node comes after those below it, so the path with the earlier top ends too low.
            match one_path.0.cmp(&other_path.0) {
                Ordering::Less => one = one_path.1 as usize,
                Ordering::Greater => other = other_path.1 as usize,
                Ordering::Equal => return one.max(other),
            }
        }
    }
}
