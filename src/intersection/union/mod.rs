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
//! [`Union`] is the same as a [`Matroid`](crate::Matroid).
//!
//! # Limits
//! A union has at most 65,536 parts. Copies of one matroid share at most 64
//! [`IndependentSet`](crate::IndependentSet)s over the whole ground set. A list of k matroids on m elements
//! needs a set for each, and km ≤ 2²⁶ if k > 64.
//!
//! Copies are fastest in *closed form*: where the matroid has a
//! [`union_of_copies`](crate::Matroid::union_of_copies) and a [`cover`](crate::Matroid::cover). Uniform,
//! partition, laminar, transversal and graphic matroids have both, and so have their restrictions and
//! direct sums.

mod answer;
mod copies;
mod engine;
mod fewest;
mod fill;
mod functions;
mod matroid;
mod problem;
mod ranking;
mod shelf;
mod verify;

pub use super::Certificate;
pub use crate::matroid::Parts;
pub use answer::Solution;
pub use fewest::{fewest_parts, verify_fewest_parts};
pub use functions::{disjoint_bases, largest_set, max_set};
pub use matroid::Union;
pub use problem::Problem;
pub use ranking::Ranking;
