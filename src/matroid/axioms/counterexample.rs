//! What the axiom checker finds.

use std::fmt;

use crate::Error;
use crate::interrupt::reporting;

/// Why something is not a matroid, or why its fast paths cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    vertex: Option<usize>,
    defect: Box<Defect>,
}

/// The axiom or contract that a [`Counterexample`] breaks, with the sets that show it.
///
/// Sets hold elements, or arc ids for an in-matroid. They are in ascending order unless their order
/// is the point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defect {
    /// The empty set is dependent.
    EmptySetDependent,
    /// An independent set has a dependent subset.
    DependentSubset {
        /// The independent set.
        set: Vec<usize>,
        /// Its dependent subset.
        subset: Vec<usize>,
    },
    /// An independent set cannot take any element from a larger one.
    NoExchange {
        /// The smaller independent set.
        smaller: Vec<usize>,
        /// The larger one.
        larger: Vec<usize>,
    },
    /// The oracle gave two answers for one set: it depends on the order, or on earlier calls.
    Inconsistent {
        /// The list that it called independent.
        accepted: Vec<usize>,
        /// The list that it called dependent.
        refused: Vec<usize>,
    },
    /// A method disagrees with `is_independent`.
    #[non_exhaustive]
    FastPath {
        /// Its name.
        method: &'static str,
        /// The list that it was given, or the members of the `IndependentSet`.
        set: Vec<usize>,
        /// The element or limit that it was given, if it takes one.
        argument: Option<usize>,
        /// What `is_independent` implies, in words for people.
        expected: String,
        /// What the method gave, in words for people.
        found: String,
    },
    /// Nothing could be checked: the ground set is too large, a capacity is 0, the oracle failed, or the in-matroid
    /// was made for another digraph.
    Invalid(Error),
}

impl Counterexample {
    pub(crate) fn new(vertex: Option<usize>, defect: Defect) -> Self {
        Self { vertex, defect: Box::new(defect) }
    }

    /// What `check` finds, unless the oracle fails.
    pub(crate) fn search(
        vertex: Option<usize>,
        check: impl FnOnce() -> Result<(), Defect>,
    ) -> Result<(), Self> {
        let found = reporting(|| Ok(check())).unwrap_or_else(|error| Err(Defect::Invalid(error)));
        found.map_err(|defect| Self::new(vertex, defect))
    }

    /// For an in-matroid, the vertex whose matroid is at fault.
    pub fn vertex(&self) -> Option<usize> {
        self.vertex
    }

    /// What is wrong.
    pub fn defect(&self) -> &Defect {
        &self.defect
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(vertex) = self.vertex {
            write!(f, "at vertex {vertex}, ")?;
        }
        self.defect.fmt(f)
    }
}

impl std::error::Error for Counterexample {}

/// An [`Error::InvalidArgument`] with its words, or the error that kept the check from running.
impl From<Counterexample> for Error {
    fn from(counterexample: Counterexample) -> Self {
        match *counterexample.defect {
            Defect::Invalid(error) => error,
            _ => Self::invalid(format!("not a matroid: {counterexample}")),
        }
    }
}

impl fmt::Display for Defect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptySetDependent => f.write_str("the empty set must be independent"),
            Self::DependentSubset { set, subset } => {
                write!(f, "{set:?} is independent, but its subset {subset:?} is not")
            }
            Self::NoExchange { smaller, larger } => write!(
                f,
                "the exchange axiom fails: {smaller:?} and {larger:?} are independent, but the \
                 first can take no element of the second"
            ),
            Self::Inconsistent { accepted, refused } => {
                write!(f, "one set was independent as {accepted:?} and dependent as {refused:?}")
            }
            Self::FastPath { method, set, argument, expected, found } => {
                write!(f, "`{method}` on {set:?}")?;
                if let Some(argument) = argument {
                    write!(f, " with {argument}")?;
                }
                write!(f, " gave {found}, but `is_independent` implies {expected}")
            }
            Self::Invalid(error) => error.fmt(f),
        }
    }
}
