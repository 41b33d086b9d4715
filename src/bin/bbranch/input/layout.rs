//! Tells titles and the header from the data, by looking at the first rows.

use super::evidence::Evidence;
use super::number::is_number;
use super::scanner::{Dialect, Row, Scanner};
use super::{FileOptions, Notes};
use crate::failure::{Failure, Result, refuse};

const SAMPLE_ROWS: usize = 1000;

/// The most rows that can stand above the data.
const PREAMBLE_ROWS: usize = 30;

/// What a kind of table looks like.
pub(super) struct Shape<'a> {
    /// The columns of labels, where no header says otherwise.
    pub(super) labels: Vec<usize>,
    /// Likewise the column of numbers.
    pub(super) value: Option<usize>,
    /// Whether a row holds names that this kind of table knows.
    pub(super) names_columns: &'a dyn Fn(&Row) -> bool,
    /// Whether a label is known to be a vertex.
    pub(super) is_vertex: &'a dyn Fn(&str) -> bool,
}

impl Shape<'_> {
    pub(super) fn labels_of<'r>(&self, row: &'r Row) -> impl Iterator<Item = &'r str> {
        self.labels.iter().map(|&column| row.get(column))
    }

    pub(super) fn has_value(&self, row: &Row) -> bool {
        self.value.is_some_and(|column| is_number(row.get(column)))
    }
}

/// The first rows of a file under one separator.
pub(super) struct Sample<'a> {
    pub(super) separator: u8,
    pub(super) rows: Vec<Row<'a>>,
    /// Whether the file has no more.
    pub(super) is_whole: bool,
    /// The comment just above the first row, split like a row.
    comment: Option<Row<'a>>,
}

/// A sample taken apart.
pub(super) struct Layout<'a> {
    pub(super) separator: u8,
    pub(super) header: Option<Row<'a>>,
    /// The first rows of data.
    pub(super) rows: Vec<Row<'a>>,
    /// How many rows stand above them.
    pub(super) rows_above: usize,
    /// Whether the file has no more.
    pub(super) is_whole: bool,
}

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a str, line: usize, dialect: Dialect<'a>, is_all: bool) -> Self {
        let mut scanner = Scanner::new(text, line, dialect);
        let (mut rows, mut row, mut comment) = (Vec::new(), Row::default(), None);
        // A row that cannot be read ends the sample, and is reported when its turn comes.
        while rows.len() < SAMPLE_ROWS && scanner.next_row(&mut row).unwrap_or(false) {
            if rows.is_empty() {
                comment =
                    scanner.comments.last().and_then(|&(line, text)| split(text, line, dialect));
            }
            rows.push(row.clone());
        }
        Self {
            separator: dialect.separator,
            is_whole: is_all && rows.len() < SAMPLE_ROWS,
            rows,
            comment,
        }
    }

    /// The row that names the columns, if no data stands above it.
    pub(super) fn named_header(&self, shape: &Shape) -> Option<usize> {
        let is_data = |row: &Row| {
            let weighted = shape.has_value(row);
            let numeric = shape.labels_of(row).all(is_number);
            let bare = row.fields.len() == shape.labels.len();
            (weighted || bare) && (numeric || self.shares_label(row, shape))
        };
        let top = self.rows.iter().take(PREAMBLE_ROWS).enumerate();
        let mut header = None;
        for (index, row) in top {
            // A title can hold such names too, so a later row wins.
            if (shape.names_columns)(row)
                && !(row.iter().any(is_number) && self.shares_label(row, shape))
            {
                if header.is_some_and(|first: usize| self.rows[first].fields == row.fields) {
                    break;
                }
                header = Some(index);
            } else if is_data(row) || (header.is_some() && row.iter().any(is_number)) {
                break;
            }
        }
        header
    }

    /// Whether a label of `row` is a vertex by the evidence of other rows.
    fn shares_label(&self, row: &Row, shape: &Shape) -> bool {
        let others = || self.rows.iter().filter(|other| other.fields != row.fields);
        let recurs = |label| others().any(|other| shape.labels_of(other).any(|l| l == label));
        shape.labels_of(row).any(|l| !l.is_empty() && ((shape.is_vertex)(l) || recurs(l)))
    }

    pub(super) fn into_layout(
        mut self,
        shape: &Shape,
        options: &FileOptions,
        notes: &Notes,
    ) -> Result<Layout<'a>> {
        let (titles, has_header) = if options.header || options.no_header {
            (0, options.header && !self.rows.is_empty())
        } else if let Some(index) = self.named_header(shape) {
            let row = &self.rows[index];
            if row.fields.len() == shape.labels.len() && self.shares_label(row, shape) {
                let doubt = "this may be a header or an arc; give --header or --no-header";
                return Err(Failure::at(row.line, doubt));
            }
            (index, true)
        } else {
            self.guess_preamble(shape, notes)?
        };
        if titles > 0 {
            notes.add(match (self.rows[0].line, self.rows[titles - 1].line) {
                (first, last) if first == last => format!("line {first} is skipped as a title"),
                (first, last) => format!("lines {first} to {last} are skipped as a title"),
            });
        }
        let mut rows_above = titles + usize::from(has_header);
        let mut rows = self.rows.split_off(rows_above);
        if has_header && gives_units(&rows) {
            notes.add(format_args!("line {} is skipped as a row of units", rows.remove(0).line));
            rows_above += 1;
        }
        // Where files were joined, the header comes again.
        rows.retain(|row| {
            !has_header || self.rows.last().is_none_or(|header| header.fields != row.fields)
        });
        let is_header = |comment: &Row| {
            let as_wide = rows.first().is_some_and(|row| row.fields.len() == comment.fields.len());
            rows_above == 0 && !options.no_header && as_wide && (shape.names_columns)(comment)
        };
        let mut header = if has_header { self.rows.pop() } else { self.comment.filter(is_header) };
        if let Some(header) = header.as_mut().filter(|header| {
            shape.labels.len() > 1 && lacks_row_names(header, &rows, self.separator)
        }) {
            header.fields.insert(0, "".into());
        }
        Ok(Layout { separator: self.separator, header, rows, rows_above, is_whole: self.is_whole })
    }

    /// The number of title rows, and whether a header of unknown names follows them. A row that
    /// may be damaged data is left in place, to be reported.
    fn guess_preamble(&self, shape: &Shape, notes: &Notes) -> Result<(usize, bool)> {
        let lower_half = &self.rows[self.rows.len() / 2..];
        let (width, is_of_arcs) = (Evidence(lower_half).width(), shape.labels.len() > 1);
        let is_numeric = |column: usize| lower_half.iter().all(|row| is_number(row.get(column)));
        let weighted = lower_half.iter().any(|row| shape.has_value(row));
        let numeric = shape.labels.iter().all(|&column| is_numeric(column));
        let read_as_header = |row: &Row| {
            let undo = if is_of_arcs { "; --no-header reads it as an arc" } else { "" };
            notes.add(format_args!("line {} is read as the header{undo}", row.line));
        };
        if let [first, _, ..] = &self.rows[..]
            && is_of_arcs
            && numbers_columns(first)
            && (first.get(0).is_empty()
                || lower_half.iter().all(|row| !shape.labels_of(row).any(is_number))
                    && !self.shares_label(first, shape))
        {
            read_as_header(first);
            return Ok((0, true));
        }

        let is_text = |row: &Row| {
            let names_numbers = is_of_arcs
                && width > 2
                && (0..width).any(|c| {
                    is_numeric(c) && (is_name(row.get(c)) || c == 0 && row.get(c).is_empty())
                });
            let stands_out =
                weighted || numeric || names_numbers || row.fields.len() < shape.labels.len();
            let numbered = row.get(shape.labels[0]).starts_with(|c: char| c.is_ascii_digit());
            stands_out && !numbered && !shape.has_value(row) && !self.shares_label(row, shape)
        };
        let count = self.rows.iter().take(PREAMBLE_ROWS).take_while(|row| is_text(row)).count();
        if count == 0 || count == self.rows.len() {
            return Ok((0, false));
        }
        let last = &self.rows[count - 1];
        let value = shape.value.filter(|_| weighted).map(|column| last.get(column));
        let unnamed = usize::from(last.fields.len() > 2 && last.get(0).is_empty());
        let has_header = shape.labels_of(last).chain(value).skip(unnamed).all(is_name);
        let is_title = numeric || last.fields.len() < shape.labels.len();
        let titles = if has_header {
            count - 1
        } else if is_title {
            count
        } else {
            0
        };
        if let Some(row) =
            self.rows[..titles].iter().rfind(|row| is_of_arcs && row.fields.len() == width)
        {
            let advice = format!(
                "give --skip-lines {} if it is a title, or else --header or --no-header",
                row.line
            );
            refuse!(row.line, "this row is as wide as the arcs, and unlike them; {advice}");
        }
        if has_header {
            read_as_header(last);
        }
        Ok((titles, has_header))
    }
}

