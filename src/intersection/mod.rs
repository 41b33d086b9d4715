//! Intersection and [`union`] of any matroids.
//!
//! | to find | call | or build |
//! |---|---|---|
//! | a largest common independent set | [`largest_common_set`] | |
//! | the heaviest or lightest one | [`max_common_set`], [`min_common_set`] | [`Problem::new`] |
//! | the best among the largest | | [`Problem::largest`] |
//! | the best of a given size | | [`Problem::size`] |
//! | the best common base | [`max_common_base`], [`min_common_base`] | [`Problem::base`] |
//!
//! A [`Problem`] also gives a [`Certificate`] for each answer and a [`Shortfall`](crate::Shortfall)
//! where there is none, and verifies both.
//!
//! # Speed
//! The solver asks one matroid for [`circuit`](crate::IndependentSet::circuit)s and the other for
//! [`replacements`](crate::IndependentSet::replacements): whichever reports the lower
//! [`replacement_cost`](crate::IndependentSet::replacement_cost), and the first on a tie. Of two
//! bare oracles, put the one with the shorter circuits first.

mod certificate;
mod checks;
mod dispatch;
mod functions;
mod largest;
mod length;
mod outcome;
mod paths;
mod phases;
mod problem;
mod split;
pub mod union;
mod verify;

pub use crate::matroid::Solution;
pub use certificate::Certificate;
pub use functions::{max_common_base, max_common_set, min_common_base, min_common_set};
pub use largest::{LargestSet, largest_common_set, verify_largest};
pub use problem::Problem;
