//! The generic code that is compiled here for the commonest weight types, and not in each user's crate.
//!
//! A release build shares a dependency's copy of a generic function only if that function is marked
//! `#[inline(never)]`. So each solver has such an entry, and this module calls them.

use crate::intersection::union;
use crate::matroid::Uniform;
use crate::sealed::Sealed;
use crate::{Digraph, Error, Weight, branching, packing};

impl Sealed {
    /// Nothing calls this. It is compiled because it counts as public.
    pub fn prebuilt(graph: &Digraph, integers: &[i64], floats: &[f64]) -> Result<(), Error> {
        solve(graph, integers).and(solve(graph, floats))
    }
}

fn solve<W: Weight>(graph: &Digraph, weights: &[W]) -> Result<(), Error> {
    branching::max_branching(graph, weights)?;
    union::Problem::copies(Uniform::free(0), 1).solve(weights)?;
    let packing = packing::Problem::rooted(graph, 0, 1);
    packing.solve(weights).and(packing.solve_certified(weights)).map(drop)
}
