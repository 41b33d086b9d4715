//! Packing, covering, decomposition and the polytope.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod cases;
mod constrained;
mod enumeration;
mod instances;
mod large;
mod multiplicities;
mod polytope;
#[cfg(feature = "serde")]
mod stored;
mod verifiers;

use common::Rng;
use matroids::{Error, Rejection, Violation};

/// The witness in a result that must be infeasible.
#[track_caller]
fn witness<T: std::fmt::Debug>(result: Result<T, Error>) -> Violation {
    match result {
        Err(Error::Infeasible(violation)) => violation,
        other => panic!("expected a witness, found {other:?}"),
    }
}

/// The reason in a verdict that must be a rejection.
#[track_caller]
fn rejection(verdict: Result<(), Error>) -> Rejection {
    match verdict {
        Err(Error::Rejected(rejection)) => rejection,
        other => panic!("expected a rejection, found {other:?}"),
    }
}

/// The least weight, with its certificate or witness verified.
fn verified_min<W: matroids::Weight>(
    problem: &matroids::packing::Problem,
    weights: &[W],
) -> Option<W> {
    let problem = problem.clone().minimize();
    match problem.solve_certified(weights) {
        Ok((solution, certificate)) => {
            problem.verify(weights, &solution, &certificate).unwrap();
            Some(solution.weight().clone())
        }
        infeasible => {
            problem.verify_infeasible(weights, &witness(infeasible)).unwrap();
            None
        }
    }
}
