//! An in-matroid made from a closure that keeps state and can fail.

use std::fmt;

use super::{Capacities, InMatroid};
use crate::interrupt::Fallible;
use crate::sealed::Sealed;
use crate::{Digraph, Error, OracleError};

/// As [`from_fn`](super::from_fn), for a closure that keeps state and can fail.
///
/// When it fails, the solver or verifier that asked returns [`Error::OracleFailed`] without asking
/// again. The next one starts afresh.
///
/// ```
/// use matroids::{Digraph, Error, branching::Problem, in_matroid};
///
/// let (graph, weights) = Digraph::with_weights(2, [(0, 1, 5), (0, 1, 3)])?;
/// let delays = ["12", "n/a"];
/// let prompt = in_matroid::try_from_fn(2, |_, arcs| {
///     arcs.iter().try_fold(true, |all, &arc| delays[arc].parse().map(|delay: u8| all && delay < 20))
/// });
/// let Err(Error::OracleFailed(cause)) = Problem::new(&graph).in_matroid(prompt).solve(&weights) else {
///     panic!()
/// };
/// assert!(cause.get().downcast_ref::<std::num::ParseIntError>().is_some());
/// # Ok::<(), Error>(())
/// ```
pub fn try_from_fn<F, E>(capacities: impl Into<Capacities>, is_independent: F) -> TryFromFn<F>
where
    F: FnMut(usize, &[usize]) -> Result<bool, E>,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    TryFromFn { capacities: capacities.into(), is_independent: Fallible::new(is_independent) }
}

/// The in-matroid that [`try_from_fn`] returns.
pub struct TryFromFn<F> {
    capacities: Capacities,
    is_independent: Fallible<F>,
}

impl<F> TryFromFn<F> {
    /// As [`matroid::TryFromFn::take_error`](crate::matroid::TryFromFn::take_error).
    pub fn take_error(&self) -> Option<OracleError> {
        self.is_independent.take_error()
    }
}

impl<F, E> InMatroid for TryFromFn<F>
where
    F: FnMut(usize, &[usize]) -> Result<bool, E>,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    fn capacity(&self, vertex: usize) -> usize {
        self.capacities.capacity(vertex)
    }

    fn is_independent(&self, vertex: usize, arcs: &[usize]) -> bool {
        arcs.len() <= self.capacity(vertex)
            && self.is_independent.ask(|closure| closure(vertex, arcs))
    }

    fn validate(&self, graph: &Digraph) -> Result<(), Error> {
        self.capacities.validate(graph)
    }

    fn matroids_is_exact(&self, _: Sealed) -> bool {
        true
    }
}

impl<F> fmt::Debug for TryFromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TryFromFn").field("capacities", &self.capacities).finish_non_exhaustive()
    }
}
