//! Several b-branchings at once: packing, covering, integer decomposition and the polytope.
//!
//! | to find | call | and check with |
//! |---|---|---|
//! | k disjoint arborescences | [`arborescences`] | [`Problem::verify_unweighted`] |
//! | the greatest such k | [`arborescence_count`] | [`Problem::verify_infeasible_unweighted`] |
//! | disjoint b-branchings with given indegrees | [`Problem::solve_unweighted`] | [`Problem::verify_unweighted`] |
//! | the cheapest or heaviest of either | [`min_arborescences`], [`Problem::solve`], [`Problem::minimize`] | [`Problem::verify`] |
//! | a partition of the arcs into k b-branchings | [`cover`] | [`verify_cover`] |
//! | the least such k | [`cover_count`] | [`verify_no_cover`] |
//! | k b-branchings with a given sum | [`decompose`] | [`verify_decomposition`] |
//! | a cut for a fractional point | [`separate`] | [`Inequality::verify`] |
//!
//! Where there is no answer, [`Error::Infeasible`](crate::Error::Infeasible) holds the vertex or set
//! that shows why. The theorems are those of section 4 of Kakimura, Kamiyama and Takazawa, *The
//! b-branching problem in digraphs* (2018).

mod arborescences;
mod cheapest;
mod cover;
mod decompose;
mod multiset;
mod parts;
mod peel;
mod polytope;
mod problem;
mod supply;

pub use crate::branching::Certificate;
pub use arborescences::{arborescence_count, arborescences, min_arborescences};
pub use cheapest::Solution;
pub use cover::{cover, cover_count, verify_cover, verify_no_cover};
pub use decompose::{decompose, verify_decomposition, verify_no_decomposition};
pub use polytope::{Constraint, Inequality, separate, separate_scaled};
pub use problem::Problem;

/// The most parts that an answer can have. A greater k still gets its witness if it is infeasible.
pub const MAX_PARTS: usize = 1 << 22;

/// The most that the multiplicities of a decomposition can sum to, unless the digraph itself has
/// more arcs.
pub const MAX_COPIES: usize = 1 << 28;
