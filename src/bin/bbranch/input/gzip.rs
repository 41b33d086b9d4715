//! Unpacks a file that gzip has packed.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;

/// A file may unpack to this many bytes, and to this many times what has been read of it besides.
const ALWAYS_ALLOWED: u64 = 1 << 26;
const MAX_EXPANSION: u64 = 100;

/// The same bytes, or what they unpack to if they start as gzip's do.
pub(super) fn unpacked<'a>(mut reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut start)?;
    let is_packed = start == [0x1F, 0x8B];
    let reader = Cursor::new(start).chain(reader);
    if !is_packed {
        return Ok(Box::new(reader));
    }
    Ok(Box::new(Unpacker {
        decoder: Some(GzDecoder::new(BufReader::new(reader.take(u64::MAX)))),
        unpacked: 0,
    }))
}

struct Unpacker<R> {
    /// For the present member, or `None` at the end. The limit of its input counts the bytes down.
    decoder: Option<GzDecoder<BufReader<io::Take<R>>>>,
    unpacked: u64,
}

impl<R: Read> Unpacker<R> {
    /// Members may follow each other, and zeros may pad them, as on a tape.
    fn next(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut decoder) = self.decoder.take() {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                self.decoder = Some(decoder);
                return Ok(count);
            }
            let mut rest = decoder.into_inner();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            self.decoder = (!rest.fill_buf()?.is_empty()).then(|| GzDecoder::new(rest));
        }
        Ok(0)
    }
}

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self
            .next(buffer)
            .map_err(|error| io::Error::other(format!("the gzip archive is damaged: {error}")))?;
        self.unpacked += count as u64;
        let packed = u64::MAX
            - self.decoder.as_ref().map_or(0, |decoder| decoder.get_ref().get_ref().limit());
        if self.unpacked.saturating_sub(ALWAYS_ALLOWED) > packed.saturating_mul(MAX_EXPANSION) {
            return Err(io::Error::other(format!(
                "the gzip archive passes the limit of 64 MiB and {MAX_EXPANSION} times its size; unpack it, or pipe it in with - as the file name"
            )));
        }
        Ok(count)
    }
}
