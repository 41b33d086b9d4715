//! Rooted trees that are linked and cut, and asked for their roots (Sleator and Tarjan, 1983).
//!
//! Each tree is split into paths, and each path is a splay tree in the order of depth. A node that no
//! question has touched is a path by itself, so linking costs one store.

use super::NONE;

#[derive(Clone, Copy)]
struct Node {
    /// Its parent in the splay tree, or from the top of that, the parent of the whole path.
    above: u32,
    /// Towards the root, and away from it.
    children: [u32; 2],
}

pub(crate) struct LinkCut(Vec<Node>);

impl LinkCut {
    /// Single nodes, fewer than 2³² of them.
    pub(crate) fn new(count: usize) -> Self {
        Self(vec![Node { above: NONE, children: [NONE; 2] }; count])
    }

    /// Gives a parent from another tree to a node that is new, or has just been `cut`.
    #[inline]
    pub(crate) fn link(&mut self, root: u32, parent: u32) {
        self.0[root as usize].above = parent;
    }

    /// Makes a node the root of its subtree, whether or not it had a parent.
    pub(crate) fn cut(&mut self, node: u32) {
        self.splay(node);
        let Node { above, children: [upper, _] } = &mut self.0[node as usize];
        let (above, upper) = (std::mem::replace(above, NONE), std::mem::replace(upper, NONE));
        if let Some(upper) = self.0.get_mut(upper as usize) {
            upper.above = above;
        }
    }

    /// In amortised logarithmic time.
    pub(crate) fn root(&mut self, node: u32) -> u32 {
        let (mut top, mut next) = (NONE, node);
        while next != NONE {
            self.splay(next);
            self.0[next as usize].children[1] = top;
            (top, next) = (next, self.0[next as usize].above);
        }
        self.splay(node);
        let mut root = node;
        while self.0[root as usize].children[0] != NONE {
            root = self.0[root as usize].children[0];
        }
        self.splay(root);
        root
    }

    /// The parent in the splay tree, and which of its children the node is.
    #[inline]
    fn place(&self, node: u32) -> Option<(u32, usize)> {
        let above = self.0[node as usize].above;
        let side = self.0.get(above as usize)?.children.iter().position(|&child| child == node)?;
        Some((above, side))
    }

    #[inline]
    fn rotate(&mut self, node: u32, parent: u32, side: usize) {
        if let Some((grandparent, parents_side)) = self.place(parent) {
            self.0[grandparent as usize].children[parents_side] = node;
        }
        let inner = std::mem::replace(&mut self.0[node as usize].children[1 - side], parent);
        self.0[parent as usize].children[side] = inner;
        if let Some(inner) = self.0.get_mut(inner as usize) {
            inner.above = parent;
        }
        self.0[node as usize].above = std::mem::replace(&mut self.0[parent as usize].above, node);
    }

    fn splay(&mut self, node: u32) {
        while let Some((parent, side)) = self.place(node) {
            match self.place(parent) {
                None => self.rotate(node, parent, side),
                Some((grandparent, parents_side)) if parents_side == side => {
                    self.rotate(parent, grandparent, side);
                    self.rotate(node, parent, side);
                }
                Some((grandparent, parents_side)) => {
                    self.rotate(node, parent, side);
                    self.rotate(node, grandparent, parents_side);
                }
            }
        }
    }
}
