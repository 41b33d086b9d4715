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
}
