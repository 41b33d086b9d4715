//! A matroid with a cap on its rank.

use crate::interrupt::Method;
use crate::matroid::Watched;
use crate::matroid::{Circuits, FlowNetwork};
use crate::sealed::Sealed;
use crate::{Error, IndependentSet, Matroid};

/// The matroid of another's independent sets that have at most a given size.
///
/// ```
/// use matroids::Matroid;
/// use matroids::matroid::{Graphic, Truncation};
///
/// let small_forests = Truncation::new(Graphic::new(4, [(0, 1), (0, 1), (1, 2), (2, 3)])?, 2);
/// assert_eq!(small_forests.base(), [0, 2]);
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Truncation<M> {
    operand: M,
    limit: usize,
}

impl<M: Matroid> Truncation<M> {
    /// The truncation to `rank`, on the same elements. A rank above the operand's changes nothing.
    pub fn new(operand: M, rank: usize) -> Self {
        Self { operand, limit: rank }
    }

    #[inline]
    fn operand(&self, method: Method) -> Watched<'_, M> {
        Watched::claimed::<Self>(&self.operand, method)
    }
}

impl<M: Matroid> Matroid for Truncation<M> {
    fn ground_size(&self) -> usize {
        self.operand.ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        let operand = self.operand(Method::IsIndependent);
        set.len() <= self.limit && operand.is_independent(set)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        let operand = self.operand(Method::IndependentSet);
        Box::new(TruncatedSet { inner: operand.set(), limit: self.limit })
    }

    fn rank(&self) -> usize {
        let operand = self.operand(Method::Rank);
        operand.rank().min(self.limit)
    }

    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        let operand = self.operand(Method::RankOf);
        Ok(operand.rank_of(set)?.min(self.limit))
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let operand = self.operand(Method::BaseOf);
        let mut base = operand.base_of(set)?;
        base.truncate(self.limit);
        Ok(base)
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        let operand = self.operand(Method::FlowNetwork);
        let network = operand.flow_network()?;
        if network.sink_capacity() <= self.limit {
            return Some(network);
        }
        // A quota that is no tighter than the limit gives way to it.
        let (is_flat, mut is_loose) = (network.is_flat(), vec![false; network.node_count]);
        network.links.iter().for_each(|link| {
            is_loose[link.tail as usize] = is_flat && link.capacity as usize >= self.limit
        });
        let rename = |node: u32| if is_loose[node as usize] { 1 } else { node as usize + 1 };
        let links =
            network.renamed_links(rename).chain([(rename(0), FlowNetwork::SINK, self.limit)]);
        FlowNetwork::new(network.entries.iter().copied().map(rename), links).ok()
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        let operand = self.operand(Method::FundamentalCircuits);
        if members.len() < self.limit {
            return operand.fundamental_circuits(members, spanned);
        }
        let describe =
            |base: &[usize], spanned: &[usize]| operand.fundamental_circuits(base, spanned);
        Circuits::of_truncation(&operand, [members, spanned], false, describe)
            .map(|(circuits, _)| circuits)
    }

    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let operand = self.operand(Method::Pick);
        operand.pick(candidates, limit.min(self.limit), picks);
    }

    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        let operand = self.operand(Method::Displaced);
        operand.displaced(picks, element)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.operand.matroids_is_exact(Sealed)
    }
}

struct TruncatedSet<'a> {
    inner: Box<dyn IndependentSet + 'a>,
    limit: usize,
}

impl TruncatedSet<'_> {
    fn is_full(&self) -> bool {
        self.elements().len() >= self.limit
    }
}

impl IndependentSet for TruncatedSet<'_> {
    fn ground_size(&self) -> usize {
        self.inner.ground_size()
    }

    fn elements(&self) -> &[usize] {
        self.inner.elements()
    }

    fn contains(&self, element: usize) -> bool {
        self.inner.contains(element)
    }

    fn can_insert(&mut self, element: usize) -> bool {
        !self.is_full() && self.inner.can_insert(element)
    }

    fn insert(&mut self, element: usize) -> bool {
        !self.is_full() && self.inner.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.inner.remove(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        if self.is_full() && self.inner.can_insert(element) {
            members.extend_from_slice(self.elements());
        } else {
            self.inner.circuit(element, members);
        }
    }

    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        if self.is_full() && self.inner.can_insert(element) {
            self.circuit(element, members);
        } else {
            self.inner.unvisited_circuit(element, search, members);
        }
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.inner.replacements(member, elements);
        if self.is_full() && self.contains(member) {
            elements.extend((0..self.ground_size()).filter(|&other| self.inner.can_insert(other)));
        }
    }
}
