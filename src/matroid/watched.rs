//! A matroid as one call sees it.

use std::borrow::Cow;

use super::{Circuits, FlowNetwork, IndependentSet, Matroid, Parts};
use crate::Error;
use crate::interrupt::{Method, Watch};
use crate::sealed::Sealed;

/// Lends the call's watch to each method of a matroid, and asks none once that is due. Its answers
/// then mean nothing.
pub(crate) struct Watched<'a, M: ?Sized = dyn Matroid + 'a> {
    pub(crate) inner: &'a M,
    pub(crate) watch: Cow<'a, Watch>,
}

impl<M: ?Sized> Clone for Watched<'_, M> {
    fn clone(&self) -> Self {
        Self { inner: self.inner, watch: self.watch.clone() }
    }
}

impl<'a, M: ?Sized> Watched<'a, M> {
    #[inline]
    pub(crate) fn new(inner: &'a M, watch: &'a Watch) -> Self {
        Self { inner, watch: Cow::Borrowed(watch) }
    }

    /// Under the watch that was lent to this method of `T`, of which `inner` is a part or the whole.
    #[inline]
    pub(crate) fn claimed<T: ?Sized>(inner: &'a M, method: Method) -> Self {
        Self { inner, watch: Cow::Owned(Watch::claim::<T>(method)) }
    }
}

impl<'a, M: Matroid + ?Sized> Watched<'a, M> {
    #[inline]
    fn ask<T>(&self, method: Method, call: impl FnOnce(&'a M) -> T) -> Option<T> {
        let name = self.inner.matroids_type_name(Sealed);
        (!self.watch.is_due()).then(|| self.watch.lend(method, name, || call(self.inner)))
    }

    #[inline]
    fn try_ask<T>(
        &self,
        method: Method,
        call: impl FnOnce(&'a M) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.watch.note(self.ask(method, call).unwrap_or(Err(Error::Interrupted)))
    }

    /// As `independent_set`, for as long as the matroid lives.
    pub(crate) fn set(&self) -> Box<dyn IndependentSet + 'a> {
        let name = self.inner.matroids_type_name(Sealed);
        let set = self.watch.lend(Method::IndependentSet, name, || self.inner.independent_set());
        match self.inner.matroids_is_exact(Sealed) {
            true => set,
            false => Box::new(WatchedSet { set, watch: self.watch.clone().into_owned() }),
        }
    }

    /// Asks the oracle about an answer, unless the faster methods that found it cannot disagree.
    pub(crate) fn confirm(&self, answer: &[usize]) -> Result<(), Error> {
        let is_confirmed = self.inner.matroids_is_exact(Sealed) || self.is_independent(answer);
        is_confirmed.then_some(()).ok_or(Error::BrokenOracle)
    }
}

impl<M: Matroid + ?Sized> Matroid for Watched<'_, M> {
    #[inline]
    fn ground_size(&self) -> usize {
        self.inner.ground_size()
    }

    #[inline]
    fn is_independent(&self, set: &[usize]) -> bool {
        self.ask(Method::IsIndependent, |inner| inner.is_independent(set)).unwrap_or(false)
    }

    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        self.set()
    }

    fn rank(&self) -> usize {
        self.ask(Method::Rank, M::rank).unwrap_or(0)
    }

    fn base(&self) -> Vec<usize> {
        self.ask(Method::Base, M::base).unwrap_or_default()
    }

    fn rank_of(&self, set: &[usize]) -> Result<usize, Error> {
        self.try_ask(Method::RankOf, |inner| inner.rank_of(set))
    }

    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        self.try_ask(Method::BaseOf, |inner| inner.base_of(set))
    }

    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        self.try_ask(Method::Closure, |inner| inner.closure(set))
    }

    fn find_circuit(&self, set: &[usize]) -> Result<Option<Vec<usize>>, Error> {
        self.try_ask(Method::FindCircuit, |inner| inner.find_circuit(set))
    }

    fn first_circuits(&self, list: &[usize]) -> Result<Vec<Option<usize>>, Error> {
        self.try_ask(Method::FirstCircuits, |inner| inner.first_circuits(list))
    }

    #[inline]
    fn pick(&self, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        self.ask(Method::Pick, |inner| inner.pick(candidates, limit, picks));
    }

    #[inline]
    fn displaced(&self, picks: &[usize], element: usize) -> Option<usize> {
        self.ask(Method::Displaced, |inner| inner.displaced(picks, element))?
    }

    fn flow_network(&self) -> Option<FlowNetwork> {
        self.ask(Method::FlowNetwork, M::flow_network)?
    }

    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        self.ask(Method::FundamentalCircuits, |inner| inner.fundamental_circuits(members, spanned))?
    }

    fn union_of_copies(&self, count: usize) -> Option<Box<dyn Matroid + '_>> {
        self.inner.union_of_copies(count)
    }

    fn cover(&self, set: &[usize]) -> Option<Parts> {
        self.ask(Method::Cover, |inner| inner.cover(set))?
    }

    fn matroids_identity(&self, _: Sealed) -> (usize, usize, &'static str) {
        self.inner.matroids_identity(Sealed)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.inner.matroids_is_exact(Sealed)
    }
}

/// The same for an independent set that may run a user's code.
struct WatchedSet<'a> {
    set: Box<dyn IndependentSet + 'a>,
    watch: Watch,
}

impl WatchedSet<'_> {
    fn list(&mut self, method: Method, query: impl FnOnce(&mut dyn IndependentSet)) {
        if !self.watch.is_due() {
            let name = self.set.matroids_type_name(Sealed);
            self.watch.lend(method, name, || query(&mut *self.set));
        }
    }
}

impl IndependentSet for WatchedSet<'_> {
    fn ground_size(&self) -> usize {
        self.set.ground_size()
    }

    fn elements(&self) -> &[usize] {
        self.set.elements()
    }

    fn contains(&self, element: usize) -> bool {
        self.set.contains(element)
    }

    fn insert(&mut self, element: usize) -> bool {
        !self.watch.is_due() && self.set.insert(element)
    }

    fn remove(&mut self, element: usize) -> bool {
        self.set.remove(element)
    }

    fn can_insert(&mut self, element: usize) -> bool {
        !self.watch.is_due() && self.set.can_insert(element)
    }

    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.list(Method::Circuit, |set| set.circuit(element, members));
    }

    // The provided method goes straight on to `circuit`.
    fn unvisited_circuit(&mut self, element: usize, search: u64, members: &mut Vec<usize>) {
        self.list(Method::Circuit, |set| set.unvisited_circuit(element, search, members));
    }

    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.list(Method::Replacements, |set| set.replacements(member, elements));
    }

    fn replacement_cost(&self) -> usize {
        self.set.replacement_cost()
    }

    fn matroids_greedy(&self, list: &[usize], _: Sealed) -> Option<Vec<usize>> {
        self.set.matroids_greedy(list, Sealed)
    }
}
