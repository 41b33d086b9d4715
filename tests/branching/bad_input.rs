//! Each kind of bad input, and the error that names it.

use matroids::branching::{self, Certificate, PricedSet, Problem, Solution, Solver};
use matroids::weight::Checked;
use matroids::{Capacities, Digraph, Error, Orientation};

fn path() -> Digraph {
    Digraph::new(3, [(0, 1), (1, 2)]).unwrap()
}

#[track_caller]
fn fails<T: std::fmt::Debug>(result: Result<T, Error>, expected: Error, words: &str) {
    let error = result.unwrap_err();
    assert_eq!(error, expected);
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn digraphs() {
    let stray = Error::EndpointOutOfRange { arc: 1, vertex: 2, vertex_count: 2 };
    fails(Digraph::new(2, [(0, 1), (2, 0)]), stray.clone(), "arc 1 ends at vertex 2");
    fails(Digraph::with_weights(2, [(0, 1, 1), (0, 2, 1)]), stray, "0..2");
    let too_many = |what, limit| Error::TooLarge { what, limit };
    fails(Digraph::new(usize::MAX, []), too_many("vertices", 1 << 30), "too many vertices");
    fails(
        Digraph::new(1, std::iter::repeat((0, 0))),
        too_many("arcs", Digraph::MAX_ARCS),
        "4294967294",
    );
    fails(
        Digraph::matrix(65_536, Orientation::RowToColumn),
        too_many("matrix rows", 65_535),
        "65535",
    );
    assert_eq!(path().endpoints(2), None);
}

#[test]
fn options() {
    let (graph, weights) = (path(), [1, 1]);
    let problem = || Problem::new(&graph);
    let mismatch = |what, expected, found| Error::LengthMismatch { what, expected, found };
    fails(problem().solve(&[1]), mismatch("weights", 2, 1), "expected 2 weights, found 1");
    fails(problem().capacities([1, 1]).solve(&weights), mismatch("capacities", 3, 2), "capacities");
    fails(problem().indegrees([0; 4]).solve(&weights), mismatch("indegrees", 3, 4), "indegrees");
    fails(
        problem().capacities([1, 0, 1]).solve(&weights),
        Error::ZeroCapacity { vertex: 1 },
        "vertex 1",
    );
    fails(
        problem().indegrees(std::iter::repeat(1)).solve(&weights),
        mismatch("indegrees", 3, 4),
        "3",
    );
    let above = Error::IndegreeAboveCapacity { vertex: 2, indegree: 2, capacity: 1 };
    fails(problem().indegrees([0, 1, 2]).solve(&weights), above, "indegree 2 at vertex 2");
    let no_vertex = Error::VertexOutOfRange { vertex: 3, vertex_count: 3 };
    fails(problem().root(3).solve(&weights), no_vertex.clone(), "vertex 3");
    fails(Solver::<i32>::new(problem().single_root(3)), no_vertex, "0..3");
    let no_arc = Error::ArcOutOfRange { arc: 2, arc_count: 2 };
    fails(problem().require([2]).solve(&weights), no_arc.clone(), "arc 2");
    fails(problem().forbid([2]).ranking(&weights), no_arc, "0..2");
}

#[test]
fn weights() {
    let graph = path();
    let (heaviest, lightest) = (Problem::new(&graph), Problem::new(&graph).minimize());
    fails(heaviest.solve(&[f64::NEG_INFINITY, f64::NAN]), Error::NotANumber { index: 1 }, "NaN");
    fails(heaviest.solve(&[1.0, f32::INFINITY]), Error::Infinite { index: 1 }, "infinite");
    fails(lightest.solve(&[f64::NEG_INFINITY, 1.0]), Error::Infinite { index: 0 }, "index 0");
    let overflow = || Error::Overflow { index: Some(1) };
    fails(heaviest.solve(&[i64::MAX, 1]), overflow(), "index 1 makes a sum overflow");
    fails(lightest.solve(&[i8::MIN, -1]), overflow(), "wider type");
    fails(heaviest.solve(&[f64::MAX, f64::MAX]), overflow(), "overflow");
}

#[test]
fn a_ranking_ends_at_the_first_weight_that_does_not_fit() {
    let graph = Digraph::new(3, [(0, 1), (0, 2), (0, 2), (0, 2)]).unwrap();
    let problem = Problem::new(&graph).minimize().root(0);
    let ranking = problem.ranking(&[200_u8, 50, 60, 70]).unwrap();
    let weights: Vec<_> = ranking.map(|tree| tree.map(|tree| *tree.weight())).collect();
    assert_eq!(weights, [Ok(250), Err(Error::Overflow { index: Some(2) })]);
}

#[test]
fn a_solver_survives_errors() {
    let graph = path();
    let mut solver = Solver::new(Problem::new(&graph).forbid([0])).unwrap();
    assert!(solver.set_forbidden([1, 7]).is_err() && solver.solve(&[f64::NAN, 1.0]).is_err());
    assert_eq!(solver.solve(&[1.0, 1.0]).unwrap().arcs(), [1]);
}

#[test]
fn answers_from_elsewhere() {
    let (graph, one) = (path(), Capacities::from(1));
    fails(branching::check(&graph, &one, &[1, 1]), Error::Repeated { index: 1 }, "twice");
    let no_arc = Error::ArcOutOfRange { arc: 5, arc_count: 2 };
    fails(branching::check(&graph, &one, &[5]), no_arc.clone(), "arc 5");
    fails(Solution::new([5], 0).parents(&graph), no_arc.clone(), "arc 5");
    fails(Solution::new([5], 0).roots(&graph, 1), no_arc, "arc 5");
    assert!(Solution::new([1, 1], 0).parents(&graph).unwrap_err().to_string().contains("vertex 2"));

    let set = |parent, price: f64| PricedSet::new(parent, price.into());
    for (innermost, sets, words) in [
        (Some(1), vec![set(None, 1.0)], "does not exist"),
        (None, vec![set(Some(0), 1.0)], "no later set"),
        (None, vec![set(Some(1), 1.0)], "no later set"),
        (None, vec![set(None, f64::NAN)], "not finite"),
    ] {
        assert!(Certificate::new([innermost], sets).unwrap_err().to_string().contains(words));
    }
    let short = Certificate::new([None], []).unwrap();
    let result = Problem::new(&graph).verify(&[1, 1], &Solution::new([0, 1], 2), &short);
    assert!(matches!(result, Err(Error::LengthMismatch { expected: 3, found: 1, .. })));
}

#[test]
fn a_check_refuses_capacities_that_do_not_fit() {
    let zero = branching::check(&path(), &Capacities::from([1, 0, 1]), &[]);
    assert_eq!(zero, Err(Error::ZeroCapacity { vertex: 1 }));
}

#[test]
fn a_total_verifies_although_its_partial_sums_do_not_fit() {
    let graph = Digraph::new(5, [(0, 1), (0, 2), (0, 3), (0, 4)]).unwrap();
    let (problem, weights) = (Problem::new(&graph).root(0), [100_i8, 100, -99, -99].map(Checked));
    let (_, certificate) = problem.solve_certified(&[Checked(1_i8); 4]).unwrap();
    let verdict =
        |total| problem.verify(&weights, &Solution::new(0..4, Checked(total)), &certificate);
    assert_eq!((verdict(2), verdict(3)), (Ok(()), Err(matroids::Rejection::WrongWeight.into())));
}
