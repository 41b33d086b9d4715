//! Why a verifier says no.

use std::fmt;

use super::{Listed, Violation};

/// What a verifier found wrong with an answer, its certificate or a witness.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The answer, or one of its parts, breaks a constraint on the digraph.
    Violated {
        /// The part at fault, for an answer that has parts.
        part: Option<usize>,
        /// The constraint.
        violation: Violation,
    },
    /// A set that should be independent is not.
    Dependent {
        /// The position of the matroid, or of the part.
        matroid: usize,
        /// The dependent elements.
        elements: Vec<usize>,
    },
    /// An arc or element is used the wrong number of times: it is forbidden, required and missing,
    /// in two parts, or in none.
    WrongUse {
        /// The arc or element.
        index: usize,
        /// How often it should be used.
        expected: usize,
        /// How often it is.
        found: usize,
    },
    /// The wrong number of arcs enter a vertex.
    WrongIndegree {
        /// The part at fault, for an answer that has parts.
        part: Option<usize>,
        /// The vertex.
        vertex: usize,
        /// The prescribed indegree.
        expected: usize,
        /// The indegree in the answer.
        found: usize,
    },
    /// The answer has the wrong number of something.
    WrongCount {
        /// What was counted, in words for people.
        what: &'static str,
        /// The number it should have.
        expected: usize,
        /// The number it has.
        found: usize,
    },
    /// The stated weight is not the sum of the chosen weights.
    WrongWeight,
    /// Under the certificate's weights, taking or dropping this arc or element would be better.
    Improvable {
        /// The arc or element.
        index: usize,
    },
    /// The certificate relies on a set that the answer does not fill.
    NotTight {
        /// The vertices or elements of the set.
        set: Vec<usize>,
    },
    /// The certificate or witness does not show what it claims.
    Unproven {
        /// What is wrong, in words for people.
        reason: String,
    },
}

impl Rejection {
    pub(crate) fn unproven(reason: impl Into<String>) -> Self {
        Self::Unproven { reason: reason.into() }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Violated { part: Some(part), .. }
        | Self::WrongIndegree { part: Some(part), .. } = self
        {
            write!(f, "in part {part}, ")?;
        }
        match self {
            Self::Violated { violation, .. } => violation.fmt(f),
            Self::Dependent { matroid, elements } => {
                write!(f, "{} is dependent in matroid {matroid}", Listed(elements))
            }
            Self::WrongUse { index, expected, found } => {
                write!(f, "index {index} is used {found} time(s), not {expected}")
            }
            Self::WrongIndegree { vertex, expected, found, .. } => {
                write!(f, "vertex {vertex} has indegree {found}, not {expected}")
            }
            Self::WrongCount { what, expected, found } => {
                write!(f, "expected {expected} {what}, found {found}")
            }
            Self::WrongWeight => f.write_str("the stated weight is not the sum of the chosen ones"),
            Self::Improvable { index } => {
                write!(f, "the certificate does not justify the choice made at index {index}")
            }
            Self::NotTight { set } => {
                write!(f, "the certificate relies on {}, which is not tight", Listed(set))
            }
            Self::Unproven { reason } => f.write_str(reason),
        }
    }
}

impl std::error::Error for Rejection {}
