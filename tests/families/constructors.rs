//! Bad input and extreme input.

use std::fmt::Debug;
use std::iter::repeat_n;

use matroids::in_matroid::{self, AsMatroid, OnArcs, PerVertex};
use matroids::matroid::{
    Binary, Counterexample, DirectSum, Dual, Laminar, Linear, MAX_ELEMENTS, Minor, PrimeField,
    Sparsity, Transversal, Truncation, Uniform,
};
use matroids::{Capacities, Digraph, Error, Matroid};

use crate::common::Rng;
use crate::random;

fn stray(element: usize, ground_size: usize) -> Error {
    Error::ElementOutOfRange { element, ground_size }
}

#[track_caller]
fn assert_too_large<T: Debug>(result: Result<T, Error>) {
    assert!(matches!(result, Err(Error::TooLarge { .. })), "{result:?}");
}

#[test]
fn a_modulus_must_be_prime() {
    let is_accepted = |modulus| match Linear::modulo(modulus, [[1]]) {
        Ok(matroid) => matroid.rank() == 1,
        Err(error) => {
            assert_eq!(error, Error::NotPrime { modulus });
            false
        }
    };
    for modulus in 0..3000 {
        let is_prime = modulus > 1 && (2..modulus).all(|divisor| modulus % divisor != 0);
        assert_eq!(is_accepted(modulus), is_prime, "{modulus}");
    }
    // The first two pass Miller–Rabin for all primes up to 7, and up to 31.
    for composite in [3_215_031_751, 3_825_123_056_546_413_051, 4_294_967_291_u64.pow(2), u64::MAX]
    {
        assert!(!is_accepted(composite), "{composite}");
    }
    assert!(is_accepted((1 << 61) - 1) && is_accepted(u64::MAX - 58));
}

#[test]
fn vectors_must_have_one_length() {
    let ragged = Error::RaggedVectors { element: 2, expected: 2, found: 1 };
    let vectors = [vec![1, 0], vec![0, 1], vec![1]];
    assert_eq!(Linear::modulo(5, vectors.clone()), Err(ragged.clone()));
    assert_eq!(Linear::integer(vectors), Err(ragged));
    let ragged = Error::RaggedVectors { element: 1, expected: 0, found: 1 };
    assert_eq!(Linear::modulo(5, [vec![], vec![1]]), Err(ragged));
    assert_eq!(Binary::from_bit_sets([[1, 2], [7, 7]]), Err(Error::Repeated { index: 7 }));
}

#[test]
fn integer_vectors_are_exact_or_refused() {
    // The determinant is -1, far below what a float could tell from 0.
    let large = 1_i64 << 30;
    assert_eq!(Linear::integer([[large + 1, large], [large, large - 1]]).unwrap().rank(), 2);
    let overflow = Err(Error::InvalidArgument {
        reason: "these vectors' determinants may exceed 2^63; use Linear::rational".into(),
    });
    assert_eq!(Linear::integer([[u64::MAX - 58]]), overflow);
    assert_eq!(Linear::integer([[1_i64 << 32, 0], [0, 1 << 32]]), overflow);
}

#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
#[test]
fn fractions_never_overflow() {
    use num_rational::Ratio;

    let hilbert = (1..=16_i8).map(|row| (0..16).map(move |column| Ratio::new(1, row + column)));
    assert_eq!(Linear::rational(hilbert).unwrap().rank(), 16);
    let undefined = [[Ratio::new(1, 2)], [Ratio::new_raw(1, 0)]];
    assert_eq!(Linear::rational(undefined), Err(Error::NotANumber { index: 1 }));
}

