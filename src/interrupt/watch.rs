//! What one call looks at to know whether it should stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Interrupt, door, failure};
use crate::Error;

/// An interrupt in force. One call holds it at a time.
#[derive(Debug, Default)]
pub(super) struct Conditions {
    pub(super) interrupt: Interrupt,
    /// A condition may hold only once, so this remembers it until the call ends.
    is_stopped: AtomicBool,
}

impl Conditions {
    pub(super) fn new(interrupt: Interrupt) -> Arc<Self> {
        Arc::new(Self { interrupt, is_stopped: AtomicBool::new(false) })
    }

    fn poll(&self) -> bool {
        if !self.is_stopped.load(Relaxed) && self.interrupt.holds() {
            self.is_stopped.store(true, Relaxed);
        }
        self.is_stopped.load(Relaxed)
    }
}

/// Tells the code of one solver's or verifier's call that it was interrupted, or that an oracle has
/// failed. The default belongs to no call, and is never due.
///
/// Once it is due, code may leave by any road: [`guarded`] replaces whatever comes back.
#[derive(Clone, Debug, Default)]
pub struct Watch {
    conditions: Option<Arc<Conditions>>,
    is_of_a_call: bool,
}

/// The methods of the public traits that can take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    IsIndependent,
    IndependentSet,
    Rank,
    Base,
    RankOf,
    BaseOf,
    Closure,
    FindCircuit,
    FirstCircuits,
    Pick,
    Displaced,
    FlowNetwork,
    FundamentalCircuits,
    Cover,
    Circuit,
    Replacements,
}

/// A watch on its way to one method of one type. Where a user wrote that method nothing claims it, so
/// whatever the user's code calls runs to its end.
pub(super) struct Loan {
    to: (Method, &'static str),
    watch: Watch,
}

/// Runs a solver or verifier. If it was stopped, the reason replaces its result.
#[inline]
pub(crate) fn guarded<T>(work: impl FnOnce(&Watch) -> Result<T, Error>) -> Result<T, Error> {
    let taken = door::set_conditions(None);
    taken.former.iter().for_each(|conditions| conditions.is_stopped.store(false, Relaxed));
    let watch = Watch { conditions: taken.former.clone(), is_of_a_call: true };
    watch.attend(|| watch.check().and_then(|()| work(&watch)))
}

impl Watch {
    /// Whether the call should stop.
    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.is_of_a_call
            && (failure::pending(|_| true).is_some()
                || self.conditions.as_ref().is_some_and(|conditions| conditions.poll()))
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.is_due() { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// As `check`, at one step in many of a loop whose steps take nanoseconds.
    #[inline]
    pub(crate) fn check_at(&self, step: usize) -> Result<(), Error> {
        if step.is_multiple_of(1024) { self.check() } else { Ok(()) }
    }

    /// Does the call's work, or a share of it, on this thread.
    #[inline]
    fn attend<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let _outer = door::set_failures(Some(Vec::new()));
        let result = work();
        self.reason_to_stop(result.as_ref().err()).map_or(result, Err)
    }

    /// Also settles the failures that the call has met.
    fn reason_to_stop(&self, returned: Option<&Error>) -> Option<Error> {
        let mut first = None;
        while let Some(error) = failure::pending(|_| true) {
            error.settle();
            first.get_or_insert(error);
        }
        if let Some(Error::OracleFailed(error)) = returned {
            error.settle();
            first.get_or_insert_with(|| error.clone());
        }
        let is_stopped = self.conditions.as_ref().is_some_and(|all| all.is_stopped.load(Relaxed));
        first.map(Error::OracleFailed).or(is_stopped.then_some(Error::Interrupted))
    }

    /// Calls a method of the type with this name, and lets it [`claim`](Self::claim) the watch.
    #[inline]
    pub(crate) fn lend<T>(&self, method: Method, to: &'static str, call: impl FnOnce() -> T) -> T {
        let _outer = door::set_loan(Loan { to: (method, to), watch: self.clone() });
        call()
    }

    /// The watch that was lent to this method of `T`, or else the default.
    #[inline]
    pub(crate) fn claim<T: ?Sized>(method: Method) -> Self {
        let is_meant = |loan: &Loan| loan.to == (method, std::any::type_name::<T>());
        door::with(|door| door.loan.take())
            .filter(is_meant)
            .map(|loan| loan.watch)
            .unwrap_or_default()
    }

    /// Runs a method that returns a `Result`. Without a call to report to, it reports by itself.
    #[inline]
    pub(crate) fn report<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        if self.is_of_a_call {
            work().and_then(|result| self.check().map(|()| result))
        } else {
            failure::reporting(work)
        }
    }

    /// Keeps the failure that a matroid's method returns pending, whatever its caller makes of it.
    #[inline]
    pub(crate) fn note<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        if let (Err(Error::OracleFailed(error)), true) = (&result, self.is_of_a_call) {
            failure::raise(error);
        }
        result
    }
}

#[cfg(feature = "rayon")]
impl Watch {
    /// A watch on which one thread's failure can stop the others.
    pub(crate) fn for_threads(&self) -> Self {
        Self { conditions: Some(self.conditions.clone().unwrap_or_default()), is_of_a_call: true }
    }

    /// Does a share of the call's work, on a thread that may be in the midst of another's.
    pub(crate) fn share(&self, work: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        let _theirs = door::set_conditions(None);
        self.attend(work).inspect_err(|error| {
            if let (Error::OracleFailed(_), Some(conditions)) = (error, &self.conditions) {
                conditions.is_stopped.store(true, Relaxed);
            }
        })
    }

    /// Waits for other threads. Work that this one steals meanwhile is none of the call's.
    pub(crate) fn wait<T>(work: impl FnOnce(&Interrupt) -> T) -> T {
        let (taken, _failures) = (door::set_conditions(None), door::set_failures(None));
        work(&taken.former.as_ref().map(|all| all.interrupt.clone()).unwrap_or_default())
    }
}
