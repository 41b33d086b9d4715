//! A warm solver allocates nothing, whatever the new weights.

#[path = "common/allocator.rs"]
mod allocator;
#[path = "common/rng.rs"]
mod rng;

use matroids::branching::{Problem, Solver};
use matroids::{Digraph, Orientation};
use rng::Rng;

#[test]
fn new_weights_and_fixed_arcs_allocate_nothing() {
    let mut rng = Rng::new(1);
    let mut list = |n, m| Digraph::new(n, (0..m).map(|_| (rng.below(n), rng.below(n)))).unwrap();
    let matrix = Digraph::matrix(30, Orientation::RowToColumn).unwrap();
    for graph in [list(50, 1500), list(8, 2000), list(2000, 70_000), matrix] {
        let m = graph.arc_count();
        let fixed = graph.arcs().position(|(tail, head)| tail > 0 && head > tail).unwrap();
        for b in [1, 3] {
            let problem = || Problem::new(&graph).capacities(b);
            for problem in [
                problem(),
                problem().minimize().largest(),
                problem().root(0),
                problem().single_root(0),
            ] {
                let mut solver = Solver::new(problem).unwrap();
                // Warming up on equal weights exercises as little as possible.
                let (mut weights, mut costs) = (vec![0; m], vec![None; m]);
                for arcs in [Some(fixed), None] {
                    solver.set_required(arcs).unwrap();
                    solver.set_forbidden(arcs.map(|arc| arc + 1)).unwrap();
                    solver.solve_with_reduced_costs(&weights, &mut costs).unwrap();
                }
                for round in 0..if m < 10_000 { 8 } else { 1 } {
                    for (weight, (tail, head)) in weights.iter_mut().zip(graph.arcs()) {
                        *weight = rng.between(0, 99)
                            + 100 * i64::from((tail ^ head).leading_zeros()) * (round % 2);
                    }
                    let usage = allocator::measure(|| {
                        solver.set_required((round % 4 == 2).then_some(fixed)).unwrap();
                        solver.solve_with_reduced_costs(&weights, &mut costs).unwrap().arcs().len()
                    });
                    assert_eq!(usage.allocations, 0);
                }
            }
        }
    }
    assert_eq!(allocator::measure(|| std::hint::black_box(vec![1])).allocations, 1);
}

#[test]
fn exhausting_the_shortlists_allocates_nothing() {
    let size = 300;
    let graph = Digraph::new(size, (0..size * size).map(|arc| (arc / size, arc % size))).unwrap();
    let by_tail: Vec<usize> = graph.arcs().map(|(tail, _)| tail).collect();
    let clusters: Vec<usize> = graph.arcs().map(|(u, v)| (u / 100 != v / 100).into()).collect();
    let original = Solver::new(Problem::new(&graph).minimize().root(0)).unwrap();
    for mut solver in [original.clone(), original] {
        solver.solve(&by_tail).unwrap();
        let usage =
            allocator::measure(|| assert_eq!(*solver.solve(&clusters).unwrap().weight(), 2));
        assert_eq!(usage.allocations, 0);
    }
}

#[test]
fn an_exact_second_run_allocates_nothing() {
    let matrix = Digraph::matrix(3, Orientation::RowToColumn).unwrap();
    for graph in [Digraph::new(3, matrix.arcs()).unwrap(), matrix] {
        let mut solver = Solver::new(Problem::new(&graph).minimize().any_root()).unwrap();
        solver.solve(&[0.0; 9]).unwrap();
        for (mask, winner) in [(1e18, 0.0), (f64::MAX, 0.0), (1e18, -1e200)] {
            let costs = [winner, 30.1, mask, 1.1, mask, 1.1, mask, mask, mask];
            let usage =
                allocator::measure(|| assert_eq!(solver.solve(&costs).unwrap().arcs(), [3, 5]));
            assert_eq!(usage.allocations, 0);
        }
    }
}
