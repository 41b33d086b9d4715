//! The reference problems.

use matroids::packing::{self, Problem};

use crate::common::{cases, column, counts, digraph};
use crate::{verified_min, witness};

#[test]
fn packings_match() {
    for case in cases("packing") {
        let graph = digraph(&case);
        let indegrees = case["indegrees"].as_array().unwrap().iter().map(counts);
        let problem = Problem::with_indegrees(&graph, indegrees).capacities(counts(&case["b"]));
        assert_eq!(verified_min(&problem, &column::<i64>(&case["arcs"], 2)), case["min"].as_i64());
        if case["min"].is_null() {
            problem.verify_infeasible_unweighted(&witness(problem.solve_unweighted())).unwrap();
        } else {
            problem.verify_unweighted(&problem.solve_unweighted().unwrap()).unwrap();
        }
    }
}

#[test]
fn covers_match() {
    for case in cases("covering") {
        let (graph, b) = (digraph(&case), counts(&case["b"]));
        let answer = packing::cover_count(&graph, &b);
        let Some(expected) = case["fewest_parts"].as_u64() else {
            packing::verify_no_cover(&graph, &b, usize::MAX, &witness(answer)).unwrap();
            continue;
        };
        let (fewest, against_fewer) = answer.unwrap();
        assert_eq!(fewest as u64, expected);
        let parts = packing::cover(&graph, &b, fewest).unwrap();
        packing::verify_cover(&graph, &b, fewest, &parts).unwrap();
        if fewest > 0 {
            packing::verify_no_cover(&graph, &b, fewest - 1, &against_fewer.unwrap()).unwrap();
        }
    }
}

#[test]
fn decompositions_match() {
    for case in cases("decomposition") {
        let (graph, b) = (digraph(&case), counts(&case["b"]));
        let (copies, k) = (column::<i64>(&case["arcs"], 2), case["k"].as_u64().unwrap() as usize);
        let parts = packing::decompose(&graph, &b, &copies, k).unwrap();
        packing::verify_decomposition(&graph, &b, &copies, k, &parts).unwrap();
        assert_eq!(packing::separate_scaled(&graph, &b, &copies, k as i64), Ok(None));
    }
}
