//! The `InMatroid` trait.

use std::rc::Rc;
use std::sync::Arc;

use crate::interrupt::{Method, Watch};
use crate::matroid::Watched;
use crate::matroid::{displaced_by_oracle, pick_by_oracle};
use crate::sealed::Sealed;
use crate::{Capacities, Digraph, Error};

/// A capacity b(v) for each vertex, and a matroid on the arcs that enter it.
///
/// Two methods define one, and both speak of the digraph's own arc ids. A vertex takes at most b(v)
/// arcs whatever its matroid allows: a rank above b(v) is truncated, and a rank below it is legal.
/// An arc that is dependent by itself is never chosen.
///
/// ```
/// use matroids::InMatroid;
///
/// /// Every site takes two links, from different providers.
/// struct Diverse { provider: Vec<u8> }
///
/// impl InMatroid for Diverse {
///     fn capacity(&self, _site: usize) -> usize {
///         2
///     }
///     fn is_independent(&self, _site: usize, links: &[usize]) -> bool {
///         !matches!(links, &[a, b] if self.provider[a] == self.provider[b])
///     }
/// }
///
/// let mut picks = Vec::new();
/// Diverse { provider: vec![7, 7, 9] }.pick(0, &[0, 1, 2], 2, &mut picks);
/// assert_eq!(picks, [0, 2]);
/// ```
pub trait InMatroid {
    /// b(v), which is at least 1.
    fn capacity(&self, vertex: usize) -> usize;

    /// Whether `arcs` are independent at `vertex`.
    ///
    /// The library passes only distinct arcs that enter `vertex`, in any order, and at most b(v) of
    /// them.
    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool;

    /// Checks that this in-matroid was made for `graph`. Solvers and verifiers call it first.
    ///
    /// # Errors
    /// None by default. An implementation with data per arc or per vertex returns
    /// [`Error::LengthMismatch`].
    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        let _ = graph;
        Ok(())
    }

    /// Promises that any b(v) arcs into `vertex` are independent, so that the engine can choose by
    /// weight alone and call none of the methods below. False by default, which is always safe.
    fn is_uniform(&self, vertex: usize) -> bool {
        let _ = vertex;
        false
    }

    /// The greedy choice: goes through `candidates` in order and pushes onto `picks`, which starts
    /// empty, each arc that keeps it independent, until it holds `limit` ≤ b(v) arcs.
    ///
    /// The provided method calls the oracle at most once per candidate.
    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        let this = Watched::claimed::<Self>(self, Method::Pick);
        let candidates = candidates.iter().copied();
        pick_by_oracle(candidates, limit, picks, |arcs| this.is_independent(vertex, arcs));
    }

    /// Which of the b(v) independent `picks`, given best first, the further arc `arc` displaces:
    /// the position of the last pick on its fundamental circuit. That is the last pick of all when
    /// only the capacity keeps `arc` out, and `None` when `arc` is dependent by itself.
    ///
    /// The provided method bisects, with at most 2 + log₂ b(v) oracle calls.
    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        let this = Watched::claimed::<Self>(self, Method::Displaced);
        displaced_by_oracle(picks, arc, |arcs| this.is_independent(vertex, arcs))
    }

    /// Whom a watch is lent to.
    #[doc(hidden)]
    #[inline]
    fn matroids_type_name(&self, _: Sealed) -> &'static str {
        std::any::type_name::<Self>()
    }

    /// Whether its faster methods are the crate's own, and cannot disagree with its oracle.
    #[doc(hidden)]
    fn matroids_is_exact(&self, _: Sealed) -> bool {
        false
    }

    /// The same in-matroid with a memory, if that may be faster.
    #[doc(hidden)]
    fn matroids_for_one_call<'a>(
        &'a self,
        _: &'a Watch,
        _: Sealed,
    ) -> Option<Box<dyn InMatroid + 'a>> {
        None
    }

    /// Itself, if it is no more than that.
    #[doc(hidden)]
    fn matroids_as_capacities(&self, _: Sealed) -> Option<&Capacities> {
        None
    }
}

/// Checks that `in_matroid` suits `graph`, and that no capacity is 0.
pub(crate) fn check_fit<M: InMatroid + ?Sized>(
    in_matroid: &M,
    graph: &Digraph,
) -> Result<(), Error> {
    in_matroid.validate(graph)?;
    match (0..graph.vertex_count()).find(|&vertex| in_matroid.capacity(vertex) == 0) {
        Some(vertex) => Err(Error::ZeroCapacity { vertex }),
        None => Ok(()),
    }
}

/// Checks that there is one indegree per vertex, and that none exceeds its capacity.
pub(crate) fn check_indegrees(
    in_matroid: &impl InMatroid,
    graph: &Digraph,
    indegrees: &[usize],
) -> Result<(), Error> {
    Error::check_length("indegrees", graph.vertex_count(), indegrees.len())?;
    for (vertex, &indegree) in indegrees.iter().enumerate() {
        let capacity = in_matroid.capacity(vertex);
        if indegree > capacity {
            return Err(Error::IndegreeAboveCapacity { vertex, indegree, capacity });
        }
    }
    Ok(())
}

macro_rules! forward_in_matroid {
    ($($pointer:ty),*) => {$(
        impl<M: InMatroid + ?Sized> InMatroid for $pointer {
            #[inline]
            fn capacity(&self, vertex: usize) -> usize {
                (**self).capacity(vertex)
            }
            #[inline]
            fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
                (**self).is_independent(vertex, arcs)
            }
            fn validate(&self, graph: &Digraph) -> Result<(), Error> {
                (**self).validate(graph)
            }
            #[inline]
            fn is_uniform(&self, vertex: usize) -> bool {
                (**self).is_uniform(vertex)
            }
            #[inline]
            fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
                (**self).pick(vertex, candidates, limit, picks)
            }
            #[inline]
            fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
                (**self).displaced(vertex, picks, arc)
            }

            #[inline]
            fn matroids_type_name(&self, _: Sealed) -> &'static str {
                (**self).matroids_type_name(Sealed)
            }

            fn matroids_is_exact(&self, _: Sealed) -> bool {
                (**self).matroids_is_exact(Sealed)
            }

            fn matroids_for_one_call<'a>(&'a self, watch: &'a Watch, _: Sealed) -> Option<Box<dyn InMatroid + 'a>> {
                (**self).matroids_for_one_call(watch, Sealed)
            }

            fn matroids_as_capacities(&self, _: Sealed) -> Option<&Capacities> {
                (**self).matroids_as_capacities(Sealed)
            }
        }
    )*};
}

forward_in_matroid!(&M, Box<M>, Rc<M>, Arc<M>);
