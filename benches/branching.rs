//! Benchmarks of `branching`.

fn main() {}
