//! Benchmarks of `packing`.

fn main() {}
