//! Matroids that describe themselves are solved by phases alone, and to the optimum.
//!
//! A description that seems false sends the solver to single paths, which would hide a fault in the
//! phases. So here the matroids refuse to take part in those.

use matroids::intersection::{largest_common_set, verify_largest};
use matroids::matroid::{
    Circuits, DirectSum, Dual, FlowNetwork, Laminar, Minor, Partition, Transversal, Truncation,
};
use matroids::weight::Checked;
use matroids::{Error, IndependentSet, Matroid, Weight};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;
use crate::random;

/// Offers the descriptions of a matroid, perhaps without its network, and no independent set.
struct Described<'a>(&'a dyn Matroid, bool);

impl Matroid for Described<'_> {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }
    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }
    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(Unusable(self.ground_size()))
    }
    fn base(&self) -> Vec<usize> {
        self.0.base()
    }
    fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        self.0.base_of(set)
    }
    fn flow_network(&self) -> Option<FlowNetwork> {
        self.0.flow_network().filter(|_| self.1 || self.0.fundamental_circuits(&[], &[]).is_none())
    }
    fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
        self.0.fundamental_circuits(members, spanned)
    }
}

struct Unusable(usize);

impl IndependentSet for Unusable {
    fn ground_size(&self) -> usize {
        self.0
    }
    fn elements(&self) -> &[usize] {
        panic!("phases gave up")
    }
    fn insert(&mut self, _: usize) -> bool {
        panic!("phases gave up")
    }
    fn remove(&mut self, _: usize) -> bool {
        panic!("phases gave up")
    }
}

/// A family with a description, of a rank of about `rank`, under up to `depth` combinators.
fn family(rng: &mut Rng, rank: usize, size: usize, depth: usize) -> AnyMatroid {
    let matroid: AnyMatroid = match rng.below(if depth == 0 { 7 } else { 12 }) {
        0..=2 => Box::new(graphic(rng, rank + 1, size)),
        3 => Box::new(partition(rng, rank, size)),
        4 => {
            let groups = 1 + rng.below(5);
            let labels = random::list(rng, size, |rng| rng.below(groups).min(rng.below(groups)));
            Box::new(Partition::from_labels(labels, rank / groups).unwrap())
        }
        5 if rng.below(2) == 0 => random::laminar(rng, size),
        5 => {
            let towns = (0..size / 8).map(|town| (8 * town..8 * town + 8, 1 + rng.below(5)));
            let regions = [(0..size / 32 * 8, rank / 3), (0..size / 16 * 8, rank / 2)];
            Box::new(Laminar::new(size, towns.chain(regions)).unwrap())
        }
        6 => {
            let choices = random::list(rng, size, |rng| [rng.below(rank), rng.below(rank)]);
            Box::new(Transversal::from_choices(choices).unwrap())
        }
        7 => Box::new(
            Dual::new(family(rng, size.saturating_sub(rank).max(1), size, depth - 1)).unwrap(),
        ),
        8 => Box::new(Truncation::new(family(rng, rank + rank / 4, size, depth - 1), rank)),
        9 => {
            let gone = random::permutation(rng, size + 4).split_off(size);
            Box::new(Minor::contraction(family(rng, rank + 2, size + 4, depth - 1), gone).unwrap())
        }
        10 => {
            let kept = random::permutation(rng, size + 4).split_off(4);
            Box::new(Minor::restriction(family(rng, rank, size + 4, depth - 1), kept).unwrap())
        }
        _ => {
            let parts = [size / 2, size - size / 2]
                .map(|size| family(rng, rank.div_ceil(2), size, depth - 1));
            Box::new(DirectSum::new(parts).unwrap())
        }
    };
    let is_described =
        matroid.flow_network().is_some() || matroid.fundamental_circuits(&[], &[]).is_some();
    if is_described { matroid } else { family(rng, rank, size, depth) }
}

/// Few values, many, very many, or a pattern that draws one matroid far from the other.
fn weights(rng: &mut Rng, size: usize) -> Vec<i64> {
    let spread = [2, 100, 1 << 20, 1 << 50][rng.below(4)];
    let slope = rng.between(0, 1) * spread;
    (0..size as i64)
        .map(|at| rng.between(-spread / 2, spread) + slope * at / (size as i64 / 4).max(1))
        .collect()
}

fn agree<W: Weight>(rng: &mut Rng, matroids: [&dyn Matroid; 2], weights: &[W], most: usize) {
    let [first, second] = matroids.map(|matroid| Described(matroid, rng.below(3) > 0));
    for size in [Size::Any, Size::Largest, Size::Base, Size::Exactly(rng.below(most + 2))] {
        let sense = SENSES[rng.below(2)];
        // The verifier sees the matroids themselves, and uses neither description.
        let plain = problem(matroids[0], matroids[1], sense, size);
        let found = checked(
            problem(&first, &second, sense, size).solve_certified(weights),
            |(solution, certificate)| plain.verify(weights, solution, certificate),
            |shortfall| plain.verify_infeasible(weights, shortfall),
        );
        assert!(found.is_some() || !matches!(size, Size::Any | Size::Largest));
    }
}

