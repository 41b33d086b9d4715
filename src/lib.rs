//! Matroid optimisation that proves its answers: directed spanning trees and b-branchings, matroid
//! intersection and union, and packing.
//!
//! # A first call
//! A [`Digraph`] holds the arcs, a slice holds their weights, and an answer lists arc ids.
//!
//! ```
//! use matroids::{Digraph, branching};
//!
//! let (graph, costs) = Digraph::with_weights(3, [(0, 1, 4), (1, 2, 1), (2, 1, 1), (0, 2, 3)])?;
//! let tree = branching::min_arborescence(&graph, &costs, 0)?;
//! assert_eq!((tree.arcs(), *tree.weight()), (&[2, 3][..], 4));
//! # Ok::<(), matroids::Error>(())
//! ```
//!
//! # Options, your own matroid, and a proof
//! `branching`, `intersection`, `union` and `packing` each have a `Problem` for their options. It can
//! add a certificate to an answer, and check one. Such a proof assumes that your rule is a matroid,
//! which [`matroid::check_axioms`] and [`in_matroid::check_axioms`] test.
//!
//! ```
//! use matroids::branching::Problem;
//! use matroids::{Digraph, in_matroid};
//!
//! let (graph, speeds) = Digraph::with_weights(2, [(0, 1, 9), (0, 1, 8), (0, 1, 5)])?;
//! let wireless = [true, true, false];
//! // Two links into a site, at most one of them wireless.
//! let rule = in_matroid::from_fn(2, |_, arcs| arcs.iter().filter(|&&a| wireless[a]).count() <= 1);
//!
//! let problem = Problem::new(&graph).in_matroid(rule);
//! let (best, certificate) = problem.solve_certified(&speeds)?;
//! assert_eq!(best.arcs(), [0, 2]);
//! problem.verify(&speeds, &best, &certificate)?;
//! # Ok::<(), matroids::Error>(())
//! ```
//!
//! # Where to look
//! | module | has |
//! |---|---|
//! | [`branching`] | optimum branchings, arborescences and b-branchings; ranking; re-solving |
//! | [`intersection`] | any two matroids; [`union`](intersection::union) and partition |
//! | [`packing`] | disjoint b-branchings, covering, decomposition and the polytope |
//! | [`matroid`] | the [`Matroid`] trait, its families and combinators, and the greedy algorithm |
//! | [`in_matroid`] | the [`InMatroid`] trait: what may enter a vertex |
//! | [`weight`] | the [`Weight`] trait: integers, floats, rationals and your own types |
//!
//! Bad input, overflow and infeasibility are all an [`Error`] that names the cause. The same input
//! always gives the same output, though another version may choose another of several optima.
//! An [`Interrupt`] stops any solver at a deadline or on a flag.
//!
//! # Features
//! None is on by default.
//!
//! | feature | adds |
//! |---|---|
//! | `num-rational`, `num-bigint` | `Ratio`, `BigInt` and `BigUint` as weights; with both, `BigRational` |
//! | `ordered-float` | `OrderedFloat` and `NotNan` as weights |
//! | `petgraph` | the module `interop::petgraph` |
//! | `serde` | storing digraphs, solutions, certificates and witnesses |
//! | `rayon` | `branching::Problem::par_solve` and `branching::par_solve_batch` |
//! | `cli` | the `bbranch` command |

#![forbid(unsafe_code)]

mod bottleneck;
pub mod branching;
mod builder;
mod digraph;
mod error;
pub mod in_matroid;
#[cfg(feature = "petgraph")]
pub mod interop;
mod interrupt;
pub mod intersection;
pub mod matroid;
pub mod packing;
mod prebuilt;
mod sealed;
mod sense;
mod structures;
pub mod weight;

pub use bottleneck::Bottleneck;
pub use digraph::{Digraph, Orientation};
pub use error::{Error, OracleError, Rejection, Shortfall, Violation};
pub use in_matroid::{Capacities, InMatroid};
pub use interrupt::Interrupt;
pub use matroid::{IndependentSet, Matroid};

pub use sense::Sense;
pub use weight::Weight;

/// Runs the manual's programs as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/choosing-a-solver.md")]
    struct ChoosingASolver;
    #[doc = include_str!("../docs/weights.md")]
    struct Weights;
    #[doc = include_str!("../docs/writing-a-matroid.md")]
    struct WritingAMatroid;
}
