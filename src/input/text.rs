//! Text files in UTF-8 or UTF-16, with any line ends.

use std::io::{self, BufRead, Bytes};

/// A line is cut after this many code units, so that memory stays bounded on any input.
pub(super) const LONGEST_LINE: usize = 1 << 20;
const LINE_FEED: u16 = b'\n' as u16;
const CARRIAGE_RETURN: u16 = b'\r' as u16;

/// A whole file as text, with no byte-order mark and each line ending in `\n`.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let mut text = String::new();
    for line in Lines::new(bytes) {
        let line = line?;
        let fault = if line.is_cut {
            "is past the limit of 1 MiB"
        } else if line.text.contains([char::REPLACEMENT_CHARACTER, '\0']) {
            "is not UTF-8 or UTF-16 text: save the file as UTF-8"
        } else {
            text.extend([&line.text, "\n"]);
            continue;
        };
        return Err(io::Error::new(io::ErrorKind::InvalidData, format!("line {} {fault}", line.number)));
    }
    Ok(text)
}

pub(super) struct Line {
    /// From 1.
    pub number: usize,
    /// With U+FFFD in place of whatever could not be decoded.
    pub text: String,
    pub is_cut: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

/// Gives each line as soon as its end arrives, and never waits to see what follows.
pub(super) struct Lines<R> {
    bytes: Bytes<R>,
    /// Settled by the first two bytes.
    encoding: Option<Encoding>,
    read_ahead: Option<u8>,
    after_carriage_return: bool,
    in_cut_line: bool,
    count: usize,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: R) -> Self {
        let bytes = reader.bytes();
        Self {
            bytes,
            encoding: None,
            read_ahead: None,
            after_carriage_return: false,
            in_cut_line: false,
            count: 0,
        }
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        self.read_ahead.take().map(Ok).or_else(|| self.bytes.next()).transpose()
    }

    fn unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.byte()? else { return Ok(None) };
        if self.encoding.is_none() {
            self.read_ahead = self.byte()?;
            self.encoding = Some(match (first, self.read_ahead) {
                (0xff, Some(0xfe)) | (1.., Some(0)) => Encoding::Utf16Little,
                (0xfe, Some(0xff)) | (0, Some(1..)) => Encoding::Utf16Big,
                _ => Encoding::Utf8,
            });
        }
        let combine = match self.encoding {
            Some(Encoding::Utf16Little) => u16::from_le_bytes,
            Some(Encoding::Utf16Big) => u16::from_be_bytes,
            _ => return Ok(Some(first.into())),
        };
        Ok(Some(self.byte()?.map_or(char::REPLACEMENT_CHARACTER as u16, |second| combine([first, second]))))
    }

    fn line(&mut self) -> io::Result<Option<Line>> {
        let mut units = Vec::new();
        while units.len() <= LONGEST_LINE {
            let Some(unit) = self.unit()? else {
                if units.is_empty() {
                    return Ok(None);
                }
                break;
            };
            let follows_return = std::mem::replace(&mut self.after_carriage_return, unit == CARRIAGE_RETURN);
            match unit {
                LINE_FEED if follows_return => {}
                LINE_FEED | CARRIAGE_RETURN if self.in_cut_line => self.in_cut_line = false,
                LINE_FEED | CARRIAGE_RETURN => break,
                _ if self.in_cut_line => {}
                _ => units.push(unit),
            }
        }
        self.in_cut_line = units.len() > LONGEST_LINE;
        self.count += 1;
        let text = if self.encoding == Some(Encoding::Utf8) {
            String::from_utf8_lossy(&Vec::from_iter(units.iter().map(|&unit| unit as u8))).into_owned()
        } else {
            String::from_utf16_lossy(&units)
        };
        let text = text.trim_start_matches('\u{feff}').to_owned();
        Ok(Some(Line { number: self.count, text, is_cut: self.in_cut_line }))
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        self.line().transpose()
    }
}
