//! The weighted solver against enumeration, reference answers and its own certificates.

use matroids::intersection::{Problem, largest_common_set, verify_largest};
use matroids::matroid::{Graphic, Partition};
use matroids::{Matroid, Sense};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

proptest! {
    #![proptest_config(common::seeded(500))]

    #[test]
    fn every_objective_agrees_with_enumeration(seed: u64, size in 0..=9_usize, rank in 1..=5_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (any_matroid(rng, rank, size), any_matroid(rng, rank, size));
        let weights = any_weights(rng, size);
        let sets: Vec<Vec<usize>> = common::subsets(size)
            .filter(|set| first.is_independent(set) && second.is_independent(set))
            .collect();
        let most = sets.iter().map(Vec::len).max().unwrap();
        let largest = largest_common_set(&first, &second).unwrap();
        prop_assert_eq!(largest.elements().len(), most);
        verify_largest(&first, &second, &largest).unwrap();
        let sizes = [Size::Any, Size::Largest, Size::Base].into_iter();
        for size in sizes.chain((0..=most + 1).map(Size::Exactly)) {
            let totals = sets
                .iter()
                .filter(|set| match size {
                    Size::Any => true,
                    Size::Largest => set.len() == most,
                    Size::Base => set.len() == first.rank() && set.len() == second.rank(),
                    Size::Exactly(size) => set.len() == size,
                })
                .map(|set| set.iter().map(|&element| weights[element]).sum::<i64>());
            for (sense, best) in SENSES.into_iter().zip([totals.clone().max(), totals.min()]) {
                let found = proven(&problem(&first, &second, sense, size), &weights);
                prop_assert_eq!(found.map(|found| *found.weight()), best, "{:?} {:?}", sense, size);
            }
        }
    }
}

proptest! {
    #![proptest_config(common::seeded(120))]

    /// Tenths round, and tie often, which is what could make a path's exchanges clash.
    #[test]
    fn larger_answers_are_certified_and_floats_agree(seed: u64, rank in 5..30_usize, density in 1..5_usize) {
        let (rng, size) = (&mut Rng::new(seed), rank * density);
        let (first, second) = (any_matroid(rng, rank, size), any_matroid(rng, rank, size));
        let weights = any_weights(rng, size);
        let tenths: Vec<f64> = weights.iter().map(|&weight| weight as f64 * 0.1).collect();
        let sense = if rng.below(2) == 0 { Sense::Maximize } else { Sense::Minimize };
        for size in [Size::Any, Size::Largest, Size::Base, Size::Exactly(rng.below(rank))] {
            let problem = problem(&first, &second, sense, size);
            let exact = proven(&problem, &weights).map(|found| *found.weight());
            let rounded = proven(&problem, &tenths).map(|found| (found.weight() * 10.0).round() as i64);
            prop_assert_eq!(exact, rounded);
        }
    }
}

/// Long searches call for backward ones, which only instances of some size do. The scarce groups
/// strand elements early.
#[test]
fn answers_with_hundreds_of_elements_are_certified() {
    for seed in 0..4 {
        let (rng, rank) = (&mut Rng::new(seed), 500);
        let size = 6 * rank;
        let mut groups = || {
            let label = |element: usize| {
                if element.is_multiple_of(100) { rank + rng.below(20) } else { rng.below(rank) }
            };
            Partition::from_labels((0..size).map(label), 1).unwrap()
        };
        let (first, second) = (groups(), groups());
        let second: AnyMatroid =
            if seed == 0 { Box::new(graphic(rng, rank + 20, size)) } else { Box::new(second) };
        let weights: Vec<i64> = (0..size).map(|_| rng.between(1_000_000, 2_000_000)).collect();
        let most = largest_common_set(&first, &second).unwrap();
        verify_largest(&first, &second, &most).unwrap();
        let most = most.elements().len();
        let solve =
            |size| proven(&problem(&first, &second, Sense::Maximize, size), &weights).unwrap();
        let largest = solve(Size::Largest);
        assert_eq!(largest.elements().len(), most);
        assert_eq!(solve(Size::Exactly(most)).weight(), largest.weight());
        assert!(solve(Size::Any).weight() >= largest.weight());
    }
}

#[test]
fn every_size_is_certified() {
    for seed in 0..300 {
        let (rng, rank, size) = (&mut Rng::new(seed), 12, 24);
        let (first, second) = (graphic(rng, rank, size), partition(rng, rank, size));
        let weights: Vec<i64> = (0..size).map(|_| rng.between(-4, 8)).collect();
        let solve = |size| proven(&Problem::new(&first, &second).size(size), &weights);
        let most = largest_common_set(&first, &second).unwrap().elements().len();
        assert_eq!((0..).map_while(solve).count(), most + 1);
        let tenths: Vec<f64> = weights.iter().map(|&weight| weight as f64 * 0.1 - 0.3).collect();
        let solve = |size| proven(&Problem::new(&first, &second).size(size), &tenths);
        assert_eq!((0..).map_while(solve).count(), most + 1);
    }
}

#[test]
fn rainbow_cases() {
    for case in common::cases("rainbow") {
        let column = |index| common::column::<usize>(&case["edges"], index);
        let vertex_count = column(0).into_iter().chain(column(1)).max().map_or(0, |last| last + 1);
        let forests = Graphic::new(vertex_count, column(0).into_iter().zip(column(1))).unwrap();
        let colors = Partition::from_labels(column(3), 1).unwrap();
        let weights = common::column::<i64>(&case["edges"], 2);
        let best = proven(&Problem::new(&forests, &colors), &weights).unwrap();
        assert_eq!(Some(*best.weight()), case["max"].as_i64());
    }
}