fn check(seed: u64, rank: usize, density: usize) {
    let (rng, size) = (&mut Rng::new(seed), rank * density);
    let (first, second) = (family(rng, rank, size, 2), family(rng, rank, size, 2));
    let largest = largest_common_set(Described(&first, true), Described(&second, false)).unwrap();
    verify_largest(&first, &second, &largest).unwrap();
    let (weights, most) = (weights(rng, size), largest.elements().len());
    agree(rng, [&first, &second], &weights, most);
    if size < 100 {
        agree(rng, [&first, &second], &Vec::from_iter(weights.iter().copied().map(Checked)), most);
        let masked = weights.iter().map(|&weight| (weight as f64).cbrt());
        agree(rng, [&first, &second], &Vec::from_iter(masked), most);
    }
}

proptest! {
    #![proptest_config(common::seeded(300))]

    #[test]
    fn small_problems_are_certified(seed: u64, rank in 1..16_usize, density in 1..6_usize) {
        check(seed, rank, density);
    }
}

proptest! {
    #![proptest_config(common::seeded(24))]

    /// Large enough for prices, scaling and the horizon.
    #[test]
    fn larger_problems_are_certified(seed: u64, rank in 100..300_usize, density in 2..8_usize) {
        check(seed, rank, density);
    }
}

/// The second matroid is a contracted laminar one, whose network is a tree with dead ends.
#[test]
fn quotas_with_dead_ends_are_certified() {
    check(3907643724576690413, 227, 7);
}

/// A search runs out of nodes after it has settled one sink that lacks several units, and before another.
#[test]
fn sinks_with_too_few_offers_are_certified() {
    check(17217492353025721133, 11, 5);
    check(17039776274363782971, 284, 7);
}

/// The optimum pairs the rows with the columns in reverse, by the rearrangement inequality.
#[test]
fn costs_that_are_products_are_paired_in_reverse() {
    for (side, quota) in [(80, 1), (80, 2)] {
        let cells = || (0..side * side).map(move |cell| (cell / side, cell % side));
        let twice = || cells().flat_map(|cell| std::iter::repeat_n(cell, quota));
        let rows = Partition::from_labels(twice().map(|cell| cell.0), quota).unwrap();
        let columns = Partition::from_labels(twice().map(|cell| cell.1), quota).unwrap();
        let costs = Vec::from_iter(twice().map(|(row, column)| row * column));
        let [rows, columns] = [&rows, &columns].map(|matroid| Described(matroid, true));
        let problem = problem(rows, columns, SENSES[1], Size::Base);
        let least: usize = (0..side).map(|row| row * (side - 1 - row)).sum();
        assert_eq!(*proven(&problem, &costs).unwrap().weight(), quota * least);
    }
}

proptest! {
    #![proptest_config(common::seeded(150))]

    /// With long rows and short ones, and with or without a perfect matching.
    #[test]
    fn square_assignments_are_certified(seed: u64, side in 1..40_usize, degree in 0..70_usize) {
        let rng = &mut Rng::new(seed);
        let (size, shift) = (side * (1 + degree * rng.below(2) + rng.below(3)), rng.below(2));
        let rows = Partition::from_labels((0..size).map(|at| at % side), 1).unwrap();
        let column = |at: usize| if at < side * shift { at } else { rng.below(side) };
        let columns = Partition::from_labels((0..size).map(column), 1).unwrap();
        let weights = weights(rng, size);
        agree(rng, [&rows, &columns], &weights, side);
        agree(rng, [&rows, &columns], &Vec::from_iter(weights.iter().map(|&w| i128::from(w) << 40 | 1)), side);
    }
}

proptest! {
    #![proptest_config(common::seeded(400))]

    /// The description is of one matroid, and everything else of another.
    #[test]
    fn a_false_description_ends_in_an_answer_or_an_error(seed: u64, rank in 1..12_usize) {
        struct Liar(AnyMatroid, AnyMatroid, u64);
        impl Matroid for Liar {
            fn ground_size(&self) -> usize {
                self.0.ground_size()
            }
            fn is_independent(&self, set: &[usize]) -> bool {
                self.0.is_independent(set)
            }
            fn flow_network(&self) -> Option<FlowNetwork> {
                self.1.flow_network().filter(|_| self.2.is_multiple_of(3))
            }
            fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
                let rng = &mut Rng::new(self.2 ^ members.iter().sum::<usize>() as u64);
                let mut circuits = Circuits::new(members.len(), spanned.len());
                let mut parts = Vec::from_iter((0..members.len() + rng.below(9) / 8).map(|at| circuits.member(at)));
                for _ in 0..spanned.len().min(parts.len()) * 2 {
                    let pair = [(); 2].map(|()| parts[rng.below(parts.len())]);
                    parts.push(circuits.join(pair));
                    circuits.add(rng.below(spanned.len()), parts[rng.below(parts.len())]);
                }
                Some(circuits)
            }
        }
        let (rng, size) = (&mut Rng::new(seed), 4 * rank);
        let other_size = size + rng.below(9) / 8;
        let liar = Liar(family(rng, rank, size, 1), family(rng, rank, other_size, 1), seed);
        let (first, second) = (Truncation::new(Dual::new(&liar).unwrap(), rank), family(rng, rank, size, 1));
        let weights = weights(rng, size);
        for first in [&first as &dyn Matroid, &liar] {
            for wanted in [Size::Any, Size::Largest, Size::Exactly(rng.below(rank))] {
                match problem(first, &second, SENSES[0], wanted).solve_certified(&weights) {
                    Ok((found, _)) => prop_assert!(found.elements().iter().all(|&element| element < size)),
                    Err(error) => prop_assert!(matches!(error, Error::BrokenOracle | Error::RankTooLow(_)), "{error}"),
                }
            }
        }
    }
}
