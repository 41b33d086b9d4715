//! The independent set that a bare oracle provides.

use super::{IndependentSet, Matroid};
use crate::structures::Members;

pub(super) struct OracleSet<'a, M: ?Sized> {
    matroid: &'a M,
    members: Members,
}

impl<'a, M: Matroid + ?Sized> OracleSet<'a, M> {
    pub(super) fn new(matroid: &'a M) -> Self {
        Self { matroid, members: Members::new(matroid.ground_size()) }
    }
}

impl<M: Matroid + ?Sized> IndependentSet for OracleSet<'_, M> {
    fn ground_size(&self) -> usize {
        self.members.ground_size()
    }

    fn elements(&self) -> &[usize] {
        self.members.as_slice()
    }

    fn contains(&self, element: usize) -> bool {
        self.members.contains(element)
    }

    fn insert(&mut self, element: usize) -> bool {
        if !self.members.insert(element) {
            return false;
        }
        let fits = self.matroid.is_independent(self.members.as_slice());
        if !fits {
            self.members.remove(element);
        }
        fits
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element)
    }
}
