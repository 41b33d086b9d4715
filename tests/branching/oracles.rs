//! How often the engine calls an oracle, and what it does when the oracle misbehaves.

use std::cell::{Cell, RefCell};

use matroids::branching::Problem;
use matroids::{Digraph, Error, InMatroid, in_matroid};
use proptest::prelude::*;

use crate::common::{Rng, seeded};
use crate::model::Model;

#[test]
fn picking_stops_once_a_vertex_is_full() {
    let (graph, weights) =
        Digraph::with_weights(2, (1..=1000).map(|weight| (0, 1, weight))).unwrap();
    let calls = Cell::new(0);
    let counted = in_matroid::from_fn(4, |_, _| calls.replace(calls.get() + 1) < usize::MAX);
    assert_eq!(Problem::new(&graph).in_matroid(counted).solve(&weights).unwrap().arcs().len(), 4);
    assert_eq!(calls.get(), 4);
}

#[test]
fn calls_grow_with_the_logarithm_of_b() {
    for b in [1_usize, 4, 64, 256] {
        // Arc i has colour i mod b, and a vertex takes each colour once. The cycle 0 ⇄ 1 is
        // contracted, and each arc from vertex 2 displaces the pick of its own colour.
        let cycle = (0..2 * b).map(|arc| (arc / b, 1 - arc / b, 10_000 - arc));
        let entering = (0..20 * b).map(|arc| (2, arc / b % 2, 1 + arc));
        let (graph, weights) = Digraph::with_weights(3, cycle.chain(entering)).unwrap();
        let calls = Cell::new(0);
        let colourful = in_matroid::from_fn(b, |_, arcs| {
            calls.set(calls.get() + 1);
            let mut seen = vec![false; b];
            arcs.iter().all(|arc| !std::mem::replace(&mut seen[arc % b], true))
        });
        let best = Problem::new(&graph).in_matroid(colourful).solve(&weights).unwrap();
        assert_eq!(best.arcs().len(), 2 * b);
        assert!(
            calls.get() <= graph.arc_count() * (2 + b.ilog2() as usize),
            "{} calls",
            calls.get()
        );
    }
}

/// Answers at random: as a fixed set system, afresh at each call, or with nonsense from its overrides.
struct Liar<'a> {
    b: &'a [usize],
    seed: u64,
    rng: RefCell<Rng>,
}

impl Liar<'_> {
    fn roll(&self, bound: usize) -> usize {
        self.rng.borrow_mut().below(bound)
    }

    fn lies_in_overrides(&self) -> bool {
        self.seed % 3 == 2 && self.roll(8) == 0
    }
}

impl InMatroid for Liar<'_> {
    fn capacity(&self, vertex: usize) -> usize {
        if self.lies_in_overrides() { self.roll(4) } else { self.b[vertex] }
    }

    fn is_independent(&self, _: usize, arcs: &[usize]) -> bool {
        let set = arcs.iter().fold(self.seed, |hash, &arc| hash ^ Rng::new(arc as u64).bits());
        (if self.seed.is_multiple_of(3) { Rng::new(set).below(4) } else { self.roll(4) }) > 0
    }

    fn is_uniform(&self, _: usize) -> bool {
        self.lies_in_overrides()
    }

    fn pick(&self, vertex: usize, candidates: &[usize], limit: usize, picks: &mut Vec<usize>) {
        in_matroid::from_fn(limit, |v, arcs| self.is_independent(v, arcs))
            .pick(vertex, candidates, limit, picks);
        if self.lies_in_overrides() {
            picks.insert(0, self.roll(60));
        }
    }

    fn displaced(&self, vertex: usize, picks: &[usize], arc: usize) -> Option<usize> {
        if self.lies_in_overrides() {
            return Some(self.roll(5));
        }
        in_matroid::from_fn(picks.len(), |v, arcs| self.is_independent(v, arcs))
            .displaced(vertex, picks, arc)
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_broken_oracle_ends_in_an_error_or_some_answer(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 6, 50);
        let liar = Liar { b: &model.b, seed, rng: RefCell::new(Rng::new(seed)) };
        let (problem, weights) = (model.problem().in_matroid(liar), &model.weights);
        match problem.solve_certified(weights) {
            Ok((solution, certificate)) => {
                prop_assert_eq!(*solution.weight(), model.weight_of(solution.arcs()));
                let _ = problem.verify(weights, &solution, &certificate);
            }
            Err(Error::Infeasible(violation)) => drop(problem.verify_infeasible(weights, &violation)),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
        for solution in problem.ranking(weights).into_iter().flatten().take(4).flatten() {
            prop_assert_eq!(*solution.weight(), model.weight_of(solution.arcs()));
        }
    }
}

#[test]
fn overrides_that_break_their_contract_are_named() {
    struct Broken(&'static [usize], usize);
    impl InMatroid for Broken {
        fn capacity(&self, _: usize) -> usize {
            1
        }
        fn is_independent(&self, _: usize, _: &[usize]) -> bool {
            true
        }
        fn pick(&self, _: usize, candidates: &[usize], _: usize, picks: &mut Vec<usize>) {
            picks.extend(self.0.iter().take(candidates.len()));
        }
        fn displaced(&self, _: usize, _: &[usize], _: usize) -> Option<usize> {
            Some(self.1)
        }
    }
    let graph = Digraph::new(2, [(1, 1), (0, 1)]).unwrap();
    let solve = |broken| Problem::new(&graph).in_matroid(broken).solve(&[2, 1]);
    assert_eq!(solve(Broken(&[0], 0)).unwrap().arcs(), [1]);
    for broken in [Broken(&[7], 0), Broken(&[0, 1], 0), Broken(&[0], 1)] {
        assert_eq!(solve(broken), Err(Error::BrokenOracle));
    }
}
