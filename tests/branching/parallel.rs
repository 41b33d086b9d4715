//! Parallel solving gives the serial output.

use matroids::branching::par_solve_batch;

use crate::common::Rng;
use crate::larger::bucketed_model;
use crate::model::Model;

#[test]
fn one_problem() {
    let small = (0..300).map(|seed| Model::random(&mut Rng::new(seed), 40, 300));
    for model in small.chain((0..6).map(bucketed_model)) {
        let (problem, weights) = (model.problem(), &model.weights);
        let serial = problem.solve_certified(weights);
        assert_eq!(problem.par_solve_certified(weights), serial);
        assert_eq!(problem.par_solve(weights), serial.map(|(solution, _)| solution));
    }
}

#[test]
fn a_batch() {
    let models: Vec<Model> =
        (0..200).map(|seed| Model::random(&mut Rng::new(seed), 9, 90)).collect();
    let problems: Vec<_> = models.iter().map(Model::problem).collect();
    let batch = || problems.iter().zip(models.iter().map(|model| &model.weights[..]));
    let serial: Vec<_> = batch().map(|(problem, weights)| problem.solve(weights)).collect();
    assert_eq!(par_solve_batch(batch()), serial);
}
