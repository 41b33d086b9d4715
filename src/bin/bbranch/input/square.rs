//! Recognises a square matrix, so that it is never taken for a list of arcs.

use std::collections::HashSet;

use super::evidence::whole_number;
use super::layout::{Sample, numbers_columns};
use super::number::is_number;
use super::scanner::Row;
use crate::failure::{Result, refuse};

/// A table of numbers this wide is suspect as soon as it is square.
const WIDE: usize = 5;

/// Whether a cell of a matrix says that there is no arc.
pub(super) fn is_blank(field: &str) -> bool {
    ["", "-", "na", "n/a", "nan"].iter().any(|blank| field.eq_ignore_ascii_case(blank))
}

pub(super) fn refuse(sample: &Sample) -> Result<()> {
    match sample.rows.first() {
        Some(first) if is_square(sample) || is_counted(&sample.rows) => refuse!(
            first.line,
            "this looks like a matrix; give --matrix, or for one arc a row, --tail-column 1 --head-column 2"
        ),
        _ => Ok(()),
    }
}

fn has_cells(row: &Row) -> bool {
    row.iter().skip(1).all(|field| is_number(field) || is_blank(field))
}

/// As PHYLIP writes: a count, and then rows that are long, or as many as the count and one field longer.
fn is_counted(rows: &[Row]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let Some(count) = whole_number(first.get(0)).filter(|_| first.fields.len() == 1) else {
        return false;
    };
    let numbers = |row: &Row| row.iter().rev().take_while(|field| is_number(field)).count();
    let is_named = |row: &Row| !is_number(row.get(0)) && numbers(row) as i128 == count;
    rest.iter().take(WIDE + 1).any(|row| numbers(row) >= WIDE)
        || rest.len() as i128 == count && count > 1 && rest.iter().all(is_named)
}

fn is_square(sample: &Sample) -> bool {
    let start = sample
        .rows
        .iter()
        .rposition(|row| !has_cells(row) || row.fields.len() < 2)
        .map_or(0, |above| above + 1);
    let is_numbered =
        sample.rows.get(start).is_some_and(|row| numbers_columns(row) && row.get(0).is_empty());
    let (above, rows) = sample.rows.split_at(start + usize::from(is_numbered));
    let width = rows.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    if !sample.is_whole {
        return width >= rows.len().max(4 * WIDE);
    }
    let rows =
        &rows[usize::from(rows.len() == width + 1 && rows.first().is_some_and(numbers_columns))..];
    // The cells start in this column.
    let Some(offset @ 0..2) = width.checked_sub(rows.len()).filter(|_| rows.len() > 1) else {
        return false;
    };
    let names_rows = |header: &Row| {
        header.iter().rev().zip(rows.iter().rev()).filter(|(name, row)| *name == row.get(0)).count()
            == rows.len()
    };
    if width >= WIDE || above.last().is_some_and(names_rows) {
        return true;
    }
    let ends = || rows.iter().flat_map(|row| [row.get(0), row.get(1)]);
    let is_empty = |cell: &str| {
        is_blank(cell) || cell.eq_ignore_ascii_case("inf") || whole_number(cell) == Some(0)
    };
    let has_empty_diagonal =
        rows.iter().enumerate().all(|(at, row)| is_empty(row.get(offset + at)));
    let has_fractions =
        offset == 0 && ends().any(|end| is_number(end) && whole_number(end).is_none());
    let shares_no_label = HashSet::<&str>::from_iter(ends()).len() == 2 * rows.len();
    let is_bare = rows.iter().all(|row| is_number(row.get(0)) || is_blank(row.get(0)));
    (offset == 1 || is_bare)
        && (has_fractions
            || rows.len() > 2
                && (has_empty_diagonal || shares_no_label && is_bare == (offset == 0)))
}
