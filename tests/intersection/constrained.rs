//! Required and forbidden elements, in intersection and union.

use matroids::intersection::{Certificate, Problem, union};
use matroids::matroid::{Solution, Uniform};
use matroids::{Error, Matroid, Sense, Shortfall};
use proptest::prelude::*;

use crate::common::{self, Rng, subsets};
use crate::instances::{SENSES, Size, any_matroid, any_weights, checked, problem};

/// The best weight among the sets that pass a test and keep to the options.
fn enumerated(
    weights: &[i64],
    [required, forbidden]: &[Vec<usize>; 2],
    (sense, size): (Sense, Option<usize>),
    is_largest: bool,
    is_independent: impl Fn(&[usize]) -> bool,
) -> Option<i64> {
    let sign = if sense == Sense::Maximize { 1 } else { -1 };
    let sets = subsets(weights.len())
        .filter(|set| {
            required.iter().all(|e| set.contains(e)) && !forbidden.iter().any(|e| set.contains(e))
        })
        .filter(|set| size.is_none_or(|size| set.len() == size) && is_independent(set));
    let key = |set: Vec<usize>| {
        (set.len() * usize::from(is_largest), sign * set.iter().map(|&e| weights[e]).sum::<i64>())
    };
    sets.map(key).max().map(|(_, gain)| sign * gain)
}

proptest! {
    #![proptest_config(common::seeded(400))]

    #[test]
    fn fixed_elements_agree_with_enumeration(seed: u64) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (any_matroid(rng, 3, 7), any_matroid(rng, 3, 7));
        let (weights, sense) = (any_weights(rng, 7), SENSES[rng.below(2)]);
        let floats = Vec::from_iter(weights.iter().map(|&weight| weight as f64 / 3.0));
        let fixed = [(); 2].map(|()| Vec::from_iter((0..rng.below(3)).map(|_| rng.below(7))));
        let [required, forbidden] = fixed.clone();
        let size = [Size::Any, Size::Largest, Size::Exactly(2 + rng.below(3))][rng.below(3)];
        let exact = if let Size::Exactly(size) = size { Some(size) } else { None };

        let common = problem(&first, &second, sense, size).require(required.clone()).forbid(forbidden.clone());
        let found = checked(
            common.solve_certified(&weights),
            |(best, proof)| common.verify(&weights, best, proof),
            |shortfall| common.verify_infeasible(&weights, shortfall),
        );
        let is_common = |set: &[usize]| first.is_independent(set) && second.is_independent(set);
        let expected = enumerated(&weights, &fixed, (sense, exact), size == Size::Largest, is_common);
        prop_assert_eq!(found.map(|(best, _)| *best.weight()), expected);
        if let Ok((best, proof)) = common.solve_certified(&floats) {
            common.verify(&floats, &best, &proof).unwrap();
        }

        let both = union::Problem::new([&first, &second]).sense(sense).require(required).forbid(forbidden);
        let both = match size {
            Size::Exactly(size) => both.size(size),
            Size::Largest => both.largest(),
            _ => both,
        };
        let found = checked(
            both.solve_certified(&weights),
            |(best, proof)| both.verify(&weights, best, proof),
            |shortfall| both.verify_infeasible(&weights, shortfall),
        );
        let splits = |set: &[usize]| {
            subsets(set.len()).any(|part| {
                let (inside, outside): (Vec<usize>, _) = (0..set.len()).partition(|at| part.contains(at));
                let elements = |places: Vec<usize>| Vec::from_iter(places.into_iter().map(|at| set[at]));
                first.is_independent(&elements(inside)) && second.is_independent(&elements(outside))
            })
        };
        let expected = enumerated(&weights, &fixed, (sense, exact), size == Size::Largest, splits);
        prop_assert_eq!(found.map(|(best, _)| *best.weight()), expected);
        let any = checked(
            both.solve_unweighted(),
            |parts| both.verify_unweighted(parts),
            |shortfall| both.verify_infeasible_unweighted(shortfall),
        );
        prop_assert_eq!(any.is_some(), expected.is_some());
    }
}

#[test]
fn answers_that_ignore_fixed_elements_are_rejected() {
    let (pair, weights) = (Uniform::new(4, 2), [1, 5, 7, 9]);
    let is_rejected = |verdict: Result<(), Error>| matches!(verdict, Err(Error::Rejected(_)));
    let common = Problem::new(&pair, &pair).require([0]).forbid([3]);
    let (_, proof) = common.solve_certified(&weights).unwrap();
    common.verify(&weights, &Solution::new([0, 2], 8), &proof).unwrap();
    for (elements, weight) in [([1, 2], 12), ([0, 3], 10), ([0, 1], 6)] {
        assert!(is_rejected(common.verify(&weights, &Solution::new(elements, weight), &proof)));
    }
    assert!(is_rejected(common.verify_infeasible(&weights, &Shortfall::new([], 1, 0))));
    assert!(is_rejected(
        common.clone().size(2).verify_infeasible(&weights, &Shortfall::new([], 2, 1))
    ));
    assert!(matches!(common.clone().size(0).solve(&weights), Err(Error::InvalidArgument { .. })));
    assert!(matches!(common.forbid([4]).solve(&weights), Err(Error::ElementOutOfRange { .. })));

    let one = union::Problem::new([&pair]).require([0]).forbid([3]);
    let (_, proof) = one.solve_certified(&weights).unwrap();
    for (elements, weight) in [([1, 2], 12), ([0, 3], 10), ([0, 1], 6)] {
        assert!(is_rejected(one.verify(
            &weights,
            &union::Solution::new([elements], weight),
            &proof
        )));
    }
    assert!(is_rejected(one.verify_infeasible(&weights, &Shortfall::new([], 1, 0))));
}

#[test]
fn the_size_is_checked_beside_the_required_elements() {
    let (pair, weights) = (Uniform::new(3, 2), [1, 5, 7]);
    let largest = Problem::new(&pair, &pair).largest().require([0]);
    let (_, proof) = largest.solve_certified(&weights).unwrap();
    let verdict = largest.verify(&weights, &Solution::new([0], 1), &proof);
    assert!(matches!(verdict, Err(Error::Rejected(_))), "{verdict:?}");

    let too_many = union::Problem::new([&pair]).size(3).require([0]);
    let Err(Error::RankTooLow(shortfall)) = too_many.solve(&weights) else { panic!() };
    assert_eq!((shortfall.needed(), shortfall.available()), (3, 2));
    too_many.verify_infeasible(&weights, &shortfall).unwrap();
}

#[test]
fn a_certificate_must_fit_the_whole_ground_set() {
    let (problem, weights) =
        (Problem::single(Uniform::new(3, 2)).largest().require([0]), [1, 2, 3]);
    let (best, proof) = problem.solve_certified(&weights).unwrap();
    let witness = proof.witness().unwrap().iter().copied();
    let stray = Certificate::new(proof.split().to_vec()).with_witness(witness.clone().chain([9]));
    let short = Certificate::new(proof.split()[..2].to_vec()).with_witness(witness);
    assert!(matches!(
        problem.verify(&weights, &best, &stray),
        Err(Error::ElementOutOfRange { .. })
    ));
    assert!(matches!(problem.verify(&weights, &best, &short), Err(Error::Rejected(_))));
}
