//! Each check of each verifier rejects a tampered answer.

use matroids::branching::{Certificate, PricedSet};
use matroids::packing::{self, Constraint, Inequality, Problem, Solution};
use matroids::{Digraph, Error, Rejection, Violation, Weight};

use crate::rejection;

/// A root with two arcs to each vertex of a two-cycle.
fn graph() -> Digraph {
    Digraph::new(3, [(0, 1), (0, 2), (1, 2), (2, 1), (0, 1), (0, 2)]).unwrap()
}

const WEIGHTS: [i32; 6] = [5, 6, 1, 1, 9, 9];

/// A certificate with one set.
fn priced<W: Weight>(vertices: &[usize], price: W) -> Certificate<W> {
    let innermost = (0..3).map(|vertex| vertices.contains(&vertex).then_some(0));
    Certificate::new(innermost, [PricedSet::new(None, price.into())]).unwrap()
}

#[track_caller]
fn assert_unproven(verdict: Result<(), Error>) {
    assert!(matches!(rejection(verdict), Rejection::Unproven { .. }));
}

#[test]
fn tampered_packings() {
    let graph = graph();
    let verify = |parts: &[Vec<usize>]| Problem::rooted(&graph, 0, 2).verify_unweighted(parts);
    verify(&[vec![2, 0], vec![1, 3]]).unwrap();
    let count = Rejection::WrongCount { what: "parts", expected: 2, found: 1 };
    assert_eq!(rejection(verify(&[vec![0, 2]])), count);
    let shared = Rejection::WrongUse { index: 0, expected: 1, found: 2 };
    assert_eq!(rejection(verify(&[vec![0, 2], vec![0, 1]])), shared);
    let short = Rejection::WrongIndegree { part: Some(1), vertex: 1, expected: 1, found: 0 };
    assert_eq!(rejection(verify(&[vec![0, 2], vec![1]])), short);
    let violated = |violation| Rejection::Violated { part: Some(1), violation };
    let cycle = Violation::SetOverfull { vertices: vec![1, 2], count: 2, limit: 1 };
    assert_eq!(rejection(verify(&[vec![0, 1], vec![3, 2]])), violated(cycle));
    let crowd = Violation::VertexOverfull { vertex: 2, count: 2, limit: 1 };
    assert_eq!(rejection(verify(&[vec![0, 2], vec![1, 5]])), violated(crowd));
    assert_eq!(verify(&[vec![0, 0], vec![]]), Err(Error::Repeated { index: 0 }));
    assert_eq!(verify(&[vec![6], vec![]]), Err(Error::ArcOutOfRange { arc: 6, arc_count: 6 }));
}

#[test]
fn tampered_packing_witnesses() {
    let graph = graph();
    let verify =
        |k, violation| Problem::rooted(&graph, 0, k).verify_infeasible_unweighted(&violation);
    let vertex =
        |vertex, needed, available| Violation::VertexUnderfed { vertex, needed, available };
    verify(4, vertex(1, 4, 3)).unwrap();
    assert_unproven(verify(3, vertex(1, 3, 3)));
    assert_unproven(verify(4, vertex(1, 5, 3)));
    assert_unproven(verify(4, vertex(1, 4, 2)));
    assert_unproven(verify(4, vertex(0, 4, 0)));
    let missing = Err(Error::VertexOutOfRange { vertex: 3, vertex_count: 3 });
    assert_eq!(verify(4, vertex(3, 4, 0)), missing);

    let set = |vertices: &[usize], needed, available| Violation::SetUnderfed {
        vertices: vertices.to_vec(),
        needed,
        available,
    };
    verify(5, set(&[1, 2], 5, 4)).unwrap();
    assert_unproven(verify(4, set(&[1, 2], 4, 4)));
    assert_unproven(verify(5, set(&[1, 2], 5, 3)));
    assert_unproven(verify(5, set(&[0, 1], 5, 1)));
    assert_unproven(verify(5, set(&[], 5, 0)));
    assert_eq!(verify(5, set(&[1, 1], 5, 3)), Err(Error::Repeated { index: 1 }));
    assert_eq!(verify(5, set(&[3], 5, 0)), missing);
    assert_unproven(verify(5, Violation::VertexOverfull { vertex: 1, count: 3, limit: 1 }));
}

#[test]
fn a_witness_counts_only_allowed_arcs() {
    let (graph, never) = (graph(), f64::INFINITY);
    let (problem, weights) =
        (Problem::rooted(&graph, 0, 3).minimize(), [1.0, 1.0, 1.0, 1.0, never, never]);
    for violation in [
        Violation::VertexUnderfed { vertex: 1, needed: 3, available: 2 },
        Violation::SetUnderfed { vertices: vec![1, 2], needed: 3, available: 2 },
    ] {
        problem.verify_infeasible(&weights, &violation).unwrap();
        assert_unproven(problem.verify_infeasible(&WEIGHTS, &violation));
    }
}

