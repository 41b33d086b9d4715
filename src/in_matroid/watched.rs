//! An in-matroid as one call sees it.

use super::InMatroid;
use crate::interrupt::Method;
use crate::matroid::Watched;
use crate::sealed::Sealed;
use crate::structures::Groups;
use crate::{Digraph, Error};

impl<'a, M: InMatroid + ?Sized> Watched<'a, M> {
    #[inline]
    fn ask_at<T>(&self, method: Method, call: impl FnOnce(&'a M) -> T) -> Option<T> {
        let name = self.inner.matroids_type_name(Sealed);
        (!self.watch.is_due()).then(|| self.watch.lend(method, name, || call(self.inner)))
    }

    /// A version that uses the matroids' independent sets. Answers are confirmed on the original.
    pub(crate) fn with_memory(&self) -> Option<Box<dyn InMatroid + '_>> {
        self.inner.matroids_for_one_call(&self.watch, Sealed)
    }

    /// Asks the oracle about an answer, unless the faster methods that found it cannot disagree.
    pub(crate) fn confirm_arcs(
        &self,
        graph: &Digraph,
        arcs: impl Iterator<Item = usize>,
    ) -> Result<(), Error> {
        if self.inner.matroids_is_exact(Sealed) {
            return Ok(());
        }
        let by_head = Vec::from_iter(arcs.map(|arc| (graph.head(arc), arc)));
        let entering = Groups::new(graph.vertex_count(), by_head.into_iter());
        let mut listed = Vec::new();
        let is_confirmed = |vertex: usize| {
            listed.clear();
            listed.extend(entering.iter(vertex));
            listed.is_empty() || self.is_uniform(vertex) || self.is_independent(vertex, &listed)
        };
        (0..graph.vertex_count()).all(is_confirmed).then_some(()).ok_or(Error::BrokenOracle)
    }
}

impl<M: InMatroid + ?Sized> InMatroid for Watched<'_, M> {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        self.inner.capacity(vertex)
    }

    #[inline]
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        self.ask_at(Method::IsIndependent, |inner| inner.is_independent(vertex, arcs))
            .unwrap_or(false)
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        self.inner.validate(graph)
    }

    #[inline]
    fn is_uniform(&self, vertex: usize) -> bool {
        self.inner.is_uniform(vertex)
    }

    #[inline]
    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        self.ask_at(Method::Pick, |inner| inner.pick(vertex, candidates, limit, picks));
    }

    #[inline]
    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        self.ask_at(Method::Displaced, |inner| inner.displaced(vertex, picks, arc))?
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.inner.matroids_is_exact(Sealed)
    }
}
