//! Uniform matroids.

use super::{Circuits, FlowNetwork, IndependentSet, Matroid, is_subset, read_from_members};
use crate::sealed::Sealed;
use crate::structures::Members;

/// The matroid in which every set of at most `rank` elements is independent.
///
/// ```
/// use matroids::{Matroid, matroid::Uniform};
///
/// let any_two = Uniform::new(5, 2);
/// assert!(any_two.is_independent(&[4, 1]));
/// assert_eq!(any_two.find_circuit(&[4, 1, 3, 0])?, Some(vec![1, 3, 4]));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Uniform {
    ground_size: usize,
    rank: usize,
}

impl Uniform {
    /// Any `rank` of `ground_size` elements. A larger rank than that allows every set.
    pub fn new(ground_size: usize, rank: usize) -> Self {
        Self { ground_size, rank: rank.min(ground_size) }
    }

    /// The free matroid, in which every set is independent.
    pub fn free(ground_size: usize) -> Self {
        Self::new(ground_size, ground_size)
    }
}

impl Matroid for Uniform {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    #[inline]
    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= self.rank && is_subset(set, self.ground_size)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(UniformSet {
            members: Members::new(self.ground_size),
            rank: self.rank,
            visitor: None,
        })
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        Some(Box::new(Self::new(self.ground_size, self.rank.saturating_mul(count))))
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        FlowNetwork::new(
            std::iter::repeat_n(1, self.ground_size),
            [(1, FlowNetwork::SINK, self.rank)],
        )
        .ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let mut circuits = Circuits::new(members.len(), spanned.len());
        circuits.add_quota(0..spanned.len(), 0..members.len());
        Some(circuits)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

struct UniformSet {
    members: Members,
    rank: usize,
    /// The last search that was given the members.
    visitor: Option<u64>,
}

impl UniformSet {
    fn is_full(&self) -> bool {
        self.members.as_slice().len() == self.rank
    }
}

impl IndependentSet for UniformSet {
    read_from_members!();

    fn insert(&mut self, element: usize) -> bool {
        !self.is_full() && self.members.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.members.remove(element)
    }

    fn can_insert(&mut self, element: usize) -> bool {
        !self.is_full() && self.members.lacks(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.is_full() && self.members.lacks(element) {
            members.extend_from_slice(self.members.as_slice());
        }
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        if self.members.lacks(element) && self.visitor.replace(search) != Some(search) {
            self.circuit(element, members);
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        if self.is_full() && self.members.contains(member) {
            elements.extend((0..self.ground_size()).filter(|&other| self.members.lacks(other)));
        }
    }

    // As for a partition matroid with one group.
    fn replacement_cost(&self) -> usize {
        self.ground_size() / self.rank.saturating_pow(2).max(1)
    }
}
