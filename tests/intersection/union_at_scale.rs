//! Unions in closed form, against the general search and the verifiers.

use matroids::intersection::union::{self, Problem, Union};
use matroids::intersection::{self, largest_common_set};
use matroids::matroid::{Binary, DirectSum, Dual, Graphic, Minor, Partition, Uniform};
use matroids::{Error, Matroid};

use crate::common::Rng;
use crate::random::{self, Boxed};

/// Clusters of different density, so that tight sets nest.
fn clustered(rng: &mut Rng, size: usize) -> Boxed {
    let vertex_count = 2 + size / (1 + rng.below(8));
    let reach = [2, 5, vertex_count][rng.below(3)].min(vertex_count - 1);
    let edges = random::list(rng, size, |rng| {
        let end = rng.below(vertex_count).min(rng.below(2 * vertex_count));
        (end, (end + 1 + rng.below(reach)) % vertex_count)
    });
    Box::new(Graphic::new(vertex_count, edges).unwrap())
}

fn family(rng: &mut Rng, size: usize) -> Boxed {
    match rng.below(12) {
        0 => random::uniform(rng, size),
        1 => random::partition(rng, size),
        2 => random::laminar(rng, size),
        3 => random::transversal(rng, size),
        4 => random::graphic(rng, size),
        5 => random::sparsity(rng, size),
        6 => Box::new(Minor::deletion(family(rng, size + 2), [3, 5]).unwrap()),
        7 => {
            Box::new(DirectSum::new([family(rng, size / 2), family(rng, size - size / 2)]).unwrap())
        }
        _ => clustered(rng, size),
    }
}

#[test]
fn copies_agree_with_a_list_of_the_same_matroid() {
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let (size, count) = (64 + rng.below(200), 2 + rng.below(4));
        let matroid = family(rng, size);
        let weights = random::list(rng, size, |rng| rng.between(-5, 40));
        let [copies, list] =
            [Problem::copies(&matroid, count), Problem::new(vec![&matroid; count])];
        let wanted = rng.below(size);
        for objective in 0..5 {
            let [copies, list] = [&copies, &list].map(|problem| match objective {
                0 => problem.clone(),
                1 => problem.clone().minimize().largest(),
                2 => problem.clone().size(wanted),
                3 => problem.clone().minimize().bases(),
                _ => problem.clone().partition(),
            });
            match (copies.solve_certified(&weights), list.solve(&weights)) {
                (Ok((best, proof)), Ok(expected)) => {
                    assert_eq!(best.elements(), expected.elements(), "seed {seed}");
                    assert_eq!(copies.verify(&weights, &best, &proof), Ok(()), "seed {seed}");
                    let parts = copies.solve_unweighted().unwrap();
                    assert_eq!(copies.verify_unweighted(&parts), Ok(()), "seed {seed}");
                }
                (Err(Error::RankTooLow(why)), Err(Error::RankTooLow(expected))) => {
                    assert_eq!(why, expected, "seed {seed}");
                    assert_eq!(copies.verify_infeasible(&weights, &why), Ok(()), "seed {seed}");
                }
                outcomes => panic!("seed {seed}: {outcomes:?}"),
            }
        }
    }
}

#[test]
fn the_fewest_parts_are_proven() {
    let mut proven = 0;
    for seed in 0..600 {
        let rng = &mut Rng::new(seed);
        let size = 64 + rng.below(600);
        let matroid = family(rng, size);
        let matroid = Minor::deletion(&matroid, matroid.closure(&[]).unwrap()).unwrap();
        let parts = union::fewest_parts(&matroid).unwrap();
        assert_eq!(union::verify_fewest_parts(&matroid, &parts), Ok(()), "seed {seed}");
        proven += usize::from(parts.parts().len() > 1);
    }
    assert!(proven > 400);
}

#[test]
fn parts_times_elements_is_no_limit_in_closed_form() {
    let edges = (0..700).flat_map(|u| (0..u).map(move |v| (u, v)));
    let complete = Graphic::new(700, edges).unwrap();
    let trees = union::fewest_parts(&complete).unwrap();
    assert_eq!(trees.parts().len(), 350);
    union::verify_fewest_parts(&complete, &trees).unwrap();
    assert_eq!(union::disjoint_bases(&complete, 350).unwrap().elements().len(), 350 * 699);

    let singletons = union::fewest_parts(Uniform::new(1 << 16, 1)).unwrap();
    assert!(
        singletons.parts().len() == 1 << 16
            && singletons.parts().iter().all(|part| part.len() == 1)
    );
}

#[test]
fn many_copies_agree_with_a_list_of_the_same_matroid() {
    for seed in 0..24 {
        let rng = &mut Rng::new(seed);
        let (size, count) = (250 + rng.below(150), 65 + rng.below(8));
        let matroid =
            Binary::new(random::list(rng, size, |rng| rng.bits() % (2 << rng.below(5)))).unwrap();
        let weights = random::list(rng, size, |rng| rng.between(-5, 40));
        let problem = Problem::copies(&matroid, count);
        let (best, proof) = problem.solve_certified(&weights).unwrap();
        assert_eq!(problem.verify(&weights, &best, &proof), Ok(()), "seed {seed}");
        let expected = union::max_set(vec![&matroid; count], &weights).unwrap();
        assert_eq!(best.elements(), expected.elements(), "seed {seed}");
        assert!(Union::copies(&matroid, count).unwrap().is_independent(&best.elements()));
    }
}

#[test]
fn parts_that_share_their_sets_are_proven() {
    let rng = &mut Rng::new(1);
    let vectors =
        Binary::new(random::list(rng, 16_000, |rng| 1 + rng.bits() % (2 << rng.below(3)))).unwrap();
    let parts = union::fewest_parts(&vectors).unwrap();
    assert!(parts.parts().len() * 16_000 > 1 << 26);
    union::verify_fewest_parts(&vectors, &parts).unwrap();
}

#[test]
fn a_union_can_be_intersected_and_dualised() {
    for seed in 0..40 {
        let rng = &mut Rng::new(seed);
        let size = 20 + rng.below(120);
        let (graph, weights) =
            (clustered(rng, size), random::list(rng, size, |rng| rng.between(1, 50)));
        let colours =
            Partition::from_labels(random::list(rng, size, |rng| rng.below(4)), size / 7).unwrap();
        let unions = [Union::copies(&graph, 2).unwrap(), Union::new([&graph, &graph]).unwrap()];
        let [closed, general] = unions.each_ref().map(|union| {
            let problem = intersection::Problem::new(union, &colours);
            let (best, proof) = problem.solve_certified(&weights).unwrap();
            problem.verify(&weights, &best, &proof).unwrap();
            let spare = largest_common_set(Dual::new(union).unwrap(), &colours).unwrap();
            (*best.weight(), spare.elements().len(), union.rank())
        });
        assert_eq!(closed, general, "seed {seed}");
        assert_eq!(closed.2, union::largest_set([&graph, &graph]).unwrap().elements().len());
    }
}

#[test]
fn a_union_refuses_bad_operands() {
    assert!(matches!(Union::<Uniform>::new([]), Err(Error::InvalidArgument { .. })));
    let mismatch = Error::GroundSizeMismatch { expected: 2, found: 3 };
    assert_eq!(Union::new([Uniform::free(2), Uniform::free(3)]), Err(mismatch));
    let too_many = Error::TooLarge { what: "parts", limit: 65_536 };
    assert_eq!(Union::copies(Uniform::free(2), usize::MAX), Err(too_many));
}
