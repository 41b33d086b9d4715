//! Small problems on which rounding can mislead a solver or a verifier.

use matroids::branching::{self, Problem};
use matroids::intersection::{self, union};
use matroids::matroid::{self, Graphic, Partition, Uniform};
use matroids::{Digraph, Error, Orientation, Rejection, Weight, packing};

use crate::instances::proven;

#[track_caller]
fn assert_improvable(verdict: Result<(), Error>) {
    assert!(matches!(verdict, Err(Error::Rejected(Rejection::Improvable { .. }))), "{verdict:?}");
}

fn verified<W: Weight>(problem: &Problem, weights: &[W]) -> branching::Solution<W> {
    let (best, certificate) = problem.solve_certified(weights).unwrap();
    problem.verify(weights, &best, &certificate).unwrap();
    assert_eq!(problem.solve(weights).as_ref(), Ok(&best));
    best
}

#[test]
fn an_unused_mask_does_not_change_the_best_root() {
    let graph = Digraph::new(3, [(0, 1), (1, 0), (1, 2), (2, 0)]).unwrap();
    let problem = Problem::new(&graph).minimize().any_root();
    for mask in [1e9, f32::MAX] {
        assert_eq!(*verified(&problem, &[30.0, 1.0, 1.0, mask]).weight(), 2.0);
    }
    for mask in [1e18, f64::MAX] {
        assert_eq!(*verified(&problem, &[30.0, 1.0, 1.0, mask]).weight(), 2.0);
    }
}

#[test]
fn a_tree_that_needs_a_mask_is_the_best_in_its_other_arcs() {
    let graph = Digraph::matrix(3, Orientation::RowToColumn).unwrap();
    for (forth, back, arcs) in [(5.0, 1.0, [1, 5]), (1.0, 5.0, [2, 7])] {
        let scores = [0.0_f32, -1e9, -1e9, 0.0, -1e9, forth, 0.0, back, -1e9];
        assert_eq!(verified(&Problem::new(&graph).root(0), &scores).arcs(), arcs);
    }
}

#[test]
fn a_mask_hides_no_worse_tree() {
    let arcs = [(0, 1, 1.0), (1, 2, 1.0), (1, 2, 900.0), (2, 0, 1e12)];
    let (graph, costs) = Digraph::with_weights(3, arcs).unwrap();
    let problem = Problem::new(&graph).minimize().any_root();
    let (best, certificate) = problem.solve_certified(&costs).unwrap();
    assert_eq!(*best.weight(), 2.0);
    assert_improvable(problem.verify(
        &costs,
        &branching::Solution::new([0, 2], 901.0),
        &certificate,
    ));
}

#[test]
fn an_arc_into_the_root_hides_no_worse_packing() {
    let (graph, weights) =
        Digraph::with_weights(2, [(0, 1, 900.0), (0, 1, 1.0), (1, 0, 1e12)]).unwrap();
    let problem = packing::Problem::rooted(&graph, 0, 1);
    let (best, certificate) = problem.solve_certified(&weights).unwrap();
    assert_eq!(*best.weight(), 900.0);
    assert_improvable(problem.verify(&weights, &packing::Solution::new([[1]], 1.0), &certificate));
}

#[test]
fn a_mask_hides_no_worse_common_set() {
    let problem =
        intersection::Problem::new(Uniform::new(3, 1), Uniform::new(3, 3)).minimize().largest();
    let costs = [1.0, 900.0, 1e12];
    let (best, certificate) = problem.solve_certified(&costs).unwrap();
    assert_eq!(*best.weight(), 1.0);
    assert_improvable(problem.verify(&costs, &matroid::Solution::new([1], 900.0), &certificate));
}

#[test]
fn a_heavy_loop_leaves_the_optimum_provable() {
    let forests = Graphic::new(4, [(1, 3), (1, 3), (0, 1), (0, 0), (0, 2)]).unwrap();
    let problem = intersection::Problem::new(Uniform::new(5, 3), forests).minimize().base();
    assert_eq!(*proven(&problem, &[5.0, 7.0, 1.0, 1e18, 2.0]).unwrap().weight(), 8.0);
}

/// No perfect matching can use the huge cells, and no splitting in `f64` can prove it.
#[test]
fn a_certificate_too_coarse_to_decide_still_tells_right_from_wrong() {
    let cells =
        (0..36).map(|cell| (cell / 6, cell % 6)).filter(|(row, column)| row / 2 <= column / 2);
    let (rows, columns): (Vec<usize>, Vec<usize>) = cells.clone().unzip();
    let weights = Vec::from_iter(cells.map(|(row, column)| match row / 2 == column / 2 {
        true => f64::from(u8::from(row == column)) + 0.1,
        false => 1e30,
    }));
    let [first, second] = [&rows, &columns].map(|side| Partition::from_labels(side, 1).unwrap());
    let problem = intersection::Problem::new(first, second).base();
    let (best, certificate) = problem.solve_certified(&weights).unwrap();
    assert!(best.elements().iter().all(|&cell| rows[cell] == columns[cell]));
    problem.verify(&weights, &best, &certificate).unwrap();
    for block in 0..3 {
        let is_chosen =
            |&cell: &usize| columns[cell] == rows[cell] ^ usize::from(rows[cell] / 2 == block);
        let worse = matroid::Solution::new((0..weights.len()).filter(is_chosen), 4.6);
        assert_improvable(problem.verify(&weights, &worse, &certificate));
    }
}

#[test]
fn subnormal_weights_verify() {
    let arcs = [(0, 1, 2e-315), (1, 2, -1e-315), (2, 1, -1e-315)];
    let (graph, costs) = Digraph::with_weights(3, arcs).unwrap();
    assert_eq!(verified(&Problem::new(&graph).minimize().root(0), &costs).arcs(), [0, 1]);
    let (forests, heads) = (Graphic::from(&graph), Partition::from_labels([1, 2, 1], 1).unwrap());
    let common = intersection::Problem::new(&forests, heads).minimize().base();
    assert_eq!(proven(&common, &costs).unwrap().elements(), [0, 1]);
    let forests = union::Problem::copies(&forests, 1).minimize().bases();
    let (best, certificate) = forests.solve_certified(&costs).unwrap();
    forests.verify(&costs, &best, &certificate).unwrap();
}

#[test]
fn a_long_single_precision_total_does_not_drift() {
    let (all, weights) = (Uniform::free(200_000), vec![0.1_f32; 200_000]);
    let problem = intersection::Problem::new(all, all);
    let (best, certificate) = problem.solve_certified(&weights).unwrap();
    assert_eq!(*best.weight(), 20_000.0);
    problem.verify(&weights, &best, &certificate).unwrap();
    let drifted = matroid::Solution::new(0..200_000, weights.iter().sum());
    assert_eq!(
        problem.verify(&weights, &drifted, &certificate),
        Err(Rejection::WrongWeight.into())
    );
}
