//! The best worst arc, against the definition.

use matroids::branching::Problem;
use matroids::in_matroid::Partition;
use matroids::{Bottleneck, Digraph, Error, InMatroid, Sense};
use proptest::prelude::*;

use crate::common::{self, Rng, is_b_branching, subsets};

proptest! {
    #![proptest_config(common::seeded(300))]

    #[test]
    fn the_worst_arc_is_the_best_possible(seed: u64, objective in 0..4) {
        let rng = &mut Rng::new(seed);
        let ends = Vec::from_iter((0..9).map(|_| (rng.below(3), rng.below(3))));
        let (graph, weights) = (Digraph::new(3, ends.clone()).unwrap(), [(); 9].map(|()| rng.between(0, 9)));
        let b = [(); 3].map(|()| 1 + rng.below(3) / 2);
        let rule = Partition::from_labels(b, [(); 9].map(|()| rng.below(4)));
        let (sign, required) = ([1, -1][rng.below(2)], Vec::from_iter((rng.below(3) == 0).then(|| rng.below(9))));
        let sense = if sign == 1 { Sense::Minimize } else { Sense::Maximize };
        let indegrees = if objective == 3 { b.map(|b| rng.below(b + 1)) } else { [0, b[1], b[2]] };
        let problem = Problem::new(&graph).in_matroid(&rule).sense(sense).require(required.clone());
        let problem = match objective {
            0 => problem.root(0),
            1 => problem.single_root(0),
            2 => problem.any_root(),
            _ => problem.indegrees(indegrees),
        };
        let is_solution = |arcs: &Vec<usize>| {
            let stars = [0, 1, 2].map(|v| Vec::from_iter(arcs.iter().copied().filter(|&arc| ends[arc].1 == v)));
            let has_size = if objective == 2 { arcs.len() + 1 == b.iter().sum::<usize>() } else { stars.each_ref().map(Vec::len) == indegrees };
            has_size && is_b_branching(&ends, &b, arcs) && (0..3).all(|v| rule.is_independent(v, &stars[v]))
                && required.iter().all(|arc| arcs.contains(arc))
                && (objective != 1 || arcs.iter().filter(|&&arc| ends[arc].0 == 0).count() == 1)
        };
        let worst = |arcs: &[usize]| arcs.iter().map(|&arc| sign * weights[arc]).max();
        let solutions = Vec::from_iter(subsets(9).filter(is_solution));
        match problem.bottleneck(&weights) {
            Ok(best) => {
                prop_assert_eq!(Some(worst(best.elements())), solutions.iter().map(|arcs| worst(arcs)).min());
                for arcs in subsets(9).step_by(31).chain(solutions) {
                    let claim = Bottleneck::new(arcs.clone(), worst(&arcs).map(|w| sign * w), sense, best.witnesses().to_vec());
                    prop_assert_eq!(problem.verify_bottleneck(&weights, &claim).is_ok(), is_solution(&arcs) && worst(&arcs) == worst(best.elements()));
                }
            }
            Err(Error::Infeasible(why)) => prop_assert!(solutions.is_empty() && problem.verify_infeasible(&weights, &why).is_ok()),
            Err(error) => panic!("{error}"),
        }
    }

    #[test]
    fn larger_bottlenecks_verify(seed: u64, b in 1..3_usize, labels in 2..6_usize) {
        let rng = &mut Rng::new(seed);
        // Most arcs stay within a pair, so the best arcs alone leave pairs cut off.
        let graph = Digraph::new(12, (0..160).map(|arc| (if arc < 60 { (arc % 12) ^ 1 } else { rng.below(12) }, arc % 12))).unwrap();
        let weights = Vec::from_iter((0..160).map(|arc| if arc % 17 == 0 { f64::INFINITY } else { rng.below(10 + 4 * arc) as f64 }));
        let plain = Problem::new(&graph).capacities(b).minimize().root(0).require([rng.below(160)]);
        let rule = Partition::from_labels(b, (0..160).map(|_| rng.below(labels)));
        for rule in [&matroids::Capacities::from(b) as &dyn InMatroid, &rule] {
            let problem = plain.clone().in_matroid(rule);
            match problem.bottleneck(&weights) {
                Err(Error::Infeasible(why)) => problem.verify_infeasible(&weights, &why).unwrap(),
                best => problem.verify_bottleneck(&weights, &best.unwrap()).unwrap(),
            }
        }
    }
}

#[test]
fn a_bottleneck_needs_indegrees_and_a_true_claim() {
    let (graph, weights) = Digraph::with_weights(2, [(0, 1, 3), (0, 1, 8)]).unwrap();
    let problem = Problem::new(&graph).minimize();
    assert!(problem.bottleneck(&weights).unwrap_err().to_string().contains("needs a root"));
    let problem = problem.root(0);
    let why = problem.bottleneck(&weights).unwrap().witnesses().to_vec();
    for (claim, is_true) in [
        (Bottleneck::new([0], Some(3), Sense::Minimize, why.clone()), true),
        (Bottleneck::new([0], Some(3), Sense::Maximize, why.clone()), false),
        (Bottleneck::new([1], Some(3), Sense::Minimize, why), false),
        (Bottleneck::new([1], Some(8), Sense::Minimize, []), false),
    ] {
        assert_eq!(problem.verify_bottleneck(&weights, &claim).is_ok(), is_true, "{claim:?}");
    }
}
