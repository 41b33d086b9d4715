//! A validated problem together with its weights: what the engine and the verifiers read.

use fixedbitset::FixedBitSet;

use crate::interrupt::Watch;
use crate::matroid::Watched;
use crate::weight::Class;
use crate::{Digraph, Error, InMatroid, Sense, Violation, Weight};

/// Which b-branchings compete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Objective {
    AnySize,
    Largest,
    AnyRoot,
    Root(usize),
    SingleRoot(usize),
    Indegrees(Vec<usize>),
    /// As `Root`, on these vertices. The arcs that leave the others are forbidden.
    Reachable(usize, FixedBitSet),
}

impl Objective {
    pub(super) fn prescribes_indegrees(&self) -> bool {
        matches!(
            self,
            Self::Root(_) | Self::SingleRoot(_) | Self::Indegrees(_) | Self::Reachable(..)
        )
    }

    /// Whether a set that no arc can enter leaves the problem feasible, at a cost above any weight.
    pub(super) fn has_last_resort(&self) -> bool {
        matches!(self, Self::Largest | Self::AnyRoot | Self::SingleRoot(_))
    }

    /// Adds the arcs that the objective itself rules out.
    pub(super) fn forbid_unreached(&self, graph: &Digraph, forbidden: &mut FixedBitSet) {
        if let Self::Reachable(_, reached) = self {
            forbidden.grow(graph.arc_count());
            forbidden.extend((0..graph.arc_count()).filter(|&arc| !reached[graph.tail(arc)]));
        }
    }

    /// The root that only one arc may leave.
    #[inline]
    pub(super) fn single_root(&self) -> Option<usize> {
        if let Self::SingleRoot(root) = self { Some(*root) } else { None }
    }
}

/// The required and the forbidden arcs. A set that is not in use has no bits at all.
#[derive(Clone, Debug, Default)]
pub(super) struct FixedArcs {
    pub(super) required: FixedBitSet,
    pub(super) forbidden: FixedBitSet,
}

/// Makes `set` hold exactly `arcs`, reusing its storage.
pub(super) fn assign(set: &mut FixedBitSet, arcs: &[usize], arc_count: usize) -> Result<(), Error> {
    arcs.iter().try_for_each(|&arc| Error::check_arc(arc, arc_count))?;
    set.clear();
    if !arcs.is_empty() {
        set.grow(arc_count);
        set.extend(arcs.iter().copied());
    }
    Ok(())
}

pub(super) struct Instance<'a, W, M> {
    pub(super) graph: &'a Digraph,
    pub(super) weights: &'a [W],
    pub(super) in_matroid: Watched<'a, M>,
    pub(super) sense: Sense,
    pub(super) objective: &'a Objective,
    pub(super) fixed: &'a FixedArcs,
    pub(super) has_required: bool,
    pub(super) has_forbidden: bool,
}

impl<W: Weight, M: InMatroid> Instance<'_, W, M> {
    /// The same problem with other valid weights, one for each arc.
    pub(super) fn reweighted<'a, V>(&'a self, weights: &'a [V]) -> Instance<'a, V, M> {
        self.with(weights, self.in_matroid.inner)
    }

    #[inline]
    pub(super) fn with<'a, V, N>(
        &'a self,
        weights: &'a [V],
        in_matroid: &'a N,
    ) -> Instance<'a, V, N> {
        let Self { graph, sense, objective, fixed, has_required, has_forbidden, .. } = *self;
        let in_matroid = Watched::new(in_matroid, self.watch());
        Instance {
            graph,
            weights,
            in_matroid,
            sense,
            objective,
            fixed,
            has_required,
            has_forbidden,
        }
    }

    /// The most arcs that may enter `vertex`, which is also the least if indegrees are prescribed.
    #[inline]
    pub(super) fn limit(&self, vertex: usize) -> usize {
        match self.objective {
            Objective::Indegrees(indegrees) => indegrees[vertex],
            Objective::Root(root) | Objective::SingleRoot(root) if *root == vertex => 0,
            Objective::Reachable(root, reached) if *root == vertex || !reached[vertex] => 0,
            _ => self.in_matroid.capacity(vertex),
        }
    }

    #[inline]
    pub(super) fn is_any_size(&self) -> bool {
        matches!(self.objective, Objective::AnySize)
    }

    #[inline]
    pub(super) fn is_required(&self, arc: usize) -> bool {
        self.has_required && self.fixed.required.contains(arc)
    }

    /// Whether the arc is forbidden neither by name nor by an infinite weight.
    #[inline]
    pub(super) fn is_allowed(&self, arc: usize) -> bool {
        self.weights[arc].class() == Class::Finite
            && !(self.has_forbidden && self.fixed.forbidden.contains(arc))
    }

    /// Fails if an arc is both required and forbidden.
    pub(super) fn check_required_are_allowed(&self) -> Result<(), Violation> {
        match self.fixed.required.ones().find(|&arc| !self.is_allowed(arc)) {
            None => Ok(()),
            Some(arc) => {
                let endpoints = (self.graph.tail(arc), self.graph.head(arc));
                Err(Violation::ArcOverused { arc, endpoints, count: 1, limit: 0 })
            }
        }
    }

    #[inline]
    pub(super) fn watch(&self) -> &Watch {
        &self.in_matroid.watch
    }
}
