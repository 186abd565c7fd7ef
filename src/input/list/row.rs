//! The lines of a list that hold something, without their comments and with continued lines joined.

use std::io::{self, BufRead};
use std::iter::Peekable;

use super::cell::{is_digits, is_missing_value, is_title, is_value};
use super::fields::{Delimiter, possible_groups};
use crate::input::expression::after_times;
use crate::input::text::{LONGEST_LINE, Line, Lines};

#[derive(Clone, Debug)]
pub struct Row {
    /// The number of its first line.
    pub line: usize,
    /// With its leading delimiters, which stand for empty fields.
    pub text: String,
    pub is_cut: bool,
    pub delimiter: Option<Delimiter>,
    pub shape: Shape,
}

/// The ways in which a row can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `101`
    Single,
    /// `26 101`
    Doubtful,
    /// `1,009` or `1 009 prime`: no table would write a field with that leading zero.
    ZeroGrouped,
    /// `89,97` or `561,Carmichael`
    Several,
    /// `n,p` or `abc`
    NoNumber,
}

impl Row {
    pub fn new(line: usize, text: &str, is_cut: bool) -> Self {
        let text =
            text.trim_end_matches(|symbol: char| symbol.is_whitespace() || ",;\u{1a}".contains(symbol));
        let (delimiter, shape) = match text {
            _ if is_cut => (None, Shape::NoNumber),
            _ if is_digits(text) => (None, Shape::Single),
            _ => Self::classify(text),
        };
        Self { line, text: text.to_owned(), is_cut, delimiter, shape }
    }

    fn classify(text: &str) -> (Option<Delimiter>, Shape) {
        let delimiter = Delimiter::of(text);
        let fields = delimiter.map(|delimiter| delimiter.split(text)).unwrap_or_default();
        let values = fields.iter().filter(|field| is_value(field)).count();
        let can_group = delimiter.is_some_and(Delimiter::can_group);
        let is_whole = !text.trim().contains('\t') && is_value(text);
        let is_padded = |field: &&str| field.len() > 1 && field.starts_with('0') && is_digits(field);
        let shape = match (is_whole, values) {
            _ if can_group && possible_groups(&fields).any(|group| group.starts_with('0')) => {
                Shape::ZeroGrouped
            }
            (true, 2..) if values == fields.len() => Shape::Doubtful,
            (true, _) => Shape::Single,
            (false, 0) => Shape::NoNumber,
            // `1,09` is a mistyped number, and not 1 and 9.
            _ if can_group && fields.len() == 2 && is_digits(fields[0]) && is_padded(&fields[1]) => {
                Shape::NoNumber
            }
            (false, _) => Shape::Several,
        };
        (delimiter, shape)
    }

    pub fn whole(&self) -> &str {
        self.text.trim_start()
    }

    /// Its fields, cut at its own delimiter.
    pub fn fields(&self) -> Vec<&str> {
        self.fields_at(self.delimiter)
    }

    pub fn fields_at(&self, delimiter: Option<Delimiter>) -> Vec<&str> {
        delimiter.map_or_else(|| vec![self.whole()], |delimiter| delimiter.split(&self.text))
    }

    /// Whether it is words, if it stands above the first number.
    pub fn is_title(&self) -> bool {
        !self.is_cut && !is_value(self.whole()) && is_title(self.whole())
    }

    /// Whether it could name the columns of a table.
    pub fn is_names(&self) -> bool {
        let fields = self.fields();
        self.shape == Shape::NoNumber
            && fields.len() > 1
            && fields
                .iter()
                .all(|field| !field.starts_with(char::is_numeric) || field.contains(char::is_alphabetic))
            && !fields.iter().any(|field| is_missing_value(field))
    }
}

/// The text before the comment, if there is one.
fn before_comment(text: &str) -> Option<&str> {
    let starts_comment = |&index: &usize| {
        let (before, after) = (&text[..index], &text[index + 1..]);
        let has_words = after.trim_start().starts_with(char::is_alphabetic) && after_times(after).is_none();
        let is_primorial =
            before.ends_with(|symbol: char| symbol.is_numeric() || symbol == ')') && !has_words;
        let cell = text[index..].split([',', ';', '\t']).next().unwrap_or_default();
        !is_primorial && !is_missing_value(cell)
    };
    text.match_indices('#').map(|(index, _)| index).find(starts_comment).map(|index| &text[..index])
}

/// Reads past a line only when that line asks to be continued.
pub struct Rows<R: BufRead>(Peekable<Lines<R>>);

impl<R: BufRead> Rows<R> {
    pub fn new(reader: R) -> Self {
        Self(Lines::new(reader).peekable())
    }

    fn joined(&mut self, mut line: Line) -> Row {
        let (first, mut text, mut is_cut) = (line.number, String::new(), false);
        loop {
            let content = before_comment(&line.text);
            is_cut |= line.is_cut && content.is_none();
            let stem = line.text.trim_end().strip_suffix('\\').filter(|_| content.is_none());
            let stem = stem.filter(|stem| stem.ends_with(|symbol: char| symbol.is_ascii_digit()));
            let goes_on = |next: &io::Result<Line>| {
                next.as_ref().is_ok_and(|next| {
                    let rest = before_comment(&next.text).unwrap_or(&next.text);
                    !rest.trim().is_empty()
                })
            };
            let next = stem.and_then(|_| self.0.next_if(goes_on)?.ok());
            let piece = stem.filter(|_| next.is_some()).or(content).unwrap_or(&line.text);
            is_cut |= text.len() > LONGEST_LINE;
            if text.len() <= LONGEST_LINE {
                text += if text.is_empty() { piece } else { piece.trim_start() };
            }
            match next {
                Some(next) => line = next,
                None => return Row::new(first, &text, is_cut),
            }
        }
    }
}

impl<R: BufRead> Iterator for Rows<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let row = self.0.next()?.map(|line| self.joined(line));
            let is_blank =
                |row: &Row| !row.is_cut && crate::input::number(&row.text) == Err(crate::NumberError::Empty);
            if !row.as_ref().is_ok_and(|row| row.shape == Shape::NoNumber && is_blank(row)) {
                return Some(row);
            }
        }
    }
}
