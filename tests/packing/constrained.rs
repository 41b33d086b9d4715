//! An in-matroid on the union of a packing.

use matroids::in_matroid::OnArcs;
use matroids::matroid::Binary;
use matroids::packing::{Problem, Solution};
use matroids::{Digraph, Error, Matroid, Sense, Shortfall, in_matroid, intersection};

use crate::common::subsets;
use crate::instances::{Planted, Shape};
use crate::{Rng, rejection};

/// Solves a random problem and verifies the outcome. Small ones are also enumerated.
fn is_feasible(seed: u64, size: usize, spare: usize, is_enumerated: bool) -> bool {
    let rng = &mut Rng::new(seed);
    let (k, root_choices) =
        (1 + rng.below(if is_enumerated { 2 } else { 3 }), [1, size][rng.below(2)]);
    let roots = Vec::from_iter((0..k).map(|_| rng.below(root_choices)));
    let most = if is_enumerated && size > 2 { 1 } else { 2 };
    let Planted { graph, capacities, indegrees } =
        Shape::Random.plant(size, most, &roots, spare, rng);
    let bits = k * most + rng.below(2);
    let vectors =
        Binary::new(Vec::from_iter(graph.arcs().map(|_| rng.bits() % (1 << bits)))).unwrap();
    let spread = [2, 1000][rng.below(2)];
    let weights = Vec::from_iter(graph.arcs().map(|_| rng.between(-spread, spread)));
    let sense = [Sense::Minimize, Sense::Maximize][rng.below(2)];
    let plain = Problem::with_indegrees(&graph, &indegrees).capacities(&capacities);
    let [required, forbidden] =
        [(); 2].map(|()| Vec::from_iter((0..rng.below(5) / 2).map(|_| rng.below(weights.len()))));
    let problem = plain.require(required.clone()).in_matroid(OnArcs::new(k * most, &vectors));
    let problem = problem.sense(sense).forbid(forbidden.clone());

    let outcome = problem.solve_certified(&weights);
    match &outcome {
        Ok((solution, certificate)) => {
            problem.verify(&weights, solution, certificate).unwrap();
            problem.verify_unweighted(&problem.solve_unweighted().unwrap()).unwrap();
            let floats = Vec::from_iter(weights.iter().map(|&weight| weight as f64 / 10.0));
            let (solution, certificate) = problem.solve_certified(&floats).unwrap();
            problem.verify(&floats, &solution, &certificate).unwrap();
        }
        Err(Error::RankTooLow(shortfall)) => {
            problem.verify_infeasible(&weights, shortfall).unwrap()
        }
        Err(other) => panic!("{other}"),
    }
    if is_enumerated {
        let ends = Vec::from_iter(graph.arcs());
        let is_union = |arcs: &Vec<usize>| {
            let star =
                |v: usize| Vec::from_iter(arcs.iter().copied().filter(|&arc| ends[arc].1 == v));
            let part = || Digraph::new(size, arcs.iter().map(|&arc| ends[arc])).unwrap();
            arcs.len() == indegrees.iter().flatten().sum::<usize>()
                && required.iter().all(|arc| arcs.contains(arc))
                && !forbidden.iter().any(|arc| arcs.contains(arc))
                && (0..size).all(|vertex| vectors.is_independent(&star(vertex)))
                && Problem::with_indegrees(&part(), &indegrees)
                    .capacities(&capacities)
                    .check_feasible()
                    .is_ok()
        };
        let totals = subsets(ends.len())
            .filter(is_union)
            .map(|arcs| arcs.iter().map(|&arc| weights[arc]).sum::<i64>());
        let best = if sense == Sense::Minimize { totals.min() } else { totals.max() };
        assert_eq!(outcome.as_ref().ok().map(|(solution, _)| *solution.weight()), best);
    }
    outcome.is_ok()
}

#[test]
fn small_problems_agree_with_enumeration() {
    let feasible =
        (0..300).filter(|&seed| is_feasible(seed, 2 + seed as usize % 3, 6, true)).count();
    assert!((40..280).contains(&feasible), "{feasible}");
}

#[test]
fn larger_problems_are_certified() {
    let feasible =
        (0..120).filter(|&seed| is_feasible(seed, 25, 25 * (3 + seed as usize % 8), false)).count();
    assert!((20..115).contains(&feasible), "{feasible}");
}

