//! Bottlenecks and fair loads, against enumeration.

use matroids::intersection::{Problem, fair, largest_common_set};
use matroids::matroid::{FlowNetwork, Uniform};
use matroids::{Bottleneck, Error, Matroid, Rejection, Sense};
use proptest::prelude::*;

use crate::common::{self, Rng, subsets};
use crate::instances::*;
use crate::random;

fn few(rng: &mut Rng, size: usize) -> Vec<usize> {
    (0..rng.below(5) / 2).map(|_| rng.below(size)).collect()
}

/// Every way to give each element to a part or to none.
fn splits(count: usize, parts: usize) -> impl Iterator<Item = Vec<Vec<usize>>> {
    (0..(parts + 1).pow(count as u32)).map(move |code| {
        let owner = |element: usize| code / (parts + 1).pow(element as u32) % (parts + 1);
        (0..parts)
            .map(|part| (0..count).filter(|&element| owner(element) == part).collect())
            .collect()
    })
}

proptest! {
    #![proptest_config(common::seeded(200))]

    #[test]
    fn the_worst_element_is_the_best_possible(seed: u64) {
        let rng = &mut Rng::new(seed);
        let (first, second, weights) = (any_matroid(rng, 4, 9), any_matroid(rng, 4, 9), any_weights(rng, 9));
        let (sense, size) = (SENSES[rng.below(2)], [Size::Largest, Size::Base, Size::Exactly(2 + rng.below(2))][rng.below(3)]);
        let (required, forbidden) = (few(rng, 9), few(rng, 9));
        let problem = problem(&first, &second, sense, size).require(required.clone()).forbid(forbidden.clone());
        let mut sets = Vec::from_iter(subsets(9).filter(|set| {
            required.iter().all(|e| set.contains(e)) && !forbidden.iter().any(|e| set.contains(e)) && first.is_independent(set) && second.is_independent(set)
        }));
        let of_a_base = matches!(size, Size::Base).then(|| first.rank().max(second.rank()));
        let wanted = problem.get_size().or(of_a_base).or(sets.iter().map(Vec::len).max());
        sets.retain(|set| Some(set.len()) == wanted);
        let sign = if sense == Sense::Minimize { 1 } else { -1 };
        let score = |set: &[usize]| (set.iter().map(|&e| sign * weights[e]).max(), set.iter().map(|&e| sign * weights[e]).sum::<i64>());
        match problem.bottleneck(&weights) {
            Ok(best) => {
                let within = problem.clone().forbid(best.worse(&weights)).solve(&weights).unwrap();
                let expected = sets.iter().map(|set| score(set)).min().unwrap();
                prop_assert_eq!((best.worst().map(|worst| sign * worst), score(within.elements())), (expected.0, expected));
                // The same witnesses prove exactly the optima.
                for set in subsets(9).step_by(7).chain(sets.clone()) {
                    let claim = Bottleneck::new(set.clone(), score(&set).0.map(|worst| sign * worst), sense, best.witnesses().to_vec());
                    prop_assert_eq!(problem.verify_bottleneck(&weights, &claim).is_ok(), sets.contains(&set) && score(&set).0 == expected.0);
                }
            }
            Err(Error::RankTooLow(why)) => prop_assert!(sets.is_empty() && problem.verify_infeasible(&weights, &why).is_ok()),
            Err(error) => prop_assert!(sets.is_empty() && error.to_string().contains("are required")),
        }
    }

    #[test]
    fn larger_bottlenecks_verify(seed: u64, rank in 5..40_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (partition(rng, rank, 4 * rank), graphic(rng, rank, 4 * rank));
        let (problem, weights) = (Problem::new(first, second).largest(), any_weights(rng, 4 * rank));
        prop_assert_eq!(problem.verify_bottleneck(&weights, &problem.bottleneck(&weights).unwrap()), Ok(()));
    }

    /// Products take many probes, some too long and some too short.
    #[test]
    fn bottlenecks_of_products_verify(seed: u64, rank in 5..30_usize) {
        let rng = &mut Rng::new(seed);
        let cells = random::list(rng, rank * rank, |rng| [rng.below(rank), rng.below(rank)]);
        let weights = Vec::from_iter(cells.iter().map(|[row, column]| row * column + rng.below(3)));
        let [first, second] = [0, 1].map(|side| {
            // Each line has a quota, and so has each pair of lines.
            let lines = (1..=rank).map(|node| (node, rank + node.div_ceil(2), 1 + side));
            let pairs = (rank + 1..=2 * rank).map(|node| (node, FlowNetwork::SINK, 2 + rng.below(2)));
            let links = Vec::from_iter(lines.chain(pairs));
            FlowNetwork::new(cells.iter().map(|cell| 1 + cell[side]), links).unwrap()
        });
        let size = largest_common_set(&first, &second).unwrap().elements().len() - rng.below(2);
        let problem = Problem::new(first, second).minimize().size(size).require(0..rng.below(2));
        prop_assert_eq!(problem.verify_bottleneck(&weights, &problem.bottleneck(&weights).unwrap()), Ok(()));
    }
}

