//! The in-matroids, alone and in the engine.

use matroids::branching::Problem;
use matroids::in_matroid::{self, AsMatroid, OnArcs, Partition, PerVertex, check_axioms};
use matroids::matroid::{self, Binary, Minor, Sparsity};
use matroids::{Capacities, Digraph, InMatroid, Matroid};

use crate::common::{Rng, cases, column, counts, digraph, is_b_branching, subsets};
use crate::random;

#[test]
fn labels_and_quotas_follow_their_definition() {
    for seed in 0..30 {
        let mut rng = Rng::new(seed);
        let graph = Digraph::new(1, [(0, 0); 7]).unwrap();
        let labels = random::list(&mut rng, 7, |rng| rng.below(3));
        let (quotas, capacity) = (random::list(&mut rng, 3, |rng| rng.below(3)), 1 + rng.below(5));
        let with_quotas = Partition::from_labels_with(capacity, &labels, |&&label| quotas[label]);
        for (groups, quotas) in
            [(with_quotas, quotas), (Partition::from_labels(capacity, &labels), vec![1; 3])]
        {
            let expected = matroid::Partition::new(labels.clone(), quotas).unwrap();
            for set in subsets(7) {
                let fits = set.len() <= capacity && expected.is_independent(&set);
                assert_eq!(groups.is_independent(0, &set), fits, "seed {seed}");
            }
            assert!(!groups.is_independent(0, &[7]));
            assert_eq!(check_axioms(&graph, &groups), Ok(()), "seed {seed}");
        }
    }
}

/// Capacities on both sides of the lengths at which the fast paths change.
#[test]
fn crowded_vertices_pass_the_checker() {
    let mut rng = Rng::new(5);
    let graph = Digraph::new(1, [(0, 0); 40]).unwrap();
    for capacity in [8, 9, 16, 17] {
        let labels = random::list(&mut rng, 40, |rng| rng.below(12));
        let groups = Partition::from_labels_with(capacity, labels, |label| label % 4);
        assert_eq!(check_axioms(&graph, &groups), Ok(()));
        let masks = random::list(&mut rng, 40, |rng| rng.bits() >> (64 - capacity));
        assert_eq!(
            check_axioms(&graph, &OnArcs::new(capacity, Binary::new(masks).unwrap())),
            Ok(())
        );
    }
}

#[test]
fn many_labels_stay_apart() {
    for count in [255, 256, 65_535, 65_536] {
        let groups = Partition::from_labels(usize::MAX, (0..count).chain([count - 1]));
        let mut picks = Vec::new();
        groups.pick(0, &Vec::from_iter(0..=count), usize::MAX, &mut picks);
        assert!(picks.into_iter().eq(0..count));
    }
}

#[test]
fn capacities_and_closures_pass_the_checker() {
    let graph = Digraph::new(3, random::edges(&mut Rng::new(1), 3, 18)).unwrap();
    assert_eq!(check_axioms(&graph, &Capacities::from([1, 3, usize::MAX])), Ok(()));
    let one_odd = in_matroid::from_fn(3, |vertex, arcs| {
        assert!(
            arcs.len() <= 3 && arcs.iter().all(|&arc| graph.endpoints(arc).unwrap().1 == vertex)
        );
        arcs.iter().filter(|&&arc| arc % 2 == 1).count() <= 1
    });
    assert_eq!(check_axioms(&graph, &one_odd), Ok(()));
}

#[test]
fn each_way_to_give_vectors_finds_the_restricted_optima() {
    for case in cases("restricted") {
        let (graph, b) = (digraph(&case), counts(&case["b"]));
        let (weights, masks) = (column::<i64>(&case["arcs"], 2), column::<u64>(&case["arcs"], 3));
        let all = Binary::new(masks.clone()).unwrap();
        let own = |_, arcs: &[usize]| Binary::new(arcs.iter().map(|&arc| masks[arc]));
        let borrowed = |_, arcs: &[usize]| Minor::restriction(&all, arcs.iter().copied());
        let ways: [&dyn InMatroid; 3] = [
            &OnArcs::new(&b, &all),
            &PerVertex::new(&graph, &b, own).unwrap(),
            &PerVertex::new(&graph, &b, borrowed).unwrap(),
        ];
        for way in ways {
            let solution = Problem::new(&graph).in_matroid(way).solve(&weights).unwrap();
            assert_eq!(Some(*solution.weight()), case["max"].as_i64(), "{case}");
        }
    }
}

#[test]
fn mixed_families_agree_with_enumeration() {
    for seed in 0..150 {
        let mut rng = Rng::new(seed);
        let (ends, b) =
            (random::edges(&mut rng, 3, 8), random::list(&mut rng, 3, |rng| 1 + rng.below(2)));
        let weights = random::list(&mut rng, 8, |rng| rng.between(-1, 9));
        let graph = Digraph::new(3, ends.clone()).unwrap();
        let entering = |vertex| Vec::from_iter((0..8).filter(|&arc| ends[arc].1 == vertex));
        let matroids = [0, 1, 2].map(|vertex| random::any(&mut rng, entering(vertex).len()));
        let mixed = PerVertex::new(&graph, &b, |vertex, _| Ok(&matroids[vertex])).unwrap();
        let sparsity = Sparsity::with_capacities(3, ends.clone(), &b, 1).unwrap();
        let on_all_arcs = AsMatroid::new(&graph, &mixed).unwrap();

        let mut best = 0;
        for set in subsets(8) {
            let is_feasible = is_b_branching(&ends, &b, &set)
                && (0..3).all(|vertex| {
                    let arcs = entering(vertex);
                    let chosen = (0..arcs.len()).filter(|&element| set.contains(&arcs[element]));
                    matroids[vertex].is_independent(&Vec::from_iter(chosen))
                });
            let is_common = on_all_arcs.is_independent(&set) && sparsity.is_independent(&set);
            assert_eq!(is_common, is_feasible, "seed {seed}, {set:?}");
            if is_feasible {
                best = best.max(set.iter().map(|&arc| weights[arc]).sum());
            }
        }
        let solution = Problem::new(&graph).in_matroid(&mixed).solve(&weights).unwrap();
        assert_eq!(*solution.weight(), best, "seed {seed}");
    }
}
