//! Matrix Market files: the entry in row i and column j is the arc from i to j.

use super::arcs::{Arcs, Columns, Naming};
use super::grid::{Fields, Grid};
use super::options::Mirror;
use super::scanner::Row;
use super::table::Table;
use super::weights::WeightReader;
use super::{Contents, Labels, Request};
use crate::failure::{Failure, Quoted, Result, refuse};

/// How far the size line may go beyond the vertices that its entries could touch.
const MAX_SPARE_VERTICES: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Banner {
    is_array: bool,
    has_values: bool,
    is_real: bool,
    mirror: Mirror,
}

impl Banner {
    /// The banner in the first line. Below other comments it counts only if a size line follows.
    pub(super) fn find<'a>(lines: impl Iterator<Item = &'a str>) -> Result<Option<Self>> {
        let mut late = None;
        for (position, line) in lines.enumerate() {
            let lower = line.to_ascii_lowercase();
            match lower
                .trim_start_matches(['%', ' '])
                .strip_prefix("matrixmarket")
                .filter(|_| line.starts_with('%'))
            {
                Some(kind) if position == 0 => return Self::parse(kind).map(Some),
                Some(kind) => late = Self::parse(kind).ok(),
                None if line.starts_with(['%', '#']) => {}
                None => {
                    let words = Vec::from_iter(line.split_whitespace());
                    return Ok(late
                        .filter(|_| matches!(words[..], [rows, columns, ..] if rows == columns)));
                }
            }
        }
        Ok(None)
    }

    fn parse(kind: &str) -> Result<Self> {
        let unsupported = || {
            let supported =
                "bbranch reads Matrix Market matrices of real, integer or pattern entries";
            Failure::new(format_args!("{supported}, not {}", Quoted(kind.trim())))
        };
        let words: Vec<&str> = kind.split_whitespace().collect();
        let ["matrix", format @ ("coordinate" | "array"), field, symmetry] = words[..] else {
            return Err(unsupported());
        };
        let mirror = match symmetry {
            "general" => Mirror::None,
            "symmetric" | "hermitian" => Mirror::All,
            "skew-symmetric" => Mirror::Negated,
            _ => return Err(unsupported()),
        };
        let is_real = match field {
            "real" | "double" => true,
            "integer" | "unsigned-integer" | "pattern" => false,
            _ => return Err(unsupported()),
        };
        if field == "pattern" && (format == "array" || mirror == Mirror::Negated) {
            refuse!(
                "a Matrix Market pattern has no values, so it can be neither an array nor skew-symmetric"
            );
        }
        Ok(Self { is_array: format == "array", has_values: field != "pattern", is_real, mirror })
    }

    pub(super) fn read(self, table: Table, request: Request) -> Result<Contents> {
        if request.options.chooses_columns() {
            refuse!("the columns of a Matrix Market file cannot be chosen");
        }
        match self.is_array {
            true => self.read_array(table, request),
            false => self.read_entries(table, request),
        }
    }

    fn read_entries(self, mut table: Table, request: Request) -> Result<Contents> {
        let Request { options, notes, .. } = request;
        let weights = WeightReader::new(options).rounding_if(self.is_real);
        let weight = (self.has_values && !options.unweighted).then_some(2);
        let width = 2 + usize::from(self.has_values);
        let columns = Columns { tail: 0, head: 1, weight, group: None, direction: None, width };
        let (mut arcs, mut size) = (Arcs::new(columns, Naming::Indices, weights, options), None);
        table.read(b' ', 0, |scanner| {
            let mut row = Row::default();
            if size.is_none() && scanner.next_row(&mut row)? {
                size = Some(Size::parse(row.line, row.iter(), false)?);
            }
            arcs.take_rows(scanner, &[])
        })?;
        let (size, found) = (size.ok_or_else(Size::missing)?, arcs.ends.arc_count());
        size.check(size.entries, found)?;
        let mut entries = Vec::with_capacity(found);
        for arc in 0..found {
            let in_range = |index| (1..=size.vertices).contains(&index);
            let Some((row, column)) =
                arcs.ends.numbers(arc).filter(|&(i, j)| in_range(i) && in_range(j))
            else {
                let message = format!("rows and columns are numbered from 1 to {}", size.vertices);
                return Err(Failure::at(arcs.lines.of(arc), message));
            };
            if row == column && self.mirror == Mirror::Negated {
                refuse!(arcs.lines.of(arc), "a skew-symmetric matrix stores no diagonal");
            }
            entries.push(u64::from(row) << 32 | u64::from(column));
        }
        entries.sort_unstable();
        let is_mirrored = |entry: &&u64| {
            entry.rotate_left(32) > **entry && entries.binary_search(&entry.rotate_left(32)).is_ok()
        };
        if self.mirror != Mirror::None
            && !options.directed
            && let Some(entry) = entries.iter().find(is_mirrored)
        {
            let (row, column) = (entry >> 32, *entry as u32);
            refuse!(
                "a symmetric matrix stores one triangle, but this has {row} {column} and {column} {row}; if each entry is one arc, give --directed"
            );
        }
        if let Some(&[entry, _]) = entries.windows(2).find(|pair| pair[0] == pair[1]) {
            let (row, column) = (entry >> 32, entry as u32);
            notes.add(format_args!("the entry {row} {column} is repeated; each gives an arc of its own, where SciPy adds them up"));
        }
        let given =
            options.mirror().filter(|&given| given == Mirror::None || self.mirror == Mirror::None);
        arcs.finish(size.vertices, given.unwrap_or(self.mirror), (b' ', &[]), &notes.file)
    }

    /// The entries come column by column. With a symmetry, only those below the diagonal do, and unless it
    /// is skew, those on it.
    fn read_array(self, mut table: Table, request: Request) -> Result<Contents> {
        let fields = &Fields::read(&mut table, b' ')?;
        let (line, first) = fields.rows.first().ok_or_else(Size::missing)?;
        let declared = Size::parse(*line, first.clone().map(|field| fields.get(field)), true)?;
        let (size, skipped) =
            (declared.vertices as usize, usize::from(self.mirror == Mirror::Negated));
        let before = |column: usize| match self.mirror {
            Mirror::None => column * size,
            _ => column * (2 * size + 1 - column) / 2 - column * skipped,
        };
        declared.check(before(size) as u64, fields.len() - first.end)?;
        let cell = &|row: usize, column: usize| match self.mirror {
            Mirror::None => Some((first.end + before(column) + row, false)),
            _ if row < column && request.options.directed => None,
            _ => {
                let below = row.abs_diff(column).checked_sub(skipped)?;
                Some((first.end + before(row.min(column)) + below, skipped == 1 && row < column))
            }
        };
        let vertices = (Labels::numbered(1, size), "the vertices numbered from 1");
        let weights = WeightReader::new(request.options).rounding_if(self.is_real);
        Grid { fields, cell, holds_distances: false, separator: b' ' }
            .finish(vertices, weights, request)
    }
}

