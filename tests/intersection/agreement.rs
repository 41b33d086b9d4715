//! The general solver against the greedy engine, which shares no code with it.

use matroids::in_matroid::{self, AsMatroid};
use matroids::matroid::Sparsity;
use matroids::{Capacities, Digraph, InMatroid, branching};
use proptest::prelude::*;

use crate::common::{self, Rng};
use crate::instances::*;

fn any_in_matroid(rng: &mut Rng, b: &[usize], arc_count: usize) -> Box<dyn InMatroid> {
    let capacities = Capacities::from(b.to_vec());
    let labels: Vec<usize> = (0..arc_count).map(|_| rng.below(4)).collect();
    match rng.below(3) {
        0 => Box::new(capacities),
        1 => Box::new(in_matroid::Partition::from_labels(capacities, labels)),
        // The labels as vectors in the plane over GF(2).
        _ => Box::new(in_matroid::from_fn(capacities, move |_, arcs| match *arcs {
            [] => true,
            [arc] => labels[arc] != 0,
            [first, second] => {
                labels[first] * labels[second] * (labels[first] ^ labels[second]) != 0
            }
            _ => false,
        })),
    }
}

proptest! {
    #![proptest_config(common::seeded(40))]

    #[test]
    fn b_branchings_are_common_independent_sets(seed: u64, vertices in 10..80_usize, most in 1..=3_usize) {
        let (rng, arc_count) = (&mut Rng::new(seed), 5 * vertices);
        // Arcs between near vertices make many cycles, and so many contractions.
        let arcs = (0..arc_count).map(|arc| (arc % vertices, (arc + vertices - 3 + rng.below(7)) % vertices));
        let graph = Digraph::new(vertices, arcs).unwrap();
        let b: Vec<usize> = (0..vertices).map(|_| 1 + rng.below(most)).collect();
        let in_matroid = any_in_matroid(rng, &b, arc_count);
        let weights = any_weights(rng, arc_count);
        let entering = AsMatroid::new(&graph, &in_matroid).unwrap();
        let sparse = Sparsity::with_capacities(vertices, graph.arcs(), &b, 1).unwrap();
        for sense in SENSES {
            let greedy = branching::Problem::new(&graph).in_matroid(&in_matroid).sense(sense);
            let general = |size| proven(&problem(&entering, &sparse, sense, size), &weights).unwrap();
            prop_assert_eq!(*general(Size::Any).weight(), *greedy.solve(&weights).unwrap().weight());
            let (found, expected) = (general(Size::Largest), greedy.largest().solve(&weights).unwrap());
            prop_assert_eq!(found.elements().len(), expected.arcs().len());
            prop_assert_eq!(found.weight(), expected.weight());
        }
    }
}
