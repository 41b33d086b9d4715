//! What the values in the first rows say of a column.

use std::collections::HashSet;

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

/// A year, a day such as 20240131, or the seconds since 1970.
pub(super) fn is_date(field: &str) -> bool {
    matches!(
        whole_number(field),
        Some(1900..=2100 | 19_000_101..=21_001_231 | 900_000_000..2_000_000_000)
    )
}

#[derive(Clone, Copy)]
pub(super) struct Evidence<'a>(pub(super) &'a [Row<'a>]);

impl<'a> Evidence<'a> {
    pub(super) fn fields(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.0.iter().map(move |row| row.get(column))
    }

    fn labels(self, column: usize) -> HashSet<&'a str> {
        self.fields(column).collect()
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
        self.labels(column).len()
    }

    pub(super) fn holds_dates(self, column: usize) -> bool {
        self.0.len() > 1 && self.fields(column).all(is_date)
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

    /// Whether it holds each of a run of whole numbers from 0 or 1 once, in any order.
    pub(super) fn numbers_rows(self, column: usize) -> bool {
        let count = self.0.len();
        let is_in_run =
            |field| whole_number(field).is_some_and(|number| (0..=count as i128).contains(&number));
        count >= ENOUGH_ROWS && self.distinct(column) == count && self.fields(column).all(is_in_run)
    }

    /// The share of all labels that occur at both ends, or zero if most rows would be loops.
    pub(super) fn fit(self, [tail, head]: [usize; 2]) -> f64 {
        let (tails, heads) = (self.labels(tail), self.labels(head));
        let (shared, loops) = (
            tails.intersection(&heads).count(),
            self.0.iter().filter(|row| row.get(tail) == row.get(head)).count(),
        );
        if 2 * loops > self.0.len() {
            0.0
        } else {
            shared as f64 / (tails.len() + heads.len() - shared).max(1) as f64
        }
    }

    /// The same for the ranges of whole numbers, where the first rows are too few to repeat a label.
    pub(super) fn overlap(self, ends: [usize; 2]) -> f64 {
        let range = |end| {
            self.fields(end)
                .filter_map(whole_number)
                .fold((f64::MAX, f64::MIN), |r, n| (r.0.min(n as f64), r.1.max(n as f64)))
        };
        let [one, other] = ends.map(range);
        (one.1.min(other.1) - one.0.max(other.0)).max(0.0)
            / (one.1.max(other.1) - one.0.min(other.0)).max(1.0)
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
