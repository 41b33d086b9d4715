//! The verifier rejects each kind of tampering, for the right reason.

use matroids::branching::{Certificate, PricedSet, Problem, Solution};
use matroids::{Digraph, Error, Rejection, Violation, Weight};

/// A root 0, the cycle 1 ⇄ 2, and a way in to each of its vertices.
fn graph() -> Digraph {
    Digraph::new(3, [(1, 2), (2, 1), (0, 1), (0, 2)]).unwrap()
}

const WEIGHTS: [i32; 4] = [10, 9, 5, 3];

fn cycle_priced<W: Weight>(price: W) -> Certificate<W> {
    Certificate::new([None, Some(0), Some(0)], [PricedSet::new(None, price.into())]).unwrap()
}

fn verdict(problem: Problem, arcs: &[usize], certificate: &Certificate<i32>) -> Option<Rejection> {
    let solution = Solution::new(arcs.to_vec(), arcs.iter().map(|&arc| WEIGHTS[arc]).sum());
    problem.verify(&WEIGHTS, &solution, certificate).err().map(|error| match error {
        Error::Rejected(rejection) => rejection,
        other => panic!("{other}"),
    })
}

#[test]
fn infeasible_solutions() {
    let (graph, honest) = (graph(), cycle_priced(4));
    let problem = || Problem::new(&graph);
    assert_eq!(verdict(problem(), &[0, 2], &honest), None);
    let violation = Violation::SetOverfull { vertices: vec![1, 2], count: 2, limit: 1 };
    assert_eq!(
        verdict(problem(), &[0, 1], &honest),
        Some(Rejection::Violated { part: None, violation })
    );
    let wrong_use = |index, expected, found| Some(Rejection::WrongUse { index, expected, found });
    assert_eq!(verdict(problem().forbid([2]), &[0, 2], &honest), wrong_use(2, 0, 1));
    assert_eq!(verdict(problem().require([3]), &[0, 2], &honest), wrong_use(3, 1, 0));
    let unfed = Rejection::WrongIndegree { part: None, vertex: 1, expected: 1, found: 0 };
    assert_eq!(verdict(problem().root(0), &[0], &honest), Some(unfed));
    let count = |what, expected, found| Some(Rejection::WrongCount { what, expected, found });
    assert_eq!(
        verdict(problem().single_root(0), &[2, 3], &honest),
        count("arcs out of the root", 1, 2)
    );
    assert_eq!(verdict(problem().any_root(), &[0], &honest), count("arcs", 2, 1));
}

#[test]
fn wrong_weights() {
    let graph = graph();
    for stated in [14, 16] {
        let result =
            Problem::new(&graph).verify(&WEIGHTS, &Solution::new([0, 2], stated), &cycle_priced(4));
        assert_eq!(result, Err(Rejection::WrongWeight.into()));
    }
}

#[test]
fn wrong_prices() {
    let graph = graph();
    let problem = || Problem::new(&graph);
    let improvable = |index| Some(Rejection::Improvable { index });
    // Any price from 4 to 7 proves this optimum.
    assert_eq!(verdict(problem(), &[0, 2], &cycle_priced(7)), None);
    assert_eq!(verdict(problem(), &[0, 2], &cycle_priced(3)), improvable(1));
    assert_eq!(verdict(problem(), &[0, 2], &cycle_priced(8)), improvable(3));
    assert_eq!(verdict(problem(), &[0, 2], &cycle_priced(11)), improvable(0));
    let negative = verdict(problem(), &[0, 2], &cycle_priced(-1)).unwrap();
    assert_eq!(negative.to_string(), "set 0 has a negative price");
    // High prices make the two light arcs look best, but then the cycle is not tight.
    let loose = Some(Rejection::NotTight { set: vec![1, 2] });
    assert_eq!(verdict(problem(), &[2, 3], &cycle_priced(9)), loose);
    let closed =
        Certificate::new([None, Some(0), Some(0)], [PricedSet::closed(None, 0.into())]).unwrap();
    assert_eq!(verdict(problem().largest(), &[2, 3], &closed), loose);
    let empty = Certificate::new([None; 3], [PricedSet::new(None, 1.into())]).unwrap();
    assert_eq!(verdict(problem(), &[0, 2], &empty), Some(Rejection::NotTight { set: vec![] }));
    // A set with no price need not be tight.
    assert_eq!(verdict(problem().forbid([0, 1]), &[2, 3], &cycle_priced(0)), None);
}

