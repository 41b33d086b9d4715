//! Tells titles and the header from the data, by looking at the first rows.

use super::number::is_number;
use super::scanner::{Dialect, Row, Scanner};
use super::{FileOptions, Notes};
use crate::failure::{Failure, Result};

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
}

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a str, line: usize, dialect: Dialect<'a>) -> Self {
        let mut scanner = Scanner::new(text, line, dialect);
        let (mut rows, mut row, mut comment) = (Vec::new(), Row::default(), None);
        // A row that cannot be read ends the sample, and is reported when its turn comes.
        while rows.len() < SAMPLE_ROWS && scanner.next_row(&mut row).unwrap_or(false) {
            if rows.is_empty() {
                comment = scanner.comment.and_then(|(line, text)| split(text, line, dialect));
            }
            rows.push(row.clone());
        }
        Self { separator: dialect.separator, rows, comment }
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
            if (shape.names_columns)(row) {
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
            self.guess_preamble(shape, notes)
        };
        if titles > 0 {
            notes.add(match (self.rows[0].line, self.rows[titles - 1].line) {
                (first, last) if first == last => format!("line {first} is skipped as a title"),
                (first, last) => format!("lines {first} to {last} are skipped as a title"),
            });
        }
        let rows_above = titles + usize::from(has_header);
        let rows = self.rows.split_off(rows_above);
        let is_header = |comment: &Row| {
            let as_wide = rows.first().is_some_and(|row| row.fields.len() == comment.fields.len());
            rows_above == 0 && !options.no_header && as_wide && (shape.names_columns)(comment)
        };
        let header = if has_header { self.rows.pop() } else { self.comment.filter(is_header) };
        Ok(Layout { separator: self.separator, header, rows, rows_above })
    }

    /// The number of title rows, and whether a header of unknown names follows them. A row that
    /// may be damaged data is left in place, to be reported.
    fn guess_preamble(&self, shape: &Shape, notes: &Notes) -> (usize, bool) {
        let lower_half = &self.rows[self.rows.len() / 2..];
        let weighted = lower_half.iter().any(|row| shape.has_value(row));
        let numeric = lower_half.iter().all(|row| shape.labels_of(row).all(is_number));
        let is_text = |row: &Row| {
            let stands_out = weighted || numeric || row.fields.len() < shape.labels.len();
            let numbered = row.get(shape.labels[0]).starts_with(|c: char| c.is_ascii_digit());
            stands_out && !numbered && !shape.has_value(row) && !self.shares_label(row, shape)
        };
        let count = self.rows.iter().take(PREAMBLE_ROWS).take_while(|row| is_text(row)).count();
        if count == 0 || count == self.rows.len() {
            return (0, false);
        }
        let last = &self.rows[count - 1];
        let value = shape.value.filter(|_| weighted).map(|column| last.get(column));
        if shape.labels_of(last).chain(value).all(is_name) {
            let undo = if shape.labels.len() > 1 { "; --no-header reads it as an arc" } else { "" };
            notes.add(format_args!("line {} is read as the header{undo}", last.line));
            return (count - 1, true);
        }
        let is_title = numeric || last.fields.len() < shape.labels.len();
        (if is_title { count } else { 0 }, false)
    }
}

fn split(text: &str, line: usize, dialect: Dialect) -> Option<Row<'static>> {
    let text = format!("{text}\n");
    let mut row = Row::default();
    Scanner::new(&text, line, dialect).next_row(&mut row).ok()?.then_some(())?;
    Some(Row { line, fields: row.iter().map(|field| field.to_owned().into()).collect() })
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

/// A column's name in lower case, without punctuation or a unit in brackets.
pub(super) fn plain_name(field: &str) -> String {
    let name = field.split(['(', '[']).next().unwrap_or(field);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
