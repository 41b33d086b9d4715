//! The column of weights, kept exact for as long as they are integers.

use super::FileOptions;
use super::number::{self, Mark, MarkHint, Number};
use crate::failure::{Quoted, Result, refuse};

#[derive(Debug, PartialEq)]
pub(crate) enum Weights {
    /// Every sum of these fits in 64 bits.
    Integers(Vec<i64>),
    LongIntegers(Vec<i128>),
    Floats(Vec<f64>),
}

/// A weight as it was written, and its line.
type Sighting = Option<(usize, String)>;

pub(super) struct WeightReader {
    weights: Weights,
    /// The sum of the sizes of the 64-bit integers.
    size: u64,
    decimal: Option<Mark>,
    may_round: bool,
    /// The first integer that a float does not hold.
    inexact: Sighting,
    /// For each mark, the first number with it, and whether any number rules out the other mark.
    marks: [(Sighting, bool); 2],
}

impl WeightReader {
    pub(super) fn new(options: &FileOptions) -> Self {
        let may_round = options.float;
        let weights = if may_round { Weights::Floats(vec![]) } else { Weights::Integers(vec![]) };
        let marks = Default::default();
        Self { weights, size: 0, decimal: options.decimal, may_round, inexact: None, marks }
    }

    /// For a file that declares its numbers real. Integers still stay exact if all are.
    pub(super) fn rounding_if(self, is_real: bool) -> Self {
        Self { may_round: self.may_round || is_real, ..self }
    }

    /// Adds an integer that a float holds exactly.
    #[inline]
    pub(super) fn push_small(&mut self, value: i64) {
        match &mut self.weights {
            Weights::Integers(weights) => {
                self.size = self.size.saturating_add(value.unsigned_abs());
                weights.push(value);
            }
            Weights::LongIntegers(weights) => weights.push(value.into()),
            Weights::Floats(weights) => weights.push(value as f64),
        }
    }

    /// Adds the weight written as `text`. False if it is no number.
    #[inline]
    pub(super) fn push(&mut self, text: &str, line: usize) -> Result<bool> {
        if text.len() <= 15
            && let Ok(value) = text.parse()
        {
            self.push_small(value);
            return Ok(true);
        }
        let read = match self.decimal {
            Some(mark) => number::parse(text, mark).map(|number| (number, MarkHint::None)),
            None => number::guess(text),
        };
        let Some((number, hint)) = read else { return Ok(false) };
        if let MarkHint::Doubtful(mark) | MarkHint::Sure(mark) = hint {
            let (first, sure) = &mut self.marks[mark as usize];
            first.get_or_insert_with(|| (line, text.to_owned()));
            *sure |= hint == MarkHint::Sure(mark);
        }
        match number {
            Number::Integer(value) => {
                let size = value.unsigned_abs();
                if size as f64 as u128 != size {
                    self.inexact.get_or_insert_with(|| (line, text.to_owned()));
                }
                self.push_integer(value);
            }
            Number::Huge(_) if !self.may_round => {
                let problem = "is too large for exact arithmetic, which has 128 bits";
                refuse!(line, "{} {problem}; {ROUND}", Quoted(text));
            }
            Number::Huge(value) | Number::Float(value) => self.push_float(value),
        }
        Ok(true)
    }

    fn push_integer(&mut self, value: i128) {
        match (&mut self.weights, i64::try_from(value)) {
            (Weights::Floats(weights), _) => weights.push(value as f64),
            (Weights::LongIntegers(weights), _) => weights.push(value),
            (Weights::Integers(_), Ok(small)) => self.push_small(small),
            (Weights::Integers(_), Err(_)) => {
                self.lengthen();
                self.push_integer(value);
            }
        }
    }

    fn push_float(&mut self, value: f64) {
        let mut floats: Vec<f64> = match &mut self.weights {
            Weights::Floats(weights) => return weights.push(value),
            Weights::Integers(weights) => weights.iter().map(|&weight| weight as f64).collect(),
            Weights::LongIntegers(weights) => weights.iter().map(|&weight| weight as f64).collect(),
        };
        floats.push(value);
        self.weights = Weights::Floats(floats);
    }

    fn lengthen(&mut self) {
        if let Weights::Integers(weights) = &self.weights {
            self.weights = Weights::LongIntegers(weights.iter().map(|&w| w.into()).collect());
        }
    }

    /// Adds the weight of an earlier arc again.
    pub(super) fn repeat(&mut self, arc: usize, negate: bool) {
        let sign = if negate { -1_i8 } else { 1 };
        match &self.weights {
            Weights::Integers(weights) => {
                self.push_integer(i128::from(weights[arc]) * sign as i128)
            }
            Weights::LongIntegers(weights) => self.push_integer(weights[arc] * sign as i128),
            Weights::Floats(weights) => self.push_float(weights[arc] * f64::from(sign)),
        }
    }

    /// Refuses what the whole column leaves in doubt.
    pub(super) fn finish(mut self, separator: u8) -> Result<Weights> {
        const SETTLE: &str = "give --decimal point or --decimal comma";
        // Semicolons come from the places where a point groups thousands.
        match (&self.marks, separator == b';') {
            ([(Some((other_line, point)), _), (Some((line, comma)), _)], _) => {
                let (point, comma) = (Quoted(point), Quoted(comma));
                let clash = format!("{comma} and {point} on line {other_line}");
                refuse!(*line, "{clash} differ in their marks; {SETTLE}");
            }
            ([_, (Some((line, text)), false)], _) | ([(Some((line, text)), false), _], true) => {
                let doubt = "may have a decimal mark or a thousands separator";
                refuse!(*line, "{} {doubt}; {SETTLE}", Quoted(text));
            }
            _ => {}
        }
        if let (Weights::Floats(_), Some((line, text)), false) =
            (&self.weights, &self.inexact, self.may_round)
        {
            let problem = "would be rounded, as other weights are not integers";
            refuse!(*line, "{} {problem}; {ROUND}", Quoted(text));
        }
        if i64::try_from(self.size).is_err() {
            self.lengthen();
        }
        Ok(self.weights)
    }
}

const ROUND: &str = "--float allows rounding";
