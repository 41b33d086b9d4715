//! The stored form of digraphs, solutions, certificates and witnesses.

use matroids::branching::{Certificate, Problem, Solution};
use matroids::weight::{Checked, Wide};
use matroids::{Digraph, Orientation, Sense, Violation};
use proptest::prelude::*;
use serde_json::{Value, from_value, json, to_value};

use crate::common::{Rng, seeded};
use crate::model::Model;

fn fixture() -> Value {
    serde_json::from_str(include_str!("../fixtures/branching.json")).unwrap()
}

#[test]
fn the_fixture_opens_verifies_and_is_written_back_unchanged() {
    let stored = fixture();
    let list: Digraph = from_value(stored["list"].clone()).unwrap();
    let matrix: Digraph = from_value(stored["matrix"].clone()).unwrap();
    let sense: Sense = from_value(stored["sense"].clone()).unwrap();
    let solution: Solution<u8> = from_value(stored["solution"].clone()).unwrap();
    let certificate: Certificate<u8> = from_value(stored["certificate"].clone()).unwrap();
    let violations: Vec<Violation> = from_value(stored["violations"].clone()).unwrap();
    assert_eq!(Ok(&list), Digraph::new(3, [(1, 2), (2, 1), (0, 0)]).as_ref());
    assert_eq!(Ok(&matrix), Digraph::matrix(2, Orientation::ColumnToRow).as_ref());
    Problem::new(&list).sense(sense).largest().verify(&[5, 3, 1], &solution, &certificate).unwrap();
    let written = json!({
        "list": list, "matrix": matrix, "sense": sense,
        "solution": solution, "certificate": certificate, "violations": violations,
    });
    assert_eq!(written, stored);
}

#[test]
fn damaged_values_are_refused() {
    let damaged = |name: &str, pointer: &str, value: Value| {
        let mut stored = fixture()[name].clone();
        *stored.pointer_mut(pointer).unwrap() = value;
        stored
    };
    assert!(from_value::<Digraph>(damaged("list", "/list/tails/0", json!(3))).is_err());
    assert!(from_value::<Digraph>(damaged("list", "/list/heads", json!([2, 1]))).is_err());
    assert!(
        from_value::<Digraph>(damaged("matrix", "/matrix/vertex_count", json!(70_000))).is_err()
    );
    let unsorted = from_value::<Solution<u8>>(damaged("solution", "/arcs", json!([2, 1])));
    assert_eq!(unsorted.unwrap().arcs(), [1, 2]);
    for (pointer, value) in [
        ("/innermost_sets/0", json!(2)),
        ("/sets/1/parent", json!(0)),
        ("/sets/0/price/negated", json!(true)),
    ] {
        assert!(from_value::<Certificate<u8>>(damaged("certificate", pointer, value)).is_err());
    }
    let wide =
        |value, carry, negated| json!({ "value": value, "carry": carry, "negated": negated });
    assert!(from_value::<Wide<f64>>(wide(1, 1, false)).is_err());
    assert!(from_value::<Wide<f64>>(wide(1, 0, true)).is_err());
    assert!(from_value::<Wide<Checked<u8>>>(wide(0, 0, true)).is_err());
    assert!(from_value::<Wide<Checked<u8>>>(wide(1, 0, true)).unwrap().is_negative());
}

#[cfg(feature = "num-rational")]
#[test]
fn a_ratio_with_a_negative_denominator_causes_no_panic() {
    type Small = num_rational::Ratio<i8>;
    let graph = Digraph::new(2, [(0, 1)]).unwrap();
    let (problem, weights) = (Problem::new(&graph), [Small::new(1, 2)]);
    let (_, certificate) = problem.solve_certified(&weights).unwrap();
    for ratio in [json!([-128, -29]), json!([-1, -128])] {
        let wide = json!({ "value": ratio, "carry": 0, "negated": false });
        assert!(from_value::<Wide<Small>>(wide).is_err());
        let solution: Solution<Small> =
            from_value(json!({ "arcs": [0], "weight": ratio })).unwrap();
        assert!(problem.verify(&weights, &solution, &certificate).is_err());
        assert_eq!(
            problem.solve(&[*solution.weight()]),
            Err(matroids::Error::NotANumber { index: 0 })
        );
    }
}

#[cfg(feature = "num-rational")]
#[test]
fn a_damaged_ratio_causes_no_panic_inside_checked() {
    type Small = Checked<num_rational::Ratio<i8>>;
    let graph = Digraph::new(2, [(0, 1)]).unwrap();
    let (problem, weights) = (Problem::new(&graph), [Checked(num_rational::Ratio::new(1_i8, 2))]);
    let (_, certificate) = problem.solve_certified(&weights).unwrap();
    for (numerator, denominator) in
        (i8::MIN..=i8::MAX).flat_map(|n| [-128, -29, -1, 1, 10, 127].map(|d| (n, d)))
    {
        let ratio = json!([numerator, denominator]);
        let wide = json!({ "value": ratio, "carry": 0, "negated": false });
        assert_eq!(from_value::<Wide<Small>>(wide).is_ok(), denominator > 0);
        let solution: Solution<Small> =
            from_value(json!({ "arcs": [0], "weight": ratio })).unwrap();
        let is_right = (numerator, denominator) == (5, 10);
        assert_eq!(problem.verify(&weights, &solution, &certificate).is_ok(), is_right);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn answers_survive_a_round_trip(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 6, 40);
        prop_assert_eq!(&from_value::<Digraph>(to_value(&model.graph).unwrap()).unwrap(), &model.graph);
        if let Ok(answer) = model.problem().solve_certified(&model.weights) {
            let reread: (Solution<i64>, Certificate<i64>) = from_value(to_value(&answer).unwrap()).unwrap();
            prop_assert_eq!(reread, answer);
        }
    }
}
