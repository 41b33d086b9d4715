//! Unusual but valid input.

use matroids::branching::{
    self, Certificate, DualSolution, PricedSet, Problem, Ranking, Solution, Solver,
};
use matroids::weight::Wide;
use matroids::{Capacities, Digraph, Error, Orientation, Violation};

use crate::larger::proved;
use crate::model::violation;

#[test]
fn no_vertices_and_no_arcs() {
    let nothing: [i32; 0] = [];
    for empty in [Digraph::default(), Digraph::matrix(0, Orientation::RowToColumn).unwrap()] {
        let problem = Problem::new(&empty);
        for problem in [
            problem.clone(),
            problem.clone().largest(),
            problem.clone().any_root(),
            problem.indegrees([]),
        ] {
            assert_eq!(proved(&problem, &nothing), Some(0));
            assert_eq!(problem.ranking(&nothing).unwrap().count(), 1);
        }
    }
    let isolated = Digraph::new(3, []).unwrap();
    assert_eq!(branching::max_branching(&isolated, &nothing), Ok(Solution::new([], 0)));
    let unreached = Violation::VertexUnderfed { vertex: 1, needed: 1, available: 0 };
    assert_eq!(violation(branching::min_arborescence(&isolated, &nothing, 0)), unreached);
}

#[test]
fn each_one_call_function_has_its_own_objective() {
    let arcs = [(0, 1, -4), (0, 1, 6), (1, 0, 9), (1, 0, -7), (1, 1, -1), (1, 1, 2)];
    let (graph, weights) = Digraph::with_weights(2, arcs).unwrap();
    let weight = |result: Result<Solution<i32>, Error>| *result.unwrap().weight();
    assert_eq!(weight(branching::max_branching(&graph, &weights)), 9);
    assert_eq!(weight(branching::min_branching(&graph, &weights)), -7);
    assert_eq!(weight(branching::max_b_branching(&graph, &weights, 2)), 17);
    assert_eq!(weight(branching::min_b_branching(&graph, &weights, [1, 2])), -11);
    assert_eq!(weight(branching::max_arborescence(&graph, &weights, 0)), 6);
    assert_eq!(weight(branching::min_arborescence(&graph, &weights, 0)), -4);
    let shifted: Vec<i32> = weights.iter().map(|weight| weight - 20).collect();
    assert_eq!(weight(branching::max_arborescence_any_root(&graph, &shifted)), -11);
    let lightest = branching::min_arborescence_any_root(&graph, &weights).unwrap();
    assert_eq!(
        (lightest.roots(&graph, 1), lightest.parents(&graph)),
        (Ok(vec![1]), Ok(vec![Some(1), None]))
    );
}

#[test]
fn the_largest_capacity() {
    let (graph, weights) =
        Digraph::with_weights(2, [(0, 1, 3), (1, 0, 4), (1, 1, 5), (0, 0, -1)]).unwrap();
    let problem = Problem::new(&graph).capacities(usize::MAX);
    assert_eq!(proved(&problem, &weights), Some(12));
    assert_eq!(proved(&problem.clone().largest(), &weights), Some(11));
    assert_eq!(proved(&problem.clone().any_root(), &weights), None);
    assert_eq!(proved(&problem.clone().root(0), &weights), None);
    assert_eq!(
        Solver::new(Problem::owned(graph.clone()).capacities(usize::MAX))
            .unwrap()
            .solve(&weights)
            .unwrap()
            .arcs(),
        [0, 1, 2]
    );
}

#[test]
fn fullness_is_tested_against_b_and_not_the_indegree() {
    let graph = Digraph::new(2, [(0, 1), (1, 0)]).unwrap();
    assert_eq!(proved(&Problem::new(&graph).capacities(2).indegrees([1, 1]), &[1, 1]), Some(2));
}

#[test]
fn the_ends_of_the_integer_range() {
    let graph = Digraph::new(3, [(1, 2), (2, 1), (0, 1), (0, 2)]).unwrap();
    let problem = Problem::new(&graph).minimize().root(0);
    assert_eq!(proved(&problem, &[i64::MIN, i64::MIN, i64::MAX, i64::MAX - 1]), Some(-2));
    assert_eq!(proved(&problem, &[0, 0, u64::MAX, u64::MAX]), Some(u64::MAX));
    assert_eq!(proved(&Problem::new(&graph).minimize(), &[i64::MIN, -1, 0, 0]), Some(i64::MIN));
}

#[test]
fn small_floats_keep_their_order_beside_huge_ones() {
    let graph = Digraph::new(3, [(1, 2), (2, 1), (0, 2), (0, 2), (0, 2)]).unwrap();
    let tree = branching::max_arborescence(&graph, &[1e9, 1e-9, 1e-9, 3e-9, 2e-9], 0).unwrap();
    assert_eq!(tree.arcs(), [1, 3]);
    let tree = branching::min_arborescence_any_root(&graph, &[0.4, 10.0, 9.0, 0.5, 7.0]).unwrap();
    assert_eq!(tree.arcs(), [1, 3]);
}

#[test]
fn a_million_nested_contractions_on_a_small_stack() {
    let solve = || {
        let n = 1_000_003;
        let chain = (1..n - 1).flat_map(|v| [(v, v + 1, 1), (v + 1, 1, v as u64 + 1)]);
        let (graph, weights) =
            Digraph::with_weights(n, chain.chain([(0, 1, 100_000_000)])).unwrap();
        let problem = Problem::new(&graph).minimize().root(0);
        let (tree, certificate) = problem.solve_certified(&weights).unwrap();
        problem.verify(&weights, &tree, &certificate).unwrap();
        (*tree.weight(), certificate.sets().len())
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(solve).unwrap();
    assert_eq!(thread.join().unwrap(), (101_000_001, 1_000_001));
}

#[test]
fn public_types_cross_threads() {
    fn is_portable<T: Send + Sync + Clone + std::fmt::Debug>() {}
    is_portable::<(Digraph, Error, Capacities, Wide<f64>, Problem, Solver<i64>, Ranking<i64>)>();
    is_portable::<(Solution<i64>, Certificate<i64>, PricedSet<i64>, DualSolution<i64>)>();
}
