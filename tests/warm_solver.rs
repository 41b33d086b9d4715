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
                let mut weights = vec![0; m];
                for arcs in [Some(fixed), None] {
                    solver.set_required(arcs).unwrap();
                    solver.set_forbidden(arcs.map(|arc| arc + 1)).unwrap();
                    solver.solve(&weights).unwrap();
                }
                for round in 0..if m < 10_000 { 8 } else { 1 } {
                    for (weight, (tail, head)) in weights.iter_mut().zip(graph.arcs()) {
                        *weight = rng.between(0, 99)
                            + 100 * i64::from((tail ^ head).leading_zeros()) * (round % 2);
                    }
                    let usage = allocator::measure(|| {
                        solver.set_required((round % 4 == 2).then_some(fixed)).unwrap();
                        solver.solve(&weights).unwrap().arcs().len()
                    });
                    assert_eq!(usage.allocations, 0);
                }
            }
        }
    }
    assert_eq!(allocator::measure(|| std::hint::black_box(vec![1])).allocations, 1);
}
