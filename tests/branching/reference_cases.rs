//! Problems whose answers come from integer programming or enumeration elsewhere.

use matroids::branching::Problem;
use matroids::{Error, InMatroid, in_matroid};
use serde_json::Value;

use crate::common::{cases, column, counts, digraph};
use crate::model::are_linearly_independent;

/// The verified size and weight of the optimum, or `None` after verifying that there is none.
fn optimum(problem: Problem<impl InMatroid>, case: &Value) -> Option<(usize, i64)> {
    let weights: Vec<i64> = column(&case["arcs"], 2);
    match problem.solve_certified(&weights) {
        Ok((solution, certificate)) => {
            problem.verify(&weights, &solution, &certificate).unwrap();
            Some((solution.arcs().len(), *solution.weight()))
        }
        Err(Error::Infeasible(violation)) => {
            problem.verify_infeasible(&weights, &violation).unwrap();
            None
        }
        Err(error) => panic!("{error}"),
    }
}

fn assert_both_senses(problem: Problem, case: &Value) {
    assert_eq!(optimum(problem.clone(), case).map(|best| best.1), case["max"].as_i64());
    assert_eq!(optimum(problem.minimize(), case).map(|best| best.1), case["min"].as_i64());
}

#[test]
fn heaviest_lightest_and_largest() {
    for case in cases("optimum") {
        let graph = digraph(&case);
        let problem = Problem::new(&graph).capacities(counts(&case["b"]));
        assert_both_senses(problem.clone(), &case);
        let (size, weight) = optimum(problem.minimize().largest(), &case).unwrap();
        assert_eq!((case["largest_size"] == size, case["largest_min"] == weight), (true, true));
    }
}

#[test]
fn prescribed_indegrees() {
    for case in cases("prescribed") {
        let graph = digraph(&case);
        let problem = Problem::new(&graph).capacities(counts(&case["b"]));
        assert_both_senses(problem.indegrees(counts(&case["indegrees"])), &case);
    }
}

#[test]
fn restricted_by_a_linear_matroid() {
    for case in cases("restricted") {
        let (graph, vectors) = (digraph(&case), column::<u8>(&case["arcs"], 3));
        let linear = in_matroid::from_fn(counts(&case["b"]), |_, arcs| {
            are_linearly_independent(arcs.iter().map(|&arc| vectors[arc]))
        });
        let best = optimum(Problem::new(&graph).in_matroid(linear), &case);
        assert_eq!(best.map(|best| best.1), case["max"].as_i64());
    }
}

#[test]
fn the_heaviest_twenty_five() {
    for case in cases("ranking") {
        let (graph, weights) = (digraph(&case), column::<i64>(&case["arcs"], 2));
        let problem = Problem::new(&graph).capacities(counts(&case["b"]));
        let top = problem.ranking(&weights).unwrap().take(25).map(|best| *best.unwrap().weight());
        assert_eq!(Value::from_iter(top), case["top"]);
    }
}
