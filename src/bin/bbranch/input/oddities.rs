//! Points out what is legal in a list of arcs, but may not be what the user meant.

use super::arcs::Columns;
use super::evidence::{ENOUGH_ROWS, Evidence, is_date, whole_number};
use super::labels::small_number;
use super::layout::{Layout, numbers_columns};
use super::network::Network;
use super::number::is_number;
use super::scanner::Row;
use super::{FileOptions, Notes, spelling};
use crate::failure::{Quoted, Result, refuse};

/// Slips of the hand are looked for in digraphs up to this size.
const TYPED_VERTICES: usize = 10_000;

/// What the first rows looked like.
pub(super) struct Top {
    pub(super) width: usize,
    /// The first row, if nothing has shown that it is an arc.
    first: Option<Row<'static>>,
    is_numbered: bool,
    /// Whether the weights of the other rows look like dates.
    has_dates: bool,
}

impl Top {
    pub(super) fn new(layout: &Layout, columns: &Columns, options: &FileOptions) -> Self {
        let first = layout.rows.first().filter(|_| layout.header.is_none() && !options.no_header);
        let is_numbered = layout.rows.last().is_some_and(|row| small_number(row.get(0)).is_some());
        Self {
            width: Evidence(&layout.rows).width(),
            first: first.map(Row::owned),
            is_numbered,
            has_dates: columns.weight.is_some_and(|weight| {
                layout.rows.iter().skip(1).filter(|row| is_date(row.get(weight))).count()
                    > layout.rows.len() / 8
            }),
        }
    }

    pub(super) fn check(
        &self,
        network: &Network,
        columns: &Columns,
        row_count: usize,
        notes: &Notes,
    ) -> Result<()> {
        let labels = &network.labels;
        if labels.len() <= TYPED_VERTICES
            && let Some((one, other)) =
                spelling::lookalikes((0..labels.len()).map(|v| labels.get(v)))
        {
            notes.add(format_args!("{} and {} are two vertices", Quoted(&one), Quoted(&other)));
        }
        let Some(first) = self.first.as_ref().filter(|_| row_count > 1) else { return Ok(()) };
        let (ends, line) = (network.ends(0), first.line);
        // Without weights a header looks like an arc, and between spaces so does "Survey of 2024".
        let others = || network.graph.arcs().take(row_count).skip(1);
        let is_alone = ends.iter().all(|&end| labels.get(end).starts_with(char::is_alphabetic))
            && others().all(|(u, v)| [u, v] == ends || !ends.contains(&u) && !ends.contains(&v));
        let is_apart = is_alone && (columns.weight.is_none() || self.is_numbered);
        let has_year =
            columns.weight.is_some_and(|weight| is_date(first.get(weight))) && !self.has_dates;
        let is_repeated = columns.weight.is_none()
            && others().any(|(u, v)| [u, v] == ends)
            && others().any(|(u, v)| [u, v] != ends);
        if is_alone && row_count > ENOUGH_ROWS && (has_year || is_repeated) {
            refuse!(line, "this may be a header or an arc; give --header or --no-header");
        }
        let counts = Vec::from_iter(first.iter().map_while(whole_number));
        let is_counts = row_count > 3
            && counts.iter().skip(1).any(|&count| count == row_count as i128 - 1)
            && counts[0] + 2 >= labels.len() as i128;
        if is_apart {
            notes.add(format_args!(
                "line {line} is read as an arc, but its labels occur nowhere else; --header reads it as the header, and --skip-lines skips it"
            ));
        } else if is_counts {
            notes.add(format_args!("line {line} is read as an arc, but may count the vertices and arcs; --skip-lines {line} skips it"));
        } else if first.fields.len() > 2 && numbers_columns(first) {
            notes.add(format_args!(
                "line {line} is read as an arc, but may number the columns; --header reads it so"
            ));
        }
        Ok(())
    }
}

/// Ragged rows are how decimal commas look between commas.
pub(super) fn note_ragged_rows(layout: &Layout, columns: &Columns, notes: &Notes) {
    let is_digits = |field: &str| !field.is_empty() && field.bytes().all(|b| b.is_ascii_digit());
    if let (None, b',', Some(weight)) = (&layout.header, layout.separator, columns.weight)
        && let next = weight.saturating_add(1)
        && layout.rows.iter().any(|row| row.fields.len() == next)
        && let Some(row) = layout.rows.iter().find(|row| is_digits(row.get(next)))
    {
        notes.add(format_args!(
            "line {} has more fields than other lines, and its weight is read as {}; a decimal comma needs quotes here",
            row.line,
            Quoted(row.get(weight))
        ));
    }
}

pub(super) fn note_commented_arcs(
    mut remarks: impl Iterator<Item = Row<'static>>,
    columns: &Columns,
    width: usize,
    notes: &Notes,
) {
    let is_arc = |row: &Row| {
        row.fields.len() == width && columns.weight.is_none_or(|weight| is_number(row.get(weight)))
    };
    if let Some(row) = remarks.find(is_arc) {
        notes.add(format_args!(
            "line {} is skipped as a comment, but looks like an arc; --comments '' reads it",
            row.line
        ));
    }
}
