//! The [`Matroid`] trait, the built-in families and the greedy algorithm.

mod count;
mod from_fn;
mod graphic;
mod greedy;
mod independent_set;
mod linear;
mod oracle_set;
mod packed;
mod partition;
mod short_list;
mod solution;
mod traits;
mod uniform;

pub use count::{Sparsity, Transversal};
pub use from_fn::{FromFn, from_fn};
pub use graphic::Graphic;
pub use greedy::{max_base, max_independent_set, min_base, min_independent_set};
pub use independent_set::IndependentSet;
pub use linear::Binary;
pub(crate) use packed::Packed;
pub use partition::Partition;
pub(crate) use short_list::{ShortList, displaced_by_oracle, pick_by_oracle, translate_from};
pub use solution::Solution;
pub use traits::{MAX_ELEMENTS, Matroid};
pub(crate) use traits::{checked_ground_size, is_subset};
pub use uniform::Uniform;
