//! The [`Matroid`] trait, the built-in families and the greedy algorithm.
//!
//! | independent means | matroid |
//! |---|---|
//! | few enough | [`Uniform`] |
//! | within a quota for each group | [`Partition`] |
//! | within nested quotas | [`Laminar`] |
//! | between lower and upper quotas, once filled up | [`Fairness`] |
//! | all can meet their deadlines | [`UnitJobs`] |
//! | all can flow through a network | [`FlowNetwork`] |
//! | a slot can be found for each | [`Transversal`] |
//! | no cycle | [`Graphic`] |
//! | few edges inside each vertex set | [`Sparsity`] |
//! | linearly independent | [`Binary`] over GF(2), [`Linear`] over other fields |
//! | your own rule | [`from_fn`], [`from_rank_fn`], or implement [`Matroid`] |
//!
//! [`Dual`], [`Minor`], [`Truncation`], [`Parallel`] and [`DirectSum`] make new matroids of these, and so does
//! [`Union`](crate::intersection::union::Union). [`connected_components`], [`loops`] and [`coloops`] take
//! any matroid apart, and [`check_axioms`] tests your own.

mod axioms;
mod circuits;
mod combinators;
mod connectivity;
mod count;
mod fairness;
pub(crate) mod fallback;
mod from_fn;
mod from_rank_fn;
mod graphic;
mod greedy;
mod independent_set;
mod jobs;
mod laminar;
mod linear;
mod network;
mod oracle_set;
mod packed;
mod partition;
mod parts;
mod provided;
mod short_list;
mod solution;
mod tracked;
mod traits;
mod try_from_fn;
mod uniform;
mod watched;

pub(crate) use axioms::Subject;
pub use axioms::{Counterexample, Defect, check_axioms, check_axioms_seeded};
pub(crate) use circuits::Inner;
pub use circuits::{Circuits, MemberSet};
pub use combinators::{DirectSum, Dual, Minor, Parallel, Truncation};
pub(crate) use connectivity::first_circuits;
pub use connectivity::{coloops, connected_components, loops};
pub use count::{Sparsity, Transversal};
pub use fairness::Fairness;
pub use from_fn::{FromFn, from_fn};
pub use from_rank_fn::{FromRankFn, from_rank_fn};
pub use graphic::Graphic;
pub use greedy::{max_base, max_independent_set, min_base, min_independent_set};
pub use independent_set::IndependentSet;
pub use jobs::UnitJobs;
pub use laminar::Laminar;
#[cfg(all(feature = "num-rational", feature = "num-bigint"))]
pub use linear::Rationals;
pub use linear::{Binary, Field, Linear, PrimeField};
pub use network::FlowNetwork;
pub(crate) use oracle_set::OracleSet;
pub(crate) use packed::Packed;
pub use partition::Partition;
pub use parts::Parts;
pub(crate) use short_list::{ShortList, displaced_by_oracle, pick_by_oracle, translate_from};
pub use solution::Solution;
pub use tracked::{TrackedSet, Tracker};
pub use traits::{MAX_ELEMENTS, Matroid};
use traits::{check_elements, listed};
pub(crate) use traits::{
    check_ground_size, checked_ground_size, distinct, forward_methods, is_subset,
};
pub use try_from_fn::{TryFromFn, try_from_fn};
pub use uniform::Uniform;
pub(crate) use watched::Watched;

/// The read-only methods of an [`IndependentSet`] that keeps a field `members: Members`.
macro_rules! read_from_members {
    () => {
        fn ground_size(&self) -> usize {
            self.members.ground_size()
        }

        fn elements(&self) -> &[usize] {
            self.members.as_slice()
        }

        fn contains(&self, element: usize) -> bool {
            self.members.contains(element)
        }
    };
}
pub(crate) use read_from_members;
