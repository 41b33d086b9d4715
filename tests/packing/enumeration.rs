//! Small problems, against enumeration from the definitions.

use std::collections::{BTreeMap, BTreeSet};

use matroids::Digraph;
use matroids::packing::{self, Problem};
use matroids::weight::Checked;
use num_rational::Ratio;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{is_b_branching, seeded, subsets};
use crate::{verified_min, witness};

#[derive(Clone, Debug)]
pub(crate) struct Small {
    pub(crate) b: Vec<usize>,
    pub(crate) ends: Vec<(usize, usize)>,
}

pub(crate) fn small(most_arcs: usize) -> impl Strategy<Value = Small> {
    let capacity = prop_oneof![4 => Just(1), 2 => Just(2), 1 => Just(3)];
    (1..=4_usize)
        .prop_flat_map(move |n| (vec(capacity.clone(), n), vec((0..n, 0..n), 0..=most_arcs)))
        .prop_map(|(b, ends)| Small { b, ends })
}

impl Small {
    pub(crate) fn graph(&self) -> Digraph {
        Digraph::new(self.b.len(), self.ends.iter().copied()).unwrap()
    }

    fn branchings(&self) -> Vec<Vec<usize>> {
        subsets(self.ends.len()).filter(|arcs| is_b_branching(&self.ends, &self.b, arcs)).collect()
    }

    fn indegrees(&self, arcs: &[usize]) -> Vec<usize> {
        let entering = |vertex| arcs.iter().filter(|&&arc| self.ends[arc].1 == vertex).count();
        (0..self.b.len()).map(entering).collect()
    }

    /// The least weight of disjoint b-branchings with these indegrees.
    fn cheapest(&self, indegrees: &[Vec<usize>], weights: &[Option<i64>]) -> Option<i64> {
        let branchings = self.branchings();
        let mut unions = BTreeMap::from([(0_u32, 0)]);
        for wanted in indegrees {
            let mut larger = BTreeMap::new();
            for arcs in branchings.iter().filter(|arcs| self.indegrees(arcs) == *wanted) {
                let Some(weight) = arcs.iter().map(|&arc| weights[arc]).sum::<Option<i64>>() else {
                    continue;
                };
                let mask: u32 = arcs.iter().map(|&arc| 1 << arc).sum();
                let disjoint = unions.iter().filter(|&(used, _)| used & mask == 0);
                larger.extend(disjoint.map(|(used, total)| (used | mask, total + weight)));
            }
            unions = larger;
        }
        unions.into_values().min()
    }

    /// Whether `copies` is a sum of `k` b-branchings.
    fn is_sum(&self, copies: &[usize], k: usize) -> bool {
        let branchings = self.branchings();
        let mut rests = BTreeSet::from([copies.to_vec()]);
        for _ in 0..k {
            let less = |rest: &Vec<usize>, arcs: &Vec<usize>| -> Option<Vec<usize>> {
                let each = rest.iter().enumerate();
                each.map(|(arc, count)| count.checked_sub(arcs.contains(&arc).into())).collect()
            };
            let next = rests.iter().flat_map(|rest| branchings.iter().map(|arcs| less(rest, arcs)));
            rests = next.flatten().collect();
        }
        rests.contains(&vec![0; copies.len()])
    }

    fn assert_sum(&self, copies: &[usize], parts: &[Vec<usize>]) {
        assert!(parts.iter().all(|arcs| is_b_branching(&self.ends, &self.b, arcs)));
        assert!(parts.iter().all(|arcs| arcs.is_sorted_by(|a, b| a < b)));
        for (arc, &count) in copies.iter().enumerate() {
            assert_eq!(parts.iter().filter(|arcs| arcs.contains(&arc)).count(), count);
        }
    }
}

