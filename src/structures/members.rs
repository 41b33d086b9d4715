//! A subset of `0..n` that can be listed.

use super::NONE;

/// A set with constant-time insertion, removal and lookup. Holds fewer than 2³² − 1 members.
#[derive(Clone, Debug, Default)]
pub(crate) struct Members {
    list: Vec<usize>,
    position: Vec<u32>,
}

impl Members {
    pub(crate) fn new(ground_size: usize) -> Self {
        Self { list: Vec::new(), position: vec![NONE; ground_size] }
    }

    #[inline]
    pub(crate) fn ground_size(&self) -> usize {
        self.position.len()
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[usize] {
        &self.list
    }

    #[inline]
    pub(crate) fn contains(&self, element: usize) -> bool {
        self.position.get(element).is_some_and(|&position| position != NONE)
    }

    /// Whether the element is in range and not a member.
    #[inline]
    pub(crate) fn lacks(&self, element: usize) -> bool {
        self.position.get(element) == Some(&NONE)
    }

    /// Adds an element at the end of the list; false if it is a member or out of range.
    #[inline]
    pub(crate) fn insert(&mut self, element: usize) -> bool {
        let is_new = self.lacks(element);
        if is_new {
            self.position[element] = self.list.len() as u32;
            self.list.push(element);
        }
        is_new
    }

    /// Removes a member, moving the last one into its place; false if it is none.
    #[inline]
    pub(crate) fn remove(&mut self, element: usize) -> bool {
        if !self.contains(element) {
            return false;
        }
        let position = std::mem::replace(&mut self.position[element], NONE);
        self.list.swap_remove(position as usize);
        if let Some(&moved) = self.list.get(position as usize) {
            self.position[moved] = position;
        }
        true
    }
}