#[derive(Clone, Copy)]
struct Size {
    line: usize,
    vertices: u32,
    entries: u64,
}

impl Size {
    fn parse<'a>(
        line: usize,
        fields: impl Iterator<Item = &'a str>,
        is_array: bool,
    ) -> Result<Self> {
        let counts: Option<Vec<u64>> = fields.map(|field| field.parse().ok()).collect();
        let (rows, columns, entries) = match counts.as_deref() {
            Some(&[rows, columns]) if is_array => (rows, columns, 0),
            Some(&[rows, columns, entries]) if !is_array => (rows, columns, entries),
            _ => refuse!(
                line,
                "the Matrix Market size line must give rows and columns, and for coordinates, entries"
            ),
        };
        if rows != columns {
            refuse!(line, "a digraph needs a square matrix, not {rows} by {columns}");
        }
        if rows > entries.saturating_mul(2).saturating_add(MAX_SPARE_VERTICES).min(999_999_999) {
            let limit = format!("two for each entry and {MAX_SPARE_VERTICES} more, below 10^9");
            refuse!(line, "{rows} vertices are too many: the limit is {limit}");
        }
        Ok(Self { line, vertices: rows as u32, entries })
    }

    fn missing() -> Failure {
        Failure::new("the Matrix Market size line is missing")
    }

    fn check(self, expected: u64, found: usize) -> Result<()> {
        match found as u64 == expected {
            true => Ok(()),
            false => {
                refuse!(self.line, "the size line gives {expected} entries, but {found} follow")
            }
        }
    }
}
