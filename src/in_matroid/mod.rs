//! The [`InMatroid`] trait, which says what may enter each vertex, and its implementations.

mod capacities;
mod from_fn;
mod traits;

pub use capacities::Capacities;
pub use from_fn::{FromFn, from_fn};
pub use traits::InMatroid;
pub(crate) use traits::check_fit;
