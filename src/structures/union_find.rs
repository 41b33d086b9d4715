//! Disjoint sets.

/// A partition of `0..n`, with union by size and path halving. `n` is below 2³¹.
#[derive(Clone, Debug, Default)]
pub(crate) struct UnionFind {
    /// The parent, or minus the size at a root.
    links: Vec<i32>,
}

impl UnionFind {
    pub(crate) fn new(size: usize) -> Self {
        Self { links: vec![-1; size] }
    }

    /// The representative of the item's set.
    #[inline]
    pub(crate) fn find(&mut self, mut item: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.links[item]) {
            let Ok(grandparent) = usize::try_from(self.links[parent]) else { return parent };
            self.links[item] = grandparent as i32;
            item = grandparent;
        }
        item
    }

    /// Joins two sets; false if they were one already.
    #[inline]
    pub(crate) fn union(&mut self, first: usize, second: usize) -> bool {
        let (mut large, mut small) = (self.find(first), self.find(second));
        if large == small {
            return false;
        }
        if self.links[large] > self.links[small] {
            (large, small) = (small, large);
        }
        self.links[large] += self.links[small];
        self.links[small] = large as i32;
        true
    }
}