proptest! {
    #![proptest_config(common::seeded(60))]

    #[test]
    fn loads_are_the_fairest(seed: u64, is_leximin: bool) {
        let rng = &mut Rng::new(seed);
        let parts = random::list(rng, 3, |rng| {
            let list = random::permutation(rng, 5).split_off(rng.below(5));
            let matroid = if rng.below(2) == 0 { random::any(rng, list.len()) } else { Box::new(Uniform::free(list.len())) };
            (list, matroid)
        });
        let (required, forbidden, slopes) = (few(rng, 5), few(rng, 5), random::list(rng, 3, |rng| (rng.between(-9, 9), rng.between(0, 4))));
        let gain = |part: usize, load: usize| slopes[part].0 - slopes[part].1 * load as i64;
        let problem = fair::Problem::new(5, parts.iter().map(|(list, matroid)| (list.clone(), matroid))).unwrap();
        let problem = if is_leximin { problem } else { problem.gains(gain).unwrap() }.require(required.clone()).forbid(forbidden.clone());
        let is_solution = |split: &Vec<Vec<usize>>| {
            let fits = split.iter().zip(&parts).all(|(own, (list, matroid))| {
                own.iter().map(|e| list.iter().position(|other| other == e)).collect::<Option<Vec<_>>>().is_some_and(|own| matroid.is_independent(&own))
            });
            fits && required.iter().all(|e| split.concat().contains(e)) && !forbidden.iter().any(|e| split.concat().contains(e))
        };
        let score = |split: &Vec<Vec<usize>>| {
            let mut loads = Vec::from_iter(split.iter().map(|own| own.len() as i64));
            loads.sort_unstable();
            let total = (0..3).flat_map(|part| (0..split[part].len()).map(move |load| gain(part, load))).sum();
            (split.concat().len(), if is_leximin { loads } else { vec![total] })
        };
        let best = splits(5, 3).filter(is_solution).map(|split| score(&split)).max();
        match problem.solve_certified() {
            Ok((found, certificate)) => {
                prop_assert!(is_solution(&found) && found.iter().all(|part| part.is_sorted()) && Some(score(&found)) == best);
                for split in splits(5, 3).step_by(11).chain([found]) {
                    prop_assert_eq!(problem.verify(&split, &certificate).is_ok(), is_solution(&split) && Some(score(&split)) == best);
                }
            }
            Err(Error::RankTooLow(why)) => {
                prop_assert!(best.is_none() && problem.verify_infeasible(&why).is_ok());
                let satisfiable = fair::Problem::accepting(5, Some(0..5)).unwrap().require(required);
                prop_assert!(satisfiable.verify_infeasible(&why).is_err());
            }
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn a_bottleneck_needs_a_size_and_cannot_overflow() {
    let problem = Problem::single(Uniform::new(3, 2));
    assert!(problem.bottleneck(&[1, 2, 3]).unwrap_err().to_string().contains("needs a size"));
    let best = problem.base().bottleneck(&[u8::MAX, 7, 254]).unwrap();
    assert_eq!(best.worst(), Some(&254));
    let boast = Bottleneck::new([0, 2], Some(255), Sense::Maximize, best.witnesses().to_vec());
    let unproven = Bottleneck::new([0, 1], Some(7), Sense::Maximize, []);
    let disguised = Bottleneck::new([0, 1], Some(254), Sense::Maximize, best.witnesses().to_vec());
    for claim in [boast, unproven, disguised] {
        assert!(problem.base().verify_bottleneck(&[u8::MAX, 7, 254], &claim).is_err(), "{claim:?}");
    }
}

#[test]
fn bad_parts_and_gains_are_named() {
    assert!(matches!(fair::Problem::accepting(1 << 31, [[0]]), Err(Error::TooLarge { .. })));
    let repeated = fair::Problem::accepting(2, [[1, 0, 1]]).unwrap_err().to_string();
    assert!(repeated.contains("part 0 accepts element 1 twice"), "{repeated}");
    assert!(matches!(
        fair::Problem::accepting(2, Some(0..usize::MAX)),
        Err(Error::ElementOutOfRange { .. })
    ));
    assert!(
        fair::Problem::new(2, [(vec![0], Uniform::free(2))])
            .unwrap_err()
            .to_string()
            .contains("part 0")
    );
    let problem = fair::Problem::accepting(2, [0..1, 0..2]).unwrap();
    assert!(
        problem.clone().gains(|_, load| load).unwrap_err().to_string().contains("part 1 at load 1")
    );
    assert!(problem.gains(|_, _| f64::NAN).unwrap_err().to_string().contains("part 0 at load 0"));
    assert_eq!(fair::Problem::accepting(0, [0..0; 0]).unwrap().solve(), Ok(Vec::new()));
}

#[test]
fn the_fair_verifier_names_what_is_wrong() {
    let problem = fair::Problem::new(4, [(vec![0, 1, 2, 3], Uniform::new(4, 2))])
        .unwrap()
        .require([0])
        .forbid([3]);
    let (parts, certificate) = problem.solve_certified().unwrap();
    for (parts, expected) in [
        (
            vec![parts[0].clone(), vec![]],
            Rejection::WrongCount { what: "parts", expected: 1, found: 2 },
        ),
        (vec![vec![0, 3]], Rejection::WrongUse { index: 3, expected: 0, found: 1 }),
        (vec![vec![1, 2]], Rejection::WrongUse { index: 0, expected: 1, found: 0 }),
        (vec![vec![0, 1, 2]], Rejection::Dependent { matroid: 0, elements: vec![0, 1, 2] }),
    ] {
        assert_eq!(problem.verify(&parts, &certificate), Err(expected.into()));
    }
}

#[test]
fn a_fair_witness_leaves_out_what_has_room() {
    let parts = [
        (vec![0, 1], Uniform::new(2, 1)),
        (vec![2], Uniform::free(1)),
        (vec![2], Uniform::free(1)),
    ];
    let problem = fair::Problem::new(3, parts).unwrap().require(0..3);
    let Err(Error::RankTooLow(why)) = problem.solve() else { panic!() };
    assert_eq!((why.elements(), problem.verify_infeasible(&why)), (&[0, 1][..], Ok(())));
}
