//! Problems whose answers come from integer programming or enumeration elsewhere.

use matroids::branching::Problem;
use matroids::{InMatroid, in_matroid};
use serde_json::Value;

use crate::common::{cases, column, counts, digraph};
use crate::larger::proved;
use crate::model::are_linearly_independent;

fn optimum(problem: Problem<impl InMatroid>, case: &Value) -> Option<i64> {
    proved(&problem, &column(&case["arcs"], 2))
}

fn assert_both_senses(problem: Problem, case: &Value) {
    assert_eq!(optimum(problem.clone(), case), case["max"].as_i64());
    assert_eq!(optimum(problem.minimize(), case), case["min"].as_i64());
}

#[test]
fn heaviest_lightest_and_largest() {
    for case in cases("optimum") {
        let graph = digraph(&case);
        let problem = Problem::new(&graph).capacities(counts(&case["b"]));
        assert_both_senses(problem.clone(), &case);
        let largest = problem.minimize().largest();
        assert_eq!(
            case["largest_size"],
            largest.solve(&column::<i64>(&case["arcs"], 2)).unwrap().arcs().len()
        );
        assert_eq!(optimum(largest, &case), case["largest_min"].as_i64());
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
        assert_eq!(best, case["max"].as_i64());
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
