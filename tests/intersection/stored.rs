//! The serialised forms.

use matroids::Shortfall;
use matroids::intersection::{Certificate, LargestSet, Problem, union, verify_largest};
use matroids::matroid::{Graphic, Partition, Solution};
use serde_json::{Value, from_value, json};

use crate::verifier::split;

fn fixture() -> Value {
    serde_json::from_str(include_str!("../fixtures/intersection.json")).unwrap()
}

#[test]
fn stored_proofs_keep_their_form_and_verify() {
    let graph = Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2)]).unwrap();
    let colors = Partition::from_labels([0, 1, 1, 0], 1).unwrap();
    let (weights, stored) = ([5_u8, 4, 3, 2], fixture());
    let read = |name: &str| stored[name].clone();

    let certificate: Certificate<u8> = from_value(read("certificate")).unwrap();
    let problem = Problem::new(&graph, &colors).largest();
    problem.verify(&weights, &Solution::new([1, 3], 6), &certificate).unwrap();
    let shortfall: Shortfall = from_value(read("shortfall")).unwrap();
    problem.size(3).verify_infeasible(&weights, &shortfall).unwrap();
    let largest: LargestSet = from_value(read("largest_set")).unwrap();
    verify_largest(&graph, &colors, &largest).unwrap();

    let forests = union::Problem::copies(&graph, 2);
    let solution: union::Solution<u8> = from_value(read("union_solution")).unwrap();
    forests.verify(&weights, &solution, &split([3, 3, 3, 0])).unwrap();
    let parts: union::Parts = from_value(read("parts")).unwrap();
    forests.verify_unweighted(&parts).unwrap();

    let written = json!({
        "certificate": certificate,
        "shortfall": shortfall,
        "largest_set": largest,
        "union_solution": solution,
        "parts": parts,
    });
    assert_eq!(written, stored);
}

#[test]
fn reading_restores_the_order_and_refuses_damaged_shares() {
    let parts = json!({"parts": [[3, 0]], "witness": [2, 1]});
    assert_eq!(from_value::<union::Parts>(parts).unwrap(), union::Parts::new([[0, 3]], [1, 2]));
    let shortfall = json!({"elements": [2, 1], "needed": 3, "available": 2});
    assert_eq!(from_value::<Shortfall>(shortfall).unwrap().elements(), [1, 2]);
    let certificate: Certificate<f64> =
        from_value(json!({"split": [], "witness": [2, 1]})).unwrap();
    assert_eq!(certificate.witness(), Some(&[1, 2][..]));
    let damaged = json!({"split": [{"value": 1.0, "carry": 1, "negated": false}]});
    assert!(from_value::<Certificate<f64>>(damaged).is_err());
}
