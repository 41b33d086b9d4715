//! Input that gets a typed error, and edge cases that simply work.

use matroids::intersection::{self, Certificate, LargestSet, Problem, union};
use matroids::matroid::{Graphic, MAX_ELEMENTS, Partition, Uniform};
use matroids::{Error, Shortfall};

use crate::instances::*;

#[test]
fn ground_sets_must_match_and_be_within_the_limit() {
    let (two, three, vast) = (Uniform::free(2), Uniform::free(3), Uniform::free(usize::MAX));
    let too_large = Error::TooLarge { what: "elements", limit: MAX_ELEMENTS };
    for (first, second, error) in [
        (two, three, Error::GroundSizeMismatch { expected: 2, found: 3 }),
        (vast, vast, too_large.clone()),
    ] {
        let error = Some(error);
        assert_eq!(intersection::max_common_set(first, second, &[1, 2]).err(), error);
        assert_eq!(intersection::largest_common_set(first, second).err(), error);
        assert_eq!(
            intersection::verify_largest(first, second, &LargestSet::new([], [])).err(),
            error
        );
        assert_eq!(union::largest_set([first, first, second]).err(), error);
    }
    assert_eq!(union::fewest_parts(vast), Err(too_large));
    assert!(matches!(union::largest_set([two; 0]), Err(Error::InvalidArgument { .. })));
}

#[test]
fn weights_must_be_numbers_and_one_for_each_element() {
    let free = Uniform::free(2);
    for (weights, error) in [
        (&[1.0][..], Error::LengthMismatch { what: "weights", expected: 2, found: 1 }),
        (&[1.0, f64::NAN], Error::NotANumber { index: 1 }),
        (&[f64::INFINITY, 1.0], Error::Infinite { index: 0 }),
    ] {
        assert_eq!(intersection::max_common_base(free, free, weights), Err(error.clone()));
        assert_eq!(union::max_set([free], weights), Err(error));
    }
}

#[test]
fn impossible_counts_are_answered_at_once() {
    let pairs = Uniform::new(5, 2);
    assert!(proven(&Problem::new(pairs, pairs).size(usize::MAX), &[1; 5]).is_none());

    let shortfall = Shortfall::new([], 2 * usize::MAX as u128, 5);
    assert_eq!(union::disjoint_bases(pairs, usize::MAX), Err(shortfall.clone().into()));
    let countless = union::Problem::copies(pairs, usize::MAX);
    countless.clone().bases().verify_infeasible_unweighted(&shortfall).unwrap();

    let too_many = |limit| Err(Error::TooLarge { what: "parts", limit });
    assert_eq!(countless.solve_unweighted(), too_many(65_536));
    assert_eq!(union::disjoint_bases(Uniform::new(5, 0), usize::MAX), too_many(65_536));
    assert_eq!(union::largest_set(vec![Uniform::new(1 << 16, 1); 1025]), too_many(1024));
    assert_eq!(union::fewest_parts(Uniform::new(1 << 17, 1)), too_many(65_536));
}

#[test]
fn an_empty_ground_set_has_the_empty_answer() {
    let (graph, groups) = (Graphic::new(0, []).unwrap(), Partition::new([], []).unwrap());
    for size in [Size::Any, Size::Largest, Size::Base, Size::Exactly(0)] {
        let found = proven(&problem(&graph, &groups, SENSES[0], size), &[0_u8; 0]);
        assert_eq!(found.unwrap().into_inner(), (vec![], 0));
    }
    assert!(union::fewest_parts(&graph).unwrap().parts().is_empty());
}

/// The heavy edges of a path form a matching that is one short, so all of them must give way.
#[test]
fn a_long_path_of_exchanges_needs_no_stack() {
    let size = 100_001_usize;
    let left = Partition::from_labels((0..size).map(|edge| edge / 2), 1).unwrap();
    let right = Partition::from_labels((0..size).map(|edge| edge.div_ceil(2)), 1).unwrap();
    let weights: Vec<usize> = (0..size).map(|edge| edge % 2).collect();
    let perfect = intersection::max_common_base(left, right, &weights).unwrap();
    assert_eq!((perfect.elements().len(), *perfect.weight()), (50_001, 0));
}

#[test]
fn public_types_can_be_shared() {
    fn is_shareable<T: Send + Sync + Clone + std::fmt::Debug>() {}
    is_shareable::<(Problem<Graphic, Partition>, Certificate<u8>, LargestSet, Shortfall)>();
    is_shareable::<(union::Problem<Uniform>, union::Solution<f64>, union::Parts)>();
}
