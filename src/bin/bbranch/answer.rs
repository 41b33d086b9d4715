//! What a command finds, before it takes the form of a table, JSON or a drawing.

use std::fmt;

use matroids::Violation;

use crate::input::Weights;

#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) answer: Answer,
    /// From the digraph and weights in memory to the answer, without verification.
    pub(crate) solve_seconds: f64,
    pub(crate) verified: bool,
}

#[derive(Debug)]
pub(crate) enum Answer {
    Best(Choice),
    Ranking(Vec<Choice>),
    Packing {
        parts: Vec<Vec<usize>>,
        weight: Value,
        /// Where the most parts were asked for, what rules out one more.
        bottleneck: Option<Violation>,
    },
    /// Parts with their multiplicities.
    Compact {
        parts: Vec<Vec<usize>>,
        counts: Vec<u64>,
        /// For a packing within bandwidths, what rules out one more.
        bottleneck: Option<Violation>,
    },
    Cover {
        parts: Vec<Vec<usize>>,
        /// Where the fewest parts were asked for, what rules out one fewer.
        bottleneck: Option<Violation>,
    },
    Decomposition(Vec<Vec<usize>>),
    Infeasible(Violation),
}

#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) arcs: Vec<usize>,
    pub(crate) weight: Value,
    /// The weight of the worst arc, where that came first.
    pub(crate) worst: Option<Value>,
}

/// A weight of any of the types in [`Weights`]. A finite one displays as a JSON number.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Integer(i128),
    Float(f64),
}

impl Value {
    pub(crate) fn of(weights: &Weights, arc: usize) -> Self {
        match weights {
            Weights::Integers(weights) => weights[arc].into(),
            Weights::LongIntegers(weights) => weights[arc].into(),
            Weights::Floats(weights) => weights[arc].into(),
        }
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<i128> for Value {
    fn from(value: i128) -> Self {
        Self::Integer(value)
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(value) => value.fmt(f),
            Self::Float(0.0) => f.write_str("0"),
            Self::Float(value) if (1e-5..1e15).contains(&value.abs()) => value.fmt(f),
            Self::Float(value) => write!(f, "{value:e}"),
        }
    }
}
