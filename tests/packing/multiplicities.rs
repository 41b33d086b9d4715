//! Parts with multiplicities: huge k, fractional points and bandwidths.

use matroids::branching;
use matroids::packing::{self, Broadcast, Membership};
use matroids::{Digraph, Error, Violation};

use crate::common::{self, is_b_branching, subsets};
use crate::{Rng, rejection, witness};

/// A digraph with loops and parallel arcs, and a sum of `k` of its b-branchings, most of them maximal.
fn planted_sum(rng: &mut Rng, size: usize, k: u64) -> (Digraph, Vec<usize>, Vec<u64>) {
    let arcs =
        Vec::from_iter((0..size * (1 + rng.below(5))).map(|_| (rng.below(size), rng.below(size))));
    let (graph, most) = (Digraph::new(size, arcs).unwrap(), 1 + rng.below(3));
    let b = Vec::from_iter((0..size).map(|_| 1 + rng.below(most)));
    let (mut copies, mut left, least) = (vec![0; graph.arc_count()], k, rng.between(-2, 1));
    for round in (0..1 + rng.below(20)).rev() {
        let count = if round == 0 { left } else { rng.bits() % (left / 3 + 1) };
        let weights = Vec::from_iter(copies.iter().map(|_| rng.between(least, 9)));
        let part = branching::Problem::new(&graph).capacities(&b).solve(&weights).unwrap();
        part.arcs().iter().for_each(|&arc| copies[arc] += count);
        left -= count;
    }
    (graph, b, copies)
}

#[test]
fn sums_of_any_size_are_decomposed_into_few_parts() {
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let (size, k) = (1 + rng.below(14), [0, 7, 300, 1 << 40, u64::MAX][rng.below(5)]);
        let (graph, b, copies) = planted_sum(rng, size, k);
        let parts = packing::decompose_compact(&graph, &b, &copies, k).unwrap();
        packing::verify_compact_decomposition(&graph, &b, &copies, k, &parts).unwrap();
        assert!(parts.len() <= 2 * graph.arc_count() + 1, "{} parts", parts.len());
        let (ends, mut sums) = (Vec::from_iter(graph.arcs()), vec![0; copies.len()]);
        for (position, (arcs, count)) in parts.iter().enumerate() {
            assert!(
                *count > 0
                    && parts[..position]
                        .iter()
                        .all(|earlier| earlier.0 != *arcs && earlier.1 >= *count)
            );
            assert!(size > 8 || is_b_branching(&ends, &b, arcs));
            arcs.iter().for_each(|&arc| sums[arc] += count);
        }
        assert_eq!(sums, copies);
        if k == 300 {
            let listed = packing::decompose(&graph, &b, &copies, 300).unwrap();
            packing::verify_decomposition(&graph, &b, &copies, 300, &listed).unwrap();
        }
    }
}

#[test]
fn one_copy_too_many_gets_a_witness() {
    let mut refused = 0;
    for seed in 0..200 {
        let (rng, k) = (&mut Rng::new(seed), 1_000_000_000_000);
        let (graph, b, mut copies) = planted_sum(rng, 6, k);
        copies[rng.below(graph.arc_count())] += 1;
        match packing::decompose_compact(&graph, &b, &copies, k) {
            Ok(parts) => {
                packing::verify_compact_decomposition(&graph, &b, &copies, k, &parts).unwrap()
            }
            infeasible => {
                let witness = witness(infeasible);
                packing::verify_no_compact_decomposition(&graph, &b, &copies, k, &witness).unwrap();
                let none = vec![0; copies.len()];
                rejection(packing::verify_no_compact_decomposition(&graph, &b, &none, k, &witness));
                refused += 1;
            }
        }
    }
    assert!((50..200).contains(&refused), "{refused}");
}

#[test]
fn the_shared_decompositions_are_found_at_a_trillion_times_the_size() {
    for case in common::cases("decomposition") {
        let (graph, b) = (common::digraph(&case), common::counts(&case["b"]));
        let copies =
            Vec::from_iter(common::column::<u64>(&case["arcs"], 2).iter().map(|count| count << 40));
        let k = case["k"].as_u64().unwrap() << 40;
        let parts = packing::decompose_compact(&graph, &b, &copies, k).unwrap();
        packing::verify_compact_decomposition(&graph, &b, &copies, k, &parts).unwrap();
    }
}

