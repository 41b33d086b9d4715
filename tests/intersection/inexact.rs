//! Matroids whose faster methods disagree with their oracles.

use matroids::in_matroid::OnArcs;
use matroids::intersection::{self, union};
use matroids::matroid::{self, Field, Linear, Uniform};
use matroids::{Digraph, Error, Matroid, branching};

use crate::common::Rng;

/// Floats, with a threshold for zero, as people write them despite the warning.
struct Reals;

impl Field for Reals {
    type Element = f64;

    fn one(&self) -> f64 {
        1.0
    }

    fn is_zero(&self, a: &f64) -> bool {
        a.abs() < 1e-9
    }

    fn sub(&self, a: &f64, b: &f64) -> f64 {
        a - b
    }

    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn inverse(&self, a: &f64) -> f64 {
        1.0 / a
    }
}

#[test]
fn an_answer_that_the_oracle_rejects_is_an_error() {
    let (size, mut refusals) = (14, [0; 5]);
    let star = Digraph::new(2, std::iter::repeat_n((0, 1), size)).unwrap();
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let hilbert = |shift: i64| (0..10).map(move |row| 100.0 / (row + shift) as f64);
        let matrix = Linear::new(Reals, (0..size).map(|_| hilbert(rng.between(1, 30)))).unwrap();
        let weights = Vec::from_iter((0..size).map(|_| rng.between(1, 99)));
        let (free, tree) = (Uniform::free(size), branching::Problem::new(&star));
        let answers = [
            matroid::max_base(&matrix, &weights).map(|best| best.into_inner().0),
            intersection::max_common_set(&matrix, free, &weights).map(|best| best.into_inner().0),
            intersection::largest_common_set(free, &matrix).map(|set| set.elements().to_vec()),
            union::max_set([&matrix], &weights).map(|best| best.elements()),
            tree.in_matroid(OnArcs::new(size, &matrix)).solve(&weights).map(|b| b.arcs().to_vec()),
        ];
        for (answer, refusals) in answers.into_iter().zip(&mut refusals) {
            match answer {
                Ok(set) => assert!(matrix.is_independent(&set), "seed {seed}: {set:?}"),
                Err(error) => {
                    assert_eq!(error, Error::BrokenOracle);
                    *refusals += 1;
                }
            }
        }
    }
    assert!(refusals.iter().filter(|&&count| count > 0).count() >= 4, "{refusals:?}");
}
