//! Several b-branchings at once: packing, covering, integer decomposition and the polytope.
//!
//! | to find | call | and check with |
//! |---|---|---|
//! | k disjoint arborescences | [`arborescences`] | [`Problem::verify_unweighted`] |
//! | the greatest such k | [`arborescence_count`] | [`Problem::verify_infeasible_unweighted`] |
//! | disjoint b-branchings with given indegrees | [`Problem::solve_unweighted`] | [`Problem::verify_unweighted`] |
//! | the cheapest or heaviest of either | [`min_arborescences`], [`Problem::solve`], [`Problem::minimize`] | [`Problem::verify`] |
//! | the same with a matroid on the arcs of all parts into each vertex | [`Problem::in_matroid`] | [`Constrained::verify`] |
//! | the most arborescences within bandwidths | [`max_broadcast`] | [`verify_broadcast`] |
//! | a partition of the arcs into k b-branchings | [`cover`] | [`verify_cover`] |
//! | the least such k | [`cover_count`] | [`verify_no_cover`] |
//! | k b-branchings with a given sum | [`decompose`] | [`verify_decomposition`] |
//! | the same for a huge k, with multiplicities | [`decompose_compact`] | [`verify_compact_decomposition`] |
//! | a fractional point as an average of b-branchings | [`convex_combination`] | [`verify_combination`] |
//! | a cut for a fractional point | [`separate`] | [`Inequality::verify`] |
//!
//! Where there is no answer, [`Error::Infeasible`](crate::Error::Infeasible) holds the vertex or set
//! that shows why. The theorems are those of section 4 of Kakimura, Kamiyama and Takazawa, *The
//! b-branching problem in digraphs* (2018).

mod arborescences;
mod broadcast;
mod cheapest;
mod combination;
mod constrained;
mod cover;
mod decompose;
mod limits;
mod multiset;
mod parts;
mod polytope;
mod problem;
mod runs;
mod spanning;

pub use crate::branching::Certificate;
pub use arborescences::{arborescence_count, arborescences, min_arborescences};
pub use broadcast::{Broadcast, max_broadcast, verify_broadcast};
pub use cheapest::Solution;
pub use combination::{Coordinate, Membership, convex_combination, verify_combination};
pub use constrained::Constrained;
pub use cover::{cover, cover_count, verify_cover, verify_no_cover};
pub use decompose::{
    decompose, decompose_compact, verify_compact_decomposition, verify_decomposition,
    verify_no_compact_decomposition, verify_no_decomposition,
};
pub use limits::{MAX_COPIES, MAX_PARTS};
pub use polytope::{Constraint, Inequality, separate, separate_scaled};
pub use problem::Problem;
