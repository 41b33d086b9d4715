//! What the content of a column says about its role.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::number::{self, Number};
use super::scanner::Row;

/// Fewer rows show no pattern.
pub(super) const ENOUGH_ROWS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    WholeNumbers,
    /// Fractions, or empty fields. Labels are neither.
    Other,
}

pub(super) fn whole_number(field: &str) -> Option<i128> {
    match number::guess(field)?.0 {
        Number::Integer(value) => Some(value),
        Number::Float(value) if value.fract() == 0.0 => Some(value as i128),
        _ => None,
    }
}

/// The share of all labels that occur at both ends, or zero if most pairs are loops.
pub(super) fn fit<T: Hash + Eq>(pairs: impl Iterator<Item = (T, T)>) -> f64 {
    let (mut sides, mut loop_excess) = (HashMap::<T, u8>::new(), 0_isize);
    for (tail, head) in pairs {
        loop_excess += if tail == head { 1 } else { -1 };
        *sides.entry(tail).or_default() |= 1;
        *sides.entry(head).or_default() |= 2;
    }
    let shared = sides.values().filter(|&&sides| sides == 3).count();
    if loop_excess > 0 { 0.0 } else { shared as f64 / sides.len().max(1) as f64 }
}

/// The first rows of data.
#[derive(Clone, Copy)]
pub(super) struct Evidence<'a>(pub(super) &'a [Row<'a>]);

impl<'a> Evidence<'a> {
    fn fields(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.0.iter().map(move |row| row.get(column))
    }

    pub(super) fn width(self) -> usize {
        self.0.iter().map(|row| row.fields.len()).max().unwrap_or(0)
    }

    pub(super) fn kind(self, column: usize) -> Kind {
        if self.fields(column).all(|field| whole_number(field).is_some()) {
            Kind::WholeNumbers
        } else if self.fields(column).all(number::is_number)
            || self.fields(column).any(str::is_empty)
        {
            Kind::Other
        } else {
            Kind::Text
        }
    }

    pub(super) fn distinct(self, column: usize) -> usize {
        HashSet::<&str>::from_iter(self.fields(column)).len()
    }

    /// Whether it holds whole numbers that rise from row to row, as a row index does, even after
    /// filtering. Letters that no other column has may stand before each.
    pub(super) fn counts_rows(self, column: usize) -> bool {
        let Some(first) = self.0.first() else { return false };
        let letters = |field: &'a str| field.trim_end_matches(|c: char| c.is_ascii_digit());
        let own = letters(first.get(column));
        let is_id = own.starts_with(char::is_alphabetic)
            && first.iter().filter(|field| letters(field) == own).count() == 1;
        let prefix = if is_id { own } else { "" };
        let numbers = self.fields(column).map(|field| whole_number(field.strip_prefix(prefix)?));
        self.0.len() > 1
            && numbers.clone().all(|number| number.is_some())
            && numbers.is_sorted_by(|a, b| a < b)
    }

    pub(super) fn has_number(self, column: usize) -> bool {
        self.fields(column).any(number::is_number)
    }

    /// Whether every label of `column` occurs in `other`.
    pub(super) fn is_within(self, column: usize, other: usize) -> bool {
        let labels = HashSet::<&str>::from_iter(self.fields(other));
        self.fields(column).all(|label| labels.contains(label))
    }

    pub(super) fn fit(self, [tail, head]: [usize; 2]) -> f64 {
        fit(self.fields(tail).zip(self.fields(head)))
    }

    /// Whether the column gives each label of `end` a number of its own, and enough labels recur to show it.
    pub(super) fn renames(self, column: usize, end: usize) -> bool {
        let (labels, pairs) = (
            self.distinct(end),
            HashSet::<_>::from_iter(self.fields(end).zip(self.fields(column))),
        );
        self.kind(column) == Kind::WholeNumbers
            && (3..=self.0.len().saturating_sub(3)).contains(&labels)
            && pairs.len() == labels
            && self.distinct(column) == labels
    }
}
