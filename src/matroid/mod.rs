//! The [`Matroid`] trait, the built-in families and the greedy algorithm.

mod from_fn;
mod graphic;
mod greedy;
mod independent_set;
mod oracle_set;
mod partition;
mod solution;
mod traits;
mod uniform;

pub use from_fn::{FromFn, from_fn};
pub use graphic::Graphic;
pub use greedy::{max_base, max_independent_set, min_base, min_independent_set};
pub use independent_set::IndependentSet;
pub use partition::Partition;
pub use solution::Solution;
pub use traits::{MAX_ELEMENTS, Matroid};
pub(crate) use traits::{checked_ground_size, is_subset};
pub use uniform::Uniform;
