//! What can go wrong, as values.

mod oracle;
mod rejection;
mod shortfall;
mod violation;

use std::fmt;

pub use oracle::OracleError;
pub use rejection::Rejection;
pub use shortfall::Shortfall;
pub use violation::Violation;

/// Why a call gave no answer.
///
/// [`Infeasible`](Self::Infeasible) and [`RankTooLow`](Self::RankTooLow) are proofs that a valid
/// problem has no solution, and [`Rejected`](Self::Rejected) is a verifier's verdict. [`Interrupted`](Self::Interrupted)
/// and [`OracleFailed`](Self::OracleFailed) say nothing of the problem. The other variants are bad input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A problem on a digraph has no solution, or an arc set is not a b-branching.
    Infeasible(Violation),
    /// A problem on matroids has no solution.
    RankTooLow(Shortfall),
    /// A verifier found that an answer, certificate or witness does not hold.
    Rejected(Rejection),
    /// An arc ends at a vertex that does not exist.
    EndpointOutOfRange {
        /// The arc, or the edge of an undirected graph.
        arc: usize,
        /// Its endpoint.
        vertex: usize,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// A vertex does not exist.
    VertexOutOfRange {
        /// The vertex.
        vertex: usize,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// An arc does not exist.
    ArcOutOfRange {
        /// The arc.
        arc: usize,
        /// The number of arcs.
        arc_count: usize,
    },
    /// An element is not in the ground set.
    ElementOutOfRange {
        /// The element.
        element: usize,
        /// The size of the ground set.
        ground_size: usize,
    },
    /// A list that stands for a set holds an arc or element twice.
    Repeated {
        /// The arc or element.
        index: usize,
    },
    /// A list has the wrong length.
    LengthMismatch {
        /// What the list holds, in words for people.
        what: &'static str,
        /// The length it needs.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// Two matroids that must share a ground set do not.
    GroundSizeMismatch {
        /// The size of one ground set.
        expected: usize,
        /// The size of the other.
        found: usize,
    },
    /// b(v) is 0. Capacities start at 1; prescribe an indegree or forbid arcs to keep them out.
    ZeroCapacity {
        /// The vertex.
        vertex: usize,
    },
    /// A prescribed indegree exceeds b(v).
    IndegreeAboveCapacity {
        /// The vertex.
        vertex: usize,
        /// Its prescribed indegree.
        indegree: usize,
        /// b(v).
        capacity: usize,
    },
    /// A value is NaN.
    NotANumber {
        /// Its arc or element.
        index: usize,
    },
    /// A value is infinite, and not the infinity that forbids an arc or element.
    Infinite {
        /// Its arc or element.
        index: usize,
    },
    /// A multiplicity is negative.
    NegativeMultiplicity {
        /// Its arc.
        arc: usize,
    },
    /// A sum or difference does not fit the number type.
    Overflow {
        /// The arc or element whose value took it out of range, where a single one did.
        index: Option<usize>,
    },
    /// The input is past a stated limit.
    TooLarge {
        /// What there are too many of, in words for people.
        what: &'static str,
        /// The most that are allowed.
        limit: usize,
    },
    /// The modulus of a finite field is not prime.
    NotPrime {
        /// The modulus.
        modulus: u64,
    },
    /// Two sets with quotas overlap, and neither contains the other.
    NotLaminar {
        /// The position of one set.
        first: usize,
        /// The position of the other.
        second: usize,
    },
    /// The vectors of a linear matroid differ in length.
    RaggedVectors {
        /// The first element whose vector differs from those before it.
        element: usize,
        /// Their length.
        expected: usize,
        /// Its length.
        found: usize,
    },
    /// An argument, or a combination of options, makes no sense.
    InvalidArgument {
        /// What is wrong, in words for people.
        reason: String,
    },
    /// An oracle gave answers that no matroid gives.
    BrokenOracle,
    /// An [`Interrupt`](crate::Interrupt) stopped the call.
    Interrupted,
    /// An oracle from [`try_from_fn`](crate::matroid::try_from_fn) returned this error.
    OracleFailed(OracleError),
}

impl Error {
    #[cold]
    pub(crate) fn overflow() -> Self {
        Self::Overflow { index: None }
    }

    #[cold]
    pub(crate) fn overflow_at(index: usize) -> Self {
        Self::Overflow { index: Some(index) }
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::InvalidArgument { reason: reason.into() }
    }

    pub(crate) fn check_length(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::LengthMismatch { what, expected, found }) }
    }

    #[inline]
    pub(crate) fn check_limit(what: &'static str, count: usize, limit: usize) -> Result<(), Self> {
        if count <= limit { Ok(()) } else { Err(Self::TooLarge { what, limit }) }
    }

    pub(crate) fn check_vertex(vertex: usize, vertex_count: usize) -> Result<(), Self> {
        if vertex < vertex_count {
            return Ok(());
        }
        Err(Self::VertexOutOfRange { vertex, vertex_count })
    }

    pub(crate) fn check_arc(arc: usize, arc_count: usize) -> Result<(), Self> {
        if arc < arc_count { Ok(()) } else { Err(Self::ArcOutOfRange { arc, arc_count }) }
    }

    pub(crate) fn check_element(element: usize, ground_size: usize) -> Result<(), Self> {
        if element < ground_size {
            return Ok(());
        }
        Err(Self::ElementOutOfRange { element, ground_size })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infeasible(violation) => write!(f, "infeasible: {violation}"),
            Self::RankTooLow(shortfall) => {
                write!(f, "infeasible: {shortfall}")
            }
            Self::Rejected(rejection) => write!(f, "verification failed: {rejection}"),
            Self::EndpointOutOfRange { arc, vertex, vertex_count } => {
                write!(f, "arc {arc} ends at vertex {vertex}, outside 0..{vertex_count}")
            }
            Self::VertexOutOfRange { vertex, vertex_count } => {
                write!(f, "vertex {vertex} is outside 0..{vertex_count}")
            }
            Self::ArcOutOfRange { arc, arc_count } => {
                write!(f, "arc {arc} is outside 0..{arc_count}")
            }
            Self::ElementOutOfRange { element, ground_size } => {
                write!(f, "element {element} is outside 0..{ground_size}")
            }
            Self::Repeated { index } => write!(f, "{index} appears twice in a set"),
            Self::LengthMismatch { what, expected, found } => {
                write!(f, "expected {expected} {what}, found {found}")
            }
            Self::GroundSizeMismatch { expected, found } => {
                write!(f, "expected a ground set of {expected} elements, found {found}")
            }
            Self::ZeroCapacity { vertex } => {
                write!(f, "vertex {vertex} has capacity 0; capacities start at 1")
            }
            Self::IndegreeAboveCapacity { vertex, indegree, capacity } => {
                write!(f, "indegree {indegree} at vertex {vertex} is above its capacity {capacity}")
            }
            Self::NotANumber { index } => write!(f, "the value at index {index} is NaN"),
            Self::Infinite { index } => write!(f, "the value at index {index} is infinite"),
            Self::NegativeMultiplicity { arc } => {
                write!(f, "arc {arc} has a negative multiplicity")
            }
            Self::Overflow { index: Some(index) } => {
                write!(f, "the value at index {index} makes a sum overflow; use a wider type")
            }
            Self::Overflow { index: None } => f.write_str("a sum overflows; use a wider type"),
            Self::TooLarge { what, limit } => write!(f, "too many {what}: the limit is {limit}"),
            Self::NotPrime { modulus } => write!(f, "the modulus {modulus} is not prime"),
            Self::NotLaminar { first, second } => {
                write!(f, "sets {first} and {second} overlap, and neither contains the other")
            }
            Self::RaggedVectors { element, expected, found } => {
                write!(f, "the vector of element {element} has {found} entries, not {expected}")
            }
            Self::InvalidArgument { reason } => f.write_str(reason),
            Self::BrokenOracle => f.write_str(
                "an oracle gave answers that no matroid gives; run it through the axiom checker",
            ),
            Self::Interrupted => f.write_str("interrupted"),
            Self::OracleFailed(cause) => write!(f, "the oracle failed: {cause}"),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::OracleFailed(cause) = self { Some(cause.get()) } else { None }
    }
}

impl From<OracleError> for Error {
    fn from(cause: OracleError) -> Self {
        Self::OracleFailed(cause)
    }
}

impl From<Violation> for Error {
    fn from(violation: Violation) -> Self {
        Self::Infeasible(violation)
    }
}

impl From<Shortfall> for Error {
    fn from(shortfall: Shortfall) -> Self {
        Self::RankTooLow(shortfall)
    }
}

impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

/// Displays a set of ids, cut short when it is long.
pub(crate) struct Listed<'a>(pub(crate) &'a [usize]);

impl fmt::Display for Listed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        f.write_str("{")?;
        for (position, id) in self.0.iter().take(SHOWN).enumerate() {
            write!(f, "{}{id}", if position == 0 { "" } else { ", " })?;
        }
        if self.0.len() > SHOWN {
            write!(f, " and {} more", self.0.len() - SHOWN)?;
        }
        f.write_str("}")
    }
}
