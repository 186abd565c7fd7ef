//! Lists with one number a line.

use std::io::{self, BufRead};

use num_bigint::BigUint;

use super::error::NumberError;
use super::text::{Line, Lines};

/// A line of a list that is neither blank nor a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    Number {
        line: usize,
        n: BigUint,
    },
    /// Words above the first number.
    Header {
        line: usize,
        text: String,
    },
    Bad {
        line: usize,
        text: String,
        error: NumberError,
    },
}

/// The entries of a list, each as soon as its line has been read.
pub struct List<R> {
    lines: Lines<R>,
    numbers_began: bool,
}

impl<R: BufRead> List<R> {
    pub fn new(reader: R) -> Self {
        Self { lines: Lines::new(reader), numbers_began: false }
    }

    fn entry(&mut self, Line { number: line, text, is_cut }: Line) -> Option<Entry> {
        let (content, is_cut) =
            text.split_once('#').map_or((text.as_str(), is_cut), |(before, _)| (before, false));
        // A spreadsheet pads its rows with empty cells.
        let content =
            content.trim_end_matches(|symbol: char| symbol.is_whitespace() || ",;\u{1a}".contains(symbol));
        let text = content.trim_start().to_owned();
        let entry = match if is_cut { Err(NumberError::TooLong) } else { super::number(&text) } {
            Ok(n) => Entry::Number { line, n },
            Err(NumberError::Empty) => return None,
            Err(_) if !self.numbers_began && !is_cut && is_header(&text) => {
                return Some(Entry::Header { line, text });
            }
            Err(error) => Entry::Bad { line, text, error },
        };
        self.numbers_began = true;
        Some(entry)
    }
}

/// Whether a line is words, as opposed to a mistyped number such as `l009`, `31x` or `n = 31`.
fn is_header(text: &str) -> bool {
    let words: Vec<&str> =
        text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let letters = |word: &&str| word.chars().filter(|symbol| symbol.is_alphabetic()).count();
    let has_digits = text.contains(char::is_numeric);
    let real_words = words.iter().filter(|word| letters(word) >= 3).count();
    match words.first() {
        None => text.len() >= 3 && text.chars().all(|symbol| "-=_".contains(symbol)),
        Some(_) if !has_digits => true,
        Some(first) if first.starts_with(char::is_numeric) => real_words >= 2,
        Some(_) => real_words >= 1,
    }
}

impl<R: BufRead> Iterator for List<R> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.lines.next()?.map(|line| self.entry(line)).transpose() {
                return Some(entry);
            }
        }
    }
}
