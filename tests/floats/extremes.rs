//! Whatever a solver accepts near the ends of a type's range, its verifier accepts.

use std::fmt::Debug;

use matroids::intersection::{self, union};
use matroids::matroid::{Graphic, Partition};
use matroids::weight::Checked;
use matroids::{Digraph, Sense, Weight, branching, packing};

use crate::common::Rng;

fn solves_then_verifies<W: Weight + Debug>(weight: impl Fn(&mut Rng) -> W) {
    let mut solved = 0;
    for seed in 0..1500 {
        let rng = &mut Rng::new(seed);
        let (size, count) = (2 + rng.below(3), 2 + rng.below(7));
        let graph =
            Digraph::new(size, (0..count).map(|_| (rng.below(size), rng.below(size)))).unwrap();
        let weights = &Vec::from_iter((0..count).map(|_| weight(rng)));
        let sense = [Sense::Maximize, Sense::Minimize][rng.below(2)];
        let mut quotas = || Partition::new((0..count).map(|_| rng.below(3)), [1, 2, 1]).unwrap();
        let (first, second, forests) = (quotas(), quotas(), Graphic::from(&graph));
        macro_rules! check {
            ($($problem:expr),*) => {$(
                let problem = $problem.sense(sense);
                if let Ok((best, proof)) = problem.solve_certified(weights) {
                    let (verdict, name) = (problem.verify(weights, &best, &proof), stringify!($problem));
                    assert_eq!(verdict, Ok(()), "seed {seed}, {name}: {weights:?} {best:?} {proof:?}");
                    solved += 1;
                }
            )*};
        }
        check!(
            union::Problem::new([&first, &second]),
            union::Problem::new([&first, &second]).largest(),
            intersection::Problem::new(&first, &second),
            intersection::Problem::new(&forests, &second).largest(),
            intersection::Problem::new(&forests, &first).size(2).require([0]),
            branching::Problem::new(&graph).capacities(2),
            branching::Problem::new(&graph).largest(),
            packing::Problem::rooted(&graph, 0, 2),
            packing::Problem::rooted(&graph, 0, 1).require([0])
        );
    }
    assert!(solved > 3000, "{solved}");
}

#[test]
fn floats_near_the_greatest() {
    solves_then_verifies(|rng| f64::MAX / 9.0001 * rng.between(-9, 9) as f64);
    solves_then_verifies(|rng| f32::MAX / 9.0001 * rng.between(-9, 9) as f32);
}

// Such a type must hold the sums of a few weights, as `docs/weights.md` says.
#[test]
fn a_bounded_exact_type() {
    solves_then_verifies(|rng| Checked(rng.between(-31, 31) as i8));
}
