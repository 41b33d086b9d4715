//! Matroids that bound the edges inside each vertex set of a hypergraph, by pebble games.
//!
//! Sparsity matroids have edges with two ends. Transversal matroids have any number, and no deficit.
//! Each row uses only those below it.
//!
//! | file | job |
//! |---|---|
//! | `sparsity`, `transversal` | the public types |
//! | `matroid` | the trait's methods |
//! | `pebble_set`, `circuits` | one independent set; all its circuits at once |
//! | `components`, `sequence` | maximal tight sets; a good order of the edges |
//! | `pebble_game`, `condensed` | the game for a set that also shrinks; the faster one for long lists |
//! | `search` | the latter's search for a pebble |
//! | `hypergraph` | the input |

/// Implements `Matroid` for a struct that wraps a `Hypergraph` as its first field.
macro_rules! count_matroid {
    ($family:ty) => {
        impl $crate::Matroid for $family {
            $crate::matroid::forward_methods!(self => self.0);
        }
    };
}

mod circuits;
mod components;
mod condensed;
mod hypergraph;
mod matroid;
mod pebble_game;
mod pebble_set;
mod search;
mod sequence;
mod sparsity;
mod transversal;

pub use sparsity::Sparsity;
pub use transversal::Transversal;

/// The unions of `count` forests, which are the (`count`, `count`)-sparse sets (Nash-Williams, 1964).
/// `count` is not 0.
pub(super) fn forests(
    vertex_count: usize,
    ends: &[[u32; 2]],
    count: usize,
) -> impl crate::Matroid + use<> {
    hypergraph::Hypergraph::of_pairs(vertex_count, ends, count, count)
}
