//! Sizes past enumeration, where the engine stores its arcs in other ways. Certificates are the judge.

use matroids::branching::{Problem, Solver};
use matroids::weight::Checked;
use matroids::{Digraph, Error, InMatroid, Orientation, Weight};
use proptest::prelude::*;

use crate::common::{Rng, seeded};
use crate::model::{Model, Objective};

/// The weight of the optimum, or `None`, after verifying whichever it is.
pub(crate) fn proved<W: Weight>(problem: &Problem<impl InMatroid>, weights: &[W]) -> Option<W> {
    match problem.solve_certified(weights) {
        Ok((solution, certificate)) => {
            problem.verify(weights, &solution, &certificate).unwrap();
            Some(solution.weight().clone())
        }
        Err(Error::Infeasible(violation)) => {
            problem.verify_infeasible(weights, &violation).unwrap();
            None
        }
        Err(error) => panic!("{error}"),
    }
}

/// Makes arcs better the closer their ends are in a binary tree, so that sets nest, and use up
/// their members' lists before they find a way in.
fn cluster(model: &mut Model, rng: &mut Rng) {
    let sign = if model.sense == matroids::Sense::Maximize { 1 } else { -1 };
    for (weight, (tail, head)) in model.weights.iter_mut().zip(model.graph.arcs()) {
        let closeness = i64::from((tail ^ head).leading_zeros()) - 50;
        *weight = sign * (100 * closeness + rng.between(0, 150));
    }
}

/// Enough arcs for several buckets: shuffled, grouped by head, or mostly into one vertex.
pub(crate) fn bucketed_model(seed: u64) -> Model {
    let (rng, n) = (&mut Rng::new(seed), 3000);
    let head = |rng: &mut Rng| if seed % 3 == 2 && rng.below(3) > 0 { 2100 } else { rng.below(n) };
    let mut arcs: Vec<_> = (0..140_000).map(|_| (rng.below(n), head(rng))).collect();
    if seed % 3 == 1 {
        arcs.sort_by_key(|&(_, head)| head);
    }
    Model::on(rng, Digraph::new(n, arcs).unwrap())
}

#[test]
fn several_buckets() {
    let solved =
        (0..12).map(bucketed_model).filter_map(|model| proved(&model.problem(), &model.weights));
    assert!(solved.count() >= 8);
}

