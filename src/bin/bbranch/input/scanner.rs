//! Splits text into rows and fields, without copying it.

use std::borrow::Cow;

use crate::failure::{Failure, Result};

/// The limit on a line, and on a row whose quotes span several.
pub(super) const MAX_ROW_BYTES: usize = 1 << 20;

pub(super) fn too_long(line: usize) -> Failure {
    Failure::at(line, "the line is longer than the limit of 1 MiB, or a quote is never closed")
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect<'a> {
    /// A space stands for any run of spaces and tabs.
    pub(super) separator: u8,
    /// The characters that start a comment line.
    pub(super) comments: &'a str,
    pub(super) has_quotes: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    /// Without padding and quotes. After [`Scanner::next_row`] the last one is not empty.
    pub(super) fields: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// The field in `column`, which is empty past the row's end.
    #[inline]
    pub(super) fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.fields.iter().map(|field| &**field)
    }

    /// A rule such as `---+---`, or a count such as `(12 rows)`, as databases print them.
    #[inline]
    fn is_ornament(&self) -> bool {
        let is_rule = || {
            self.iter().all(|field| field.bytes().all(|byte| b"-=+:| ".contains(&byte)))
                && self.iter().any(|field| field.contains("--") || field.contains("=="))
        };
        let is_count = || {
            let text = self.fields.join(" ");
            let rest =
                text.trim_start_matches('(').trim_start_matches(|c: char| c.is_ascii_digit());
            let after = rest.strip_prefix(" rows").or(rest.strip_prefix(" row"));
            after.is_some_and(|after| {
                [")", " in set", " selected", " affected"].iter().any(|end| after.starts_with(end))
            })
        };
        is_rule()
            || (self.get(0).starts_with('(')
                || self.fields.len() == 1
                || self.get(1).starts_with("row") && self.fields.len() > 3)
                && is_count()
    }

    pub(super) fn owned(&self) -> Row<'static> {
        Row { line: self.line, fields: self.iter().map(|field| field.to_owned().into()).collect() }
    }
}

/// Whether a text is a Python dictionary, as networkx writes at the end of a row.
pub(super) fn is_dictionary(text: &str) -> bool {
    text == "{}" || (text.starts_with("{'") || text.starts_with("{\"")) && text.ends_with('}')
}

