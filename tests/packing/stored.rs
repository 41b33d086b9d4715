//! The serialised form of results.

use matroids::branching::Certificate;
use matroids::packing::{Inequality, Problem, Solution};
use matroids::{Digraph, Error};
use serde_json::{Value, from_value, json};

fn fixture() -> Value {
    serde_json::from_str(include_str!("../fixtures/packing.json")).unwrap()
}

fn verify(stored: &Value) -> Result<(), Error> {
    let graph = Digraph::new(3, [(0, 1), (0, 2), (1, 2), (2, 1)])?;
    let solution: Solution<i64> = from_value(stored["solution"].clone()).unwrap();
    let certificate: Certificate<i64> = from_value(stored["certificate"].clone()).unwrap();
    let inequality: Inequality = from_value(stored["inequality"].clone()).unwrap();
    let written =
        json!({"solution": solution, "certificate": certificate, "inequality": inequality});
    assert_eq!(written, *stored);
    Problem::rooted(&graph, 0, 1).minimize().verify(&[5, 6, 1, 1], &solution, &certificate)?;
    inequality.verify(&graph, 1, &[0, 0, 1, 1], 1)
}

#[test]
fn the_stored_form_is_read_and_written() {
    verify(&fixture()).unwrap();
}

#[test]
fn damaged_values_are_refused_by_the_verifiers() {
    for path in [
        "/solution/parts/0/1",
        "/solution/weight",
        "/inequality/arcs/0",
        "/inequality/bound",
        "/inequality/constraint/sparsity/vertices/1",
    ] {
        let mut stored = fixture();
        *stored.pointer_mut(path).unwrap() = json!(99);
        assert!(verify(&stored).is_err(), "{path}");
    }
}
