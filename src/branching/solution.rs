//! A set of arcs with its weight.

use super::engine::Chosen;
use crate::in_matroid::check_fit;
use crate::structures::sets;
use crate::{Capacities, Digraph, Error, InMatroid, Weight};

/// The arcs that a solver chose, by the caller's own ids, and their total weight.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<W> {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sets::read"))]
    arcs: Vec<usize>,
    weight: W,
}

impl<W> Solution<W> {
    /// An answer from elsewhere, to hand to a verifier.
    pub fn new(arcs: impl IntoIterator<Item = usize>, weight: W) -> Self {
        Self { arcs: sets::ascending(arcs), weight }
    }

    /// The chosen arcs, in ascending order.
    pub fn arcs(&self) -> &[usize] {
        &self.arcs
    }

    /// The sum of their weights.
    pub fn weight(&self) -> &W {
        &self.weight
    }

    /// The arcs and the weight.
    pub fn into_inner(self) -> (Vec<usize>, W) {
        (self.arcs, self.weight)
    }

    /// For each vertex the tail of the chosen arc that enters it, or `None` at a root: the usual
    /// form of a tree.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if two chosen arcs enter one vertex, as b ≥ 2 allows.
    /// [`Error::ArcOutOfRange`] if the solution belongs to another digraph.
    pub fn parents(&self, graph: &Digraph) -> Result<Vec<Option<usize>>, Error> {
        let mut parents = vec![None; graph.vertex_count()];
        for &arc in &self.arcs {
            Error::check_arc(arc, graph.arc_count())?;
            let head = graph.head(arc);
            if parents[head].replace(graph.tail(arc)).is_some() {
                return Err(Error::invalid(format!("vertex {head} has more than one parent")));
            }
        }
        Ok(parents)
    }

    /// The vertices that fewer than b(v) chosen arcs enter, in ascending order. Every other vertex
    /// is reached from one of them. For a tree or forest, pass 1 as `capacities`.
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`] if the solution belongs to another digraph.
    /// [`Error::LengthMismatch`] or [`Error::ZeroCapacity`] for bad capacities.
    pub fn roots(
        &self,
        graph: &Digraph,
        capacities: impl Into<Capacities>,
    ) -> Result<Vec<usize>, Error> {
        let capacities = capacities.into();
        check_fit(&capacities, graph)?;
        let mut indegrees = vec![0; graph.vertex_count()];
        for &arc in &self.arcs {
            Error::check_arc(arc, graph.arc_count())?;
            indegrees[graph.head(arc)] += 1;
        }
        Ok((0..indegrees.len()).filter(|&v| indegrees[v] < capacities.capacity(v)).collect())
    }
}

impl<W: Weight> Solution<W> {
    pub(super) fn with_capacity(arc_count: usize) -> Self {
        Self { arcs: Vec::with_capacity(arc_count), weight: W::zero() }
    }

    pub(super) fn of(chosen: &Chosen<W>, weights: &[W]) -> Result<Self, Error> {
        let mut solution = Self::with_capacity(chosen.arcs().count_ones(..));
        solution.assign(chosen, weights)?;
        Ok(solution)
    }

    pub(super) fn assign(&mut self, chosen: &Chosen<W>, weights: &[W]) -> Result<(), Error> {
        self.arcs.clear();
        self.arcs.extend(chosen.arcs().ones());
        self.weight = chosen.weight(weights)?;
        Ok(())
    }
}
