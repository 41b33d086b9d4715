//! The [`InMatroid`] trait, which says what may enter each vertex, and its implementations.
//!
//! | the rule at a vertex | use |
//! |---|---|
//! | any b(v) arcs | [`Capacities`] |
//! | one arc, or a quota, from each group | [`Partition`] |
//! | a closure over arc ids | [`from_fn`], or [`try_from_fn`] if it keeps state or can fail |
//! | one [`Matroid`](crate::Matroid) whose elements are the arcs | [`OnArcs`] |
//! | a different `Matroid` at each vertex | [`PerVertex`] |
//!
//! [`check_axioms`] tests your own. [`AsMatroid`] goes the other way, and makes a `Matroid` of an
//! in-matroid.

mod as_matroid;
mod axioms;
mod capacities;
mod erased;
mod from_fn;
mod on_arcs;
mod partition;
mod per_vertex;
mod stateful;
mod traits;
mod try_from_fn;
mod watched;

pub use as_matroid::AsMatroid;
pub use axioms::{check_axioms, check_axioms_seeded};
pub use capacities::Capacities;
pub(crate) use erased::Erased;
pub use from_fn::{FromFn, from_fn};
pub use on_arcs::OnArcs;
pub use partition::Partition;
pub use per_vertex::PerVertex;
pub use traits::InMatroid;
pub(crate) use traits::{check_fit, check_indegrees};
pub use try_from_fn::{TryFromFn, try_from_fn};

use crate::Digraph;
use crate::structures::Groups;

/// The arcs that enter each vertex, in ascending order.
fn entering_arcs(graph: &Digraph) -> Groups {
    Groups::new(graph.vertex_count(), (0..graph.arc_count()).map(|arc| (graph.head(arc), arc)))
}
