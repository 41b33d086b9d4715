//! Every kind of weight gives the optimum that `i64` gives.

use matroids::intersection::{Problem, max_common_set, union};
use matroids::matroid::{Graphic, Partition, Uniform};
use matroids::weight::Checked;
use matroids::{Error, Sense, Weight};
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

/// Solves with `convert`ed weights from `low..=high`. Only a total outside that range may overflow.
fn agrees<W: Weight>(seed: u64, (low, high): (i64, i64), convert: impl Fn(i64) -> W) {
    let (rng, size) = (&mut Rng::new(seed), 14);
    let (first, second) = (any_matroid(rng, 4, size), any_matroid(rng, 4, size));
    let plain: Vec<i64> =
        (0..size).map(|_| [low, high, 0, 1, rng.between(low, high)][rng.below(5)]).collect();
    let weights: Vec<W> = plain.iter().map(|&weight| convert(weight)).collect();
    for (sense, size) in SENSES
        .into_iter()
        .flat_map(|sense| [Size::Any, Size::Largest, Size::Exactly(2)].map(|size| (sense, size)))
    {
        let problem = problem(&first, &second, sense, size);
        let best = proven(&problem, &plain).map(|best| *best.weight());
        if let Err(Error::Overflow { .. }) = problem.solve(&weights) {
            assert!(!(low..=high).contains(&best.unwrap()));
        } else {
            let found = proven(&problem, &weights);
            assert_eq!(found.map(|found| found.elements().iter().map(|&e| plain[e]).sum()), best);
        }
    }
}

proptest! {
    #![proptest_config(common::seeded(60))]

    #[test]
    fn only_the_total_has_to_fit_an_integer(seed: u64) {
        agrees(seed, (-128, 127), |weight| weight as i8);
        agrees(seed, (0, 255), |weight| weight as u8);
        agrees(seed, (-128, 127), |weight| weight << 56);
        agrees(seed, (0, 255), |weight| (weight as u128) << 120);
    }

    #[test]
    fn other_types_agree(seed: u64) {
        agrees(seed, (-99, 99), |weight| weight as f32 / 7.0);
        agrees(seed, (-99, 99), |weight| Checked(Ratio::new(weight, 12)));
        agrees(seed, (-99, 99), |weight| Checked(BigInt::from(weight) << 200));
        agrees(seed, (0, 99), |weight| Checked(BigUint::from(weight as u8)));
    }

    #[test]
    fn floats_of_all_magnitudes_are_certified(seed: u64, rank in 2..25_usize) {
        let (rng, size) = (&mut Rng::new(seed), 3 * rank);
        let (first, second) = (any_matroid(rng, rank, size), any_matroid(rng, rank, size));
        let weights: Vec<f64> = (0..size).map(|_| (rng.unit() - 0.3) * 10_f64.powi(rng.between(-9, 9) as i32)).collect();
        for sense in SENSES {
            let largest = proven(&problem(&first, &second, sense, Size::Largest), &weights).unwrap();
            for size in [Size::Any, Size::Exactly(rng.below(largest.elements().len() + 1))] {
                prop_assert!(proven(&problem(&first, &second, sense, size), &weights).is_some());
            }
        }
    }

    #[test]
    fn an_infinity_acts_as_a_deletion(seed: u64) {
        let (rng, size) = (&mut Rng::new(seed), 8);
        let (first, second) = (any_matroid(rng, 3, size), any_matroid(rng, 3, size));
        let weights: Vec<f64> = (0..size).map(|_| [f64::INFINITY, -2.0, 1.0, 3.0][rng.below(4)]).collect();
        let sets = common::subsets(size).filter(|set| first.is_independent(set) && second.is_independent(set));
        let totals = sets.map(|set| (set.len(), set.iter().map(|&element| weights[element]).sum::<f64>()));
        let totals: Vec<_> = totals.filter(|(_, total)| total.is_finite()).collect();
        let most = totals.iter().map(|&(len, _)| len).max().unwrap();
        let rank = first.rank().max(second.rank());
        for (size, len) in [(Size::Largest, most), (Size::Base, rank), (Size::Exactly(2), 2)] {
            let best = totals.iter().filter(|total| total.0 == len).map(|total| total.1).reduce(f64::min);
            let found = proven(&problem(&first, &second, Sense::Minimize, size), &weights);
            prop_assert_eq!(found.map(|found| *found.weight()), best);
        }
    }
}

#[test]
fn a_heavy_loop_costs_no_precision() {
    let forests = Graphic::new(2, [(0, 0), (0, 1), (0, 1)]).unwrap();
    let one = Partition::from_labels([(); 3], 1).unwrap();
    for weights in [[1e30, 1.0, 2.0], [1e30, 2.0, 1.0]] {
        assert_eq!(*proven(&Problem::new(&one, bare(&forests)), &weights).unwrap().weight(), 2.0);
    }
}

#[test]
fn a_total_that_does_not_fit_is_an_error() {
    let free = Uniform::free(2);
    let overflow = Some(Error::Overflow { index: Some(1) });
    assert_eq!(max_common_set(free, free, &[200_u8, 56]).err(), overflow);
    assert_eq!(max_common_set(free, free, &[f64::MAX; 2]).err(), overflow);
    assert_eq!(union::max_set([free], &[200_u8, 56]).err(), overflow);
    let lightest = union::Problem::copies(Uniform::new(2, 1), 1).minimize().bases();
    let (solution, certificate) = lightest.solve_certified(&[i64::MAX, i64::MIN]).unwrap();
    assert_eq!(*solution.weight(), i64::MIN);
    lightest.verify(&[i64::MAX, i64::MIN], &solution, &certificate).unwrap();
}
