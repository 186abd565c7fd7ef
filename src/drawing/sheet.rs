//! A rectangle of characters to draw a figure on. Whatever falls outside it is dropped.

use std::ops::Range;

use super::strokes::{self, Stroke};
use crate::markup::{self, Charset, Line, Span, Tone};

/// The top of an upright bar, from one eighth of a line to all of it.
pub const EIGHTHS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// How wide lines may be, and the characters that they may use.
#[derive(Clone, Copy, Debug)]
pub struct LineFormat {
    pub width: usize,
    pub charset: Charset,
}

impl LineFormat {
    pub fn at_most(self, width: usize) -> Self {
        Self { width: self.width.min(width), ..self }
    }

    pub fn narrower_by(self, columns: usize) -> Self {
        Self { width: self.width.saturating_sub(columns), ..self }
    }

    pub fn layout(self, markdown: &str) -> Vec<Line> {
        markup::layout(markdown, self.width, self.charset)
    }

    pub fn wrap(self, text: &str, tone: Tone) -> Vec<Line> {
        markup::wrap(text, tone, self.width, self.charset)
    }

    /// How many columns `text` takes.
    pub fn measure(self, text: &str) -> usize {
        self.charset.spell(text).chars().count()
    }

    pub fn widest<'a>(self, texts: impl IntoIterator<Item = &'a String>) -> usize {
        texts.into_iter().map(|text| self.measure(text)).max().unwrap_or(0)
    }
}

/// The heights at which a figure can be drawn.
#[derive(Clone, Copy, Debug)]
pub struct Heights {
    pub least: usize,
    /// More than this would be wasted.
    pub most: usize,
}

impl Heights {
    pub fn exactly(height: usize) -> Self {
        Self { least: height, most: height }
    }

    pub fn between(least: usize, most: usize) -> Self {
        Self { least: least.min(most), most }
    }
}

pub struct Sheet {
    pub format: LineFormat,
    rows: Vec<Vec<(char, Tone)>>,
    /// They pass under whatever is written.
    pub strokes: Vec<Stroke>,
}

const BLANK: (char, Tone) = (' ', Tone::Plain);

impl Sheet {
    pub fn new(format: LineFormat, height: usize) -> Self {
        Self { format, rows: vec![vec![BLANK; format.width]; height], strokes: Vec::new() }
    }

    pub fn rows(&self) -> &[Vec<(char, Tone)>] {
        &self.rows
    }

    pub fn width(&self) -> usize {
        self.format.width
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Draws one symbol, which stays one column wide in any character set.
    pub fn glyph(&mut self, x: usize, y: usize, glyph: char, tone: Tone) {
        if let Some(cell) = self.rows.get_mut(y).and_then(|row| row.get_mut(x)) {
            *cell = (glyph, tone);
        }
    }

    /// Writes text, with an ellipsis where it meets the edge, and gives the column after it.
    pub fn text(&mut self, x: usize, y: usize, text: &str, tone: Tone) -> usize {
        let mut end = x;
        for glyph in self.format.charset.spell(text).chars() {
            if end >= self.width() {
                if x < self.width() {
                    self.glyph(self.width() - 1, y, '…', tone);
                }
                break;
            }
            self.glyph(end, y, glyph, tone);
            end += 1;
        }
        end
    }

    /// Writes text that ends just before column `end`.
    pub fn text_ending(&mut self, end: usize, y: usize, text: &str, tone: Tone) {
        self.text(end.saturating_sub(self.format.measure(text)), y, text, tone);
    }

    /// Arrows at the right edge where only `shown` of `len` rows are drawn, from line `top` down.
    pub fn scroll_marks(&mut self, shown: &Range<usize>, len: usize, top: usize) {
        let edge = self.width().saturating_sub(1);
        if shown.start > 0 {
            self.glyph(edge, top, '↑', Tone::Warning);
        }
        if shown.end < len {
            self.glyph(edge, (top + shown.len()).saturating_sub(1), '↓', Tone::Warning);
        }
    }

    /// Writes text round column `middle`, moved to stay on the sheet.
    pub fn text_around(&mut self, middle: usize, y: usize, text: &str, tone: Tone) {
        let width = self.format.measure(text);
        self.text(middle.saturating_sub(width / 2).min(self.width().saturating_sub(width)), y, text, tone);
    }

    pub fn fill(&mut self, columns: Range<usize>, rows: Range<usize>, glyph: char, tone: Tone) {
        rows.for_each(|y| columns.clone().for_each(|x| self.glyph(x, y, glyph, tone)));
    }

    /// A rounded frame on the edge of these columns and rows.
    pub fn frame(&mut self, columns: Range<usize>, rows: Range<usize>, tone: Tone) {
        let (right, bottom) = (columns.end.saturating_sub(1), rows.end.saturating_sub(1));
        [rows.start, bottom].into_iter().for_each(|y| self.fill(columns.clone(), y..y + 1, '─', tone));
        [columns.start, right].into_iter().for_each(|x| self.fill(x..x + 1, rows.clone(), '│', tone));
        let corners = [
            (columns.start, rows.start, '╭'),
            (right, rows.start, '╮'),
            (columns.start, bottom, '╰'),
            (right, bottom, '╯'),
        ];
        corners.into_iter().for_each(|(x, y, corner)| self.glyph(x, y, corner, tone));
    }

    pub fn is_free(&self, columns: Range<usize>, y: usize) -> bool {
        self.rows
            .get(y)
            .is_some_and(|row| columns.into_iter().all(|x| row.get(x).is_none_or(|&cell| cell == BLANK)))
    }

    /// The rows down to the last that has something on it.
    pub fn into_lines(mut self) -> Vec<Line> {
        for ((x, y), cell) in strokes::in_characters(&self.strokes, self.format.charset) {
            if self.is_free(x..x + 1, y) {
                self.glyph(x, y, cell.0, cell.1);
            }
        }
        while self.rows.pop_if(|row| row.iter().all(|&cell| cell == BLANK)).is_some() {}
        self.rows.iter().map(|row| line_of(row)).collect()
    }
}

pub fn line_of(row: &[(char, Tone)]) -> Line {
    let span = |run: &[(char, Tone)]| Span::new(String::from_iter(run.iter().map(|cell| cell.0)), run[0].1);
    Line(row.chunk_by(|a, b| a.1 == b.1).map(span).collect())
}

/// At most `room` of `len` items, with `focus` near the middle.
pub fn window(len: usize, room: usize, focus: usize) -> Range<usize> {
    let start = focus.saturating_sub(room / 2).min(len.saturating_sub(room));
    start..len.min(start + room)
}

/// The items that share slot number `slot` when `len` of them are spread over `slots`.
pub fn share(len: usize, slots: usize, slot: usize) -> Range<usize> {
    (slot * len).div_ceil(slots)..((slot + 1) * len).div_ceil(slots)
}

pub fn digits(number: usize) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}

/// The tone of an item: the cursor outranks a change, and a change the item's own tone.
pub fn highlight(items: &Range<usize>, cursor: Option<u32>, changed: Option<u32>, own: Tone) -> Tone {
    let holds = |index: Option<u32>| index.is_some_and(|index| items.contains(&(index as usize)));
    match (holds(cursor), holds(changed)) {
        (true, _) => Tone::Cursor,
        (false, true) => Tone::Changed,
        (false, false) => own,
    }
}
