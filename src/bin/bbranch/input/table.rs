//! A file as a stream of rows.

use std::io::Read;

use super::layout::{self, Sample, Shape};
use super::scanner::{Dialect, MAX_ROW_BYTES, Row, Scanner, too_long};
use super::text::Text;
use super::{FileOptions, Labels, Notes, foreign, options, separator};
use crate::failure::{Quoted, Result, refuse};

/// The text that the layout is judged from holds at least this much, past any opening comments.
const SAMPLE_BYTES: usize = 1 << 17;

const MOST_REMARKS: usize = 1000;

pub(super) struct Table<'a> {
    text: Text<'a>,
    options: &'a FileOptions,
    /// From the flag, or from a line such as `sep=;`, which spreadsheets write.
    separator: Option<u8>,
    pub(super) has_quotes: bool,
    /// See [`Scanner::tag_line`].
    tag_line: Option<usize>,
    /// The first comments below the header or among the rows, with their lines.
    remarks: Vec<(usize, String)>,
}

impl<'a> Table<'a> {
    pub(super) fn open(
        reader: &'a mut dyn Read,
        options: &'a FileOptions,
        notes: &'a Notes,
    ) -> Result<Self> {
        let text = Text::new(reader, options.encoding, notes)?;
        let mut table = Self {
            text,
            options,
            separator: options.separator,
            has_quotes: true,
            tag_line: None,
            remarks: Vec::new(),
        };
        table.skip_lines(options.skip_lines)?;
        foreign::refuse_text(table.text.window(), options.matrix)?;
        let declared = table.first_line().trim_matches('"').strip_prefix("sep=");
        if let Some(Ok(declared)) = declared.map(options::separator) {
            table.separator.get_or_insert(declared);
            table.skip_lines(1)?;
        }
        Ok(table)
    }

    /// The lines at the top of the file that are not blank.
    pub(super) fn first_lines(&self) -> impl Iterator<Item = &str> {
        self.text.window().split(['\n', '\r']).map(str::trim_start).filter(|line| !line.is_empty())
    }

    pub(super) fn first_line(&self) -> &str {
        self.first_lines().next().unwrap_or_default()
    }

    fn dialect(&self, separator: u8) -> Dialect<'a> {
        Dialect {
            separator,
            comments: self.options.comments.as_deref().unwrap_or("#%"),
            has_quotes: self.has_quotes,
        }
    }

    fn skip_lines(&mut self, count: usize) -> Result<()> {
        let goal = self.text.line().saturating_add(count);
        loop {
            let mut scanner = Scanner::new(self.text.window(), self.text.line(), self.dialect(0));
            while scanner.line < goal && scanner.skip_line() {}
            self.text.consume(scanner.position, scanner.line);
            if self.text.line() == goal || !self.extend()? {
                return Ok(());
            }
        }
    }

    /// Adds to a window that holds no whole row. False at the end of the file.
    fn extend(&mut self) -> Result<bool> {
        if self.text.window().len() > MAX_ROW_BYTES {
            return Err(too_long(self.text.line()));
        }
        if self.text.is_exhausted() {
            return Ok(false);
        }
        self.text.extend().map(|()| true)
    }

    /// Moves the window on until the first rows are in it.
    fn load_sample(&mut self) -> Result<()> {
        while !self.text.is_exhausted() {
            let window = self.text.window();
            let mut scanner = Scanner::new(window, self.text.line(), self.dialect(b' '));
            if scanner.next_row(&mut Row::default())? {
                if window.len() - scanner.position < SAMPLE_BYTES {
                    self.text.extend()?;
                }
                break;
            }
            self.tag_line = self.tag_line.or(scanner.tag_line);
            self.text.consume(scanner.position, scanner.line);
            self.extend()?;
        }
        Ok(())
    }

    /// The first rows, under the separator that suits them.
    pub(super) fn sample(&mut self, shape: &Shape) -> Result<Sample<'_>> {
        self.load_sample()?;
        let is_all = self.text.is_exhausted();
        let split_by =
            |by| Sample::new(self.text.window(), self.text.line(), self.dialect(by), is_all);
        self.separator
            .map_or_else(|| separator::detect(split_by, shape), |separator| Ok(split_by(separator)))
    }

    /// Passes over `rows_above` rows, then hands each block of the file to `take_rows`, which must
    /// take all its rows.
    pub(super) fn read(
        &mut self,
        separator: u8,
        mut rows_above: usize,
        mut take_rows: impl FnMut(&mut Scanner) -> Result<()>,
    ) -> Result<()> {
        let mut first = Scanner::new(self.text.window(), self.text.line(), self.dialect(separator));
        let (_, top) = (first.next_row(&mut Row::default()), first.line);
        loop {
            let dialect = self.dialect(separator);
            let mut scanner = Scanner::new(self.text.window(), self.text.line(), dialect);
            while rows_above > 0 && scanner.next_row(&mut Row::default())? {
                rows_above -= 1;
            }
            take_rows(&mut scanner)?;
            let remarks = scanner.comments.iter().filter(|comment| comment.0 >= top);
            let room = MOST_REMARKS - self.remarks.len();
            self.remarks.extend(remarks.take(room).map(|&(line, text)| (line, text.to_owned())));
            self.tag_line = self.tag_line.or(scanner.tag_line);
            self.text.consume(scanner.position, scanner.line);
            if !self.extend()? {
                return match self.text.window() {
                    "" => Ok(()),
                    _ => refuse!(self.text.line(), "a quote is never closed"),
                };
            }
        }
    }

    /// The comments among the rows, split like rows.
    pub(super) fn remarks(&self, separator: u8) -> impl Iterator<Item = Row<'static>> {
        let remarks = self.remarks.iter().filter(|_| self.options.comments.is_none());
        remarks.filter_map(move |(line, text)| layout::split(text, *line, self.dialect(separator)))
    }

    /// Refuses a file without arcs in which rows may have been dropped.
    pub(super) fn check_empty(&self, has_titles: bool) -> Result<()> {
        match self.tag_line.filter(|_| self.options.comments.is_none()) {
            Some(line) => refuse!(
                line,
                "every row is a comment; give --comments '' if they are arcs, or else --comments '#%'"
            ),
            None if has_titles => {
                refuse!("no arc follows the title and header; give --no-header if they are arcs")
            }
            None => Ok(()),
        }
    }

    /// Refuses a file in which rows may have been dropped as comments.
    pub(super) fn check_comments(&self, labels: &Labels) -> Result<()> {
        let Some(line) = self.tag_line.filter(|_| self.options.comments.is_none()) else {
            return Ok(());
        };
        let Some(label) = labels.names().find(|label| label.starts_with(['#', '%'])) else {
            return Ok(());
        };
        let doubt = format!("this may be a comment or a label like {}", Quoted(label));
        refuse!(line, "{doubt}; give --comments '' or --comments '#%'")
    }
}

/// Refuses a row with a number past the `width` of its table: a separator inside a label or a
/// number has moved its fields.
#[inline]
pub(super) fn check_width(row: &Row, width: usize) -> Result<()> {
    if row.fields.len() <= width || !row.iter().skip(width).any(super::number::is_number) {
        return Ok(());
    }
    let found = row.fields.len();
    let advice = "put quotes round any label or number that holds the separator";
    refuse!(row.line, "{found} fields in a table of {width} columns; {advice}")
}
