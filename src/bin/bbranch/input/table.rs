//! A file as a stream of rows.

use std::io::Read;

use super::layout::{Layout, Sample, Shape};
use super::scanner::{Dialect, MAX_ROW_BYTES, Row, Scanner, too_long};
use super::text::Text;
use super::{FileOptions, Labels, Notes, foreign, options, separator};
use crate::failure::{Failure, Quoted, Result};

/// The text that the layout is judged from holds at least this much, past any opening comments.
const SAMPLE_BYTES: usize = 1 << 17;

pub(super) struct Table<'a> {
    text: Text<'a>,
    options: &'a FileOptions,
    notes: &'a Notes<'a>,
    /// From the flag, or from a line such as `sep=;`, which spreadsheets write.
    separator: Option<u8>,
    /// See [`Scanner::tag_line`].
    tag_line: Option<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn open(
        reader: &'a mut dyn Read,
        options: &'a FileOptions,
        notes: &'a Notes,
    ) -> Result<Self> {
        let text = Text::new(reader, options.encoding, notes)?;
        let mut table = Self { text, options, notes, separator: options.separator, tag_line: None };
        table.skip_lines(options.skip_lines)?;
        foreign::refuse_text(table.text.window())?;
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
        Dialect { separator, comments: self.options.comments.as_deref().unwrap_or("#%") }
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

    pub(super) fn layout(&mut self, shape: &Shape) -> Result<Layout<'_>> {
        self.load_sample()?;
        let split_by = |by| Sample::new(self.text.window(), self.text.line(), self.dialect(by));
        let sample = match self.separator {
            Some(separator) => split_by(separator),
            None => separator::detect(split_by, shape)?,
        };
        sample.into_layout(shape, self.options, self.notes)
    }

    /// Passes over `rows_above` rows, then hands each block of the file to `take_rows`, which must
    /// take all its rows.
    pub(super) fn read(
        &mut self,
        separator: u8,
        mut rows_above: usize,
        mut take_rows: impl FnMut(&mut Scanner) -> Result<()>,
    ) -> Result<()> {
        loop {
            let dialect = self.dialect(separator);
            let mut scanner = Scanner::new(self.text.window(), self.text.line(), dialect);
            while rows_above > 0 && scanner.next_row(&mut Row::default())? {
                rows_above -= 1;
            }
            take_rows(&mut scanner)?;
            self.tag_line = self.tag_line.or(scanner.tag_line);
            self.text.consume(scanner.position, scanner.line);
            if !self.extend()? {
                return match self.text.window() {
                    "" => Ok(()),
                    _ => Err(Failure::at(self.text.line(), "a quote is never closed")),
                };
            }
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
        Err(Failure::at(line, format!("{doubt}; give --comments '' or --comments '#%'")))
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
    Err(Failure::at(row.line, format!("{found} fields in a table of {width} columns; {advice}")))
}
