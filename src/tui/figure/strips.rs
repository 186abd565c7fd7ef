//! Polynomials as rows of bars, with their coefficients underneath.

use std::ops::Range;

use super::sheet::{Heights, Paper, Sheet, highlight, share, window};
use crate::lesson::picture::{Strip, Strips};
use crate::lesson::wording::abridged;
use crate::markup::{Tone, superscript};

const EIGHTHS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const TALLEST_BAR: usize = 8;
/// Longer coefficients lose their middle; the cursor shows them whole.
const MOST_DIGITS: usize = 13;

/// How the columns are spread over the width.
struct Columns {
    left: usize,
    len: usize,
    /// Fewer than `len` where coefficients have to share a bar.
    slots: usize,
    pitch: usize,
    /// The width of a written coefficient and its gap.
    value_pitch: usize,
}

impl Columns {
    fn new(strips: &Strips, paper: Paper) -> Self {
        // A fixed least width keeps the bars still while the exponent in the label grows.
        let left = (paper.widest(strips.rows.iter().map(|row| &row.label)) + 2).max(14).min(paper.width / 2);
        let room = (paper.width - left).max(1);
        let len = strips.len().max(1);
        let digits = strips.rows.iter().map(|row| row.profile.digits).max().unwrap_or(1);
        let value_pitch = digits.min(MOST_DIGITS) + 1;
        Self {
            left,
            len,
            slots: len.min(room),
            pitch: (room / len).clamp(1, value_pitch.max(5)),
            value_pitch,
        }
    }

    /// Whether each coefficient fits under its own bar.
    fn aligned(&self) -> bool {
        self.pitch >= self.value_pitch
    }

    fn bar(&self, slot: usize) -> Range<usize> {
        let start = self.left + slot * self.pitch;
        start..start + (self.pitch - 1).max(1)
    }

    fn right(&self) -> usize {
        self.bar(self.slots - 1).end
    }
}

pub fn heights(strips: &Strips) -> Heights {
    let rows = strips.rows.len();
    Heights::between(rows, rows * (TALLEST_BAR + 1) + 2)
}

/// How many coefficients a vertical move of the cursor passes.
pub fn stride(strips: &Strips) -> usize {
    strips.len().div_ceil(24).max(5)
}

pub fn draw(strips: &Strips, sheet: &mut Sheet, cursor: Option<u32>) {
    let columns = Columns::new(strips, sheet.paper);
    let count = strips.rows.len().max(1);
    let mut spare = sheet.height().saturating_sub(count);
    let mut take = |lines: usize| (spare >= lines).then(|| spare -= lines).is_some();
    let (values, flags, axis) = (take(count), take(1), take(1));
    // The first row is the one that changes, so it takes what does not divide evenly.
    let tall =
        |index: usize| (1 + spare / count + if index == 0 { spare % count } else { 0 }).min(TALLEST_BAR);
    let mut y = 0;
    for (index, row) in strips.rows.iter().enumerate() {
        y += tall(index);
        sheet.text(0, y - 1, &row.label, Tone::Strong);
        draw_bars(strips, row, &columns, sheet, y - tall(index)..y, cursor);
        if values {
            draw_values(strips, row, &columns, sheet, y, cursor);
            y += 1;
        }
    }
    if flags && !strips.mismatches.is_empty() {
        sheet.text(0, y, "differ", Tone::Bad);
        for slot in
            (0..columns.slots).filter(|&slot| differs(strips, &share(columns.len, columns.slots, slot)))
        {
            sheet.glyph(columns.bar(slot).end - 1, y, '✗', Tone::Bad);
        }
        y += 1;
    }
    if axis || (flags && strips.mismatches.is_empty()) {
        draw_axis(strips, &columns, sheet, y);
    }
}

fn differs(strips: &Strips, indices: &Range<usize>) -> bool {
    let next = strips.mismatches.partition_point(|&index| (index as usize) < indices.start);
    strips.mismatches.get(next).is_some_and(|&index| (index as usize) < indices.end)
}