/// Whether a row is 0, 1, 2 and so on, as pandas names columns, perhaps after an index without a name.
pub(super) fn numbers_columns(row: &Row) -> bool {
    let names = row.iter().skip(row.get(0).is_empty().into());
    row.fields.len() > 1 && names.zip(0_u32..).all(|(name, number)| name == number.to_string())
}

/// Whether the first row has only words under columns of numbers, and brackets or nothing elsewhere.
fn gives_units(rows: &[Row]) -> bool {
    let [first, second, ..] = rows else { return false };
    let is_blank = |field: &str| {
        field.is_empty()
            || field == "-"
            || field.starts_with(['(', '[']) && field.ends_with([')', ']'])
    };
    let is_unit = |(column, field): (usize, &str)| {
        is_blank(field) || is_name(field) && is_number(second.get(column))
    };
    first.iter().enumerate().all(is_unit)
        && !second.iter().all(is_blank)
        && first.iter().all(|field| !is_number(field.trim_matches(['(', ')'])))
}

/// Whether every row starts with a name of its own that the header has no column for, as R writes them.
fn lacks_row_names(header: &Row, rows: &[Row], separator: u8) -> bool {
    let (evidence, last) = (Evidence(rows), header.fields.len());
    // Between commas, a decimal comma also makes one field more.
    let is_index = separator != b','
        && evidence.counts_rows(0)
        && rows.iter().all(|row| is_number(row.get(last)));
    rows.iter().all(|row| row.fields.len() == last + 1)
        && evidence.distinct(0) == rows.len()
        && (is_index || evidence.fit([1, 2]) > evidence.fit([0, 1]))
}

pub(super) fn split(text: &str, line: usize, dialect: Dialect) -> Option<Row<'static>> {
    let text = format!("{text}\n");
    let mut row = Row::default();
    Scanner::new(&text, line, dialect).next_row(&mut row).ok()?.then(|| row.owned())
}

/// Whether a field can be the name of a column, rather than a damaged or missing value.
fn is_name(field: &str) -> bool {
    let missing = ["na", "n/a", "n.a.", "nan", "null", "none", "nil", "missing", "unknown"];
    field.starts_with(char::is_alphabetic)
        && !field
            .split_whitespace()
            .skip(1)
            .any(|word| word.contains(['.', ',']) && is_number(word))
        && !missing.iter().any(|word| field.eq_ignore_ascii_case(word))
}
