//! Other floats, durations and pairs as weights.

use std::time::Duration;

use matroids::branching::Problem;
use matroids::matroid::Partition;
use matroids::weight::{Float, Lexicographic, Time, Zero};
use matroids::{Digraph, Error, Weight, intersection};

use crate::common::Rng;

/// Solves with weights that are an increasing linear image of small integers, and compares.
fn agrees_with_integers<W: Weight>(convert: impl Fn(u8) -> W) {
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let (graph, plain) =
            Digraph::with_weights(6, (0..24).map(|_| (rng.below(6), rng.below(6), rng.below(40))))
                .unwrap();
        let weights = Vec::from_iter(plain.iter().map(|&weight| convert(weight as u8)));
        let total = |arcs: &[usize]| arcs.iter().map(|&arc| plain[arc]).sum::<usize>();
        let problem = Problem::new(&graph).minimize().largest();
        let (best, proof) = problem.solve_certified(&weights).unwrap();
        problem.verify(&weights, &best, &proof).unwrap();
        assert_eq!(total(best.arcs()), *problem.solve(&plain).unwrap().weight());

        let tails = Partition::from_labels(graph.arcs().map(|(tail, _)| tail), 1).unwrap();
        let heads = Partition::from_labels(graph.arcs().map(|(_, head)| head), 1).unwrap();
        let problem = intersection::Problem::new(tails, heads).minimize().largest();
        let (best, proof) = problem.solve_certified(&weights).unwrap();
        problem.verify(&weights, &best, &proof).unwrap();
        assert_eq!(total(best.elements()), *problem.solve(&plain).unwrap().weight());
    }
}

#[test]
fn wrapped_weights_agree_with_integers() {
    agrees_with_integers(|weight| Float(half::f16::from(weight) / half::f16::from(4_u8)));
    agrees_with_integers(|weight| Float(f64::from(weight) / 10.0));
    agrees_with_integers(|weight| Time(Duration::from_millis(700) * weight.into()));
    agrees_with_integers(|weight| Lexicographic::from((weight, 40 - u32::from(weight))));
    #[cfg(feature = "ordered-float")]
    {
        agrees_with_integers(|weight| ordered_float::OrderedFloat(f64::from(weight) / 10.0));
        agrees_with_integers(|weight| {
            ordered_float::NotNan::new(f32::from(weight) / 10.0).unwrap()
        });
    }
}

/// A float wrapper with none of the optional methods.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Bare(f64);

impl std::ops::Add for Bare {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Zero for Bare {
    fn zero() -> Self {
        Self(0.0)
    }
    fn is_zero(&self) -> bool {
        self.0 == 0.0
    }
}

impl Weight for Bare {
    fn try_add(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0 + other.0))
    }
    fn try_sub(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0 - other.0))
    }
}

fn knows_infinities<W: Weight>(convert: impl Fn(f64) -> W) {
    let graph = Digraph::new(2, [(0, 1), (0, 1)]).unwrap();
    let solve = |weights: [f64; 2]| {
        Problem::new(&graph).root(0).solve(&weights.map(&convert)).map(|best| best.arcs().to_vec())
    };
    assert_eq!(solve([f64::NEG_INFINITY, -3.0]), Ok(vec![1]));
    assert!(matches!(solve([f64::NEG_INFINITY; 2]), Err(Error::Infeasible(_))));
    assert_eq!(solve([1.0, f64::INFINITY]), Err(Error::Infinite { index: 1 }));
    assert_eq!(solve([f64::NAN, 1.0]), Err(Error::NotANumber { index: 0 }));
}

#[test]
fn wrapped_infinities_forbid_an_arc_or_are_an_error() {
    knows_infinities(Bare);
    knows_infinities(|value| Float(half::f16::from_f64(value)));
    #[cfg(feature = "ordered-float")]
    knows_infinities(ordered_float::OrderedFloat);
}
