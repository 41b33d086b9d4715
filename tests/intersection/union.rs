//! Union, partition and disjoint bases against enumeration and known values.

use std::collections::BTreeSet;

use matroids::intersection::union::{self, Problem, Solution};
use matroids::matroid::{Graphic, Uniform};
use matroids::{Error, Matroid};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

/// Every set that splits into one independent set of each matroid, as a bit mask.
fn splittable(matroids: &[&dyn Matroid], size: usize) -> BTreeSet<usize> {
    matroids.iter().fold(BTreeSet::from([0]), |so_far, matroid| {
        let independent =
            common::subsets(size).enumerate().filter(|(_, set)| matroid.is_independent(set));
        independent.flat_map(|(mask, _)| so_far.iter().map(move |other| other | mask)).collect()
    })
}

/// Checks that the parts are independent and disjoint, and hold exactly `elements`.
fn assert_splits(matroids: &[&dyn Matroid], parts: &[Vec<usize>], elements: &[usize]) {
    assert_eq!(parts.len(), matroids.len());
    assert!(matroids.iter().zip(parts).all(|(matroid, part)| matroid.is_independent(part)));
    let covered: BTreeSet<usize> = parts.concat().into_iter().collect();
    assert_eq!(covered.len(), parts.concat().len());
    assert!(covered.iter().eq(elements));
}

/// The solution, or `None` if there is none. Either way the proof has been verified.
fn proven<M: Matroid>(problem: &Problem<M>, weights: &[i64]) -> Option<Solution<i64>> {
    let outcome = problem.solve_certified(weights);
    let verify = |(solution, certificate): &_| problem.verify(weights, solution, certificate);
    Some(checked(outcome, verify, |why| problem.verify_infeasible(weights, why))?.0)
}

proptest! {
    #![proptest_config(common::seeded(250))]

    #[test]
    fn every_objective_agrees_with_enumeration(seed: u64, size in 0..=8_usize, count in 1..=3_usize) {
        let rng = &mut Rng::new(seed);
        let owned: Vec<AnyMatroid> = (0..count).map(|_| any_matroid(rng, 3, size)).collect();
        let matroids: Vec<&dyn Matroid> = owned.iter().map(|matroid| &**matroid).collect();
        let (weights, masks) = (any_weights(rng, size), splittable(&matroids, size));
        let most = masks.iter().map(|mask| mask.count_ones() as usize).max().unwrap();
        let (any, wanted) = (Problem::new(&matroids), rng.below(size + 2));
        for (problem, needed) in [
            (any.clone().bases().any_size(), None),
            (any.clone().largest(), Some(most)),
            (any.clone().size(wanted), Some(wanted)),
            (any.clone().bases(), Some(matroids.iter().map(Matroid::rank).sum())),
            (any.clone().partition(), Some(size)),
        ] {
            let total = |mask: &usize| (0..size).filter(|bit| mask >> bit & 1 == 1).map(|e| weights[e]).sum::<i64>();
            let totals = masks.iter().filter(|mask| needed.is_none_or(|n| mask.count_ones() as usize == n)).map(total);
            for (sense, best) in SENSES.into_iter().zip([totals.clone().max(), totals.min()]) {
                let found = proven(&problem.clone().sense(sense), &weights);
                found.iter().for_each(|found| assert_splits(&matroids, found.parts(), &found.elements()));
                prop_assert_eq!(found.map(|found| *found.weight()), best);
            }
            let found = checked(
                problem.solve_unweighted(),
                |found| problem.verify_unweighted(found),
                |why| problem.verify_infeasible_unweighted(why),
            );
            found.iter().for_each(|found| assert_splits(&matroids, found.parts(), &found.elements()));
            let expected = Some(needed.unwrap_or(most)).filter(|&size| size <= most);
            prop_assert_eq!(found.map(|found| found.elements().len()), expected);
        }
    }

    #[test]
    fn the_fewest_parts_agree_with_enumeration(seed: u64, size in 0..=8_usize, rank in 1..=5_usize) {
        let matroid = any_matroid(&mut Rng::new(seed), rank, size);
        let copies = |count| vec![&*matroid; count];
        let fewest = (0..=size).find(|&count| splittable(&copies(count), size).len() == 1 << size);
        match (union::fewest_parts(&matroid), fewest) {
            (Ok(found), Some(fewest)) => {
                assert_splits(&copies(fewest), found.parts(), &Vec::from_iter(0..size));
                union::verify_fewest_parts(&matroid, &found).unwrap();
            }
            (Err(Error::RankTooLow(shortfall)), None) => {
                let any_number = Problem::copies(&matroid, usize::MAX).partition();
                any_number.verify_infeasible_unweighted(&shortfall).unwrap();
            }
            mismatch => panic!("{mismatch:?}"),
        }
    }
}

proptest! {
    #![proptest_config(common::seeded(40))]

    #[test]
    fn larger_answers_are_certified(seed: u64, rank in 10..40_usize, count in 2..=4_usize) {
        let (rng, size) = (&mut Rng::new(seed), rank * count + rank / 2);
        let any = Problem::new((0..count).map(|_| any_matroid(rng, rank, size)));
        let weights = any_weights(rng, size);
        let heaviest = proven(&any, &weights).unwrap();
        let largest = proven(&any.largest(), &weights).unwrap();
        prop_assert!(heaviest.weight() >= largest.weight());

        // Dense at its first few vertices, so that the first guess of the number of parts is low.
        let edges = (0..size).map(|edge| if edge % 2 == 0 { 5 } else { rank }).map(|range| {
            let end = rng.below(range);
            (end, (end + 1 + rng.below(range - 1)) % range)
        });
        let graph = Graphic::new(rank, edges).unwrap();
        union::verify_fewest_parts(&graph, &union::fewest_parts(&graph).unwrap()).unwrap();
    }
}

/// The complete graph on n vertices has arboricity ⌈n/2⌉, and ⌊n/2⌋ disjoint spanning trees.
#[test]
fn complete_graphs() {
    for n in [2, 7, 8, 25, 40] {
        let graph =
            Graphic::new(n, (0..n).flat_map(|high| (0..high).map(move |low| (low, high)))).unwrap();
        assert_eq!(union::fewest_parts(&graph).unwrap().parts().len(), n.div_ceil(2));
        let trees = union::disjoint_bases(&graph, n / 2).unwrap();
        assert_splits(&vec![&graph as &dyn Matroid; n / 2], trees.parts(), &trees.elements());
        assert!(trees.parts().iter().all(|tree| tree.len() == n - 1));
        assert!(matches!(union::disjoint_bases(&graph, n / 2 + 1), Err(Error::RankTooLow(_))));
    }
}

#[test]
fn no_parts_hold_nothing() {
    let none = Problem::copies(Uniform::free(2), 0);
    assert_eq!(proven(&none.clone().largest(), &[1, 2]), Some(Solution::new([[]; 0], 0)));
    assert!(proven(&none.clone().bases(), &[1, 2]).is_some());
    assert!(proven(&none.partition(), &[1, 2]).is_none());
}
