//! Matroid intersection and union.

mod after;
mod agreement;
mod bad_input;
#[path = "../common/mod.rs"]
mod common;
mod constrained;
mod conversion;
mod enumeration;
mod hard_shapes;
mod inexact;
mod instances;
mod objectives;
mod oracles;
mod phases;
#[allow(dead_code)]
#[path = "../families/random.rs"]
mod random;
#[cfg(feature = "serde")]
mod stored;
mod structures;
mod union;
mod union_at_scale;
mod union_verifier;
mod verifier;
mod weights;