/// The indegrees of up to three parts that share out most arcs, so that a packing is often near.
fn indegrees_from(small: &Small, owners: &[usize], k: usize) -> Vec<Vec<usize>> {
    let of_part = |part| {
        let arcs: Vec<usize> = (0..small.ends.len()).filter(|&arc| owners[arc] == part).collect();
        small.indegrees(&arcs).iter().zip(&small.b).map(|(&count, &b)| count.min(b)).collect()
    };
    (0..k).map(of_part).collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn packing_agrees(
        small in small(9),
        owners in vec(0..3_usize, 9),
        k in 0..=3_usize,
        weights in vec(-9..=9_i64, 9),
        forbidden in 0..9_usize,
    ) {
        let (graph, indegrees) = (small.graph(), indegrees_from(&small, &owners, k));
        let problem = Problem::with_indegrees(&graph, &indegrees).capacities(&small.b);
        let weights = &weights[..small.ends.len()];
        let mut allowed: Vec<Option<i64>> = weights.iter().copied().map(Some).collect();
        let least = small.cheapest(&indegrees, &allowed);

        assert_eq!(problem.check_feasible().is_ok(), least.is_some());
        match problem.solve_unweighted() {
            Ok(parts) => {
                problem.verify_unweighted(&parts).unwrap();
                let uses = (0..weights.len()).map(|arc| parts.concat().contains(&arc).into());
                small.assert_sum(&Vec::from_iter(uses), &parts);
                assert_eq!(Vec::from_iter(parts.iter().map(|p| small.indegrees(p))), indegrees);
            }
            infeasible => problem.verify_infeasible_unweighted(&witness(infeasible)).unwrap(),
        }

        assert_eq!(verified_min(&problem, weights), least);
        let gains: Vec<i64> = weights.iter().map(|weight| -weight).collect();
        let heaviest = problem.solve_certified(&gains).ok().map(|(solution, certificate)| {
            problem.verify(&gains, &solution, &certificate).unwrap();
            -solution.weight()
        });
        assert_eq!(heaviest, least);
        let size: usize = indegrees.iter().flatten().sum();
        let unsigned: Vec<u8> = weights.iter().map(|&weight| (weight + 9) as u8).collect();
        assert_eq!(verified_min(&problem, &unsigned), least.map(|w| (w + 9 * size as i64) as u8));
        let seventh = |weight| Checked(Ratio::new(weight, 7));
        let rational: Vec<_> = weights.iter().copied().map(seventh).collect();
        assert_eq!(verified_min(&problem, &rational), least.map(seventh));

        allowed.iter_mut().skip(forbidden).take(1).for_each(|weight| *weight = None);
        let tenth = |weight: &Option<i64>| weight.map_or(f64::INFINITY, |w| w as f64 / 10.0);
        let found = verified_min(&problem, &Vec::from_iter(allowed.iter().map(tenth)));
        assert_eq!(found.map(|w| (w * 10.0).round() as i64), small.cheapest(&indegrees, &allowed));
    }

    #[test]
    fn arborescence_count_agrees(mut small in small(9)) {
        prop_assume!(small.b.len() > 1);
        small.b.fill(1);
        let graph = small.graph();
        let (count, against_more) = packing::arborescence_count(&graph, 0).unwrap();
        let spanning: Vec<usize> = (0..small.b.len()).map(|vertex| vertex.min(1)).collect();
        let fits = |k| small.cheapest(&vec![spanning.clone(); k], &[Some(0); 9]).is_some();
        assert!(fits(count) && !fits(count + 1));
        Problem::rooted(&graph, 0, count + 1).verify_infeasible_unweighted(&against_more).unwrap();
        let trees = packing::arborescences(&graph, 0, count).unwrap();
        Problem::with_indegrees(&graph, vec![spanning; count]).verify_unweighted(&trees).unwrap();
    }

    #[test]
    fn covering_agrees(small in small(6)) {
        let (graph, once) = (small.graph(), vec![1; small.ends.len()]);
        let Ok((fewest, against_fewer)) = packing::cover_count(&graph, &small.b) else {
            assert!(!small.is_sum(&once, once.len()));
            return Ok(());
        };
        for k in [fewest, fewest + 1] {
            let parts = packing::cover(&graph, &small.b, k).unwrap();
            assert_eq!(parts.len(), k);
            small.assert_sum(&once, &parts);
        }
        assert_eq!(against_fewer.is_some(), fewest > 0);
        if let Some(against_fewer) = against_fewer {
            assert!(!small.is_sum(&once, fewest - 1));
            for violation in [against_fewer, witness(packing::cover(&graph, &small.b, fewest - 1))] {
                packing::verify_no_cover(&graph, &small.b, fewest - 1, &violation).unwrap();
            }
        }
    }

    #[test]
    fn decomposition_agrees(small in small(5), copies in vec(0..=3_usize, 5), k in 0..=4_usize) {
        let (graph, copies) = (small.graph(), &copies[..small.ends.len()]);
        let answer = packing::decompose(&graph, &small.b, copies, k);
        assert_eq!(answer.is_ok(), small.is_sum(copies, k));
        match answer {
            Ok(parts) => {
                small.assert_sum(copies, &parts);
                packing::verify_decomposition(&graph, &small.b, copies, k, &parts).unwrap();
            }
            infeasible => {
                let violation = witness(infeasible);
                packing::verify_no_decomposition(&graph, &small.b, copies, k, &violation).unwrap();
            }
        }
    }
}
