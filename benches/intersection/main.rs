//! Benchmarks of `intersection`.

fn main() {}
