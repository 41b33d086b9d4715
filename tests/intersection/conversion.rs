//! Weights that no unit divides, on problems large enough to be searched in machine integers.
//!
//! The verifier computes in the weights' own type, so it knows nothing of the conversion.

use std::time::Duration;

use matroids::intersection::Problem;
use matroids::matroid::Partition;
use matroids::weight::{Checked, Lexicographic, Time};
use matroids::{Matroid, Weight};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

const SIZE: usize = 90;

fn matroids(rng: &mut Rng) -> [AnyMatroid; 2] {
    [(); 2].map(|()| match rng.below(2) {
        0 => Box::new(graphic(rng, 20, SIZE)) as AnyMatroid,
        _ => Box::new(partition(rng, 20, SIZE)),
    })
}

fn any_size(rng: &mut Rng) -> Size {
    [Size::Any, Size::Largest, Size::Exactly(9)][rng.below(3)]
}

fn is_proven<W: Weight>(seed: u64, mut weight: impl FnMut(&mut Rng) -> W) -> bool {
    let rng = &mut Rng::new(seed);
    let ([first, second], weights) = (matroids(rng), [(); SIZE].map(|()| weight(rng)));
    let problem = problem(first, second, SENSES[rng.below(2)], any_size(rng));
    // Finding a proof can mend a wrong set, so the plain answer is checked too.
    proven(&problem, &weights)
        .is_some_and(|best| problem.solve(&weights).unwrap().weight() == best.weight())
}

/// Leading digits that often tie, and others that are far below them.
fn layered(rng: &mut Rng, gap: usize, layers: usize) -> BigInt {
    (0..layers).fold(BigInt::ZERO, |high, _| (high << gap) + rng.between(-1, 2))
}

proptest! {
    #![proptest_config(common::seeded(20))]

    #[test]
    fn exact_types_stay_exact(seed: u64) {
        let fraction = |rng: &mut Rng| BigRational::new(rng.between(-20, 40).into(), rng.between(1, 60).into());
        prop_assert!(is_proven(seed, |rng| Checked(fraction(rng))));
        prop_assert!(is_proven(seed, |rng| Checked(layered(rng, 70, 4))));
        prop_assert!(is_proven(seed, |rng| Checked((BigInt::from(rng.between(-2, 3)) << 90) + rng.between(-999, 999) * rng.between(0, 1))));
        prop_assert!(is_proven(seed, |rng| i128::try_from(layered(rng, 55, 3)).unwrap()));
        prop_assert!(is_proven(seed, |rng| Lexicographic::from((rng.between(-1, 2), rng.between(-1 << 50, 1 << 50)))));
        prop_assert!(is_proven(seed, |rng| Time(Duration::new(rng.bits() >> 62 << 50, rng.below(9) as u32))));
        prop_assert!(is_proven(seed, |rng| [1 << 57, 0, 0][rng.below(3)] + rng.between(-5, 9)));
    }

    #[test]
    fn a_huge_cost_that_cannot_be_avoided_is_counted_in_full(seed: u64, unavoidable in 0..3_usize) {
        let rng = &mut Rng::new(seed);
        let rows = Partition::from_labels((0..400).map(|cell| cell / 20), 1).unwrap();
        let columns = Partition::from_labels((0..400).map(|cell| cell % 20), 1).unwrap();
        let costs = [(); 400].map(|()| i128::from(rng.between(1, 1 << 40)));
        let costs = Vec::from_iter((0..400).map(|cell| costs[cell] << if cell < 20 * unavoidable || cell % 97 == 0 { 70 } else { 0 }));
        let problem = Problem::new(rows, columns).minimize().base();
        let (best, proof) = problem.solve_certified(&costs).unwrap();
        prop_assert_eq!(problem.verify(&costs, &best, &proof), Ok(()));
        prop_assert_eq!(problem.solve(&costs).map(|plain| *plain.weight()), Ok(*best.weight()));
    }

    #[test]
    fn floats_get_the_optimum_of_their_exact_values(seed: u64, range in 0..200_i64) {
        let rng = &mut Rng::new(seed);
        let [first, second] = matroids(rng);
        let floats = [(); SIZE].map(|()| rng.between(-3, 9) as f64 / 3.0 * 2_f64.powi(rng.between(-range, 0) as i32));
        let exact = floats.map(|float| BigRational::from_float(float).unwrap() * BigInt::from(2).pow(300));
        let exact = exact.map(|weight| Checked(weight.to_integer()));
        let problem = problem(&first as &dyn Matroid, &second, SENSES[rng.below(2)], any_size(rng));
        let found = proven(&problem, &floats).unwrap();
        let total: BigInt = found.elements().iter().map(|&element| &exact[element].0).sum();
        prop_assert_eq!(total, proven(&problem, &exact).unwrap().weight().0.clone());
    }
}
