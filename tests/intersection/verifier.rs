//! Each check of the intersection verifiers, shown to reject a tampered answer.

use matroids::intersection::{Certificate, LargestSet, Problem, verify_largest};
use matroids::matroid::{Partition, Solution, Uniform};
use matroids::weight::Wide;
use matroids::{Error, Rejection, Shortfall, Weight};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

/// Matchings in a path of three edges.
fn path() -> Problem<Partition, Partition> {
    Problem::new(left(), right())
}

fn left() -> Partition {
    Partition::from_labels([0, 0, 1], 1).unwrap()
}

fn right() -> Partition {
    Partition::from_labels([0, 1, 1], 1).unwrap()
}

pub(crate) fn split<W: Weight, const N: usize>(shares: [W; N]) -> Certificate<W> {
    Certificate::new(shares.map(Wide::from))
}

pub(crate) fn rejected(rejection: Rejection) -> Result<(), Error> {
    Err(rejection.into())
}

#[track_caller]
pub(crate) fn assert_unproven(verdict: Result<(), Error>, words: &str) {
    match verdict {
        Err(Error::Rejected(Rejection::Unproven { reason })) if reason.contains(words) => {}
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_answer_must_be_feasible_and_weigh_what_it_says() {
    let verify = |elements: &[usize], weight| {
        path().verify(&[2, 5, 2], &Solution::new(elements.to_vec(), weight), &split([2, 2, 0]))
    };
    assert_eq!(verify(&[1], 5), Ok(()));
    assert_eq!(verify(&[3], 5), Err(Error::ElementOutOfRange { element: 3, ground_size: 3 }));
    assert_eq!(verify(&[1, 1], 10), Err(Error::Repeated { index: 1 }));
    assert_eq!(
        verify(&[0, 1], 7),
        rejected(Rejection::Dependent { matroid: 0, elements: vec![0, 1] })
    );
    assert_eq!(
        verify(&[1, 2], 7),
        rejected(Rejection::Dependent { matroid: 1, elements: vec![1, 2] })
    );
    assert_eq!(verify(&[1], 4), rejected(Rejection::WrongWeight));
    assert_eq!(verify(&[1], 6), rejected(Rejection::WrongWeight));

    let forbidden =
        path().verify(&[0.0, f64::NEG_INFINITY, 0.0], &Solution::new([1], 0.0), &split([0.0; 3]));
    assert_eq!(forbidden, rejected(Rejection::WrongUse { index: 1, expected: 0, found: 1 }));
}

#[test]
fn the_answer_must_be_best_for_both_shares() {
    let verify = |shares| path().verify(&[2, 5, 2], &Solution::new([1], 5), &split(shares));
    let improvable = |index| rejected(Rejection::Improvable { index });
    assert_eq!(verify([3, 2, 0]), improvable(0), "a better rival in the first matroid");
    assert_eq!(verify([2, 4, 0]), improvable(2), "a better rival in the second");
    assert_eq!(verify([2, 2, 1]), improvable(2), "room in the first");
    assert_eq!(verify([1, 2, 0]), improvable(0), "room in the second");

    let single = Problem::new(Uniform::free(1), Uniform::free(1));
    for share in [-1, 0] {
        assert_eq!(single.verify(&[-1], &Solution::new([0], -1), &split([share])), improvable(0));
        assert_eq!(single.size(1).verify(&[-1], &Solution::new([0], -1), &split([share])), Ok(()));
    }
}

#[test]
fn the_answer_must_have_the_right_size() {
    let (weights, middle) = ([2, 5, 2], Solution::new([1], 5));
    let wrong_count = rejected(Rejection::WrongCount { what: "elements", expected: 2, found: 1 });
    assert_eq!(path().base().verify(&weights, &middle, &split([2, 2, 0])), wrong_count);
    assert_eq!(path().size(2).verify(&weights, &middle, &split([2, 2, 0])), wrong_count);
    assert_unproven(path().largest().verify(&weights, &middle, &split([2, 2, 0])), "no set");
    let claimed = split([2, 2, 0]).with_witness([1, 0]);
    let verdict = path().largest().verify(&weights, &middle, &claimed);
    assert_eq!(verdict, rejected(Rejection::NotTight { set: vec![0, 1] }));
}

#[test]
fn the_shares_must_be_complete_and_finite() {
    let verify =
        |certificate| path().verify(&[2.0, 5.0, 2.0], &Solution::new([1], 5.0), &certificate);
    let wrong_count = Rejection::WrongCount { what: "shares", expected: 3, found: 2 };
    assert_eq!(verify(split([2.0, 2.0])), rejected(wrong_count));
    assert_unproven(verify(split([2.0, f64::NAN, 0.0])), "share 1 is not finite");
}

#[test]
fn floats_are_forgiven_their_rounding_and_no_more() {
    let one_of_two = Problem::new(Uniform::new(2, 1), Uniform::new(2, 1)).size(1);
    let verify = |rival: f64, stated, shares| {
        one_of_two.verify(&[1.0, rival], &Solution::new([0], stated), &split(shares))
    };
    let improvable = rejected(Rejection::Improvable { index: 1 });
    assert_eq!(verify(1.0 + 1e-10, 1.0 - 1e-10, [0.0; 2]), Ok(()));
    assert_eq!(verify(1.0, 1.0 + 1e-8, [0.0; 2]), rejected(Rejection::WrongWeight));
    assert_eq!(verify(1.0 + 1e-8, 1.0, [0.0; 2]), improvable);
    assert_eq!(verify(1.0001, 1.0, [1e6; 2]), improvable, "large shares buy no slack");
    assert_unproven(verify(1.5, 1.0, [1e300; 2]), "rounded away");

    let with_outlier = Problem::new(Uniform::new(3, 1), Uniform::free(3));
    let weights = [1.0, 1.5, -1e18];
    assert_eq!(
        with_outlier.verify(&weights, &Solution::new([0], 1.0), &split(weights)),
        improvable
    );
}

#[test]
fn a_largest_set_must_be_common_and_meet_its_bound() {
    let verify = |elements: &[usize], witness: &[usize]| {
        verify_largest(left(), right(), &LargestSet::new(elements.to_vec(), witness.to_vec()))
    };
    assert_eq!(verify(&[2, 0], &[0, 1]), Ok(()));
    assert_eq!(verify(&[1], &[0, 1]), rejected(Rejection::NotTight { set: vec![0, 1] }));
    assert_eq!(verify(&[0, 2], &[2]), rejected(Rejection::NotTight { set: vec![2] }));
    assert_eq!(
        verify(&[0, 1], &[]),
        rejected(Rejection::Dependent { matroid: 0, elements: vec![0, 1] })
    );
    assert_eq!(verify(&[0, 2], &[0, 0]), Err(Error::Repeated { index: 0 }));
    assert_eq!(verify(&[0, 2], &[9]), Err(Error::ElementOutOfRange { element: 9, ground_size: 3 }));
}

#[test]
fn a_shortfall_must_state_true_counts_that_fall_short() {
    let verify = |problem: Problem<_, _>, needed, available| {
        problem.verify_infeasible(&[1; 3], &Shortfall::new([0, 1], needed, available))
    };
    assert_eq!(verify(path().size(3), 3, 2), Ok(()));
    assert_unproven(verify(path().largest(), 3, 2), "always has a solution");
    assert_unproven(verify(path().size(3), 4, 2), "needs 3 element(s), not 4");
    assert_unproven(verify(path().size(3), 3, 1), "allows 2 element(s), not 1");
    assert_unproven(verify(path().base(), 2, 2), "allows all 2");
    let message = Error::from(Shortfall::new([1, 0], 3, 2)).to_string();
    assert_eq!(message, "infeasible: 3 element(s) are needed, and {0, 1} allows 2");
}

proptest! {
    #![proptest_config(common::seeded(150))]

    #[test]
    fn a_certificate_accepts_exactly_the_optima(seed: u64, size in 1..=6_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (any_matroid(rng, 3, size), any_matroid(rng, 3, size));
        let weights = any_weights(rng, size);
        let wanted = [Size::Any, Size::Largest, Size::Exactly(2)][rng.below(3)];
        let problem = problem(&first, &second, SENSES[rng.below(2)], wanted);
        let Ok((best, certificate)) = problem.solve_certified(&weights) else { return Ok(()) };
        for set in common::subsets(size) {
            let total: i64 = set.iter().map(|&element| weights[element]).sum();
            let is_optimal = total == *best.weight()
                && (wanted == Size::Any || set.len() == best.elements().len())
                && first.is_independent(&set)
                && second.is_independent(&set);
            let verdict = problem.verify(&weights, &Solution::new(set, total), &certificate);
            prop_assert_eq!(verdict.is_ok(), is_optimal);
        }
    }
}
