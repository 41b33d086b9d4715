//! Each check of the union verifiers, shown to reject a tampered answer.

use matroids::intersection::union::{Parts, Problem, Solution, verify_fewest_parts};
use matroids::matroid::Graphic;
use matroids::{Error, Rejection, Shortfall};

use crate::verifier::{assert_unproven, rejected, split};

const WEIGHTS: [i32; 4] = [5, 4, 3, 2];

/// Three parallel edges and a bridge.
fn graph() -> Graphic {
    Graphic::new(3, [(0, 1), (0, 1), (0, 1), (1, 2)]).unwrap()
}

fn two_forests() -> Problem<Graphic> {
    Problem::copies(graph(), 2)
}

fn lists<'a>(parts: &'a [&[usize]]) -> impl Iterator<Item = Vec<usize>> + 'a {
    parts.iter().map(|part| part.to_vec())
}

fn wrong_use(index: usize, expected: usize, found: usize) -> Result<(), Error> {
    rejected(Rejection::WrongUse { index, expected, found })
}

fn wrong_count(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    rejected(Rejection::WrongCount { what, expected, found })
}

#[test]
fn the_parts_must_be_disjoint_and_independent_and_weigh_what_they_say() {
    let verify = |parts: &[&[usize]], weight| {
        two_forests().verify(&WEIGHTS, &Solution::new(lists(parts), weight), &split([3, 3, 3, 0]))
    };
    assert_eq!(verify(&[&[3, 0], &[1]], 11), Ok(()));
    assert_eq!(verify(&[&[0, 3], &[1]], 12), rejected(Rejection::WrongWeight));
    assert_eq!(verify(&[&[0, 3], &[1], &[2]], 14), wrong_count("parts", 2, 3));
    assert_eq!(verify(&[&[0, 3], &[1, 3]], 13), wrong_use(3, 1, 2));
    assert_eq!(
        verify(&[&[0], &[4]], 5),
        Err(Error::ElementOutOfRange { element: 4, ground_size: 4 })
    );
    let dependent = Rejection::Dependent { matroid: 1, elements: vec![1, 2] };
    assert_eq!(verify(&[&[0], &[1, 2, 3]], 14), rejected(dependent));

    let weights = [f64::NEG_INFINITY, 0.0, 0.0, 0.0];
    let verdict = two_forests().verify(&weights, &Solution::new([[0], [1]], 0.0), &split([0.0; 4]));
    assert_eq!(verdict, wrong_use(0, 0, 1));
}

#[test]
fn the_shares_must_justify_every_choice() {
    let best = Solution::new([vec![0, 3], vec![1]], 11);
    let verify = |shares| two_forests().verify(&WEIGHTS, &best, &split(shares));
    let improvable = |index| rejected(Rejection::Improvable { index });
    assert_eq!(verify([5, 5, 5, 0]), improvable(1), "chosen, and lighter than its share");
    assert_eq!(verify([2, 2, 2, 0]), improvable(2), "left out, and heavier than its share");
    assert_eq!(verify([4, 3, 3, 0]), improvable(0), "a better rival for the second part");
    assert_eq!(verify([3, 3, 3, 1]), improvable(3), "room in the second part");
    assert_eq!(verify([3, 3, 3, -1]), improvable(3), "a burden to the first part");

    // With a fixed size, shares count from the worst, and all parts must agree on it.
    let three = two_forests().size(3);
    assert_eq!(three.verify(&WEIGHTS, &best, &split([3, 3, 3, 1])), Ok(()));
    let poor = Solution::new([vec![0, 3], vec![]], 7);
    assert_eq!(two_forests().size(2).verify(&WEIGHTS, &poor, &split([4, 4, 4, 2])), improvable(0));
}

#[test]
fn the_parts_must_have_the_right_size() {
    let (small, shares) = (Solution::new([[0], [1]], 9), split([3, 3, 3, 3]));
    let verify = |problem: Problem<_>, certificate| problem.verify(&WEIGHTS, &small, certificate);
    assert_eq!(verify(two_forests().size(2), &shares), Ok(()));
    assert_eq!(verify(two_forests().size(3), &shares), wrong_count("elements", 3, 2));
    assert_eq!(verify(two_forests().bases(), &shares), wrong_count("elements", 4, 2));
    assert_eq!(verify(two_forests().partition(), &shares), wrong_use(2, 1, 0));
    assert_unproven(verify(two_forests().largest(), &shares), "no set");
    let loose = rejected(Rejection::NotTight { set: vec![0, 1, 2] });
    let claimed = shares.clone().with_witness([0, 1, 2]);
    assert_eq!(verify(two_forests().largest(), &claimed), loose);

    let unweighted =
        |parts: &[&[usize]]| two_forests().verify_unweighted(&Parts::new(lists(parts), [0, 1, 2]));
    assert_eq!(unweighted(&[&[0], &[1, 3]]), Ok(()));
    assert_eq!(unweighted(&[&[0], &[1]]), loose);
    assert_eq!(unweighted(&[&[0, 3], &[3]]), wrong_use(3, 1, 2));
}

#[test]
fn a_shortfall_must_state_true_counts() {
    let (bases, honest) = (two_forests().bases(), Shortfall::new([0, 1, 2], 4, 3));
    assert_eq!(bases.verify_infeasible_unweighted(&honest), Ok(()));
    assert_eq!(bases.verify_infeasible(&WEIGHTS, &honest), Ok(()));
    assert_unproven(bases.verify_infeasible_unweighted(&Shortfall::new([0, 1], 4, 3)), "allows 4");
    assert_unproven(
        bases.verify_infeasible(&[0.0, 0.0, 0.0, f64::NEG_INFINITY], &honest),
        "allows 2",
    );
    let repeated = bases.verify_infeasible_unweighted(&Shortfall::new([0, 0], 4, 3));
    assert_eq!(repeated, Err(Error::Repeated { index: 0 }));
}

#[test]
fn the_fewest_parts_must_cover_everything_and_rule_out_fewer() {
    let verify = |parts: &[&[usize]], witness: &[usize]| {
        verify_fewest_parts(graph(), &Parts::new(lists(parts), witness.to_vec()))
    };
    assert_eq!(verify(&[&[0, 3], &[1], &[2]], &[0, 1, 2]), Ok(()));
    assert_eq!(verify(&[&[0], &[1], &[2]], &[0, 1, 2]), wrong_use(3, 1, 0));
    assert_unproven(verify(&[&[0], &[1], &[2], &[3]], &[0, 1, 2]), "rule out 3");
    assert_unproven(verify(&[&[0, 3], &[1], &[2]], &[0, 1, 2, 3]), "rule out 2");
    assert_eq!(verify(&[&[0], &[1], &[2], &[3]], &[0, 1, 2, 2]), Err(Error::Repeated { index: 2 }));
}