#[test]
fn tampered_answers_are_rejected() {
    let (graph, costs) =
        Digraph::with_weights(2, [(0, 1, 1), (0, 1, 2), (0, 1, 7), (0, 1, 8)]).unwrap();
    let diverse = in_matroid::from_fn(2, |_, links| !matches!(links, &[a, b] if a / 2 == b / 2));
    let problem = Problem::rooted(&graph, 0, 2).minimize().in_matroid(&diverse);
    let (best, certificate) = problem.solve_certified(&costs).unwrap();
    rejection(problem.verify_unweighted(&[vec![0], vec![1]]));
    rejection(problem.verify(&costs, &Solution::new([[0], [1]], 3), &certificate));
    rejection(problem.verify(&costs, &Solution::new([[1], [2]], 9), &certificate));
    let forged = intersection::Certificate::new([0, -9, 0, 0].map(Into::into));
    rejection(problem.verify(&costs, &best, &forged));
    rejection(problem.verify_infeasible(&costs, &Shortfall::new([], 2, 1)));

    for count in [3, 1000] {
        let too_many = Problem::rooted(&graph, 0, count).in_matroid(&diverse);
        let Err(Error::RankTooLow(shortfall)) = too_many.solve_unweighted() else { panic!() };
        too_many.verify_infeasible_unweighted(&shortfall).unwrap();
    }
    assert_eq!(*Problem::rooted(&graph, 0, 4).require([0]).solve(&costs).unwrap().weight(), 18);
    assert!(
        Problem::rooted(&graph, 0, 0).in_matroid(&diverse).solve_unweighted().unwrap().is_empty()
    );
}

#[test]
fn forbidden_arcs_are_neither_used_nor_counted() {
    let (graph, costs) = Digraph::with_weights(2, [(0, 1, 1), (0, 1, 2), (0, 1, 7)]).unwrap();
    let problem = Problem::rooted(&graph, 0, 2).forbid([0]);
    assert_eq!(crate::verified_min(&problem, &costs), Some(9));
    problem.verify_unweighted(&problem.solve_unweighted().unwrap()).unwrap();
    rejection(problem.verify_unweighted(&[vec![0], vec![1]]));
    rejection(problem.clone().require([1]).verify_unweighted(&[vec![0], vec![2]]));
    let starved = problem.forbid([1]);
    starved.verify_infeasible_unweighted(&crate::witness(starved.solve_unweighted())).unwrap();
    assert!(matches!(starved.forbid([3]).check_feasible(), Err(Error::ArcOutOfRange { .. })));
}

/// Few random problems need the claims between slots, or the local search for circuits, to be right.
#[test]
fn rare_exchanges_are_certified() {
    for (seed, size, spare) in [(161, 12, 48), (284, 12, 84), (0, 3, 9), (4723, 6, 36)] {
        is_feasible(seed, size, spare, false);
    }
}

#[test]
fn many_parts_with_roots_of_their_own_verify() {
    let graph = Digraph::new(2, (0..700_000).map(|arc| (arc % 2, 1 - arc % 2))).unwrap();
    let (weights, indegrees) = (vec![1; graph.arc_count()], (0..100).map(|i| [i % 2, 1 - i % 2]));
    let problem = Problem::with_indegrees(&graph, indegrees).require([0]).forbid(200..700_000);
    let (best, proof) = problem.solve_certified(&weights).unwrap();
    assert_eq!((*best.weight(), problem.verify(&weights, &best, &proof)), (100, Ok(())));
}

/// A first packing is found without the required arcs, which then close cycles in it.
#[test]
fn required_arcs_displace_those_of_an_unweighted_packing() {
    let arcs = (0..6).flat_map(|tail| (1..6).map(move |head| (tail, head)));
    let graph =
        Digraph::new(6, arcs.filter(|(tail, head)| tail != head && (*tail > 0 || *head < 3)))
            .unwrap();
    let (rng, ones) = (&mut Rng::new(1), vec![1; graph.arc_count()]);
    for round in 0..200 {
        let required = [(); 3].map(|()| rng.below(graph.arc_count()));
        let problem = Problem::rooted(&graph, 0, 1 + round % 2).require(required);
        match problem.solve_certified(&ones) {
            Ok((best, certificate)) => problem.verify(&ones, &best, &certificate).unwrap(),
            Err(Error::RankTooLow(why)) => problem.verify_infeasible(&ones, &why).unwrap(),
            Err(other) => panic!("{other}"),
        }
    }
}
