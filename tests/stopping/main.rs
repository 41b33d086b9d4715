//! Interrupts and failing oracles. Nothing here is timed: oracles and callbacks count their calls.

#[path = "../common/rng.rs"]
mod rng;

mod every_call;
mod nested;
mod scopes;
mod solvers;
#[cfg(feature = "rayon")]
mod threads;