#[test]
fn no_set_is_closed_where_the_size_is_free() {
    let (graph, weights) = Digraph::with_weights(2, [(0, 1, 5), (1, 0, 9)]).unwrap();
    let closed = Certificate::new([Some(0); 2], [PricedSet::closed(None, 0.into())]).unwrap();
    for problem in [Problem::new(&graph), Problem::new(&graph).root(0)] {
        let error = problem.verify(&weights, &Solution::new([0], 5), &closed).unwrap_err();
        assert!(error.to_string().contains("cannot be closed"), "{error}");
    }
}

#[test]
fn the_tolerance_for_floats_is_as_stated() {
    let graph = graph();
    let (problem, weights) = (Problem::new(&graph), WEIGHTS.map(f64::from));
    let verify = |stated, price| {
        problem.verify(&weights, &Solution::new([0, 2], stated), &cycle_priced(price))
    };
    // The total may be off by 15e-9. Arcs 1 and 2 are forgiven 9e-9 and 5e-9, and each the 4e-9 of the price.
    for error in [14e-9, -14e-9] {
        assert_eq!(verify(15.0 + error, 4.0), Ok(()));
        assert_eq!(verify(15.0 + 1.2 * error, 4.0), Err(Rejection::WrongWeight.into()));
    }
    assert_eq!(verify(15.0, 4.0 - 21e-9), Ok(()));
    assert_eq!(verify(15.0, 4.0 - 23e-9), Err(Rejection::Improvable { index: 1 }.into()));
    assert_eq!(verify(f64::NAN, 4.0), Err(Rejection::WrongWeight.into()));
}

#[test]
fn a_huge_weight_elsewhere_hides_no_mistake() {
    let (graph, weights) =
        Digraph::with_weights(3, [(0, 1, 1e9), (0, 2, 1e-9), (0, 2, 2e-9)]).unwrap();
    let no_sets = Certificate::new([None; 3], []).unwrap();
    let result = Problem::new(&graph).verify(&weights, &Solution::new([0, 1], 1e9), &no_sets);
    assert_eq!(result, Err(Rejection::Improvable { index: 2 }.into()));
}

#[test]
fn a_huge_price_cannot_drown_the_weights() {
    // The set of all vertices is tight in any arborescence, so it may have any price.
    let (graph, costs) =
        Digraph::with_weights(2, [(0, 1, 1.0), (0, 1, 2.0), (0, 1, 1e30)]).unwrap();
    let problem = Problem::new(&graph).minimize().root(0);
    let verify = |arc: usize, set: PricedSet<f64>| {
        let certificate = Certificate::new([Some(0); 2], [set]).unwrap();
        problem.verify(&costs, &Solution::new([arc], costs[arc]), &certificate)
    };
    assert_eq!(verify(0, PricedSet::new(None, 8.0.into())), Ok(()));
    for (arc, price) in [(0, 8.1), (1, 1e20)] {
        let error = verify(arc, PricedSet::new(None, price.into())).unwrap_err();
        assert!(error.to_string().contains("out of proportion"));
    }
    assert!(verify(1, PricedSet::closed(None, 1e20.into())).is_err());
}

#[test]
fn a_dual_needs_a_valid_certificate_and_no_required_arcs() {
    let (graph, best) = (graph(), Solution::new([0, 2], 15));
    let dual = |problem: Problem, price| problem.dual(&WEIGHTS, &best, &cycle_priced(price));
    assert!(matches!(dual(Problem::new(&graph), 3), Err(Error::Rejected(_))));
    assert!(matches!(
        dual(Problem::new(&graph).require([0]), 4),
        Err(Error::InvalidArgument { .. })
    ));
}
