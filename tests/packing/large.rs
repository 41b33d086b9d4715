//! Problems beyond enumeration, against their verifiers and the general intersection solver.

use std::collections::BTreeMap;

use matroids::matroid::{Partition, Sparsity};
use matroids::packing::{self, Problem};
use matroids::{Digraph, Orientation, intersection};

use crate::instances::{Planted, Shape, priced_network};
use crate::{Rng, verified_min, witness};

/// Unions of up to six b-branchings, with one root or several.
fn planted(count: u64, most_vertices: usize, spare: usize) -> impl Iterator<Item = (Planted, Rng)> {
    (0..count).map(move |seed| {
        let mut rng = Rng::new(seed);
        let (size, k) = (4 + rng.below(most_vertices), 1 + rng.below(6));
        let root_choices = [1, size][rng.below(2)];
        let roots: Vec<usize> = (0..k).map(|_| rng.below(root_choices)).collect();
        let shape = [Shape::Random, Shape::Grid][rng.below(2)];
        (shape.plant(size, 1 + rng.below(2), &roots, spare * size, &mut rng), rng)
    })
}

#[test]
fn tight_unions_are_packed_and_covered() {
    for (Planted { graph, capacities, indegrees }, _) in planted(150, 100, 0) {
        let problem = Problem::with_indegrees(&graph, &indegrees).capacities(&capacities);
        problem.verify_unweighted(&problem.solve_unweighted().unwrap()).unwrap();
        let k = indegrees.len();
        assert_eq!(packing::cover_count(&graph, &capacities).unwrap().0, k);
        let parts = packing::cover(&graph, &capacities, k).unwrap();
        packing::verify_cover(&graph, &capacities, k, &parts).unwrap();
    }
}

#[test]
fn tight_unions_with_a_moved_tail_get_an_answer_or_a_witness() {
    let mut refused = 0;
    for (Planted { graph, capacities, indegrees }, mut rng) in planted(150, 20, 0) {
        let mut arcs: Vec<_> = graph.arcs().collect();
        let moved = rng.below(arcs.len());
        arcs[moved].0 = arcs[moved].1;
        let graph = Digraph::new(graph.vertex_count(), arcs).unwrap();
        let problem = Problem::with_indegrees(&graph, &indegrees).capacities(&capacities);
        match problem.solve_unweighted() {
            Ok(parts) => problem.verify_unweighted(&parts).unwrap(),
            infeasible => {
                problem.verify_infeasible_unweighted(&witness(infeasible)).unwrap();
                refused += 1;
            }
        }
    }
    assert!((30..140).contains(&refused), "{refused}");
}

#[test]
fn tight_sums_are_decomposed() {
    for seed in 0..100 {
        let mut rng = Rng::new(seed);
        let (size, k) = (4 + rng.below(30), 1 + rng.below(12));
        let b = 1 + rng.below(3);
        let mut copies = BTreeMap::<_, usize>::new();
        for _ in 0..k {
            let tree = Shape::Grid.plant(size, 1, &[rng.below(size)], 0, &mut rng).graph;
            let mut arcs: Vec<_> = tree.arcs().collect();
            arcs.extend((size..b * size).map(|i| ((i + rng.below(2)) % size, i % size)));
            arcs.sort_unstable();
            arcs.dedup();
            arcs.into_iter().for_each(|ends| *copies.entry(ends).or_default() += 1);
        }
        let graph = Digraph::new(size, copies.keys().copied()).unwrap();
        let factor = [1, 50][rng.below(2)];
        let copies: Vec<usize> = copies.into_values().map(|count| count * factor).collect();
        let k = k * factor;
        let parts = packing::decompose(&graph, b, &copies, k).unwrap();
        packing::verify_decomposition(&graph, b, &copies, k, &parts).unwrap();
    }
}

#[test]
fn the_complete_digraph_packs_one_arborescence_fewer_than_its_vertices() {
    for size in [2, 3, 4, 9, 30] {
        let graph = Digraph::matrix(size, Orientation::ColumnToRow).unwrap();
        assert_eq!(packing::arborescence_count(&graph, 1).unwrap().0, size - 1);
        let trees = packing::arborescences(&graph, 1, size - 1).unwrap();
        Problem::rooted(&graph, 1, size - 1).verify_unweighted(&trees).unwrap();
    }
}

#[test]
fn a_two_way_ring_splits_into_its_directions() {
    let size = 3000;
    let arcs = (0..size).flat_map(|v| [(v, (v + 1) % size), ((v + 1) % size, v)]);
    let graph = Digraph::new(size, arcs).unwrap();
    for tree in packing::arborescences(&graph, 0, 2).unwrap() {
        assert_eq!(tree.len(), size - 1);
        assert!(tree.iter().all(|arc| arc % 2 == tree[0] % 2));
    }
}

#[test]
fn a_two_way_star_needs_a_part_for_each_leaf() {
    let leaves = 20_000;
    let graph = Digraph::new(leaves + 1, (1..=leaves).flat_map(|v| [(0, v), (v, 0)])).unwrap();
    assert_eq!(packing::cover_count(&graph, 1).unwrap().0, leaves);
    packing::verify_cover(&graph, 1, leaves, &packing::cover(&graph, 1, leaves).unwrap()).unwrap();
}

#[test]
fn cheapest_packings_are_certified_for_integers_and_floats() {
    for (Planted { graph, capacities, indegrees }, mut rng) in planted(120, 60, 4) {
        let problem = Problem::with_indegrees(&graph, &indegrees).capacities(&capacities);
        // Arcs between the same two vertices cost about the same, which makes cycles attractive.
        let (range, noise) = ([3, 1000][rng.below(2)], rng.between(0, 1));
        let mut weigh = |(tail, head): (usize, usize)| {
            Rng::new((tail * head + tail + head) as u64).between(-range, range)
                + rng.between(0, noise)
        };
        let weights: Vec<i64> = graph.arcs().map(&mut weigh).collect();
        let least = verified_min(&problem, &weights).unwrap();
        let tenths: Vec<f64> = weights.iter().map(|&weight| weight as f64 * 0.1).collect();
        assert_eq!((verified_min(&problem, &tenths).unwrap() * 10.0).round() as i64, least);
    }
}

#[test]
fn cheapest_arborescences_agree_with_general_intersection() {
    for seed in 0..12 {
        let (size, k) = (100, 1 + seed as usize % 3);
        let (graph, costs) = priced_network(seed % 2 == 0, size, k, &mut Rng::new(seed));
        let heads = graph.arcs().map(|(_, head)| head);
        let entering = Partition::new(heads, (0..size).map(|vertex| k * vertex.min(1))).unwrap();
        let forests = Sparsity::new(size, graph.arcs(), k, k).unwrap();
        let general = intersection::Problem::new(entering, forests).minimize().largest();
        let expected = *general.solve(&costs).unwrap().weight();
        assert_eq!(verified_min(&Problem::rooted(&graph, 0, k), &costs), Some(expected));
        assert_eq!(*packing::min_arborescences(&graph, &costs, 0, k).unwrap().weight(), expected);
    }
}