#[test]
fn quotas_are_refused_exactly_when_two_sets_cross() {
    for seed in 0..2000 {
        let mut rng = Rng::new(seed);
        let masks = random::list(&mut rng, 4, |rng| rng.below(32) & (rng.below(32) | 9));
        let cross = |a: usize, b: usize| ![0, masks[a], masks[b]].contains(&(masks[a] & masks[b]));
        let sets = masks.iter().map(|mask| ((0..5).filter(move |bit| mask >> bit & 1 == 1), 1));
        match Laminar::new(5, sets) {
            Ok(_) => assert!((0..4).all(|a| (0..4).all(|b| !cross(a, b))), "{masks:?}"),
            Err(Error::NotLaminar { first, second }) => assert!(cross(first, second), "{masks:?}"),
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn elements_must_be_in_range_and_distinct() {
    let (three, repeated) = (Uniform::new(3, 2), Error::Repeated { index: 1 });
    assert_eq!(Laminar::new(3, [([0, 3], 1)]), Err(stray(3, 3)));
    assert_eq!(Laminar::new(3, [([1, 1], 1)]), Err(repeated.clone()));
    assert_eq!(Laminar::new(3, [(0.., 1)]), Err(stray(3, 3)));
    assert_eq!(Transversal::new(3, [[0, 4]]), Err(stray(4, 3)));
    for minor in [Minor::restriction, Minor::deletion, Minor::contraction] {
        assert_eq!(minor(three, vec![0, 5]), Err(stray(5, 3)));
        assert_eq!(minor(three, vec![1, 0, 1]), Err(repeated.clone()));
    }
}

#[test]
fn sparsity_refuses_counts_that_give_no_matroid() {
    let names_edge_1 = |result| match result {
        Err(Error::InvalidArgument { reason }) => reason.contains("edge 1"),
        _ => false,
    };
    assert!(names_edge_1(Sparsity::new(2, [(0, 0), (0, 1)], 3, 6)));
    assert!(names_edge_1(Sparsity::with_capacities(3, [(0, 1), (1, 2)], &[3, 1, 2], 3)));
    assert!(Sparsity::new(2, [(0, 1)], 3, 5).is_ok());
    assert_eq!(Sparsity::new(2, [(0, 1)], 0, 0), Err(Error::ZeroCapacity { vertex: 0 }));
    assert_eq!(
        Sparsity::with_capacities(2, [], &[1, 0], 0),
        Err(Error::ZeroCapacity { vertex: 1 })
    );
    assert!(matches!(Sparsity::with_capacities(2, [], &[1], 0), Err(Error::LengthMismatch { .. })));
    let outside = Error::EndpointOutOfRange { arc: 0, vertex: 2, vertex_count: 2 };
    assert_eq!(Sparsity::new(2, [(0, 2)], 1, 1), Err(outside));
}

#[test]
fn huge_numbers_cost_nothing() {
    let (far, most) = (Digraph::MAX_VERTICES - 1, usize::MAX);
    let edges = [(0, far), (0, far), (far, far)];
    assert_eq!(Sparsity::new(far + 1, edges, most, most).unwrap().base(), [0, 1]);
    assert_eq!(Sparsity::new(far + 1, edges, most, most - 1).unwrap().base(), [0, 1, 2]);
    assert_eq!(Transversal::from_choices([[most], [most], [0]]).unwrap().base(), [0, 2]);
    assert_eq!(Binary::from_bit_sets([[most], [most], [0]]).unwrap().base(), [0, 2]);
    assert_eq!(Laminar::new(2, [([0, 1], most)]).unwrap().base(), [0, 1]);
    let two = Minor::restriction(Uniform::new(MAX_ELEMENTS, 1), [MAX_ELEMENTS - 1, 5]).unwrap();
    assert!(two.is_independent(&[0]) && !two.is_independent(&[0, 1]));
}

#[test]
fn ground_sets_past_the_limit_are_refused_at_once() {
    let (past, huge) = (MAX_ELEMENTS + 1, Uniform::new(usize::MAX, 1));
    assert_too_large(Binary::new(repeat_n(1, past)));
    assert_too_large(Binary::from_bit_sets(repeat_n([1], past)));
    assert_too_large(Binary::from_bit_sets((0..140_000).map(|bit| [bit])));
    assert_too_large(Linear::modulo(3, repeat_n([1], past)));
    assert_too_large(Linear::integer(repeat_n([1], past)));
    assert_too_large(Laminar::new(past, [([0], 1)]));
    assert_too_large(Transversal::new(past, [[0]]));
    assert_too_large(Transversal::from_choices(repeat_n([1], past)));
    assert_too_large(Dual::new(huge));
    assert_too_large(Minor::deletion(huge, []));
    assert_too_large(DirectSum::new([Uniform::new(MAX_ELEMENTS, 1), Uniform::new(1, 1)]));
}

#[test]
fn long_searches_need_no_stack() {
    const SIZE: usize = 100_000;
    // The last element pushes each of the others to its second choice.
    let chain = (0..SIZE).map(|element| vec![element, element + 1]).chain([vec![0], vec![SIZE]]);
    let all = Vec::from_iter(0..SIZE + 2);
    assert_eq!(Transversal::from_choices(chain).unwrap().find_circuit(&all), Ok(Some(all)));
}

#[test]
fn combinators_translate_their_numbers() {
    let five = Uniform::new(5, 2);
    let restricted = Minor::restriction(five, [4, 1]).unwrap();
    assert_eq!([0, 1, 2].map(|e| restricted.original(e)), [Some(4), Some(1), None]);
    assert_eq!([4, 1, 0, 9].map(|e| restricted.renumbered(e)), [Some(0), Some(1), None, None]);
    let deleted = Minor::deletion(five, [3, 0]).unwrap();
    assert_eq!([0, 1, 2, 3].map(|e| deleted.original(e)), [Some(1), Some(2), Some(4), None]);

    let sum = DirectSum::new([2, 0, 1].map(|size| Uniform::new(size, 1))).unwrap();
    assert_eq!([1, 2, 3].map(|e| sum.original(e)), [Some((0, 1)), Some((2, 0)), None]);
    assert_eq!((sum.renumbered(0, 1), sum.renumbered(2, 0)), (Some(1), Some(2)));
    for (part, element) in [(0, 2), (1, 0), (3, 0), (usize::MAX, 0), (2, usize::MAX)] {
        assert_eq!(sum.renumbered(part, element), None);
    }
}

#[test]
fn in_matroids_must_suit_the_digraph() {
    use matroids::InMatroid;

    let graph = Digraph::new(2, [(0, 1), (0, 1), (1, 0)]).unwrap();
    let mismatch = |result| matches!(result, Err(Error::LengthMismatch { .. }));
    let short = OnArcs::new(1, Uniform::new(2, 1)).validate(&graph);
    assert_eq!(short, Err(Error::GroundSizeMismatch { expected: 3, found: 2 }));
    assert!(mismatch(OnArcs::new([1], Uniform::new(3, 1)).validate(&graph)));
    assert!(mismatch(in_matroid::Partition::from_labels(1, "ab".chars()).validate(&graph)));
    assert!(mismatch(in_matroid::Partition::from_labels([1], "abc".chars()).validate(&graph)));
    let closed = AsMatroid::new(&graph, Capacities::from([1, 0]));
    assert_eq!(closed.unwrap_err(), Error::ZeroCapacity { vertex: 1 });

    let error = PerVertex::new(&graph, 1, |_, _| Ok(Uniform::new(1, 1))).unwrap_err();
    assert!(error.to_string().contains("vertex 1"), "{error}");
    let failing = PerVertex::new(&graph, 1, |_, _| Linear::modulo(4, [[1]]));
    assert_eq!(failing, Err(Error::NotPrime { modulus: 4 }));
    let free = |_, arcs: &[usize]| Ok(Uniform::new(arcs.len(), 2));
    assert!(mismatch(PerVertex::new(&graph, [1], free).map(drop)));
    let per_vertex = PerVertex::new(&graph, 2, free).unwrap();
    assert_eq!(per_vertex.validate(&graph), Ok(()));
    let other =
        |count, arcs: &[_]| per_vertex.validate(&Digraph::new(count, arcs.to_vec()).unwrap());
    assert!(mismatch(other(3, &[(0, 1), (0, 1), (1, 0)])) && mismatch(other(2, &[(0, 1)])));
    assert!(other(2, &[(0, 1), (1, 0), (0, 1)]).unwrap_err().to_string().contains("arc 1"));
    for (vertex, arc) in [(1, 2), (1, 3), (2, 0)] {
        assert!(!per_vertex.is_independent(vertex, &[arc]));
    }
}

/// Checked by the compiler.
const _: fn() = || {
    fn is_plain<T: Send + Sync + Clone + Debug>() {}
    is_plain::<(Binary, Laminar, Linear<PrimeField>, Sparsity, Transversal, Counterexample)>();
    is_plain::<DirectSum<Dual<Minor<Truncation<Uniform>>>>>();
    is_plain::<(OnArcs<Binary>, PerVertex<Binary>, AsMatroid<'_, in_matroid::Partition>)>();
};
