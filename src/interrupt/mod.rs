//! Stopping a solver from outside, or from inside its oracle.
//!
//! A stop belongs to one call. Each public solver and verifier runs [`guarded`], which gives it a
//! [`Watch`] to hand down. Its loops look at that, and it asks matroids through `matroid::Watched`.

mod door;
mod failure;
mod watch;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(crate) use failure::{Fallible, reporting};
pub(crate) use watch::{Method, Watch, guarded};

/// When to give up: at a deadline, on a flag, or when a callback says so.
///
/// Within [`run`](Self::run), every solver of this crate returns [`Error::Interrupted`](crate::Error::Interrupted) soon after one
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
/// Solvers look before each call of an oracle, and between passes over their input.
///
/// A stop belongs to the calls that `run`'s closure makes itself. The methods of a
/// [`Matroid`](crate::Matroid), such as `rank`, are no solvers and run to their end. So does a solver
/// that an oracle calls, unless the oracle has a `run` of its own.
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
    ///
    /// Under rayon, call this inside each job. A thread on which `work` itself waits for other jobs
    /// runs some of them meanwhile, and so under these conditions.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let _outer = self.enter();
        work()
    }

    fn enter(&self) -> impl Sized {
        let outer = door::set_conditions(None);
        let around = outer.former.iter().flat_map(|outer| &outer.interrupt.conditions);
        let conditions = around.chain(&self.conditions).cloned().collect();
        door::with(|door| door.conditions.set(Some(watch::Conditions::new(Self { conditions }))));
        outer
    }

    fn holds(&self) -> bool {
        self.conditions.iter().any(|holds| holds())
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupt").finish_non_exhaustive()
    }
}
