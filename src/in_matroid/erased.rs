//! Any in-matroid as one type, so that the engine is built once for each weight type.

use super::{Capacities, InMatroid};
use crate::sealed::Sealed;

pub(crate) struct Erased<'a> {
    rule: &'a dyn InMatroid,
    /// The same, or a faster version.
    chooser: &'a dyn InMatroid,
    /// Plain capacities are read without a call.
    plain: Option<&'a Capacities>,
}

impl<'a> Erased<'a> {
    #[inline]
    pub(crate) fn new(rule: &'a dyn InMatroid, faster: Option<&'a dyn InMatroid>) -> Self {
        Self { rule, chooser: faster.unwrap_or(rule), plain: rule.matroids_as_capacities(Sealed) }
    }
}

impl InMatroid for Erased<'_> {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        match self.plain {
            Some(capacities) => capacities.capacity(vertex),
            None => self.rule.capacity(vertex),
        }
    }

    #[inline]
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        self.rule.is_independent(vertex, arcs)
    }

    #[inline]
    fn is_uniform(&self, vertex: usize) -> bool {
        self.plain.is_some() || self.rule.is_uniform(vertex)
    }

    #[inline]
    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        self.chooser.pick(vertex, candidates, limit, picks);
    }

    #[inline]
    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        self.chooser.displaced(vertex, picks, arc)
    }

    #[inline]
    fn matroids_type_name(&self, _: Sealed) -> &'static str {
        self.rule.matroids_type_name(Sealed)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.rule.matroids_is_exact(Sealed)
    }
}
