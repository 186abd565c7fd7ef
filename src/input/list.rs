//! Lists with one number a line.

use std::io::{self, BufRead};

use num_bigint::BigUint;

use super::error::NumberError;
use super::text::{Line, Lines};

/// A line of a list that is neither blank nor a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ListLine {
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

    fn entry(&mut self, Line { number: line, text, is_cut }: Line) -> Option<ListLine> {
        let comment = text.split_once('#').filter(|_| !is_missing_value(&text));
        let (content, is_cut) = comment.map_or((text.as_str(), is_cut), |(before, _)| (before, false));
        // A spreadsheet pads its rows with empty cells.
        let content =
            content.trim_end_matches(|symbol: char| symbol.is_whitespace() || ",;\u{1a}".contains(symbol));
        let text = content.trim_start().to_owned();
        let entry = match if is_cut { Err(NumberError::TooLong) } else { super::number(&text) } {
            Ok(n) => ListLine::Number { line, n },
            Err(NumberError::Empty) => return None,
            Err(_) if !self.numbers_began && !is_cut && is_header(&text) => {
                return Some(ListLine::Header { line, text });
            }
            Err(error) => ListLine::Bad { line, text, error },
        };
        self.numbers_began = true;
        Some(entry)
    }
}

/// What programs write in place of a number that they lack.
const MISSING_VALUES: [&str; 14] = [
    "nan", "na", "n/a", "null", "none", "inf", "infinity", "#n/a", "#div/0!", "#name?", "#null!", "#num!",
    "#ref!", "#value!",
];

fn is_missing_value(text: &str) -> bool {
    let cell = text.trim_matches(|symbol: char| symbol.is_whitespace() || "\"+-,;".contains(symbol));
    MISSING_VALUES.iter().any(|missing| cell.eq_ignore_ascii_case(missing))
}

/// Whether a line is a title, as opposed to a mistyped number such as `l009`, `31x` or `about 31`.
fn is_header(text: &str) -> bool {
    let parts = || text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|part| !part.is_empty());
    let words =
        parts().filter(|part| part.chars().take(2).filter(|symbol| symbol.is_alphabetic()).count() == 2);
    let numbers = parts().filter(|part| part.starts_with(char::is_numeric)).count();
    match (words.count(), numbers) {
        _ if is_missing_value(text) => false,
        // A one-letter column name, or a rule drawn under a title.
        (0, _) => !text.contains(char::is_numeric) && (text.contains(char::is_alphabetic) || text.len() >= 3),
        // One word with three numbers is a title with a date.
        (1, 1 | 2) => false,
        _ => true,
    }
}

impl<R: BufRead> Iterator for List<R> {
    type Item = io::Result<ListLine>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.lines.next()?.map(|line| self.entry(line)).transpose() {
                return Some(entry);
            }
        }
    }
}
