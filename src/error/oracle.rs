//! The error of a user's oracle.

use std::error::Error;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// What a [fallible oracle](crate::matroid::try_from_fn) returned. It equals only its own clones.
#[derive(Clone, Debug)]
pub struct OracleError(Arc<dyn Error + Send + Sync>);

impl OracleError {
    pub(crate) fn new(error: Box<dyn Error + Send + Sync>) -> Self {
        Self(error.into())
    }

    /// The error itself, which `downcast_ref` turns back into its own type.
    pub fn get(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0
    }
}

impl PartialEq for OracleError {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for OracleError {}

// It is never changed, and the crate's `Error` has these traits.
impl UnwindSafe for OracleError {}
impl RefUnwindSafe for OracleError {}

impl fmt::Display for OracleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Error for OracleError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.source()
    }
}