#[test]
fn large_sets_grow_and_merge() {
    let (block, n) = (1100, 8 * 1100);
    for seed in 0..6 {
        let rng = &mut Rng::new(seed);
        // A ring and most other arcs stay within each block, so several large sets form side by side.
        let mut arcs = Vec::new();
        for head in 0..n {
            let first = head - head % block;
            arcs.push((first + (head + 1) % block, head, 3000));
            arcs.extend((0..3).map(|_| (first + rng.below(block), head, rng.between(1000, 3000))));
            let sparseness = 1 + 20 * (head / block % 3);
            arcs.extend(
                (head % sparseness == 0).then(|| (rng.below(n), head, rng.between(1, 999))),
            );
        }
        let (graph, weights) = Digraph::with_weights(n, arcs).unwrap();
        let problem = Problem::new(&graph).capacities(1 + seed as usize % 2);
        let problem = match seed / 2 {
            0 => problem,
            1 => problem.largest(),
            _ => problem.root(0),
        };
        let floats: Vec<f64> = weights.iter().map(|&weight| weight as f64).collect();
        assert_eq!(proved(&problem, &floats).unwrap() as i64, proved(&problem, &weights).unwrap());
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn sparse_and_dense_lists(seed: u64) {
        let mut rng = Rng::new(seed);
        let (vertices, arcs) = [(60, 400), (30, 1500), (9, 2500)][rng.below(3)];
        let mut model = Model::random(&mut rng, vertices, arcs);
        if rng.below(2) == 0 {
            cluster(&mut model, &mut rng);
        }
        let exact = proved(&model.problem(), &model.weights);
        let sevenths: Vec<f64> = model.weights.iter().map(|&weight| weight as f64 / 7.0).collect();
        prop_assert_eq!(proved(&model.problem(), &sevenths).map(|sum| (sum * 7.0).round() as i64), exact);
    }

    #[test]
    fn the_way_in_lies_near_the_end_of_a_shortlist(seed: u64) {
        // The best arcs into vertex 1 close a cycle with vertex 2, and the rest come from the root.
        let mut rng = Rng::new(seed);
        let inside = 20 + rng.below(25);
        let mut arcs: Vec<_> = (0..400).map(|cost| (if cost < inside { 2 } else { 0 }, 1, cost)).collect();
        arcs.push((1, 2, 0));
        rng.shuffle(&mut arcs);
        let (graph, costs) = Digraph::with_weights(3, arcs).unwrap();
        prop_assert_eq!(proved(&Problem::new(&graph).minimize().root(0), &costs), Some(inside));
    }

    #[test]
    fn a_matrix_agrees_with_its_arc_list(seed: u64) {
        let mut rng = Rng::new(seed);
        let orientation = [Orientation::RowToColumn, Orientation::ColumnToRow][rng.below(2)];
        let graph = Digraph::matrix(1 + rng.below(40), orientation).unwrap();
        let mut model = Model::on(&mut rng, graph);
        if rng.below(4) > 0 {
            (model.vectors, model.required, model.forbidden) = (None, Vec::new(), Vec::new());
        }
        if rng.below(2) == 0 {
            cluster(&mut model, &mut rng);
        }
        let listed = Digraph::new(model.b.len(), model.graph.arcs()).unwrap();
        let (problem, as_list) = (model.problem(), model.problem_on(&listed));
        prop_assert_eq!(proved(&problem, &model.weights), proved(&as_list, &model.weights));

        let mask = if model.sense == matroids::Sense::Maximize { -1.0 } else { 1.0 } * f32::INFINITY;
        let kept = 1 + rng.below(10);
        let masked = model.weights.iter().map(|&w| if rng.below(10) < kept { w as f32 } else { mask });
        let masked: Vec<f32> = masked.collect();
        prop_assert_eq!(proved(&problem, &masked), proved(&as_list, &masked));
    }

    #[test]
    fn a_matrix_read_in_place_from_every_root(seed: u64) {
        let (mut rng, size) = (Rng::new(seed), 5);
        let orientation = [Orientation::RowToColumn, Orientation::ColumnToRow][rng.below(2)];
        let matrix = Digraph::matrix(size, orientation).unwrap();
        let listed = Digraph::new(size, matrix.arcs()).unwrap();
        let unsigned: Vec<_> = (0..size * size).map(|_| Checked(rng.below(50))).collect();
        let mask = |weight: &Checked<usize>| if rng.below(2) == 0 { weight.0 as f64 } else { f64::NEG_INFINITY };
        let masked: Vec<f64> = unsigned.iter().map(mask).collect();
        for root in 0..size {
            let [in_place, as_list] = [&matrix, &listed].map(|graph| Problem::new(graph).single_root(root));
            prop_assert_eq!(proved(&in_place, &unsigned), proved(&as_list, &unsigned));
            prop_assert_eq!(proved(&in_place, &masked), proved(&as_list, &masked));
        }
    }

    #[test]
    fn a_reused_solver_gives_the_answers_of_a_fresh_one(seed: u64) {
        let mut rng = Rng::new(seed);
        let (vertices, arcs) = [(12, 150), (4, 700)][rng.below(2)];
        let mut model = Model::random(&mut rng, vertices, arcs);
        let first = model.clone();
        let mut solver = Solver::new(first.problem()).unwrap();
        for _ in 0..5 {
            prop_assert_eq!(solver.solve_certified(&model.weights), model.problem().solve_certified(&model.weights));
            prop_assert_eq!(solver.problem().solve(&model.weights), model.problem().solve(&model.weights));
            let Model { weights, required, forbidden, .. } = Model::on(&mut rng, model.graph.clone());
            solver.set_required(required.clone()).unwrap();
            solver.set_forbidden(forbidden.clone()).unwrap();
            model = Model { weights, required, forbidden, ..model };
        }
    }

    #[test]
    fn floats_of_every_magnitude_span_and_verify(seed: u64) {
        let mut rng = Rng::new(seed);
        let model = Model { objective: Objective::Largest, ..Model::random(&mut rng, 25, 200) };
        // Multiples of 2⁻³⁰ from 1e-9 to 1e9, which integers can follow exactly.
        let exact = model.weights.iter().map(|_| i128::from(rng.between(1, 1023)) << rng.below(51));
        let exact: Vec<i128> = exact.collect();
        let floats: Vec<f64> = exact.iter().map(|&weight| weight as f64 / (1 << 30) as f64).collect();
        if let Some(optimum) = proved(&model.problem(), &exact) {
            let found = proved(&model.problem(), &floats).unwrap() * (1 << 30) as f64;
            prop_assert!((found - optimum as f64).abs() <= 1e-12 * optimum as f64);
        }
    }
}
