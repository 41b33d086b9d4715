//! What a branch-and-bound code relies on: reduced costs, long rankings, and partial trees.

use std::cell::Cell;

use matroids::branching::{self, Problem, Solver};
use matroids::{Digraph, Error, Orientation, Sense, in_matroid};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::model::Model;

/// The best solution with one more arc required, if it has as many arcs where that comes first.
fn forced(model: &Model, arc: usize, size: usize) -> Option<i64> {
    let best = model.problem().require([arc]).solve(&model.weights).ok()?;
    (model.objective != crate::model::Objective::Largest || best.arcs().len() == size)
        .then(|| *best.weight())
}

proptest! {
    #![proptest_config(common::seeded(1500))]

    #[test]
    fn reduced_costs_bound_the_loss_from_forcing_an_arc(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 6, 36);
        let (mut costs, mut rounded) = (vec![None; model.weights.len()], vec![None; model.weights.len()]);
        let mut solver = Solver::new(model.problem()).unwrap();
        let Ok(best) = solver.solve_with_reduced_costs(&model.weights, &mut costs) else { return Ok(()) };
        let tenths = Vec::from_iter(model.weights.iter().map(|&weight| weight as f64 / 10.0));
        Solver::new(model.problem()).unwrap().solve_with_reduced_costs(&tenths, &mut rounded).unwrap();
        for (arc, (cost, rounded)) in costs.iter().zip(rounded).enumerate() {
            if let Some(weight) = forced(&model, arc, best.arcs().len()) {
                let loss = (weight - best.weight()).abs();
                prop_assert!(cost.is_some_and(|cost| (0..=loss).contains(&cost)), "{arc}: {cost:?} > {loss}");
                prop_assert!(rounded.is_some_and(|cost| (0.0..=loss as f64 / 10.0).contains(&cost)));
            }
        }
    }

    /// Where no cycle can form, nothing is lost beyond the arc's own head.
    #[test]
    fn reduced_costs_are_exact_without_cycles(seed: u64) {
        let rng = &mut Rng::new(seed);
        let arcs = Vec::from_iter((0..20).map(|_| 1 + rng.below(4)).collect::<Vec<_>>().into_iter().map(|head| (head - 1, head)));
        let model = Model::on(rng, Digraph::new(5, arcs).unwrap());
        let (mut solver, mut costs) = (Solver::new(model.problem()).unwrap(), [None; 20]);
        let Ok(best) = solver.solve_with_reduced_costs(&model.weights, &mut costs) else { return Ok(()) };
        for (arc, cost) in costs.into_iter().enumerate() {
            let loss = forced(&model, arc, best.arcs().len()).map(|weight| (weight - best.weight()).abs());
            prop_assert_eq!(cost, loss);
        }
    }

    #[test]
    fn a_matrix_has_the_reduced_costs_of_its_list_of_arcs(seed: u64) {
        let rng = &mut Rng::new(seed);
        let orientation = [Orientation::RowToColumn, Orientation::ColumnToRow][rng.below(2)];
        let matrix = Digraph::matrix(2 + rng.below(8), orientation).unwrap();
        let mut model = Model::on(rng, matrix);
        // Without ties both ways find the same sets.
        model.weights.iter_mut().for_each(|weight| *weight = rng.between(-1 << 40, 1 << 41));
        let list = Digraph::new(model.b.len(), model.graph.arcs()).unwrap();
        let [on_matrix, on_list] = [&model.graph, &list].map(|graph| {
            let (mut solver, mut costs) = (Solver::new(model.problem_on(graph)).unwrap(), vec![None; list.arc_count()]);
            solver.solve_with_reduced_costs(&model.weights, &mut costs).is_ok().then_some(costs)
        });
        prop_assert_eq!(on_matrix, on_list);
    }
}

proptest! {
    #![proptest_config(common::seeded(150))]

    /// Against Lawler's method with one solve for each arc, on digraphs with deeply nested sets.
    #[test]
    fn long_rankings_skip_no_solution(seed: u64) {
        let rng = &mut Rng::new(seed);
        let size = 5 + rng.below(8);
        let near = |rng: &mut Rng| {
            let tail = rng.below(size);
            (tail, (tail + size - 2 + rng.below(5)) % size)
        };
        let graph = Digraph::new(size, Vec::from_iter((0..5 * size).map(|_| near(rng)))).unwrap();
        let model = Model::on(rng, graph);
        let problem = model.problem();
        let Ok(ranking) = problem.ranking(&model.weights) else { return Ok(()) };
        let ranked = Vec::from_iter(ranking.take(30).map(Result::unwrap));
        let mut pending = vec![(problem.clone(), ranked[0].clone())];
        for solution in &ranked {
            let sign = if model.sense == Sense::Maximize { -1 } else { 1 };
            pending.sort_by_key(|(_, best)| -sign * best.weight());
            let (mut agreeing, best) = pending.pop().unwrap();
            prop_assert_eq!(solution.weight(), best.weight());
            for arc in 0..model.weights.len() {
                let (with, without) = (agreeing.clone().require([arc]), agreeing.forbid([arc]));
                let (same, other) = if best.arcs().contains(&arc) { (with, without) } else { (without, with) };
                let is_sized = |found: &branching::Solution<i64>| {
                    model.objective != crate::model::Objective::Largest || found.arcs().len() == best.arcs().len()
                };
                pending.extend(other.solve(&model.weights).ok().filter(is_sized).map(|found| (other, found)));
                agreeing = same;
            }
        }
        prop_assert!(ranked.len() == 30 || pending.is_empty());
    }
}

