//! Weights that round, against exact arithmetic.

#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../intersection/instances.rs"]
mod instances;
#[allow(dead_code)]
#[path = "../branching/model.rs"]
mod model;

mod cases;
mod extremes;
mod mixed;
mod properties;
mod wrappers;
