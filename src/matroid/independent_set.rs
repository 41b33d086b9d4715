//! The stateful view of one independent set.

use crate::interrupt::{Method, Watch};
use crate::sealed::Sealed;

/// One independent set of a [`Matroid`](crate::Matroid), kept in a data structure that makes
/// changes and queries cheap.
///
/// The short way to one is a [`Tracker`](super::Tracker), which leaves out the bookkeeping.
///
/// Four methods are required. The others are provided from them, and are worth overriding where
/// the structure knows the answer. Queries take `&mut self` so that they may use scratch space;
/// they leave the set as it was. An element outside the ground set can never be inserted.
pub trait IndependentSet {
    /// The number of elements of the matroid.
    fn ground_size(&self) -> usize;

    /// The members, in any order.
    fn elements(&self) -> &[usize];

    /// Adds `element` if it is no member and the set stays independent, and says whether it did.
    fn insert(&mut self, element: usize) -> bool;

    /// Removes `element`, and says whether it was a member.
    fn remove(&mut self, element: usize) -> bool;

    /// Whether `element` is a member.
    fn contains(&self, element: usize) -> bool {
        self.elements().contains(&element)
    }

    /// Whether [`insert`](Self::insert) would add `element`.
    fn can_insert(&mut self, element: usize) -> bool {
        self.insert(element) && self.remove(element)
    }

    /// Appends the members that `element` could replace: its fundamental circuit, without
    /// `element` itself. Appends nothing if `element` is a member or can be inserted.
    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        let watch = Watch::claim::<Self>(Method::Circuit);
        super::fallback::note();
        if self.contains(element) || self.can_insert(element) {
            return;
        }
        let current = self.elements().to_vec();
        for member in current.into_iter().take_while(|_| !watch.is_due()) {
            self.remove(member);
            if self.can_insert(element) {
                members.push(member);
            }
            self.insert(member);
        }
    }

    /// As [`circuit`](Self::circuit), but may leave out members that it has already appended for
    /// this `search`. By default it leaves out none.
    ///
    /// A breadth-first search needs each member only once, and so can skip most of each long
    /// circuit. The caller picks a new number for `search` to start afresh, and must do so whenever
    /// the set has changed.
    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        let _ = search;
        self.circuit(element, members);
    }

    /// Appends the elements whose [`circuit`](Self::circuit) holds `member`: those that cannot be
    /// inserted, but could replace it. Appends nothing if `member` is not a member.
    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        let watch = Watch::claim::<Self>(Method::Replacements);
        if !self.remove(member) {
            return;
        }
        let fitting: Vec<usize> = (0..self.ground_size())
            .take_while(|_| !watch.is_due())
            .filter(|&element| element != member && self.can_insert(element))
            .collect();
        self.insert(member);
        let fitting = fitting.into_iter().take_while(|_| !watch.is_due());
        elements.extend(fitting.filter(|&element| !self.can_insert(element)));
    }

    /// Roughly how many elements one call of [`replacements`](Self::replacements) looks at: by
    /// default, all of them.
    ///
    /// Where intersection goes one path at a time, it asks one matroid for replacements and the other
    /// for circuits. It chooses by this estimate, so a matroid with long circuits may do well to report
    /// less. Any value gives a correct answer.
    fn replacement_cost(&self) -> usize {
        self.ground_size()
    }

    /// For a set that is empty, the greedy choice from a list, if there is a quicker way than to insert.
    #[doc(hidden)]
    fn matroids_greedy(&self, _list: &[usize], _: Sealed) -> Option<Vec<usize>> {
        None
    }

    /// Whom a watch is lent to.
    #[doc(hidden)]
    #[inline]
    fn matroids_type_name(&self, _: Sealed) -> &'static str {
        std::any::type_name::<Self>()
    }
}
