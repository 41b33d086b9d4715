//! Intersection and [`union`] of any matroids.
//!
//! | to find | call | or build |
//! |---|---|---|
//! | a largest common independent set | [`largest_common_set`] | |
//! | the heaviest or lightest one | [`max_common_set`], [`min_common_set`] | [`Problem::new`] |
//! | the best among the largest | | [`Problem::largest`] |
//! | the best of a given size | | [`Problem::size`] |
//! | the best common base | [`max_common_base`], [`min_common_base`] | [`Problem::base`] |
//! | any of these with required or forbidden elements | | [`Problem::require`], [`Problem::forbid`] |
//! | the set whose worst element is best | | [`Problem::bottleneck`] |
//! | the fairest split of elements among parts | | [`fair::Problem`] |
//! | the k best | | [`Problem::ranking`] |
//! | the best again after a change; reduced costs; what all optima share | | [`Solver`] |
//!
//! A [`Problem`] also gives a [`Certificate`] for each answer and a [`Shortfall`](crate::Shortfall)
//! where there is none, and verifies both.
//!
//! # Speed
//! A few dozen near-linear phases suffice when each matroid offers a
//! [`flow_network`](crate::Matroid::flow_network), its
//! [`fundamental_circuits`](crate::Matroid::fundamental_circuits), or a set with quick circuits such as a
//! [`Tracker`](crate::matroid::Tracker) gives. The built-in families do. With a bare oracle, the solver takes
//! one path at a time. It decides by itself which matroid plays which part.

mod bottleneck;
mod certificate;
mod checks;
mod constrained;
pub mod fair;
mod floats;
mod functions;
mod instance;
mod largest;
mod networks;
mod optimum;
mod paths;
mod phases;
mod plan;
mod problem;
mod quotas;
mod ranking;
mod refine;
mod residual;
mod sides;
mod solver;
mod split;
pub mod union;
mod verify;
mod weights;

pub use crate::matroid::Solution;
pub use certificate::Certificate;
pub use constrained::Constrained;
pub use functions::{max_common_base, max_common_set, min_common_base, min_common_set};
pub use largest::{LargestSet, largest_common_set, verify_largest};
pub use problem::Problem;
pub use ranking::Ranking;
pub use solver::{InOptima, Solver};