#[test]
fn tampered_cheapest_packings() {
    let graph = graph();
    let verify = |arcs: [usize; 2], weight, certificate: Certificate<i32>| {
        let solution = Solution::new(vec![arcs.to_vec()], weight);
        Problem::rooted(&graph, 0, 1).minimize().verify(&WEIGHTS, &solution, &certificate)
    };
    verify([0, 2], 6, priced(&[1, 2], 4)).unwrap();
    verify([0, 2], 6, priced(&[1, 2], 5)).unwrap();
    assert!(matches!(rejection(verify([2, 3], 2, priced(&[], 0))), Rejection::Violated { .. }));
    for weight in [5, 7] {
        assert_eq!(rejection(verify([0, 2], weight, priced(&[1, 2], 4))), Rejection::WrongWeight);
    }
    for (arcs, weight, price, index) in [([0, 2], 6, 3, 3), ([0, 2], 6, 6, 1), ([1, 3], 7, 5, 0)] {
        let verdict = verify(arcs, weight, priced(&[1, 2], price));
        assert_eq!(rejection(verdict), Rejection::Improvable { index });
    }
    // The set is entered twice, or it holds the root and is entered at all.
    for (arcs, weight, set) in [([0, 1], 11, [1, 2]), ([1, 3], 7, [0, 1])] {
        let verdict = verify(arcs, weight, priced(&set, 9));
        assert_eq!(rejection(verdict), Rejection::NotTight { set: set.to_vec() });
    }
    assert_unproven(verify([0, 2], 6, priced(&[1, 2], -1)));
    let closed = Certificate::new([None, Some(0), Some(0)], [PricedSet::closed(None, 4.into())]);
    assert_unproven(verify([0, 2], 6, closed.unwrap()));
    let short = verify([0, 2], 6, Certificate::new([None], []).unwrap());
    assert!(matches!(short, Err(Error::LengthMismatch { expected: 3, found: 1, .. })));
}

#[test]
fn nested_sets_count_the_roots_inside_them() {
    let graph = graph();
    let sets = [PricedSet::new(Some(1), 1.into()), PricedSet::new(None, 1.into())];
    let certificate = Certificate::new([Some(0), Some(1), Some(1)], sets).unwrap();
    for indegrees in [[[0, 1, 1], [0, 1, 1]], [[0, 1, 1], [0, 0, 0]]] {
        let problem = Problem::with_indegrees(&graph, indegrees);
        let solution = problem.solve(&[0; 6]).unwrap();
        problem.verify(&[0; 6], &solution, &certificate).unwrap();
    }
    let ring = Digraph::new(3, [(1, 2), (2, 0), (0, 1), (1, 0), (0, 2), (2, 1)]).unwrap();
    let problem = Problem::with_indegrees(&ring, [[0, 1, 1], [1, 1, 0]]);
    let solution = problem.solve(&[0; 6]).unwrap();
    problem.verify(&[0; 6], &solution, &certificate).unwrap();
}

#[test]
fn the_heaviest_chosen_arc_sets_the_bar() {
    let graph = Digraph::new(3, [(0, 1); 3]).unwrap();
    let problem = Problem::with_indegrees(&graph, [[0, 1, 0]; 2]);
    for weights in [[1, 3, 2], [3, 1, 2]] {
        let solution = Solution::new(vec![vec![0], vec![1]], 4);
        let verdict = problem.verify(&weights, &solution, &priced(&[], 0));
        assert_eq!(rejection(verdict), Rejection::Improvable { index: 2 });
    }
}

#[test]
fn a_weight_that_no_packing_can_hold_widens_no_tolerance() {
    let graph = matroids::Digraph::new(2, [(0, 1), (0, 1), (1, 0)]).unwrap();
    let (problem, solution) = (Problem::rooted(&graph, 0, 1).minimize(), Solution::new([[0]], 1.0));
    let no_sets = matroids::packing::Certificate::new([None; 2], []).unwrap();
    for unusable in [-1e6, 1e6] {
        let verdict = problem.verify(&[1.0, 1.0 - 1e-6, unusable], &solution, &no_sets);
        assert_eq!(rejection(verdict), Rejection::Improvable { index: 1 });
    }
}

#[test]
fn floats_are_forgiven_rounding_and_no_more() {
    let graph = graph();
    let verify = |rival: f64, stated: f64, certificate: Certificate<f64>| {
        let weights = [1.0, 1.0, 9.0, 1e12, rival, f64::INFINITY];
        let solution = Solution::new(vec![vec![0, 1]], stated);
        Problem::rooted(&graph, 0, 1).minimize().verify(&weights, &solution, &certificate)
    };
    verify(1.0 - 1e-12, 2.0 + 1e-12, priced(&[], 0.0)).unwrap();
    verify(1.0, 2.0 - 1e-12, priced(&[], 0.0)).unwrap();
    for stated in [2.0 + 1e-6, f64::NAN] {
        assert_eq!(rejection(verify(1.0, stated, priced(&[], 0.0))), Rejection::WrongWeight);
    }
    for certificate in [priced(&[], 0.0), priced(&[0, 1, 2], 1e30)] {
        let verdict = verify(1.0 - 1e-6, 2.0, certificate);
        assert_eq!(rejection(verdict), Rejection::Improvable { index: 4 });
    }
    let weights = [1.0, 1.0, 1.0, 1.0, 1.0, f64::INFINITY];
    let solution = Solution::new(vec![vec![0, 5]], f64::INFINITY);
    let verdict =
        Problem::rooted(&graph, 0, 1).minimize().verify(&weights, &solution, &priced(&[], 0.0));
    assert_eq!(rejection(verdict), Rejection::WrongUse { index: 5, expected: 0, found: 1 });
}

