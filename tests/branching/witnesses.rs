//! A witness is accepted only if it is true, and only for an infeasible problem.

use matroids::branching::Problem;
use matroids::{Digraph, Error, Violation, in_matroid};
use proptest::prelude::*;

use crate::common::{Rng, seeded, subsets};
use crate::model::{Model, violation};

/// Every witness about small counts that could be claimed for a model.
fn claims(model: &Model) -> Vec<Violation> {
    let sets: Vec<Vec<usize>> = subsets(model.b.len()).collect();
    let mut claims = Vec::new();
    for (high, low) in (0..4).flat_map(|high| (0..4).map(move |low| (high, low))) {
        for vertex in 0..model.b.len() {
            claims.push(Violation::VertexUnderfed { vertex, needed: high, available: low });
            claims.push(Violation::VertexOverfull { vertex, count: high, limit: low });
        }
        for vertices in &sets {
            claims.push(Violation::SetUnderfed {
                vertices: vertices.clone(),
                needed: high,
                available: low,
            });
            claims.push(Violation::SetOverfull {
                vertices: vertices.clone(),
                count: high,
                limit: low,
            });
        }
    }
    for (arc, endpoints) in model.graph.arcs().enumerate() {
        claims.push(Violation::ArcOverused { arc, endpoints, count: 1, limit: 0 });
        let pairs = (0..model.weights.len()).map(|other| vec![arc, other]);
        claims.extend(
            pairs.chain([vec![arc]]).map(|arcs| Violation::Dependent { vertex: endpoints.1, arcs }),
        );
    }
    for first in &sets {
        claims.extend(sets.iter().map(|second| Violation::SeveralRoots {
            first: first.clone(),
            second: second.clone(),
        }));
    }
    claims
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_claim_holds_against_a_feasible_problem(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 3, 7);
        if !model.enumerate().is_empty() {
            let problem = model.problem();
            for claim in claims(&model) {
                let result = problem.verify_infeasible(&model.weights, &claim);
                prop_assert!(matches!(result, Err(Error::Rejected(_))), "{:?}", claim);
            }
        }
    }

    #[test]
    fn a_witness_with_a_wrong_figure_is_rejected(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 4, 6);
        let problem = model.problem();
        let Err(Error::Infeasible(honest)) = problem.solve(&model.weights) else { return Ok(()) };
        for change_first in [true, false] {
            let mut tampered = honest.clone();
            let (first, second) = match &mut tampered {
                Violation::VertexUnderfed { needed, available, .. }
                | Violation::SetUnderfed { needed, available, .. } => (needed, available),
                Violation::VertexOverfull { count, limit, .. }
                | Violation::SetOverfull { count, limit, .. }
                | Violation::ArcOverused { count, limit, .. } => (count, limit),
                _ => continue,
            };
            if change_first { *first += 1 } else { *second ^= 1 }
            prop_assert!(problem.verify_infeasible(&model.weights, &tampered).is_err());
        }
    }
}

#[test]
fn a_required_set_that_cannot_be_extended_gives_its_reason() {
    let graph = Digraph::new(3, [(1, 2), (2, 1), (0, 1), (0, 1)]).unwrap();
    let reason = |problem: Problem| violation(problem.solve(&[1; 4])).to_string();
    let problem = || Problem::new(&graph);
    assert_eq!(
        reason(problem().require([0, 1])),
        "2 arc(s) lie inside the vertices {1, 2}, which can hold 1"
    );
    assert_eq!(reason(problem().require([1, 2])), "2 arc(s) enter vertex 1, which can take 1");
    assert_eq!(
        reason(problem().require([1]).root(0)),
        "the vertices {1, 2} need 1 arc(s) from outside and have 0"
    );
    assert_eq!(
        reason(problem().require([1]).any_root()),
        "one root cannot serve both {0} and {1, 2}"
    );
    assert_eq!(
        reason(problem().require([2]).forbid([2])),
        "arc 2 is needed 1 time(s) and can be used 0 time(s)"
    );
    let one_copy = in_matroid::from_fn(2, |_, arcs| !(arcs.contains(&2) && arcs.contains(&3)));
    let dependent = violation(problem().in_matroid(one_copy).require([2, 3]).solve(&[1; 4]));
    assert_eq!(dependent, Violation::Dependent { vertex: 1, arcs: vec![2, 3] });
}

#[test]
fn a_witness_must_fit_the_digraph() {
    let graph = Digraph::new(2, [(0, 1)]).unwrap();
    let verify =
        |claim| Problem::new(&graph).require([0]).forbid([0]).verify_infeasible(&[1], &claim);
    let overused = |arc, endpoints| Violation::ArcOverused { arc, endpoints, count: 1, limit: 0 };
    assert_eq!(verify(overused(0, (0, 1))), Ok(()));
    assert!(verify(overused(0, (1, 0))).is_err() && verify(overused(9, (0, 1))).is_err());
    assert!(matches!(verify(overused(0, (0, 2))), Err(Error::VertexOutOfRange { vertex: 2, .. })));
    assert!(verify(Violation::Dependent { vertex: 1, arcs: vec![9] }).is_err());
}
