//! Stopping a solver from outside, or from inside its oracle.
//!
//! The conditions and a pending stop belong to the thread, so no solver has an argument for them.
//! Each public solver and verifier runs [`guarded`], and its long loops call [`check`]. Once a stop is
//! pending, code may leave by any road: the guard replaces whatever comes back.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, OracleError};

/// When to give up: at a deadline, on a flag, or when a callback says so.
///
/// Within [`run`](Self::run), every solver of this crate returns [`Error::Interrupted`] soon after one
/// of the conditions holds. A [`Solver`](crate::branching::Solver) stays usable.
///
/// ```
/// use std::time::Duration;
///
/// use matroids::{Digraph, Error, Interrupt, branching};
///
/// let (graph, costs) = Digraph::with_weights(2, [(0, 1, 4), (0, 1, 3)])?;
/// let solve = || branching::min_arborescence(&graph, &costs, 0);
/// assert!(Interrupt::new().after(Duration::from_secs(60)).run(solve).is_ok());
/// assert_eq!(Interrupt::new().after(Duration::ZERO).run(solve), Err(Error::Interrupted));
/// # Ok::<(), Error>(())
/// ```
///
/// Solvers look between passes over their input, and between searches. With a slow oracle, a search can
/// take many calls; let [that oracle fail](crate::matroid::try_from_fn) to stop within one.
/// The methods of a [`Matroid`](crate::Matroid), such as `rank`, are no solvers and run to their end.
#[derive(Clone, Default)]
#[must_use = "an interrupt has no effect outside `run`"]
pub struct Interrupt {
    conditions: Vec<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Interrupt {
    /// No condition yet. Each method below adds one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops at this time.
    pub fn at(self, deadline: Instant) -> Self {
        self.when(move || Instant::now() >= deadline)
    }

    /// Stops this long from now.
    pub fn after(self, duration: Duration) -> Self {
        match Instant::now().checked_add(duration) {
            Some(deadline) => self.at(deadline),
            None => self,
        }
    }

    /// Stops once the flag is set, as another thread or a signal handler can do.
    pub fn on(self, flag: Arc<AtomicBool>) -> Self {
        self.when(move || flag.load(Ordering::Relaxed))
    }

    /// Stops when `should_stop` returns true. It may be called a million times a second.
    pub fn when(mut self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.conditions.push(Arc::new(should_stop));
        self
    }

    /// Calls `work`, with the conditions in force on this thread, besides those of any `run` around it.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let mut interrupt = Self::current();
        interrupt.conditions.extend_from_slice(&self.conditions);
        let scope = Scope { interrupt: Some(Arc::new(interrupt)), stop: None };
        let _outer = Outer { scope: swap(scope), depth: DEPTH.replace(0) };
        work()
    }

    /// The conditions in force on this thread.
    pub(crate) fn current() -> Self {
        with_scope(|scope| scope.interrupt.as_deref().cloned()).flatten().unwrap_or_default()
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupt").finish_non_exhaustive()
    }
}

#[derive(Default)]
struct Scope {
    interrupt: Option<Arc<Interrupt>>,
    stop: Option<Error>,
}

thread_local! {
    /// Whether `SCOPE` holds anything. Where it does not, nothing else is touched.
    static IS_ARMED: Cell<bool> = const { Cell::new(false) };
    /// How many guarded calls are under way in this scope.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static SCOPE: RefCell<Scope> = RefCell::default();
    /// How often an oracle has failed outside any guarded call, and the last such error.
    static FAILURES: Cell<u64> = const { Cell::new(0) };
    static LAST_FAILURE: Cell<Option<OracleError>> = const { Cell::new(None) };
}

/// `None` while the thread is being torn down.
fn with_scope<T>(change: impl FnOnce(&mut Scope) -> T) -> Option<T> {
    let apply = |scope: &RefCell<Scope>| {
        let scope = &mut *scope.borrow_mut();
        let result = change(scope);
        IS_ARMED.set(scope.interrupt.is_some() || scope.stop.is_some());
        result
    };
    SCOPE.try_with(apply).ok()
}

