//! Sets that split into one independent set of each of several matroids.
//!
//! | to find | call | or build |
//! |---|---|---|
//! | a largest such set | [`largest_set`] | [`Problem::solve_unweighted`] |
//! | the heaviest or lightest one | [`max_set`] | [`Problem::new`], [`Problem::copies`] |
//! | the best among the largest, or of a given size | | [`Problem::largest`], [`Problem::size`] |
//! | k disjoint bases | [`disjoint_bases`] | [`Problem::bases`] |
//! | a partition of all the elements | | [`Problem::partition`] |
//! | a partition into the fewest independent sets | [`fewest_parts`] | |
//!
//! # Limits
//! Each part keeps an [`IndependentSet`](crate::IndependentSet) over the whole ground set, so k
//! parts of m elements take O(km) memory. Up to 64 parts are always allowed. Beyond that, k may be
//! at most 65,536 and km at most 2²⁶.

mod answer;
mod engine;
mod fewest;
mod functions;
mod problem;
mod verify;

pub use super::Certificate;
pub use answer::{Parts, Solution};
pub use fewest::{fewest_parts, verify_fewest_parts};
pub use functions::{disjoint_bases, largest_set, max_set};
pub use problem::Problem;
