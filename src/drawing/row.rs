//! A long row of coefficients: written out where it fits, and else with its runs of zeros counted.

use super::sheet::{Heights, LineFormat, Sheet, highlight};
use crate::markup::{Span, Tone};
use crate::picture::Row;
use crate::wording::{counted, raised};

/// No shelf is worth drawing beyond these.
const MOST_SHELVES: usize = 5;
/// A longer row never has its zeros written out.
const LONGEST_IN_FULL: u32 = 200;

/// A coefficient over its power of X, or a run of zeros.
struct Token {
    value: Span,
    power: String,
    /// Its place among the terms.
    term: Option<usize>,
}

impl Token {
    fn remark(text: String) -> Self {
        Self { value: Span::new(text, Tone::Muted), power: String::new(), term: None }
    }

    fn width(&self, format: LineFormat) -> usize {
        let padding = if self.term.is_some() { 2 } else { 0 };
        (format.measure(&self.value.text) + padding).max(format.measure(&self.power)) + 1
    }
}

/// The terms from `first` on, with each run of more than `longest_run` zeros as one token.
fn tokens(row: &Row, first: usize, longest_run: u32) -> impl Iterator<Item = Token> {
    let zeros = move |count: u32| match count > longest_run {
        true => vec![Token::remark(format!("·· {} ··", counted(count.into(), "zero")))],
        false => Vec::from_iter((0..count).map(|_| Token::remark("0".to_owned()))),
    };
    let after = move |index: usize| {
        row.terms.get(index + 1).map_or(row.len, |&(next, _)| next) - row.terms[index].0 - 1
    };
    let terms = row.terms.iter().enumerate().skip(first).flat_map(move |(index, (exponent, value))| {
        let term = Token {
            value: Span::new(value, row.tone(*exponent)),
            power: raised("X", exponent),
            term: Some(index),
        };
        [term].into_iter().chain(zeros(after(index)))
    });
    let ellipsis = |is_wanted: bool| is_wanted.then(|| Token::remark("…".to_owned()));
    ellipsis(first > 0).into_iter().chain(terms).chain(ellipsis(row.is_cut))
}

/// As many tokens as fit on these shelves, each with its column and shelf, and whether that was all.
fn shelved(
    tokens: impl Iterator<Item = Token>,
    format: LineFormat,
    shelves: usize,
) -> (Vec<(Token, usize, usize)>, bool) {
    let (mut placed, mut x, mut shelf) = (Vec::new(), 0, 0);
    for token in tokens {
        let width = token.width(format);
        if x > 0 && x + width > format.width {
            (x, shelf) = (0, shelf + 1);
        }
        if shelf >= shelves {
            return (placed, false);
        }
        placed.push((token, x, shelf));
        x += width;
    }
    (placed, true)
}

fn arranged(
    row: &Row,
    format: LineFormat,
    shelves: usize,
    first: usize,
) -> (Vec<(Token, usize, usize)>, bool) {
    let in_full =
        (row.len <= LONGEST_IN_FULL).then(|| shelved(tokens(row, first, u32::MAX), format, shelves));
    in_full.filter(|&(_, is_all)| is_all).unwrap_or_else(|| shelved(tokens(row, first, 5), format, shelves))
}

pub fn heights(row: &Row, format: LineFormat) -> Heights {
    let (placed, is_all) = arranged(row, format, MOST_SHELVES, 0);
    // More of a row that cannot be shown whole would add nothing.
    let shelves = if is_all { placed.last().map_or(1, |&(.., shelf)| shelf + 1) } else { 2 };
    Heights::between(3, 3 * shelves + 1)
}

pub fn draw(row: &Row, sheet: &mut Sheet, cursor: Option<u32>) {
    let format = sheet.format;
    let pitch = if sheet.height() >= heights(row, format).most { 3 } else { 2 };
    let shelves = (sheet.height().saturating_sub(1) / pitch).max(1);
    let newest = row.changed.map(|changed| row.terms.partition_point(|&(exponent, _)| exponent < changed));
    let wanted = cursor.map(|at| at as usize).or(newest).unwrap_or(0);
    let (mut placed, mut is_all) = arranged(row, format, shelves, 0);
    if placed.iter().all(|(token, ..)| token.term != Some(wanted)) {
        (placed, is_all) = arranged(row, format, shelves, wanted);
    }
    let end = sheet.text(0, 0, &row.caption.text, row.caption.tone);
    if !is_all {
        let shown = placed.iter().filter(|(token, ..)| token.term.is_some()).count();
        let extent = format!("  {shown} of {} terms …", row.terms.len());
        sheet.text(end.max(format.width.saturating_sub(format.measure(&extent))), 0, &extent, Tone::Muted);
    }
    for (token, x, shelf) in placed {
        let (y, width) = (pitch - 1 + shelf * pitch, token.width(format) - 1);
        let tone = token
            .term
            .map_or(token.value.tone, |index| highlight(&(index..index + 1), cursor, None, token.value.tone));
        sheet.fill(x..x + width, y..y + 1, ' ', tone);
        sheet.text(x + (width - format.measure(&token.value.text)) / 2, y, &token.value.text, tone);
        sheet.text(x + (width - format.measure(&token.power)) / 2, y + 1, &token.power, Tone::Muted);
    }
}
