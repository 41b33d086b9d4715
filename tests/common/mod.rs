//! Helpers that the integration tests share.

// Each test crate uses some of them.
#![allow(dead_code)]

mod rng;

use proptest::test_runner::{Config, RngSeed};
#[allow(unused_imports)]
pub(crate) use rng::Rng;
use serde_json::Value;

/// Proptest settings that run the same `cases` inputs every time, or as many as `CASES` says.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("CASES").map_or(cases, |count| count.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2018), failure_persistence: None, ..Config::default() }
}

/// The reference problems in `tests/cases/NAME.jsonl`.
pub(crate) fn cases(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/cases/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let cases: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!cases.is_empty());
    cases
}

/// A JSON array of non-negative integers.
pub(crate) fn counts(array: &Value) -> Vec<usize> {
    array.as_array().unwrap().iter().map(|entry| entry.as_u64().unwrap() as usize).collect()
}

/// One column of a JSON array of integer rows.
pub(crate) fn column<T: TryFrom<i64>>(rows: &Value, index: usize) -> Vec<T> {
    let cell = |row: &Value| T::try_from(row[index].as_i64().unwrap()).ok().unwrap();
    rows.as_array().unwrap().iter().map(cell).collect()
}

/// The digraph of a case with the fields `b` and `arcs`.
pub(crate) fn digraph(case: &Value) -> matroids::Digraph {
    let arcs = column(&case["arcs"], 0).into_iter().zip(column(&case["arcs"], 1));
    matroids::Digraph::new(counts(&case["b"]).len(), arcs).unwrap()
}

/// Every subset of `0..size`, each in ascending order.
pub(crate) fn subsets(size: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1_u32 << size).map(move |mask| (0..size).filter(|&bit| mask >> bit & 1 == 1).collect())
}

/// The definition of a b-branching, by trying every vertex set.
pub(crate) fn is_b_branching(ends: &[(usize, usize)], b: &[usize], arcs: &[usize]) -> bool {
    let indegree = |vertex| arcs.iter().filter(|&&arc| ends[arc].1 == vertex).count();
    (0..b.len()).all(|vertex| indegree(vertex) <= b[vertex])
        && (1..1_u32 << b.len()).all(|mask| {
            let holds = |vertex: usize| mask >> vertex & 1 == 1;
            let inside = arcs.iter().filter(|&&arc| holds(ends[arc].0) && holds(ends[arc].1));
            inside.count() < (0..b.len()).filter(|&v| holds(v)).map(|v| b[v]).sum()
        })
}