fn swap(scope: Scope) -> Scope {
    with_scope(|present| std::mem::replace(present, scope)).unwrap_or_default()
}

/// Comes back when a `run` ends, even by a panic.
struct Outer {
    scope: Scope,
    depth: usize,
}

impl Drop for Outer {
    fn drop(&mut self) {
        swap(std::mem::take(&mut self.scope));
        DEPTH.set(self.depth);
    }
}

struct Guard;

impl Drop for Guard {
    #[inline]
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
        if IS_ARMED.get() && DEPTH.get() == 0 {
            with_scope(|scope| scope.stop.take());
        }
    }
}

/// Runs a solver or verifier. If it was stopped, the reason replaces its result.
#[inline]
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    DEPTH.set(DEPTH.get() + 1);
    let _guard = Guard;
    check()?;
    let result = work();
    pending().map_or(result, Err)
}

/// Runs work that is no solver, and so is not interrupted. If an oracle failed, that replaces its result.
#[inline]
pub(crate) fn reporting<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let (before, result) = (FAILURES.get(), work());
    if FAILURES.get() == before {
        return result;
    }
    let last =
        LAST_FAILURE.try_with(|last| last.take().inspect(|error| last.set(Some(error.clone()))));
    Err(last.ok().flatten().map_or(Error::BrokenOracle, Error::OracleFailed))
}

#[inline]
fn pending() -> Option<Error> {
    if IS_ARMED.get() { with_scope(|scope| scope.stop.clone()).flatten() } else { None }
}

/// Fails if the guarded call under way should stop.
#[inline]
pub(crate) fn check() -> Result<(), Error> {
    if is_due() { Err(Error::Interrupted) } else { Ok(()) }
}

#[inline]
pub(crate) fn is_due() -> bool {
    IS_ARMED.get() && DEPTH.get() > 0 && poll()
}

#[cold]
fn poll() -> bool {
    let state = with_scope(|scope| (scope.stop.is_some(), scope.interrupt.clone()));
    let (is_pending, interrupt) = state.unwrap_or_default();
    // A callback may itself call a solver, which must not ask it again.
    let ask = |interrupt: Arc<Interrupt>| {
        let _outer = Outer { scope: swap(Scope::default()), depth: DEPTH.replace(0) };
        interrupt.conditions.iter().any(|holds| holds())
    };
    is_pending
        || interrupt.is_some_and(ask)
            && with_scope(|scope| scope.stop = Some(Error::Interrupted)).is_some()
}

/// A closure that keeps state and can fail, behind a shared reference.
pub(crate) struct Fallible<F> {
    closure: RefCell<F>,
    /// The first error of a call that no solver made.
    unreported: Cell<Option<OracleError>>,
}

impl<F> Fallible<F> {
    pub(crate) fn new(closure: F) -> Self {
        Self { closure: RefCell::new(closure), unreported: Cell::new(None) }
    }

    /// The closure's answer. If it fails, the solver is stopped, and the answer is false until then.
    pub(crate) fn ask<E>(&self, call: impl FnOnce(&mut F) -> Result<bool, E>) -> bool
    where
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        if is_due() {
            return false;
        }
        let answer = match self.closure.try_borrow_mut() {
            Ok(mut closure) => call(&mut closure).map_err(Into::into),
            Err(_) => Err("the oracle calls itself".into()),
        };
        answer.unwrap_or_else(|error| {
            let error = OracleError::new(error);
            if DEPTH.get() > 0 {
                with_scope(|scope| _ = scope.stop.get_or_insert(Error::OracleFailed(error)));
            } else {
                FAILURES.set(FAILURES.get() + 1);
                _ = LAST_FAILURE.try_with(|last| last.set(Some(error.clone())));
                self.unreported.set(self.unreported.take().or(Some(error)));
            }
            false
        })
    }

    pub(crate) fn take_error(&self) -> Option<OracleError> {
        self.unreported.take()
    }
}
