//! Bare oracles are asked little, and broken ones cause neither a panic nor a hang.

use std::cell::{Cell, RefCell};

use matroids::intersection::{self, union};
use matroids::matroid::{self, Graphic, Partition};
use matroids::{Error, IndependentSet, Matroid};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

fn counted<'a>(matroid: &'a dyn Matroid, calls: &'a Cell<usize>) -> impl Matroid + 'a {
    matroid::from_fn(matroid.ground_size(), move |set| {
        calls.set(calls.get() + 1);
        matroid.is_independent(set)
    })
}

#[test]
fn a_circuit_takes_a_few_calls_for_each_member_and_is_remembered() {
    let path = (0..256).map(|vertex| (vertex, vertex + 1));
    let graph = Graphic::new(257, path.chain([(77, 78), (100, 104), (0, 256)])).unwrap();
    let calls = Cell::new(0);
    let oracle = counted(&graph, &calls);
    let mut set = oracle.independent_set();
    assert!((0..256).all(|edge| set.insert(edge)));
    for (edge, length, most_calls) in [(256, 1, 12), (257, 4, 36), (258, 256, 300), (257, 4, 0)] {
        let mut circuit = Vec::new();
        calls.set(0);
        set.circuit(edge, &mut circuit);
        assert_eq!(circuit.len(), length);
        assert!(calls.get() <= most_calls, "{} calls for {length} members", calls.get());
    }
}

#[test]
fn a_whole_solution_takes_fewer_calls_than_one_exchange_graph() {
    let (rng, rank, size) = (&mut Rng::new(1), 60, 400);
    let colors = Partition::from_labels((0..size).map(|_| rng.below(rank)), 1).unwrap();
    let (forests, calls) = (graphic(rng, rank, size), Cell::new(0));
    let weights: Vec<i64> = (0..size).map(|_| rng.between(1, 1000)).collect();
    let found =
        intersection::max_common_set(counted(&colors, &calls), counted(&forests, &calls), &weights);
    let expected = intersection::max_common_set(&colors, &forests, &weights);
    assert_eq!(found.unwrap().weight(), expected.unwrap().weight());
    assert!(calls.get() < 2 * rank * (size - rank), "{} calls", calls.get());
}

/// A matroid whose incremental structure gives a random answer now and then.
struct Erratic(AnyMatroid, u64);

struct ErraticSet<'a>(Box<dyn IndependentSet + 'a>, Rng);

impl Matroid for Erratic {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }
    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }
    fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
        Box::new(ErraticSet(self.0.independent_set(), Rng::new(self.1)))
    }
}

impl ErraticSet<'_> {
    fn errs(&mut self) -> bool {
        self.1.below(12) == 0
    }
    fn garble(&mut self, list: &mut Vec<usize>) {
        if self.errs() {
            list.clear();
        }
        while self.1.below(4) == 0 {
            list.push(self.1.below(self.0.ground_size() + 1));
        }
    }
}

impl IndependentSet for ErraticSet<'_> {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }
    fn elements(&self) -> &[usize] {
        self.0.elements()
    }
    fn insert(&mut self, element: usize) -> bool {
        self.0.insert(element) != self.errs()
    }
    fn remove(&mut self, element: usize) -> bool {
        self.0.remove(element) != self.errs()
    }
    fn can_insert(&mut self, element: usize) -> bool {
        self.0.can_insert(element) != self.errs()
    }
    fn circuit(&mut self, element: usize, members: &mut Vec<usize>) {
        self.0.circuit(element, members);
        self.garble(members);
    }
    fn replacements(&mut self, member: usize, elements: &mut Vec<usize>) {
        self.0.replacements(member, elements);
        self.garble(elements);
    }
}

fn any_impostor(rng: &mut Rng, size: usize) -> AnyMatroid {
    let (seed, odds) = (rng.bits(), 2 + rng.below(6));
    let moody = RefCell::new(Rng::new(seed));
    match rng.below(4) {
        0 => any_matroid(rng, 4, size),
        1 => Box::new(Erratic(any_matroid(rng, 4, size), seed)),
        2 => Box::new(matroid::from_fn(size, move |_| moody.borrow_mut().below(odds) != 0)),
        _ => Box::new(matroid::from_fn(size, move |set| {
            let mask: u64 = set.iter().map(|&element| 1 << element).sum();
            Rng::new(seed ^ mask).below(odds) != 0
        })),
    }
}

/// An answer is a set of elements, and an error says that there is none or blames the oracle.
fn assert_sane(outcome: Result<Vec<usize>, Error>, size: usize) {
    match outcome {
        Ok(set) => assert!(set.is_sorted_by(|a, b| a < b) && set.iter().all(|&e| e < size)),
        Err(error) => assert!(
            matches!(error, Error::BrokenOracle | Error::RankTooLow(_) | Error::Rejected(_)),
            "{error}"
        ),
    }
}

proptest! {
    #![proptest_config(common::seeded(1000))]

    #[test]
    fn broken_oracles_end_in_an_answer_or_an_error(seed: u64, size in 0..14_usize) {
        let rng = &mut Rng::new(seed);
        let (first, second) = (any_impostor(rng, size), any_impostor(rng, size));
        let weights = any_weights(rng, size);
        for wanted in [Size::Any, Size::Largest, Size::Base, Size::Exactly(rng.below(6))] {
            let problem = problem(&first, &second, SENSES[rng.below(2)], wanted);
            let outcome = problem.solve_certified(&weights).and_then(|(solution, certificate)| {
                assert_sane(Ok(solution.elements().to_vec()), size);
                problem.verify(&weights, &solution, &certificate).map(|()| Vec::new())
            });
            assert_sane(outcome, size);
        }
        assert_sane(intersection::largest_common_set(&first, &second).map(|set| set.elements().to_vec()), size);
        assert_sane(union::max_set([&first, &second], &weights).map(|found| found.elements()), size);
        assert_sane(union::disjoint_bases(&first, 2).map(|found| found.elements()), size);
        assert_sane(union::fewest_parts(&first).map(|found| found.elements()), size);
    }
}