#[test]
fn a_tampered_decomposition_is_rejected() {
    let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)]).unwrap();
    let verdict = |parts: &[(&[usize], u64)]| {
        let parts = Vec::from_iter(parts.iter().map(|&(arcs, count)| (arcs.to_vec(), count)));
        packing::verify_compact_decomposition(&cycle, 1, &[9, 5, 4], 9, &parts)
    };
    verdict(&[(&[0, 1], 5), (&[0, 2], 4)]).unwrap();
    rejection(verdict(&[(&[0, 1], 4), (&[0, 2], 5)]));
    rejection(verdict(&[(&[0, 1], 5), (&[0, 2], 4), (&[], 1)]));
    rejection(verdict(&[(&[0, 1, 2], 4), (&[0, 1], 1), (&[0], 4)]));
    rejection(verdict(&[(&[0, 1], 5), (&[0, 2], 4), (&[], u64::MAX), (&[], 1)]));
}

fn inside<W: std::fmt::Debug>(result: Result<Membership<W>, Error>) -> Vec<(Vec<usize>, W)> {
    match result {
        Ok(Membership::Inside(parts)) => parts,
        other => panic!("expected a combination, found {other:?}"),
    }
}

#[test]
fn float_points_are_averages_even_when_rounding_leaves_them_outside() {
    for seed in 0..150 {
        let rng = &mut Rng::new(seed);
        let (size, k) = (2 + rng.below(12), [3, 21, 1_000_003][rng.below(3)]);
        let (graph, b, copies) = planted_sum(rng, size, k);
        let noise = [0.0, 1e-12][rng.below(2)];
        let point = Vec::from_iter(
            copies.iter().map(|&count| count as f64 / k as f64 + noise * (rng.unit() - 0.5)),
        );
        let parts = inside(packing::convex_combination(&graph, &b, &point));
        packing::verify_combination(&graph, &b, &point, &parts).unwrap();
        assert!(parts.len() <= 2 * graph.arc_count() + 1, "{} parts", parts.len());
        let point = Vec::from_iter(point.iter().map(|&value| value as f32));
        let parts = inside(packing::convex_combination(&graph, &b, &point));
        packing::verify_combination(&graph, &b, &point, &parts).unwrap();
    }
}

#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
#[test]
fn rational_points_are_exact_averages() {
    use num_bigint::BigInt;
    use num_rational::{BigRational, Ratio};

    for seed in 0..60 {
        let (rng, k) = (&mut Rng::new(seed), [120, 30_030][seed as usize % 2]);
        let (graph, b, copies) = planted_sum(rng, 7, k);
        let point = Vec::from_iter(copies.iter().map(|&count| Ratio::new(count as i64, k as i64)));
        let parts = inside(packing::convex_combination(&graph, &b, &point));
        packing::verify_combination(&graph, &b, &point, &parts).unwrap();
        let vast = BigInt::from(7).pow(60);
        let shrunk = |&count: &u64| BigRational::new(count * (&vast - 1), k * &vast);
        let point = Vec::from_iter(copies.iter().map(shrunk));
        let parts = inside(packing::convex_combination(&graph, &b, &point));
        packing::verify_combination(&graph, &b, &point, &parts).unwrap();
    }
    let apart = Digraph::new(4, [(0, 1), (2, 3)]).unwrap();
    let coprime = [Ratio::new(1_u8, 17), Ratio::new(1, 19)];
    assert!(matches!(
        packing::convex_combination(&apart, 1, &coprime),
        Err(Error::Overflow { .. })
    ));
}