/// A ring with chords, on which the engine contracts most vertices.
fn ring(size: usize, rng: &mut Rng) -> (Digraph, Vec<i64>) {
    let edges = (0..4 * size)
        .map(|at| (at % size, (at + 1 + at / size * 7) % size, rng.between(1, 1 << 20)));
    Digraph::with_weights(size, edges.flat_map(|(u, v, weight)| [(u, v, weight), (v, u, weight)]))
        .unwrap()
}

#[test]
fn a_ranking_takes_few_solves_for_each_answer() {
    let (graph, weights) = ring(300, &mut Rng::new(1));
    for b in [1, 2] {
        // Each solve lets vertex 1 pick once.
        let solves = Cell::new(0);
        struct Counting<'a>(usize, &'a Cell<usize>);
        impl matroids::InMatroid for Counting<'_> {
            fn capacity(&self, _: usize) -> usize {
                self.0
            }
            fn is_independent(&self, _: usize, _: &[usize]) -> bool {
                true
            }
            fn pick(
                &self,
                vertex: usize,
                candidates: &[usize],
                limit: usize,
                picks: &mut Vec<usize>,
            ) {
                self.1.set(self.1.get() + usize::from(vertex == 1));
                picks.extend(candidates.iter().take(limit));
            }
        }
        let problem = Problem::new(&graph).in_matroid(Counting(b, &solves)).minimize().root(0);
        assert_eq!(problem.ranking(&weights).unwrap().take(100).map(Result::unwrap).count(), 100);
        assert!((100..300).contains(&solves.get()), "{} solves", solves.get());
    }
}

#[test]
fn heaps_that_are_purged_give_proven_optima() {
    for seed in 0..6 {
        let (graph, weights) = ring(3000, &mut Rng::new(seed));
        let floats = Vec::from_iter(weights.iter().map(|&weight| weight as f64 / 7.0));
        let even =
            in_matroid::from_fn(2, |_, arcs| arcs.iter().filter(|&&arc| arc % 8 < 2).count() < 2);
        for problem in
            [Problem::new(&graph).minimize().any_root(), Problem::new(&graph).capacities(2)]
        {
            let (best, proof) = problem.solve_certified(&weights).unwrap();
            problem.verify(&weights, &best, &proof).unwrap();
            let problem = problem.in_matroid(&even);
            let (best, proof) = problem.solve_certified(&floats).unwrap();
            problem.verify(&floats, &best, &proof).unwrap();
        }
    }
}

#[test]
fn a_reduced_cost_beyond_the_type_is_its_greatest_value() {
    let graph = Digraph::new(2, [(0, 1), (0, 1)]).unwrap();
    let (mut solver, mut costs) = (Solver::new(Problem::new(&graph).root(0)).unwrap(), [None; 2]);
    solver.solve_with_reduced_costs(&[i8::MIN, i8::MAX], &mut costs).unwrap();
    assert_eq!(costs, [Some(i8::MAX), Some(0)]);
    let too_short = solver.solve_with_reduced_costs(&[0, 0], &mut costs[..1]);
    assert!(matches!(too_short, Err(Error::LengthMismatch { .. })));
}

#[test]
fn the_reachable_tree_is_the_tree_of_the_reachable_part() {
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let arcs =
            Vec::from_iter((0..14).map(|_| (rng.below(8), rng.below(8), rng.between(-5, 20))));
        let mut reached = vec![0];
        while let Some(arc) =
            arcs.iter().find(|arc| reached.contains(&arc.0) && !reached.contains(&arc.1))
        {
            reached.push(arc.1);
        }
        let place = |vertex| reached.iter().position(|&other| other == vertex);
        let inner = arcs
            .iter()
            .filter_map(|&(tail, head, weight)| Some((place(tail)?, place(head)?, weight)));
        let (part, costs) = Digraph::with_weights(reached.len(), inner).unwrap();
        let expected = *branching::min_arborescence(&part, &costs, 0).unwrap().weight();

        let (graph, costs) = Digraph::with_weights(8, arcs).unwrap();
        assert_eq!(
            *branching::min_arborescence_reachable(&graph, &costs, 0).unwrap().weight(),
            expected
        );
        let problem = Problem::new(&graph).minimize().reachable_from(0);
        let (tree, proof) = problem.solve_certified(&costs).unwrap();
        problem.verify(&costs, &tree, &proof).unwrap();
        assert_eq!(problem.ranking(&costs).unwrap().next().unwrap().unwrap(), tree);
        let mut solver = Solver::new(problem).unwrap();
        solver.set_forbidden([]).unwrap();
        assert_eq!(*solver.solve(&costs).unwrap().weight(), expected);
    }
    let masked = [0.0, 1.0, f64::INFINITY, 0.0].map(|cost| -cost);
    let matrix = Digraph::matrix(2, Orientation::RowToColumn).unwrap();
    assert!(branching::max_arborescence_reachable(&matrix, &masked, 1).unwrap().arcs().is_empty());
    assert_eq!(
        branching::max_arborescence_reachable(&matrix.reversed(), &masked, 1).unwrap().arcs(),
        [1]
    );
    assert!(matches!(
        branching::max_arborescence_reachable(&matrix, &masked, 2),
        Err(Error::VertexOutOfRange { .. })
    ));
}