#[test]
fn tampered_covers_and_decompositions() {
    let graph = graph();
    let cover = |last: &[usize]| {
        packing::verify_cover(&graph, 1, 3, &[vec![0, 2], vec![1, 3], last.to_vec()])
    };
    cover(&[4, 5]).unwrap();
    assert_eq!(rejection(cover(&[4])), Rejection::WrongUse { index: 5, expected: 1, found: 0 });
    assert_eq!(rejection(cover(&[0, 5])), Rejection::WrongUse { index: 0, expected: 1, found: 2 });
    assert!(matches!(rejection(cover(&[0, 4, 5])), Rejection::Violated { part: Some(2), .. }));

    let sum = |parts: &[Vec<usize>]| {
        packing::verify_decomposition(&graph, 2, &[2, 0, 1, 0, 0, 0], 2, parts)
    };
    sum(&[vec![0, 2], vec![0]]).unwrap();
    assert_eq!(sum(&[vec![0, 0], vec![2]]), Err(Error::Repeated { index: 0 }));
    let once = Rejection::WrongUse { index: 0, expected: 2, found: 1 };
    assert_eq!(rejection(sum(&[vec![0, 2], vec![]])), once);
    assert!(matches!(rejection(sum(&vec![vec![]; 3])), Rejection::WrongCount { found: 3, .. }));
}

#[test]
fn tampered_cover_and_decomposition_witnesses() {
    let graph = graph();
    let verify = |k, violation| {
        packing::verify_no_decomposition(&graph, [1, 2, 1], &[1, 0, 3, 3, 0, 0], k, &violation)
    };
    let arc =
        |arc, endpoints, count, limit| Violation::ArcOverused { arc, endpoints, count, limit };
    verify(2, arc(2, (1, 2), 3, 2)).unwrap();
    assert_unproven(verify(3, arc(2, (1, 2), 3, 3)));
    assert_unproven(verify(2, arc(2, (2, 1), 3, 2)));
    assert_eq!(verify(2, arc(6, (1, 2), 3, 2)), Err(Error::ArcOutOfRange { arc: 6, arc_count: 6 }));

    let vertex = |vertex, count, limit| Violation::VertexOverfull { vertex, count, limit };
    verify(1, vertex(1, 4, 2)).unwrap();
    assert_unproven(verify(2, vertex(1, 4, 4)));
    assert_unproven(verify(1, vertex(1, 5, 2)));
    assert!(matches!(verify(1, vertex(3, 4, 2)), Err(Error::VertexOutOfRange { vertex: 3, .. })));

    let set = |count, limit| Violation::SetOverfull { vertices: vec![1, 2], count, limit };
    verify(2, set(6, 4)).unwrap();
    assert_unproven(verify(3, set(6, 6)));
    assert_unproven(verify(2, set(7, 4)));
    assert_unproven(packing::verify_no_cover(&graph, [1, 2, 1], 2, &set(6, 4)));
    assert_unproven(verify(1, Violation::VertexUnderfed { vertex: 0, needed: 1, available: 0 }));
}

#[test]
fn tampered_inequalities() {
    let graph = graph();
    let cut = Inequality::new(&graph, 1, Constraint::Sparsity { vertices: vec![1, 2] }).unwrap();
    cut.verify(&graph, 1, &[0, 0, 2, 2, 0, 0], 3).unwrap();
    assert_unproven(cut.verify(&graph, 1, &[9, 9, 2, 1, 9, 9], 3));
    assert_unproven(cut.verify(&graph, 2, &[0, 0, 2, 2, 0, 0], 3));
    assert!(matches!(cut.verify(&graph, 1, &[2], 3), Err(Error::LengthMismatch { .. })));

    let lower = Inequality::new(&graph, 1, Constraint::NonNegative { arc: 0 }).unwrap();
    lower.verify(&graph, 1, &[-1; 6], 1).unwrap();
    assert_unproven(lower.verify(&graph, 1, &[1; 6], 1));
    for constraint in [
        Constraint::AtMostOne { arc: 6 },
        Constraint::Indegree { vertex: 3 },
        Constraint::Sparsity { vertices: vec![] },
    ] {
        assert!(Inequality::new(&graph, 1, constraint).is_err());
    }
}
