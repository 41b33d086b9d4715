//! Oracles that fail, and the calls that report it.
//!
//! A failure is *pending* in the innermost call that returns a `Result`, until it is *settled*: by a
//! solver that returns it, or by whoever takes it from the oracle.

use std::cell::{Cell, RefCell};

use super::door;
use crate::{Error, OracleError};

/// Makes a failure pending in the call under way, if there is one.
pub(super) fn raise(error: &OracleError) {
    door::with(|door| {
        if let Some(failures) = &mut *door.failures.borrow_mut() {
            failures.retain(|other| !other.is_settled() && other != error);
            failures.push(error.clone());
        }
    });
}

/// The first pending failure that `is_meant`.
#[inline]
pub(super) fn pending(is_meant: impl Fn(&OracleError) -> bool) -> Option<OracleError> {
    door::with(|door| {
        let failures = door.failures.borrow();
        failures.as_ref()?.iter().find(|error| !error.is_settled() && is_meant(error)).cloned()
    })
}

/// Runs work that is no solver, and so is not interrupted. If an oracle failed, that replaces its result.
pub(crate) fn reporting<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    // An oracle that has failed in the call around this one is not asked again.
    let _outer = door::set_failures(Some(Vec::from_iter(pending(|_| true))));
    let result = work();
    pending(|_| true).map_or(result, |error| Err(Error::OracleFailed(error)))
}

/// A closure that keeps state and can fail, behind a shared reference.
pub(crate) struct Fallible<F> {
    closure: RefCell<F>,
    /// The first failure and the last, since those before them were settled.
    failures: Cell<Option<[OracleError; 2]>>,
}

impl<F> Fallible<F> {
    pub(crate) fn new(closure: F) -> Self {
        Self { closure: RefCell::new(closure), failures: Cell::new(None) }
    }

    /// The closure's answer. If it fails, the answer is false for as long as that is pending.
    pub(crate) fn ask<E>(&self, call: impl FnOnce(&mut F) -> Result<bool, E>) -> bool
    where
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let failures = self.failures.take();
        let is_down = failures.as_ref().and_then(|[_, last]| pending(|error| error == last));
        self.failures.set(failures);
        if is_down.is_some() {
            return false;
        }
        let answer = match self.closure.try_borrow_mut() {
            Ok(mut closure) => call(&mut closure).map_err(Into::into),
            Err(_) => Err("the oracle calls itself".into()),
        };
        answer.unwrap_or_else(|error| {
            let last = OracleError::new(error);
            raise(&last);
            let first = self.failures.take().into_iter().flatten().find(|old| !old.is_settled());
            self.failures.set(Some([first.unwrap_or_else(|| last.clone()), last]));
            false
        })
    }

    pub(crate) fn take_error(&self) -> Option<OracleError> {
        let failures = self.failures.take()?;
        let first = failures.iter().find(|error| !error.is_settled()).cloned();
        failures.iter().for_each(OracleError::settle);
        first
    }
}
