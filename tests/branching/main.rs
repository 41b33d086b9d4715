//! Tests of `matroids::branching`.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod bottleneck;
mod edge_cases;
mod enumeration;
#[cfg(feature = "petgraph")]
mod interop;
mod larger;
mod model;
mod oracles;
#[cfg(feature = "rayon")]
mod parallel;
mod phases;
mod reference_cases;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod tampering;
mod witnesses;
