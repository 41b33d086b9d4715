//! The error of a user's oracle.

use std::error::Error;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a [fallible oracle](crate::matroid::try_from_fn) returned. It equals only its own clones.
#[derive(Clone)]
pub struct OracleError(Arc<Failure>);

struct Failure {
    cause: Box<dyn Error + Send + Sync>,
    /// Whether a solver has returned it, or it has been taken from its oracle.
    is_settled: AtomicBool,
}

impl OracleError {
    pub(crate) fn new(error: Box<dyn Error + Send + Sync>) -> Self {
        Self(Arc::new(Failure { cause: error, is_settled: AtomicBool::new(false) }))
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.0.is_settled.load(Ordering::Relaxed)
    }

    pub(crate) fn settle(&self) {
        self.0.is_settled.store(true, Ordering::Relaxed);
    }

    /// The error itself, which `downcast_ref` turns back into its own type.
    pub fn get(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0.cause
    }
}

impl PartialEq for OracleError {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for OracleError {}

// The cause is never changed, and the crate's `Error` has these traits.
impl UnwindSafe for OracleError {}
impl RefUnwindSafe for OracleError {}

impl fmt::Debug for OracleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OracleError").field(&self.0.cause).finish()
    }
}

impl fmt::Display for OracleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.cause.fmt(f)
    }
}

impl Error for OracleError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.get())
    }
}
