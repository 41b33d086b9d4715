//! An in-matroid made from a closure.

use std::fmt;

use super::{Capacities, InMatroid};
use crate::sealed::Sealed;
use crate::{Digraph, Error};

/// The in-matroid in which `arcs` may enter `vertex` together when `is_independent(vertex, arcs)`.
///
/// The closure sees the digraph's own arc ids, and need not check the capacity.
///
/// ```
/// use matroids::{InMatroid, in_matroid};
///
/// // Three arcs a vertex, at most one of them wireless.
/// let wireless = [true, true, false];
/// let links = in_matroid::from_fn(3, |_, arcs| arcs.iter().filter(|&&a| wireless[a]).count() <= 1);
/// assert!(links.is_independent(0, &[0, 2]) && !links.is_independent(0, &[0, 1]));
/// ```
pub fn from_fn<F: Fn(usize, &[usize]) -> bool>(
    capacities: impl Into<Capacities>,
    is_independent: F,
) -> FromFn<F> {
    FromFn { capacities: capacities.into(), is_independent }
}

/// The in-matroid that [`from_fn`] returns.
#[derive(Clone)]
pub struct FromFn<F> {
    capacities: Capacities,
    is_independent: F,
}

impl<F: Fn(usize, &[usize]) -> bool> InMatroid for FromFn<F> {
    #[inline]
    fn capacity(&self, vertex: usize) -> usize {
        self.capacities.capacity(vertex)
    }

    #[inline]
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.capacity(vertex) && (self.is_independent)(vertex, arcs)
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        self.capacities.validate(graph)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

impl<F> fmt::Debug for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").field("capacities", &self.capacities).finish_non_exhaustive()
    }
}
