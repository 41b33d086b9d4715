//! Shapes and weights on which phases stall, so that they scale, guess the size wrongly and move their horizon.

use matroids::Matroid;
use matroids::intersection::Solver;
use matroids::matroid::{Graphic, Partition};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

/// Pairs of nodes that are uniform, skewed, or near each other on a line.
fn pairs(rng: &mut Rng, nodes: usize, count: usize) -> Vec<(usize, usize)> {
    let shape = rng.below(3);
    let pair = |_| match (shape, rng.below(nodes)) {
        (0, one) => (one, rng.below(nodes)),
        (1, one) => (one, (rng.unit().powi(3) * nodes as f64) as usize),
        (_, one) => (one, (one + rng.below(9)) % nodes),
    };
    (0..count).map(pair).collect()
}

fn instance(rng: &mut Rng, nodes: usize) -> ([AnyMatroid; 2], Vec<i64>) {
    let count = nodes * (3 + rng.below(10));
    let (cells, edges) = (pairs(rng, nodes, count), pairs(rng, nodes, count));
    let rows = Partition::from_labels(cells.iter().map(|cell| cell.0), 1).unwrap();
    let columns = Partition::from_labels(cells.iter().map(|cell| cell.1), 1).unwrap();
    let [one, other] =
        [&cells, &edges].map(|ends| Box::new(Graphic::new(nodes, ends.clone()).unwrap()));
    let matroids: [AnyMatroid; 2] = match rng.below(4) {
        0 => [Box::new(rows), Box::new(columns)],
        1 => [Box::new(columns), other],
        2 => [other, Box::new(rows)],
        _ => [one, other],
    };
    let kind = rng.below(4);
    let weight = |at: usize| match kind {
        0 => (cells[at].0 * edges[at].1 * 1000 + rng.below(1000)) as i64,
        1 => (2_f64.powf(36.0 * rng.unit())) as i64,
        2 => ((cells[at].0 + edges[at].0) as i64).pow(3) + rng.between(0, 99),
        _ => rng.between(0, 3),
    };
    (matroids, (0..count).map(weight).collect())
}

fn certify(seed: u64, nodes: usize) {
    let rng = &mut Rng::new(seed);
    let ([first, second], weights) = instance(rng, nodes);
    let size = [Size::Any, Size::Largest, Size::Largest, Size::Exactly(nodes / 2)][rng.below(4)];
    let problem = problem(first, second, SENSES[rng.below(2)], size);
    let best = proven(&problem, &weights).map(|best| *best.weight());
    assert_eq!(problem.solve(&weights).ok().map(|plain| *plain.weight()), best);
}

/// In few problems do phases stall while the size is still a guess.
#[test]
fn a_guessed_size_is_asked_for() {
    certify(71, 200);
    certify(275, 200);
}

proptest! {
    #![proptest_config(common::seeded(40))]

    #[test]
    fn stalling_problems_are_certified(seed: u64, nodes in 60..200_usize) {
        certify(seed, nodes);
    }

    #[test]
    fn a_warm_solver_knows_what_a_fresh_one_does(seed: u64) {
        let rng = &mut Rng::new(seed);
        let ([first, second], mut weights) = instance(rng, 14);
        let mut solver = Solver::new(problem(&first, &second, SENSES[rng.below(2)], Size::Largest)).unwrap();
        for _ in 0..8 {
            let best = solver.solve(&weights).unwrap().elements().to_vec();
            prop_assert!(first.is_independent(&best) && second.is_independent(&best));
            match rng.below(2) {
                0 => solver.set_forbidden([best[rng.below(best.len())]]).unwrap(),
                _ => weights.swap(rng.below(42), best[rng.below(best.len())]),
            }
            let fresh = Solver::new(solver.problem().clone()).unwrap().in_optima(&weights);
            prop_assert_eq!(solver.in_optima(&weights), fresh);
        }
    }
}
