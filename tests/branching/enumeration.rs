//! Every objective, option and weight type against enumeration from the definition.

use matroids::branching::{self, Solution};
use matroids::weight::Checked;
use matroids::{Error, Sense, Violation, Weight};
use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Ratio};
use proptest::prelude::*;

use crate::common::{Rng, seeded, subsets};
use crate::model::{Model, Objective, violation};

/// Solves with the weights mapped by `convert`, which must preserve sums.
fn agrees<W: Weight>(model: &Model, all: &[Vec<usize>], convert: impl Fn(i64) -> Option<W>) {
    let weights: Vec<W> = model.weights.iter().map(|&weight| convert(weight).unwrap()).collect();
    let problem = model.problem();
    let result = problem.solve_certified(&weights);
    let Some(best) = all.first() else {
        return problem.verify_infeasible(&weights, &violation(result)).unwrap();
    };
    if convert(model.weight_of(best)).is_none() {
        return assert!(matches!(result, Err(Error::Overflow { index: Some(_) })), "{result:?}");
    }
    let (solution, certificate) = result.unwrap();
    assert!(all.iter().any(|arcs| arcs == solution.arcs()), "{solution:?} is infeasible");
    assert_eq!(model.weight_of(solution.arcs()), model.weight_of(best));
    problem.verify(&weights, &solution, &certificate).unwrap();
    assert_eq!(problem.solve(&weights).unwrap(), solution);
}

