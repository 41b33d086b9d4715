//! Other crates' graphs, each behind the feature of its name.

pub mod petgraph;
