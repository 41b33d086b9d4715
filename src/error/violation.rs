//! Why a problem on a digraph has no solution.

use std::fmt;

use super::Listed;
use crate::structures::Sort;

/// The vertex or set that rules out a b-branching, a packing or a cover. Sets are in ascending
/// order. Counts are `u128` because they can be products such as k·b(X).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Violation {
    /// A vertex needs more entering arcs than it can have.
    VertexUnderfed {
        /// The vertex.
        vertex: usize,
        /// The arcs that must enter it.
        needed: u128,
        /// The usable arcs that can enter it together.
        available: u128,
    },
    /// A set without a root needs more arcs from outside than it has.
    SetUnderfed {
        /// The set.
        vertices: Vec<usize>,
        /// The arcs that must enter it.
        needed: u128,
        /// The usable arcs that do.
        available: u128,
    },
    /// More arcs enter a vertex than it can take.
    VertexOverfull {
        /// The vertex.
        vertex: usize,
        /// The arcs that enter it.
        count: u128,
        /// The most that may.
        limit: u128,
    },
    /// More arcs lie inside a set than the sparsity condition allows.
    SetOverfull {
        /// The set.
        vertices: Vec<usize>,
        /// The arcs inside it.
        count: u128,
        /// The most that may be.
        limit: u128,
    },
    /// Arcs that enter one vertex are dependent in its matroid.
    Dependent {
        /// The vertex.
        vertex: usize,
        /// The arcs.
        arcs: Vec<usize>,
    },
    /// An arc is needed more often than it can be used: it is both required and forbidden, or its
    /// multiplicity exceeds the number of parts.
    ArcOverused {
        /// The arc.
        arc: usize,
        /// Its tail and head.
        endpoints: (usize, usize),
        /// How often it is needed.
        count: u128,
        /// How often it can be used.
        limit: u128,
    },
    /// One root, or one arc out of the root, is allowed, and two places each need it. They are
    /// disjoint sets, or twice the same vertex if it needs two.
    SeveralRoots {
        /// One such set.
        first: Vec<usize>,
        /// The other.
        second: Vec<usize>,
    },
}

impl Violation {
    /// The vertices at fault, in ascending order.
    pub fn vertices(&self) -> Vec<usize> {
        let mut vertices = match self {
            Self::VertexUnderfed { vertex, .. }
            | Self::VertexOverfull { vertex, .. }
            | Self::Dependent { vertex, .. } => vec![*vertex],
            Self::SetUnderfed { vertices, .. } | Self::SetOverfull { vertices, .. } => {
                vertices.clone()
            }
            Self::ArcOverused { endpoints: (tail, head), .. } => vec![*tail, *head],
            Self::SeveralRoots { first, second } => [first.as_slice(), second].concat(),
        };
        vertices.sort_ascending();
        vertices.dedup();
        vertices
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::VertexUnderfed { vertex, needed, available } => {
                write!(f, "vertex {vertex} needs {needed} entering arc(s) and can have {available}")
            }
            Self::SetUnderfed { vertices, needed, available } => write!(
                f,
                "the vertices {} need {needed} arc(s) from outside and have {available}",
                Listed(vertices)
            ),
            Self::VertexOverfull { vertex, count, limit } => {
                write!(f, "{count} arc(s) enter vertex {vertex}, which can take {limit}")
            }
            Self::SetOverfull { vertices, count, limit } => write!(
                f,
                "{count} arc(s) lie inside the vertices {}, which can hold {limit}",
                Listed(vertices)
            ),
            Self::Dependent { vertex, arcs } => {
                write!(f, "the arcs {} into vertex {vertex} are dependent", Listed(arcs))
            }
            Self::ArcOverused { arc, count, limit, .. } => {
                write!(f, "arc {arc} is needed {count} time(s) and can be used {limit} time(s)")
            }
            Self::SeveralRoots { first, second } => {
                write!(f, "one root cannot serve both {} and {}", Listed(first), Listed(second))
            }
        }
    }
}

impl std::error::Error for Violation {}