/// A field on the fast path.
#[derive(Clone, Copy)]
pub(super) enum Plain<'a> {
    /// Up to nine digits with no leading zero. Only a third field can be negative.
    Number(i32),
    /// Starts with a letter or digit, after any minus sign.
    Text(&'a str),
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    dialect: Dialect<'a>,
    /// Where the next row starts, and the number of that line.
    pub(super) position: usize,
    pub(super) line: usize,
    /// The comments since it was last cleared, without their marks, and their lines.
    pub(super) comments: Vec<(usize, &'a str)>,
    /// The first comment with no space after its mark, as a row with a label like `#tag` has.
    pub(super) tag_line: Option<usize>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, line: usize, dialect: Dialect<'a>) -> Self {
        Self { text, dialect, position: 0, line, comments: Vec::new(), tag_line: None }
    }

    /// Reads the next row that is not empty, a comment or an ornament. False when no whole one is left.
    #[inline]
    pub(super) fn next_row(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.next_whole_row(row)? {
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
            if !row.fields.is_empty() && !row.is_ornament() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next row with any empty fields at its end. A comment has no fields.
    #[inline]
    pub(super) fn next_whole_row(&mut self, row: &mut Row<'a>) -> Result<bool> {
        row.line = self.line;
        row.fields.clear();
        let start = self.position;
        let is_whole = self.scan(row).is_some();
        if self.position - start > MAX_ROW_BYTES {
            return Err(too_long(row.line));
        }
        Ok(is_whole)
    }

    /// Passes over one line, whatever it holds. False when no whole one is left.
    pub(super) fn skip_line(&mut self) -> bool {
        self.find(self.position, b'\n').and_then(|end| self.end_line(end)).is_some()
    }

    /// The fast path: offers the next line to `take` if it is `N` fields without quotes or padding,
    /// and under `ignore_rest` any more. What is not taken is left for [`Self::next_row`].
    #[inline]
    pub(super) fn take_plain<const N: usize>(
        &mut self,
        ignore_rest: bool,
        take: impl FnOnce([Plain<'a>; N], usize) -> bool,
    ) -> Option<()> {
        let (bytes, separator) = (self.text.as_bytes(), self.dialect.separator);
        let mut fields = [Plain::Number(0); N];
        let mut at = self.position;
        for (index, field) in fields.iter_mut().enumerate() {
            if index > 0 {
                (bytes[at] == separator).then_some(())?;
                at += 1;
            }
            (*field, at) = self.plain_field(at, index == 2)?;
        }
        if ignore_rest && bytes[at] == separator {
            at = self.find(at, b'"')?;
        }
        let next = self.after_line_end(at).filter(|_| is_line_end(bytes[at]))?;
        (next - self.position <= MAX_ROW_BYTES && take(fields, self.line)).then_some(())?;
        (self.position, self.line) = (next, self.line + 1);
        Some(())
    }

    /// The field that starts at `start`, and the position of what ends it.
    #[inline(always)]
    fn plain_field(&self, start: usize, may_be_negative: bool) -> Option<(Plain<'a>, usize)> {
        let (bytes, separator) = (self.text.as_bytes(), self.dialect.separator);
        let negative = may_be_negative && *bytes.get(start)? == b'-';
        let first = start + usize::from(negative);
        let ahead: &[u8; 10] = bytes[first..].first_chunk()?;
        if let Some((value, length)) = leading_number(ahead)
            && (ahead[length] == separator || is_line_end(ahead[length]))
        {
            let value = if negative { -(value as i32) } else { value as i32 };
            return Some((Plain::Number(value), first + length));
        }
        let end = self.find(first, separator).filter(|_| ahead[0].is_ascii_alphanumeric())?;
        (!is_padding(bytes[end - 1])).then(|| (Plain::Text(&self.text[start..end]), end))
    }

    /// Moves past one row, or returns `None` and stays if the text ends inside it.
    #[inline]
    fn scan(&mut self, row: &mut Row<'a>) -> Option<()> {
        let bytes = self.text.as_bytes();
        let separator = self.dialect.separator;
        let mut at = self.skip_padding(self.position)?;
        if bytes[at].is_ascii_punctuation() && self.dialect.comments.contains(char::from(bytes[at]))
        {
            return self.scan_comment(at);
        }
        let mut quoted_lines = 0;
        loop {
            let quoted = if bytes[at] == b'"' && self.dialect.has_quotes {
                self.scan_quoted(at)?
            } else {
                None
            };
            let end = if let Some((field, end)) = quoted {
                quoted_lines += count_line_ends(&field);
                row.fields.push(field);
                end
            } else if bytes[at] == b'{'
                && row.fields.len() == 2
                && let end = self.find(at, b'\n')?
                && is_dictionary(self.text[at..end].trim_end())
            {
                row.fields.push(self.text[at..end].trim_end().into());
                end
            } else {
                let end = self.find(at, separator)?;
                let kept = bytes[at..end].iter().rposition(|&byte| !is_padding(byte));
                let field = &self.text[at..kept.map_or(at, |last| at + last + 1)];
                if separator == b' ' && field == "#" && row.fields.len() > 1 {
                    self.find(end, b'\n')?
                } else {
                    row.fields.push(Cow::Borrowed(field));
                    end
                }
            };
            if is_line_end(bytes[end]) {
                self.end_line(end)?;
                self.line += quoted_lines;
                return Some(());
            }
            at = self.skip_padding(end + 1)?;
        }
    }

    fn scan_comment(&mut self, mark: usize) -> Option<()> {
        let (line, end) = (self.line, self.find(mark, b'\n')?);
        self.end_line(end)?;
        let comment = &self.text[mark + 1..end];
        self.comments.push((line, comment));
        if comment.starts_with(char::is_alphanumeric) {
            self.tag_line.get_or_insert(line);
        }
        Some(())
    }

    /// The field that the quote at `open` starts and the position of what ends it. `Some(None)`
    /// when text follows the closing quote, which makes both quotes ordinary characters.
    fn scan_quoted(&self, open: usize) -> Option<Option<(Cow<'a, str>, usize)>> {
        let bytes = self.text.as_bytes();
        let (mut close, mut doubled) = (open, false);
        loop {
            close += 1 + bytes[close + 1..].iter().position(|&byte| byte == b'"')?;
            if *bytes.get(close + 1)? != b'"' {
                break;
            }
            (close, doubled) = (close + 1, true);
        }
        let separator = self.dialect.separator;
        let end = self.find(close + 1, separator)?;
        let inside = &self.text[open + 1..close];
        let field = if doubled { inside.replace("\"\"", "\"").into() } else { inside.into() };
        Some(bytes[close + 1..end].iter().all(|&byte| is_padding(byte)).then_some((field, end)))
    }

    /// The next `separator` or line end.
    #[inline(always)]
    fn find(&self, mut at: usize, separator: u8) -> Option<usize> {
        let bytes = self.text.as_bytes();
        loop {
            while let Some(chunk) = bytes[at..].first_chunk() {
                // The lowest flag is on the first separator or byte up to a carriage return.
                let word = u64::from_le_bytes(*chunk);
                let below = |word: u64, bound| word.wrapping_sub(each_byte(bound)) & !word;
                let flags = below(word, b'\r' + 1) | below(word ^ each_byte(separator), 1);
                let plain = (flags & each_byte(0x80)).trailing_zeros() as usize / 8;
                at += plain;
                if plain < 8 {
                    break;
                }
            }
            let byte = *bytes.get(at)?;
            if byte == separator || is_line_end(byte) || (byte, separator) == (b'\t', b' ') {
                return Some(at);
            }
            at += 1;
        }
    }

    #[inline]
    fn skip_padding(&self, from: usize) -> Option<usize> {
        let tabs_separate = self.dialect.separator == b'\t';
        let stops = |&byte: &u8| !is_padding(byte) || (tabs_separate && byte == b'\t');
        Some(from + self.text.as_bytes()[from..].iter().position(stops)?)
    }

    /// Moves past the line end at `end`.
    #[inline]
    fn end_line(&mut self, end: usize) -> Option<()> {
        self.position = self.after_line_end(end)?;
        self.line += 1;
        Some(())
    }

    /// A carriage return waits for the byte after it.
    #[inline]
    fn after_line_end(&self, end: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let pair = bytes[end] == b'\r' && *bytes.get(end + 1)? == b'\n';
        Some(end + 1 + usize::from(pair))
    }
}

#[inline]
fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Fixed-width exports pad with NUL, and DOS ends a file with 0x1A.
#[inline]
fn is_padding(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0 | 0x0C | 0x1A)
}

pub(super) fn count_line_ends(text: &str) -> usize {
    let after = |previous: &mut u8, byte| Some((std::mem::replace(previous, byte), byte));
    let pairs = text.bytes().scan(0, after);
    pairs.filter(|&pair| is_line_end(pair.1) && pair != (b'\r', b'\n')).count()
}

const fn each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The value and length of up to nine digits with no leading zero, eight of them at a time.
#[inline]
fn leading_number(bytes: &[u8; 10]) -> Option<(u32, usize)> {
    let digits = u64::from_le_bytes(*bytes.first_chunk()?) ^ each_byte(b'0');
    let others = (digits.wrapping_add(each_byte(0x80 - 10)) | digits) & each_byte(0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (bytes[0] == b'0' && length > 1) {
        return None;
    }
    let digits = digits << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    let value = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    if length == 8 && bytes[8].is_ascii_digit() {
        return Some((10 * value + u32::from(bytes[8] - b'0'), 9));
    }
    Some((value, length))
}