#[test]
fn a_tampered_combination_is_rejected() {
    let cycle = Digraph::new(3, [(0, 1), (1, 2), (2, 0)]).unwrap();
    let verdict = |parts: &[(&[usize], f64)]| {
        let parts = Vec::from_iter(parts.iter().map(|&(arcs, share)| (arcs.to_vec(), share)));
        packing::verify_combination(&cycle, 1, &[0.5; 3], &parts)
    };
    verdict(&[(&[0, 1], 0.5), (&[2], 0.5)]).unwrap();
    rejection(verdict(&[(&[0, 1, 2], 0.5), (&[], 0.5)]));
    rejection(verdict(&[(&[0, 1], 0.5), (&[2], 0.5), (&[1], 0.0)]));
    rejection(verdict(&[(&[0, 1], 0.500_001), (&[2], 0.499_999)]));
    rejection(verdict(&[(&[0], 0.5), (&[1], 0.5), (&[2], 0.5)]));
    rejection(verdict(&[(&[0], 0.5), (&[1], 0.5), (&[2], 0.5), (&[], -0.5)]));
    rejection(verdict(&[(&[0, 1], 0.5), (&[2], 0.5), (&[], f64::NAN)]));
}

#[test]
fn the_broadcast_rate_is_the_least_cut() {
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let (size, most) = (2 + rng.below(7), [3, 50, 1 << 58][rng.below(3)]);
        let arcs = (0..size * (2 + rng.below(4)))
            .map(|_| (rng.below(size), rng.below(size), rng.bits() % most));
        let ((graph, bandwidths), root) =
            (Digraph::with_weights(size, arcs).unwrap(), rng.below(size));
        let cut = |set: Vec<usize>| -> u64 {
            let arcs = graph.arcs().zip(&bandwidths);
            arcs.filter(|((tail, head), _)| set.contains(head) && !set.contains(tail))
                .map(|arc| arc.1)
                .sum()
        };
        let least =
            subsets(size).filter(|set| !set.is_empty() && !set.contains(&root)).map(cut).min();
        let plan = packing::max_broadcast(&graph, &bandwidths, root).unwrap();
        assert_eq!(Some(plan.rate()), least);
        packing::verify_broadcast(&graph, &bandwidths, root, &plan).unwrap();
    }
}

#[test]
fn a_tampered_broadcast_is_rejected() {
    let links = [(0, 1, 7), (0, 2, 3), (1, 2, 9), (2, 1, 9), (1, 0, 9)];
    let (graph, bandwidths) = Digraph::with_weights(3, links).unwrap();
    let verdict = |rate: u64, parts: &[(&[usize], u64)], set: &[usize], available| {
        let parts = parts.iter().map(|&(arcs, count)| (arcs.to_vec(), count)).collect();
        let witness = Violation::SetUnderfed {
            vertices: set.to_vec(),
            needed: u128::from(rate) + 1,
            available,
        };
        packing::verify_broadcast(&graph, &bandwidths, 0, &Broadcast::new(rate, parts, witness))
    };
    verdict(10, &[(&[0, 2], 7), (&[1, 3], 3)], &[1, 2], 10).unwrap();
    rejection(verdict(10, &[(&[0, 2], 8), (&[1, 3], 2)], &[1, 2], 10));
    rejection(verdict(10, &[(&[0, 2], 7), (&[1], 3)], &[1, 2], 10));
    rejection(verdict(10, &[(&[0, 2], 7), (&[3, 4], 3)], &[1, 2], 10));
    rejection(verdict(10, &[(&[0, 2], 7)], &[1, 2], 10));
    rejection(verdict(9, &[(&[0, 2], 7), (&[1, 3], 2)], &[1, 2], 10));
    rejection(verdict(7, &[(&[0, 2], 7)], &[1, 2], 7));
    rejection(verdict(7, &[(&[0, 2], 7)], &[0, 1, 2], 0));
}

#[test]
fn bad_bandwidths_are_named() {
    let twins = Digraph::new(2, [(0, 1), (0, 1)]).unwrap();
    assert_eq!(packing::max_broadcast(&twins, &[u64::MAX, 0], 0).unwrap().rate(), u64::MAX);
    assert_eq!(
        packing::max_broadcast(&twins, &[u64::MAX, 1], 0),
        Err(Error::Overflow { index: None })
    );
    assert_eq!(
        packing::max_broadcast(&twins, &[1, -1], 0),
        Err(Error::NegativeMultiplicity { arc: 1 })
    );
    assert!(matches!(packing::max_broadcast(&twins, &[1], 0), Err(Error::LengthMismatch { .. })));
    assert!(matches!(
        packing::max_broadcast(&twins, &[1, 1], 2),
        Err(Error::VertexOutOfRange { .. })
    ));
}
