//! Intersection and union of any matroids.

mod certificate;
mod checks;
mod engine;
mod frontier;
mod gains;
mod problem;
mod search;
mod verify;

pub use certificate::Certificate;
pub use problem::Problem;
