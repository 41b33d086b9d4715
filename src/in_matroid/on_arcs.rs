//! One matroid on all the arcs, applied at each vertex.

use super::stateful::Stateful;
use super::{Capacities, InMatroid};
use crate::interrupt::{Method, Watch};
use crate::matroid::Watched;
use crate::sealed::Sealed;
use crate::{Digraph, Error, Matroid};

/// The in-matroid in which the arcs that enter each vertex must be independent in one [`Matroid`],
/// whose elements are the arc ids. Arcs into different vertices do not affect each other.
///
/// ```
/// use matroids::InMatroid;
/// use matroids::{in_matroid::OnArcs, matroid::Binary};
///
/// // Each arc carries a coded packet, and a node has no use for one that it can compute.
/// let packets = OnArcs::new(3, Binary::new([0b01, 0b10, 0b11])?);
/// assert!(packets.is_independent(0, &[0, 2]) && !packets.is_independent(0, &[0, 1, 2]));
/// # Ok::<(), matroids::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OnArcs<M> {
    capacities: Capacities,
    matroid: M,
}

impl<M: Matroid> OnArcs<M> {
    /// A solver reports [`Error::GroundSizeMismatch`] unless `matroid` has one element per arc.
    pub fn new(capacities: impl Into<Capacities>, matroid: M) -> Self {
        Self { capacities: capacities.into(), matroid }
    }
}

impl<M: Matroid> InMatroid for OnArcs<M> {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        self.capacities.capacity(vertex)
    }

    #[inline]
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.capacity(vertex)
            && Watched::claimed::<Self>(&self.matroid, Method::IsIndependent).is_independent(arcs)
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        let (expected, found) = (graph.arc_count(), self.matroid.ground_size());
        if found != expected {
            return Err(Error::GroundSizeMismatch { expected, found });
        }
        self.capacities.validate(graph)
    }

    #[inline]
    fn pick(&self, _: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        Watched::claimed::<Self>(&self.matroid, Method::Pick).pick(candidates, limit, picks);
    }

    #[inline]
    fn displaced(&self, _: usize, picks: &[usize], arc: usize) -> Option<usize> {
        Watched::claimed::<Self>(&self.matroid, Method::Displaced).displaced(picks, arc)
    }

    fn matroids_for_one_call<'a>(
        &'a self,
        watch: &'a Watch,
        _: Sealed,
    ) -> Option<Box<dyn InMatroid + 'a>> {
        (!self.matroids_is_exact(Sealed)).then(|| {
            Box::new(OnArcs::new(self.capacities.clone(), Stateful::new(&self.matroid, watch))) as _
        })
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        self.matroid.matroids_is_exact(Sealed)
    }
}