fn tone_of(strips: &Strips, row: &Strip, indices: &Range<usize>) -> Tone {
    let is_first = strips.rows.first().is_some_and(|first| std::ptr::eq(first, row));
    if is_first && differs(strips, indices) { Tone::Bad } else { row.tone }
}

fn draw_bars(
    strips: &Strips,
    row: &Strip,
    columns: &Columns,
    sheet: &mut Sheet,
    lines: Range<usize>,
    cursor: Option<u32>,
) {
    for slot in 0..columns.slots {
        let indices = share(columns.len, columns.slots, slot);
        let shared = row.profile.heights.iter().take(indices.end).skip(indices.start);
        // A bar stands for its first coefficient that is not zero: a dot must mean that all are.
        let Some(height) = shared.copied().reduce(|first, next| if first > 0 { first } else { next }) else {
            break;
        };
        let bar = columns.bar(slot);
        if height == 0 {
            sheet.glyph(
                bar.end - 1,
                lines.end - 1,
                '·',
                highlight(&indices, cursor, row.changed, Tone::Muted),
            );
            continue;
        }
        let tone = match highlight(&indices, cursor, row.changed, tone_of(strips, row, &indices)) {
            // Reverse video would turn a bar upside down.
            Tone::Cursor | Tone::Changed => Tone::Warning,
            tone => tone,
        };
        let eighths = (usize::from(height) * 8 * lines.len()).div_ceil(255);
        for (level, y) in lines.clone().rev().enumerate().take(eighths.div_ceil(8)) {
            bar.clone().for_each(|x| sheet.glyph(x, y, EIGHTHS[(eighths - 8 * level).min(8) - 1], tone));
        }
    }
}

fn draw_values(
    strips: &Strips,
    row: &Strip,
    columns: &Columns,
    sheet: &mut Sheet,
    y: usize,
    cursor: Option<u32>,
) {
    let len = row.profile.heights.len();
    let (shown, pitch) = if columns.aligned() {
        (0..len, columns.pitch)
    } else {
        let room = sheet.width().saturating_sub(columns.left + 1) / columns.value_pitch;
        let focus = cursor.or(row.changed).or(strips.focus).unwrap_or(0) as usize;
        let shown = window(len, room, focus);
        let label = format!("from {}{}", strips.variable, superscript(&shown.start.to_string()));
        sheet.text_ending(columns.left.saturating_sub(2), y, &label, Tone::Muted);
        if shown.end < len {
            sheet.glyph(columns.left + shown.len() * columns.value_pitch, y, '…', Tone::Muted);
        }
        (shown, columns.value_pitch)
    };
    for (place, index) in shown.enumerate() {
        let own = if row.profile.heights[index] == 0 { Tone::Muted } else { Tone::Plain };
        let value = abridged(&row.profile.poly.coefficient(index as u32), MOST_DIGITS);
        let end = columns.left + (place + 1) * pitch - 1;
        sheet.text_ending(end, y, &value, highlight(&(index..index + 1), cursor, row.changed, own));
    }
}

fn draw_axis(strips: &Strips, columns: &Columns, sheet: &mut Sheet, y: usize) {
    let power = |index: usize| format!("{}{}", strips.variable, superscript(&index.to_string()));
    let last = power(columns.len - 1);
    let width = sheet.paper.measure(&last);
    if columns.slots < columns.len {
        let note = format!("{} terms in {} columns", columns.len, columns.slots);
        sheet.text_ending((columns.left + columns.right() + note.len()) / 2, y, &note, Tone::Muted);
        sheet.text(columns.left, y, &power(0), Tone::Muted);
        sheet.text_ending(columns.right(), y, &last, Tone::Muted);
        return;
    }
    let every =
        [1, 2, 5, 10, 20, 50].into_iter().find(|step| step * columns.pitch > width + 1).unwrap_or(100);
    for slot in (0..columns.slots).step_by(every) {
        sheet.text_ending(columns.bar(slot).end, y, &power(slot), Tone::Muted);
    }
}
