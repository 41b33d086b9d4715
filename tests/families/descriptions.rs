//! Whichever faster method a matroid offers, every entry point uses it in place of the oracle.

use std::cell::Cell;

use matroids::in_matroid::{OnArcs, PerVertex};
use matroids::intersection::{self, union};
use matroids::matroid::{self, *};
use matroids::{Digraph, Error, IndependentSet, Matroid, branching, packing};

use crate::common::Rng;
use crate::random;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Offer {
    Nothing,
    Network,
    Set,
    Shared,
    BaseOf,
}

/// A built-in matroid as a user would write it, with one faster method.
struct Written<'a, M>(M, &'a Cell<usize>);

impl<M: Matroid> Written<'_, M> {
    fn ask(&self, set: &[usize]) -> bool {
        self.1.set(self.1.get() + 1);
        self.0.is_independent(set)
    }
}

/// Each offer is a type of its own, so that all other methods are the provided ones.
macro_rules! offers {
    ($($offer:ident { $($method:tt)* })*) => {
        fn written<'a>(inner: impl Matroid + 'a, offer: Offer, calls: &'a Cell<usize>) -> Box<dyn Matroid + 'a> {
            $(
                struct $offer<'a>(Written<'a, Box<dyn Matroid + 'a>>);
                impl Matroid for $offer<'_> {
                    fn ground_size(&self) -> usize { self.0.0.ground_size() }
                    fn is_independent(&self, set: &[usize]) -> bool { self.0.ask(set) }
                    $($method)*
                }
            )*
            match offer { $(Offer::$offer => Box::new($offer(Written(Box::new(inner), calls))),)* }
        }
    };
}

