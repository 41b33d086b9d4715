//! Optimum b-branchings: branchings, arborescences and their matroid-restricted generalisation.
//!
//! Give each vertex a capacity b(v) ≥ 1. A set of arcs is a **b-branching** when at most b(v) of
//! them enter each vertex v, and fewer than b(X) = Σ b(v) lie inside each non-empty vertex set X.
//! With b = 1 that is a branching: a forest of arcs that point away from its roots. An
//! [`InMatroid`](crate::InMatroid) can also restrict which arcs enter a vertex together.
//!
//! | to | use |
//! |---|---|
//! | solve a plain problem in one call | [`max_branching`], [`max_b_branching`], [`min_arborescence`], [`min_arborescence_any_root`], [`min_arborescence_reachable`] and their twins |
//! | choose an objective, an in-matroid, or required and forbidden arcs | [`Problem`] |
//! | prove an answer | [`Problem::solve_certified`], [`Problem::verify`], [`Problem::dual`] |
//! | make the worst arc as good as can be | [`Problem::bottleneck`] |
//! | list solutions from best to worst | [`Problem::ranking`] |
//! | solve one digraph many times, with reduced costs | [`Solver`] |
//! | test an arc set | [`check`] |

mod bottleneck;
mod certificate;
mod check;
mod costs;
mod dual;
mod engine;
mod instance;
mod one_call;
#[cfg(feature = "rayon")]
mod parallel;
mod problem;
mod ranking;
mod reduced;
mod solution;
mod solver;
mod verify;

pub use certificate::{Certificate, PricedSet};
pub use check::check;
pub(crate) use check::check_watched;
pub use dual::DualSolution;
pub use one_call::{
    max_arborescence, max_arborescence_any_root, max_arborescence_reachable, max_b_branching,
    max_branching, min_arborescence, min_arborescence_any_root, min_arborescence_reachable,
    min_b_branching, min_branching,
};
#[cfg(feature = "rayon")]
pub use parallel::par_solve_batch;
pub use problem::Problem;
pub use ranking::Ranking;
pub use solution::Solution;
pub use solver::Solver;
