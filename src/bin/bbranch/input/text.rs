//! Decodes a stream of bytes to UTF-8, one block at a time.

use std::io::Read;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::scanner::count_line_ends;
use super::{Notes, foreign};
use crate::failure::{Failure, Result};

/// Small enough to stay in the cache between decoding and scanning.
const BLOCK_BYTES: u64 = 1 << 18;

/// A window that slides over a file's text. The file's last line always gets a line end.
pub(super) struct Text<'a> {
    reader: &'a mut dyn Read,
    notes: &'a Notes<'a>,
    /// `None` reads UTF-8, and any byte that is not UTF-8 as Windows-1252.
    decoder: Option<Decoder>,
    undecoded: Vec<u8>,
    window: String,
    /// The number of the window's first line.
    line: usize,
    exhausted: bool,
    noted_code_page: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(
        reader: &'a mut dyn Read,
        encoding: Option<&'static Encoding>,
        notes: &'a Notes<'a>,
    ) -> Result<Self> {
        let mut text = Self {
            reader,
            notes,
            decoder: None,
            undecoded: Vec::new(),
            window: String::new(),
            line: 1,
            exhausted: false,
            noted_code_page: false,
        };
        text.read()?;
        foreign::refuse_signature(&text.undecoded)?;
        let encoding = match Encoding::for_bom(&text.undecoded) {
            Some((marked, length)) => {
                text.undecoded.drain(..length);
                Some(marked)
            }
            None => encoding.or_else(|| unmarked_utf16(&text.undecoded)),
        };
        if encoding.is_none() {
            foreign::refuse_binary(&text.undecoded)?;
        }
        text.decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        text.decode()?;
        Ok(text)
    }

    pub(super) fn window(&self) -> &str {
        &self.window
    }

    pub(super) fn line(&self) -> usize {
        self.line
    }

    /// Whether the window reaches the end of the file.
    pub(super) fn is_exhausted(&self) -> bool {
        self.exhausted
    }

    /// Drops the window's first `bytes`, which end where line number `line` starts.
    pub(super) fn consume(&mut self, bytes: usize, line: usize) {
        self.window.drain(..bytes);
        self.line = line;
    }

    /// Adds the next block to the window.
    pub(super) fn extend(&mut self) -> Result<()> {
        self.read()?;
        self.decode()
    }

    fn read(&mut self) -> Result<()> {
        self.undecoded.reserve(BLOCK_BYTES as usize);
        let count = self.reader.take(BLOCK_BYTES).read_to_end(&mut self.undecoded);
        self.exhausted = (count.map_err(Failure::new)? as u64) < BLOCK_BYTES;
        Ok(())
    }

    fn decode(&mut self) -> Result<()> {
        let used = match &mut self.decoder {
            Some(decoder) => {
                // No encoding takes more than three bytes of UTF-8 for one of its own.
                self.window.reserve(3 * self.undecoded.len() + 16);
                let (result, used) = decoder.decode_to_string_without_replacement(
                    &self.undecoded,
                    &mut self.window,
                    self.exhausted,
                );
                if result != DecoderResult::InputEmpty {
                    let name = decoder.encoding().name();
                    let message = format!(
                        "this is not valid {name}; a byte-order mark sets the encoding, or else \
                         --encoding does"
                    );
                    return Err(Failure::at(self.last_line(), message));
                }
                used
            }
            None => self.decode_leniently(),
        };
        self.undecoded.drain(..used);
        if self.exhausted {
            self.window.push('\n');
        }
        Ok(())
    }

    /// Returns the number of bytes used.
    fn decode_leniently(&mut self) -> usize {
        // A character that starts in the last three bytes may end in the next block.
        let length = self.undecoded.len();
        let cut = (length.saturating_sub(3)..length).rfind(|&at| self.undecoded[at] >= 0xC0);
        let whole = &self.undecoded[..cut.filter(|_| !self.exhausted).unwrap_or(length)];
        if let Ok(valid) = str::from_utf8(whole) {
            self.window.push_str(valid);
            return whole.len();
        }
        for chunk in whole.utf8_chunks() {
            self.window.push_str(chunk.valid());
            if !self.noted_code_page && !chunk.invalid().is_empty() {
                self.noted_code_page = true;
                self.notes.add(format_args!(
                    "line {} is not UTF-8 and is read as Windows-1252; --encoding names another \
                     encoding",
                    self.last_line()
                ));
            }
            self.window.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
        whole.len()
    }

    fn last_line(&self) -> usize {
        self.line + count_line_ends(&self.window)
    }
}

/// Digits, separators and line ends have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(512);
    let ascii = |zero: usize| {
        let is_ascii = |unit: &&[u8]| unit[zero] == 0 && (b'\t'..=b'~').contains(&unit[1 - zero]);
        units.clone().filter(is_ascii).count()
    };
    let (little, big) = (ascii(1), ascii(0));
    let plenty = little.max(big) >= 3 && 4 * little.max(big) > units.len();
    plenty.then_some(if little >= big { UTF_16LE } else { UTF_16BE })
}
