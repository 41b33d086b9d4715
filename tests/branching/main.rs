//! Tests of `matroids::branching`.

#[path = "../common/mod.rs"]
mod common;

mod enumeration;
mod model;
mod reference_cases;
