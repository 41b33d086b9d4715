//! Matroids that bound the edges inside each vertex set of a hypergraph, on one pebble game.
//!
//! Sparsity matroids have edges with two ends. Transversal matroids have any number, and no deficit.

mod hypergraph;
mod pebble_game;
mod pebble_set;
mod sparsity;
mod tight_sets;
mod transversal;

pub use sparsity::Sparsity;
pub use transversal::Transversal;