offers! {
    Nothing {}
    Network { fn flow_network(&self) -> Option<FlowNetwork> { self.0.0.flow_network() } }
    Set { fn independent_set(&self) -> Box<dyn IndependentSet + '_> { self.0.0.independent_set() } }
    Shared {
        fn fundamental_circuits(&self, members: &[usize], spanned: &[usize]) -> Option<Circuits> {
            self.0.0.fundamental_circuits(members, spanned)
        }
    }
    BaseOf { fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> { self.0.0.base_of(set) } }
}

const SIZE: usize = 120;

fn weights() -> Vec<i64> {
    random::list(&mut Rng::new(5), SIZE, |rng| rng.between(1, 1000))
}

fn intersect(first: impl Matroid) -> Result<i64, Error> {
    let size = first.ground_size();
    let second = Partition::from_labels((0..size).map(|element| element * 7 % 41), 1)?;
    let (problem, weights) =
        (intersection::Problem::new(first, second).largest().forbid([0]), weights());
    let (best, proof) = problem.solve_certified(&weights[..size])?;
    problem.verify(&weights[..size], &best, &proof).map(|()| *best.weight())
}

fn unite(problem: union::Problem<&dyn Matroid>) -> Result<i64, Error> {
    let (best, proof) = problem.solve_certified(&weights())?;
    problem.verify(&weights(), &best, &proof).map(|()| *best.weight())
}

/// Vertex 1 is entered by all arcs but the last twenty, which lead back.
fn digraph() -> Digraph {
    Digraph::new(
        3,
        (0..SIZE)
            .map(|arc| if arc < SIZE - 20 { (2 * usize::from(arc % 9 == 0), 1) } else { (1, 0) }),
    )
    .unwrap()
}

fn branch(in_matroid: impl matroids::InMatroid) -> Result<i64, Error> {
    let graph = digraph();
    let problem =
        branching::Problem::new(&graph).in_matroid(in_matroid).forbid((0..SIZE).step_by(9));
    let (best, proof) = problem.solve_certified(&weights())?;
    problem.verify(&weights(), &best, &proof).map(|()| *best.weight())
}

type Entry = (&'static str, fn(&dyn Matroid) -> Result<i64, Error>);

const ENTRIES: [Entry; 18] = [
    ("rank", |m| Ok(m.rank() as i64)),
    ("closure", |m| Ok(m.closure(&Vec::from_iter(0..40))?.len() as i64)),
    ("find_circuit", |m| {
        Ok(m.find_circuit(&Vec::from_iter(0..SIZE))?.map_or(0, |c| c.len() as i64))
    }),
    ("greedy", |m| Ok(*max_base(m, &weights())?.weight())),
    ("coloops", |m| Ok(coloops(m)?.len() as i64)),
    ("components", |m| Ok(connected_components(m)?.len() as i64)),
    ("intersection", |m| intersect(m)),
    ("dual", |m| intersect(Dual::new(m)?)),
    ("minor", |m| intersect(Minor::contraction(m, [3, 4])?)),
    ("truncation", |m| intersect(Truncation::new(m, 20))),
    ("parallel", |m| intersect(Parallel::new(m, (0..SIZE).map(|e| e / 2))?)),
    ("sum", |m| {
        let triangle = Graphic::new(3, [(0, 1), (1, 2), (2, 0)])?;
        intersect(DirectSum::new([&Minor::deletion(m, 0..3)? as &dyn Matroid, &triangle])?)
    }),
    ("copies", |m| unite(union::Problem::copies(m, 2))),
    ("union", |m| unite(union::Problem::new([m, &Uniform::new(SIZE, 9)]))),
    ("fewest parts", |m| Ok(union::fewest_parts(m)?.parts().len() as i64)),
    ("on arcs", |m| branch(OnArcs::new(12, m))),
    ("per vertex", |m| {
        branch(PerVertex::new(&digraph(), 12, |_, arcs| Minor::restriction(m, arcs.to_vec()))?)
    }),
    ("packing", |m| {
        let graph = digraph();
        let problem =
            packing::Problem::with_indegrees(&graph, [[1, 1, 0]; 6]).in_matroid(OnArcs::new(6, m));
        let (best, proof) = problem.solve_certified(&weights())?;
        problem.verify(&weights(), &best, &proof).map(|()| *best.weight())
    }),
];

/// Quotas, nested quotas with long circuits, and choices.
fn rules() -> [Box<dyn Matroid>; 3] {
    [
        Box::new(Partition::from_labels((0..SIZE).map(|element| element % 11), 3).unwrap()),
        Box::new(UnitJobs::new((0..SIZE).map(|job| 5 + job * 13 % 30)).unwrap()),
        Box::new(
            Fairness::from_labels_with((0..SIZE).map(|element| element % 4), |_| 4..=12, 30)
                .unwrap(),
        ),
    ]
}

#[test]
fn a_faster_method_spares_the_oracle() {
    for (rule, (name, entry)) in rules().iter().flat_map(|rule| ENTRIES.map(|entry| (rule, entry)))
    {
        let expected = entry(rule).unwrap();
        let calls = |offer| {
            let calls = Cell::new(0);
            assert_eq!(entry(&written(rule, offer, &calls)), Ok(expected), "{name}, {offer:?}");
            calls.get()
        };
        let [bare, network, set, shared, base_of] =
            [Offer::Nothing, Offer::Network, Offer::Set, Offer::Shared, Offer::BaseOf].map(calls);
        // Answers are confirmed, and a vertex asks the oracle until it has proved busy.
        let few = match name {
            "packing" => 100,
            "on arcs" | "per vertex" => 30,
            _ => 10,
        };
        assert!(
            network <= few.min(bare / 2) && set <= few.min(bare / 2),
            "{name}: {network} and {set} of {bare}"
        );
        assert!(shared <= 2 * bare && base_of <= bare, "{name}: {shared} and {base_of} of {bare}");
        assert!(base_of <= 1 || !["rank", "greedy"].contains(&name), "{name}: {base_of}");
        assert!(
            shared < bare / 2 || !["coloops", "components"].contains(&name),
            "{name}: {shared} of {bare}"
        );
    }
}

#[test]
fn a_description_may_use_the_provided_methods() {
    struct Circular;
    impl Matroid for Circular {
        fn ground_size(&self) -> usize {
            5
        }
        fn is_independent(&self, set: &[usize]) -> bool {
            set.len() <= 2
        }
        fn flow_network(&self) -> Option<FlowNetwork> {
            FlowNetwork::new([1; 5], [(1, FlowNetwork::SINK, self.rank())]).ok()
        }
        fn base_of(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
            Uniform::new(5, self.rank()).base_of(set)
        }
    }
    assert_eq!(matroid::check_axioms(&Circular), Ok(()));
}

/// The circuits of the first two edges look like a quota of two, but the last two are parallel.
#[test]
fn quotas_that_are_guessed_wrongly_change_no_answer() {
    let (graph, calls) = (Graphic::new(3, [(0, 1), (1, 2), (0, 2), (0, 2)]).unwrap(), Cell::new(0));
    let problem = intersection::Problem::new(written(graph, Offer::Set, &calls), Uniform::free(4));
    let (best, proof) = problem.solve_certified(&[1, 2, 8, 9]).unwrap();
    assert_eq!(
        (best.elements(), problem.verify(&[1, 2, 8, 9], &best, &proof)),
        (&[1, 3][..], Ok(()))
    );
}

#[test]
fn a_tracker_needs_no_circuits_of_its_own() {
    struct Counts([usize; 3]);
    impl Tracker for Counts {
        fn fits(&mut self, element: usize) -> bool {
            self.0[element % 3] < 2
        }
        fn insert(&mut self, element: usize) {
            self.0[element % 3] += 1;
        }
        fn remove(&mut self, member: usize) {
            self.0[member % 3] -= 1;
        }
    }
    struct Pairs;
    impl Matroid for Pairs {
        fn ground_size(&self) -> usize {
            10
        }
        fn is_independent(&self, set: &[usize]) -> bool {
            (0..3).all(|colour| set.iter().filter(|&&e| e % 3 == colour).count() <= 2)
        }
        fn independent_set(&self) -> Box<dyn IndependentSet + '_> {
            Box::new(TrackedSet::new(10, Counts([0; 3])))
        }
    }
    assert_eq!(matroid::check_axioms(&Pairs), Ok(()));
    assert_eq!(
        intersect(Pairs),
        intersect(Partition::from_labels((0..10).map(|e| e % 3), 2).unwrap())
    );
}

#[test]
fn references_to_one_matroid_are_copies() {
    let (one, other) = (Uniform::new(9, 1), Uniform::new(9, 2));
    assert_eq!(union::Union::new([&one; 3]), union::Union::copies(&one, 3));
    assert_eq!(union::Union::new([&one, &other, &one]).unwrap().rank(), 4);
}