fn agrees_as<W: Weight + TryFrom<i64>>(model: &Model, all: &[Vec<usize>]) {
    agrees(model, all, |weight| W::try_from(weight).ok());
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn optimum_and_certificate(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 5, 9);
        agrees_as::<i64>(&model, &model.enumerate());
    }
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn signed_weight_types(seed: u64) {
        let mut rng = Rng::new(seed);
        let mut model = Model::random(&mut rng, 4, 9);
        // The whole range of `i8`, so that differences and partial sums leave it.
        for weight in &mut model.weights {
            *weight = [-128, 127, *weight, rng.between(-128, 127)][rng.below(4)];
        }
        let all = model.enumerate();
        agrees_as::<i8>(&model, &all);
        agrees_as::<i16>(&model, &all);
        agrees_as::<i32>(&model, &all);
        agrees_as::<isize>(&model, &all);
        agrees(&model, &all, |w| w.checked_mul(1 << 56));
        agrees(&model, &all, |w| i128::from(w).checked_mul(1 << 120));
        agrees(&model, &all, |w| Some(w as f32 * 0.1));
        agrees(&model, &all, |w| Some(w as f64 * 0.1));
        agrees(&model, &all, |w| Some(Checked(Ratio::new(w, 12))));
        agrees(&model, &all, |w| Some(Checked(BigInt::from(w) << 200)));
        agrees(&model, &all, |w| Some(Checked(BigRational::new(w.into(), 35.into()))));
        #[cfg(feature = "num-rational")]
        agrees(&model, &all, |w| Some(Ratio::new(w, 12)));
        #[cfg(feature = "num-bigint")]
        agrees_as::<BigInt>(&model, &all);
        #[cfg(all(feature = "num-rational", feature = "num-bigint"))]
        agrees(&model, &all, |w| Some(BigRational::new(w.into(), 35.into())));
    }

    #[test]
    fn unsigned_weight_types(seed: u64) {
        let mut rng = Rng::new(seed);
        let mut model = Model::random(&mut rng, 4, 9);
        for weight in &mut model.weights {
            *weight = [0, 255, weight.abs(), weight.abs()][rng.below(4)];
        }
        let all = model.enumerate();
        agrees_as::<u8>(&model, &all);
        agrees_as::<u16>(&model, &all);
        agrees_as::<u32>(&model, &all);
        agrees_as::<usize>(&model, &all);
        agrees(&model, &all, |w| (w as u64).checked_mul(1 << 56));
        agrees(&model, &all, |w| (w as u128).checked_mul(1 << 120));
        agrees(&model, &all, |w| Some(Checked(BigUint::from(w as u64))));
        agrees(&model, &all, |w| Some(Checked(Ratio::new(w as u64, 6))));
        #[cfg(feature = "num-bigint")]
        agrees_as::<BigUint>(&model, &all);
    }

    #[test]
    fn the_losing_infinity_forbids(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 3, 9);
        let mask = if model.sense == Sense::Maximize { f64::NEG_INFINITY } else { f64::INFINITY };
        let mut weights: Vec<f64> = model.weights.iter().map(|&weight| weight as f64).collect();
        model.forbidden.iter().for_each(|&arc| weights[arc] = mask);
        let unmasked = Model { forbidden: Vec::new(), ..model.clone() };
        let problem = unmasked.problem();
        let result = problem.solve_certified(&weights);
        if let Some(best) = model.enumerate().first() {
            let (solution, certificate) = result.unwrap();
            prop_assert_eq!(*solution.weight(), model.weight_of(best) as f64);
            problem.verify(&weights, &solution, &certificate).unwrap();
        } else {
            problem.verify_infeasible(&weights, &violation(result)).unwrap();
        }
    }

    #[test]
    fn ranking_lists_every_solution_once_in_order(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 4, 9);
        let (problem, mut all) = (model.problem(), model.enumerate());
        let ranking = problem.ranking(&model.weights);
        if all.is_empty() {
            violation(ranking);
            return Ok(());
        }
        let ranked: Vec<Solution<i64>> = ranking.unwrap().map(Result::unwrap).collect();
        let expected: Vec<i64> = all.iter().map(|arcs| model.weight_of(arcs)).collect();
        prop_assert_eq!(ranked.iter().map(|s| *s.weight()).collect::<Vec<_>>(), expected.clone());
        let mut listed: Vec<Vec<usize>> = ranked.into_iter().map(|s| s.into_inner().0).collect();
        listed.sort();
        all.sort();
        prop_assert_eq!(listed, all);

        let tenths: Vec<f64> = model.weights.iter().map(|&weight| weight as f64 / 10.0).collect();
        let rounded = problem.ranking(&tenths).unwrap().map(|s| model.weight_of(s.unwrap().arcs()));
        prop_assert_eq!(rounded.collect::<Vec<_>>(), expected);
    }

    #[test]
    fn the_verifier_accepts_exactly_the_optima(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 4, 7);
        let (problem, all) = (model.problem(), model.enumerate());
        let Ok((best, certificate)) = problem.solve_certified(&model.weights) else { return Ok(()) };
        for arcs in subsets(model.weights.len()) {
            let solution = Solution::new(arcs.clone(), model.weight_of(&arcs));
            let is_optimal = all.contains(&arcs) && solution.weight() == best.weight();
            match problem.verify(&model.weights, &solution, &certificate) {
                Ok(()) => prop_assert!(is_optimal, "accepted {:?}", arcs),
                Err(error) => prop_assert!(!is_optimal && matches!(error, Error::Rejected(_))),
            }
        }
    }

    #[test]
    fn check_follows_the_definition_and_names_a_violated_set(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 4, 6);
        for arcs in subsets(model.weights.len()) {
            let result = branching::check(&model.graph, &model, &arcs);
            prop_assert_eq!(result.is_ok(), model.is_restricted_b_branching(&arcs));
            if result.is_err() {
                let (objective, forbidden) = (Objective::AnySize, Vec::new());
                let all_required = Model { required: arcs, forbidden, objective, ..model.clone() };
                let violation: Violation = violation(result);
                all_required.problem().verify_infeasible(&model.weights, &violation).unwrap();
            }
        }
    }

    #[test]
    fn the_dual_is_feasible_and_meets_the_optimum(seed: u64) {
        let model = Model::random(&mut Rng::new(seed), 7, 30);
        let model = Model { required: Vec::new(), ..model };
        let (problem, n) = (model.plain_problem(), model.b.len());
        let Ok((best, certificate)) = problem.solve_certified(&model.weights) else { return Ok(()) };
        let dual = problem.dual(&model.weights, &best, &certificate);
        let indegrees = match model.objective.clone() {
            Objective::AnySize => model.b.clone(),
            Objective::Root(root) => (0..n).map(|v| if v == root { 0 } else { model.b[v] }).collect(),
            Objective::Indegrees(indegrees) => indegrees,
            _ => {
                let is_refused = matches!(dual, Err(Error::InvalidArgument { .. }));
                prop_assert!(is_refused);
                return Ok(());
            }
        };
        let (dual, sign) = (dual.unwrap(), if model.sense == Sense::Maximize { 1 } else { -1 });
        let (p, q) = (dual.vertex_prices(), dual.arc_prices());
        let members = (0..).map_while(|set| certificate.members(set));
        let sets: Vec<(Vec<usize>, i64)> = members.zip(dual.set_prices().iter().copied()).collect();
        prop_assert!(q.iter().chain(dual.set_prices()).all(|&price| price >= 0));
        prop_assert!(model.objective != Objective::AnySize || p.iter().all(|&p| sign * p >= 0));
        for (arc, (tail, head)) in model.graph.arcs().enumerate() {
            let around = sets.iter().filter(|(set, _)| set.contains(&tail) && set.contains(&head));
            let covered = sign * p[head] + around.map(|(_, price)| price).sum::<i64>() + q[arc];
            prop_assert!(covered >= sign * model.weights[arc] || model.forbidden.contains(&arc));
        }
        let rank = |set: &[usize]| set.iter().map(|&v| model.b[v] as i64).sum::<i64>() - 1;
        let for_vertices: i64 = (0..n).map(|v| indegrees[v] as i64 * p[v]).sum();
        let for_sets: i64 = sets.iter().map(|(set, price)| rank(set) * price).sum();
        prop_assert_eq!(for_vertices + sign * (for_sets + q.iter().sum::<i64>()), *best.weight());
    }
}
