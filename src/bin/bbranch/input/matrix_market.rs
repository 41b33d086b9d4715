//! Matrix Market coordinate files: the entry in row i and column j is the arc from i to j.

use super::FileOptions;
use super::columns::Columns;
use super::network::Arcs;
use super::scanner::Row;
use super::table::Table;
use crate::failure::{Failure, Quoted, Result};

/// How far the size line may go beyond the vertices that its entries could touch.
const MAX_SPARE_VERTICES: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

#[derive(Clone, Copy)]
pub(super) struct Banner {
    has_values: bool,
    symmetry: Symmetry,
}

impl Banner {
    /// `None` if there is no banner down to the first line that is not a comment.
    pub(super) fn find<'a>(lines: impl Iterator<Item = &'a str>) -> Result<Option<Self>> {
        for line in lines {
            if let Some((_, kind)) = line.to_ascii_lowercase().split_once("%matrixmarket") {
                return Self::parse(kind).map(Some);
            }
            if !line.starts_with(['%', '#']) {
                break;
            }
        }
        Ok(None)
    }

    fn parse(kind: &str) -> Result<Self> {
        let unsupported = || {
            Failure::new(format_args!(
                "bbranch reads Matrix Market coordinate files of real, integer or pattern \
                 entries, not {}",
                Quoted(kind.trim())
            ))
        };
        let words: Vec<&str> = kind.split_whitespace().collect();
        let ["matrix", "coordinate", field @ ("real" | "double" | "integer" | "pattern"), symmetry] =
            words[..]
        else {
            return Err(unsupported());
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(unsupported()),
        };
        Ok(Self { has_values: field != "pattern", symmetry })
    }
}

struct Size {
    line: usize,
    vertices: u32,
    entries: u64,
}

impl Size {
    fn parse(row: &Row) -> Result<Self> {
        let fail = |message: String| Err(Failure::at(row.line, message));
        let counts: Option<Vec<u64>> = row.iter().map(|field| field.parse().ok()).collect();
        let Some(&[rows, columns, entries]) = counts.as_deref() else {
            return fail("the Matrix Market size line must give rows, columns and entries".into());
        };
        if rows != columns {
            return fail(format!("a digraph needs a square matrix, not {rows} by {columns}"));
        }
        if rows > entries.saturating_mul(2).saturating_add(MAX_SPARE_VERTICES).min(999_999_999) {
            let limit = format!("two for each entry and {MAX_SPARE_VERTICES} more, below 10^9");
            return fail(format!("{rows} vertices are too many: the limit is {limit}"));
        }
        Ok(Self { line: row.line, vertices: rows as u32, entries })
    }
}

/// The arcs and the number of vertices. Mirror images follow all the stored entries.
pub(super) fn read(
    table: &mut Table,
    banner: Banner,
    options: &FileOptions,
) -> Result<(Arcs, u32)> {
    if options.tail_column.is_some()
        || options.head_column.is_some()
        || options.weight_column.is_some()
    {
        return Err(Failure::new("the columns of a Matrix Market file cannot be chosen"));
    }
    let weight = (banner.has_values && !options.unweighted).then_some(2);
    let width = 2 + usize::from(banner.has_values);
    let mut arcs = Arcs::new(Columns { tail: 0, head: 1, weight, width }, options);
    let mut size = None;
    table.read(b' ', 0, |scanner| {
        let mut row = Row::default();
        if size.is_none() && scanner.next_row(&mut row)? {
            size = Some(Size::parse(&row)?);
        }
        arcs.take_rows(scanner)
    })?;
    let size = size.ok_or_else(|| Failure::new("the Matrix Market size line is missing"))?;
    let found = arcs.ends.arc_count();
    if found as u64 != size.entries {
        let message = format!("the size line gives {} entries, but {found} follow", size.entries);
        return Err(Failure::at(size.line, message));
    }
    for arc in 0..found {
        let in_range = |index| (1..=size.vertices).contains(&index);
        let indices = arcs.ends.numbers(arc).filter(|&(i, j)| in_range(i) && in_range(j));
        let Some((row, column)) = indices else {
            let message = format!("rows and columns are numbered from 1 to {}", size.vertices);
            return Err(Failure::at(arcs.lines.of(arc), message));
        };
        if banner.symmetry != Symmetry::General && row != column {
            arcs.ends.push_number(column);
            arcs.ends.push_number(row);
            arcs.weights.repeat(arc, banner.symmetry == Symmetry::Skew && weight.is_some());
            arcs.lines.push(arcs.lines.of(arc));
        }
    }
    Ok((arcs, size.vertices))
}
