//! The cells of a square matrix as a digraph: the cell in row i and column j is the arc from i to j.

use std::ops::Range;

use matroids::{Digraph, Orientation};

use super::evidence::whole_number;
use super::lines::Lines;
use super::network::Network;
use super::options::Zero;
use super::scanner::Row;
use super::square::is_blank;
use super::table::Table;
use super::weights::WeightReader;
use super::{Contents, Labels, Request};
use crate::failure::{Failure, Quoted, Result, refuse};

/// The most rows that a matrix can have.
pub(super) const MAX_SIZE: usize = u16::MAX as usize;

/// All the fields of a file, numbered in order.
#[derive(Default)]
pub(super) struct Fields {
    text: String,
    ends: Vec<usize>,
    /// Each row's line, and its fields.
    pub(super) rows: Vec<(usize, Range<usize>)>,
}

impl Fields {
    /// Drops empty fields at the ends of rows, and empty rows, unless they are a matrix's cells.
    pub(super) fn read(table: &mut Table, separator: u8) -> Result<Self> {
        let (mut fields, mut whole_rows) = (Self::default(), Vec::new());
        table.read(separator, 0, |scanner| {
            let mut row = Row::default();
            while scanner.next_whole_row(&mut row)? {
                let filled = row.fields.iter().rposition(|field| !field.is_empty());
                let filled = filled.map_or(0, |last| last + 1);
                let start = fields.len();
                fields.rows.extend((filled > 0).then_some((row.line, start..start + filled)));
                let kept = if separator == b' ' || row.fields.len() < 2 {
                    filled
                } else {
                    row.fields.len()
                };
                whole_rows.extend((kept > 0).then_some((row.line, start..start + kept)));
                row.iter().take(kept).for_each(|field| fields.push(field));
            }
            Ok(())
        })?;
        // A header or a column of labels makes one side longer.
        let is_square = |rows: &[(usize, Range<usize>)]| {
            let width = rows.first().map_or(0, |row| row.1.len());
            rows.iter().all(|row| row.1.len() == width) && width.abs_diff(rows.len()) < 2
        };
        if !is_square(&fields.rows) && is_square(&whole_rows) {
            fields.rows = whole_rows;
        }
        Ok(fields)
    }

    pub(super) fn push(&mut self, field: &str) {
        self.text.push_str(field);
        self.ends.push(self.text.len());
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, field: usize) -> &str {
        &self.text[field.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[field]]
    }

    pub(super) fn line(&self, field: usize) -> usize {
        self.rows[self.rows.partition_point(|row| row.1.end <= field)].0
    }
}

/// The labels, and how the vertices got them.
pub(super) type Vertices = (Labels, &'static str);

/// Where the rows of a matrix lie among the fields.
pub(super) struct Rows {
    pub(super) cells: Vec<Range<usize>>,
    pub(super) vertices: Vertices,
    /// For each vertex its column, if those are in another order than the rows.
    pub(super) order: Option<Vec<usize>>,
}

pub(super) struct Grid<'a> {
    pub(super) fields: &'a Fields,
    /// The field of a row and column, if it has one, and whether to negate it.
    pub(super) cell: &'a dyn Fn(usize, usize) -> Option<(usize, bool)>,
    /// Distances have no loops, and may be zero.
    pub(super) holds_distances: bool,
    pub(super) separator: u8,
}

impl Grid<'_> {
    pub(super) fn finish(
        self,
        (labels, naming): Vertices,
        mut weights: WeightReader,
        request: Request,
    ) -> Result<Contents> {
        let (size, Request { options, notes, .. }) = (labels.len(), request);
        if size > MAX_SIZE {
            refuse!("a matrix can have {MAX_SIZE} rows, and this has {size}");
        }
        let zero =
            options.zero.unwrap_or(if self.holds_distances { Zero::Arc } else { Zero::None });
        let mut has_zeros = false;
        let mut arc_at = |cell: usize| {
            let (row, column) = (cell / size, cell % size);
            let (field, is_negated) = (self.cell)(row, column)?;
            let text = self.fields.get(field);
            let is_zero = text.starts_with(['0', '-', '+', '.']) && whole_number(text) == Some(0);
            has_zeros |= is_zero && row != column;
            let is_arc = match row == column {
                true => !self.holds_distances && !is_zero && !text.to_lowercase().contains("inf"),
                false => !is_zero || zero == Zero::Arc,
            };
            (is_arc && !is_blank(text)).then_some((field, is_negated))
        };
        let is_complete = request.ignores_loops
            && !options.undirected
            && (0..size * size).all(|cell| cell / size == cell % size || arc_at(cell).is_some());

        let (mut cells, mut lines, mut padding) = (Vec::new(), Lines::default(), 0);
        for cell in 0..size * size {
            let (row, column) = (cell / size, cell % size);
            let mirror = (options.undirected && row != column).then_some(column * size + row);
            let Some((field, is_negated)) = arc_at(cell).or_else(|| arc_at(mirror?)) else {
                if is_complete {
                    weights.push_small(0);
                    lines.push(self.fields.rows[0].0);
                    padding += 1;
                }
                continue;
            };
            let (text, line) = (self.fields.get(field), self.fields.line(field));
            let negated = is_negated.then(|| {
                text.strip_prefix('-')
                    .map_or_else(|| format!("-{}", text.trim_start_matches('+')), String::from)
            });
            if options.unweighted {
                weights.push_small(1);
            } else if !weights.push(negated.as_deref().unwrap_or(text), line)? {
                refuse!(line, "the weight {} is not a number", Quoted(text));
            }
            lines.push(line);
            cells.extend((!is_complete).then_some(cell));
        }

        let zeros = match (has_zeros, zero) {
            (false, _) => "",
            (true, Zero::Arc) => "; a zero is an arc, unless you give --zero none",
            (true, Zero::None) => "; a zero is no arc, unless you give --zero arc",
        };
        notes.add(format_args!(
            "read as a {size} by {size} matrix, from row to column, with {naming}{zeros}"
        ));
        let graph = match is_complete {
            true => Digraph::matrix(size, Orientation::RowToColumn),
            false => Digraph::new(size, cells.iter().map(|cell| (cell / size, cell % size))),
        };
        let network = Network::new(graph.map_err(Failure::new)?, labels, lines, &notes.file);
        let cells = (!is_complete).then_some(cells);
        Ok((Network { cells, padding, ..network }, weights.finish(self.separator)?))
    }
}
