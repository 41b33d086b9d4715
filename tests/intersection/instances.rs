//! Random matroids, and the objectives to solve on them.

use matroids::intersection::Problem;
use matroids::matroid::{self, Graphic, Partition, Solution, Uniform};
use matroids::{Error, Matroid, Sense, Shortfall, Weight};

use crate::common::Rng;

pub(crate) type AnyMatroid = Box<dyn Matroid>;

pub(crate) const SENSES: [Sense; 2] = [Sense::Maximize, Sense::Minimize];

pub(crate) fn graphic(rng: &mut Rng, vertices: usize, size: usize) -> Graphic {
    Graphic::new(vertices, (0..size).map(|_| (rng.below(vertices), rng.below(vertices)))).unwrap()
}

pub(crate) fn partition(rng: &mut Rng, groups: usize, size: usize) -> Partition {
    let quotas: Vec<usize> = (0..groups).map(|_| [1, 1, 1, 1, 2, 0][rng.below(6)]).collect();
    Partition::new((0..size).map(|_| rng.below(groups)), quotas).unwrap()
}

/// The same matroid, without its incremental structure.
pub(crate) fn bare(matroid: impl Matroid) -> impl Matroid {
    matroid::from_fn(matroid.ground_size(), move |set| matroid.is_independent(set))
}

/// Random vectors over GF(2), whose exchange graph is dense.
fn binary(rng: &mut Rng, dimension: usize, size: usize) -> impl Matroid + use<> {
    let vectors: Vec<u64> = (0..size).map(|_| rng.bits() >> (64 - dimension.min(64))).collect();
    matroid::from_fn(size, move |set| {
        let mut basis = Vec::new();
        set.iter().all(|&element| {
            let rest = basis.iter().fold(vectors[element], |rest, pivot| rest.min(rest ^ pivot));
            basis.push(rest);
            rest != 0
        })
    })
}

/// A matroid of any family, with a rank of about `rank`.
pub(crate) fn any_matroid(rng: &mut Rng, rank: usize, size: usize) -> AnyMatroid {
    match rng.below(9) {
        0 => Box::new(Uniform::new(size, rng.below(rank + 2))),
        1..=3 => Box::new(graphic(rng, rank + 1, size)),
        4..=6 => Box::new(partition(rng, rank, size)),
        7 => Box::new(binary(rng, rank, size)),
        _ => Box::new(bare(graphic(rng, rank + 1, size))),
    }
}

/// Weights of both signs, with many ties or with few.
pub(crate) fn any_weights(rng: &mut Rng, size: usize) -> Vec<i64> {
    let spread = [1, 4, 1000][rng.below(3)];
    (0..size).map(|_| rng.between(-spread, 2 * spread)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    Any,
    Largest,
    Base,
    Exactly(usize),
}

pub(crate) fn problem<A: Matroid, B: Matroid>(
    first: A,
    second: B,
    sense: Sense,
    size: Size,
) -> Problem<A, B> {
    let problem = Problem::new(first, second).sense(sense);
    match size {
        Size::Any => problem.largest().any_size(),
        Size::Largest => problem.largest(),
        Size::Base => problem.base(),
        Size::Exactly(size) => problem.size(size),
    }
}

/// The solution, or `None` if there is none. Either way the proof has been verified.
pub(crate) fn proven<A: Matroid, B: Matroid, W: Weight>(
    problem: &Problem<A, B>,
    weights: &[W],
) -> Option<Solution<W>> {
    checked(
        problem.solve_certified(weights),
        |(solution, certificate)| problem.verify(weights, solution, certificate),
        |shortfall| problem.verify_infeasible(weights, shortfall),
    )
    .map(|(solution, _)| solution)
}

/// The answer or `None`, after the fitting verifier has accepted the outcome.
pub(crate) fn checked<T>(
    outcome: Result<T, Error>,
    verify: impl FnOnce(&T) -> Result<(), Error>,
    verify_infeasible: impl FnOnce(&Shortfall) -> Result<(), Error>,
) -> Option<T> {
    match &outcome {
        Ok(answer) => verify(answer).unwrap(),
        Err(Error::RankTooLow(shortfall)) => verify_infeasible(shortfall).unwrap(),
        Err(error) => panic!("{error}"),
    }
    outcome.ok()
}
