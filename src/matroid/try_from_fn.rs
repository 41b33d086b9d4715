//! A matroid made from a closure that keeps state and can fail.

use std::fmt;

use super::{Matroid, is_subset};
use crate::OracleError;
use crate::interrupt::Fallible;

/// As [`from_fn`](super::from_fn), for a closure that keeps state and can fail.
///
/// When it fails, the solver or verifier that asked returns
/// [`Error::OracleFailed`](crate::Error::OracleFailed) without asking again. The next one starts afresh.
/// Constructors and methods that return a `Result` report the failure too. After the others, call
/// [`take_error`](TryFromFn::take_error).
///
/// ```
/// use matroids::{Error, matroid};
///
/// let mut credit = 3_u32;
/// let metered = matroid::try_from_fn(9, |set| {
///     credit = credit.checked_sub(1).ok_or("out of credit")?;
///     Ok::<_, &str>(set.len() <= 5)
/// });
/// let Err(Error::OracleFailed(cause)) = matroid::max_base(&metered, &[1; 9]) else { panic!() };
/// assert_eq!(cause.to_string(), "out of credit");
/// ```
pub fn try_from_fn<F, E>(ground_size: usize, is_independent: F) -> TryFromFn<F>
where
    F: FnMut(&[usize]) -> Result<bool, E>,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    TryFromFn { ground_size, is_independent: Fallible::new(is_independent) }
}

/// The matroid that [`try_from_fn`] returns.
pub struct TryFromFn<F> {
    ground_size: usize,
    is_independent: Fallible<F>,
}

impl<F> TryFromFn<F> {
    /// The first failure that no solver or verifier has returned. A method that returns no `Result`,
    /// such as [`rank`](Matroid::rank), takes a failure for a no, so call this after one.
    ///
    /// Inside another oracle, this handles the failure: the solver that asked that one goes on.
    pub fn take_error(&self) -> Option<OracleError> {
        self.is_independent.take_error()
    }
}

impl<F, E> Matroid for TryFromFn<F>
where
    F: FnMut(&[usize]) -> Result<bool, E>,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        is_subset(set, self.ground_size) && self.is_independent.ask(|closure| closure(set))
    }
}

impl<F> fmt::Debug for TryFromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TryFromFn").field("ground_size", &self.ground_size).finish_non_exhaustive()
    }
}
