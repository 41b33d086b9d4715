//! The matroid families, the combinators, the in-matroids and the axiom checker.

#[path = "../common/mod.rs"]
mod common;

mod allocation;
mod checker;
mod conformance;
mod connectivity;
mod constructors;
mod descriptions;
mod greedy;
mod in_matroids;
mod random;
mod references;
mod rigidity;
mod rules;
