//! Matroid intersection and union.

#[path = "../common/mod.rs"]
mod common;
mod enumeration;
mod instances;
