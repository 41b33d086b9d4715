//! Matroid optimisation with certificates.

#![forbid(unsafe_code)]

pub mod branching;
mod digraph;
mod error;
pub mod in_matroid;
#[cfg(feature = "petgraph")]
pub mod interop;
pub mod intersection;
pub mod matroid;
pub mod packing;
mod sense;
mod structures;
pub mod weight;

pub use digraph::{Digraph, Orientation};
pub use error::{Error, Rejection, Shortfall, Violation};
pub use in_matroid::{Capacities, InMatroid};
pub use matroid::{IndependentSet, Matroid};
pub use sense::Sense;
pub use weight::Weight;
