//! Marked numbers: on a circle, as labelled cells, as bare symbols or as a density map, as room allows.

use super::sheet::{Heights, LineFormat, Sheet, digits, highlight};
use super::wheel;
use crate::markup::{Span, Tone};
use crate::picture::{Cells, Hop, Mark, Spoke, Wheel};

const SHADES: [char; 4] = ['░', '▒', '▓', '█'];
const TALLEST: usize = 31;

/// How the cells are laid out in rows.
#[derive(Clone, Copy)]
struct Rows {
    /// Columns taken by each cell.
    pitch: usize,
    across: usize,
    /// How many numbers share a cell.
    crowd: usize,
}

fn label_pitch(cells: &Cells) -> usize {
    digits(cells.first as usize + cells.marks.len().saturating_sub(1)) + 2
}

fn rows(cells: &Cells, width: usize, height: usize) -> Rows {
    let len = cells.marks.len().max(1);
    let fitting = [label_pitch(cells), 2, 1].into_iter().find_map(|pitch| {
        let across = (width + usize::from(pitch > 1)) / pitch;
        // Rows of a round length are easier to read.
        let tidy = [across / 10 * 10, across].into_iter().find(|across| across * height >= len)?;
        Some(Rows { pitch, across: tidy, crowd: 1 })
    });
    fitting.unwrap_or(Rows { pitch: 1, across: width.max(1), crowd: len.div_ceil((width * height).max(1)) })
}

/// The cells on a wheel, if they have a path and this height gives each a place of its own.
fn on_wheel(cells: &Cells, height: usize) -> Option<Wheel> {
    let path =
        cells.path.as_ref().filter(|_| height >= (cells.marks.len() * 3 / 8).max(wheel::HEIGHTS.least))?;
    let spoke = |(residue, &mark): (u32, &Mark)| Spoke { residue, mark, label: residue.to_string() };
    let hop = |&(from, to): &(u32, u32)| Hop { from, to, label: Span::new("", Tone::Accent) };
    let (spokes, hops) = ((0..).zip(&cells.marks).map(spoke).collect(), path.iter().map(hop).collect());
    Some(Wheel { size: cells.marks.len() as u32, spokes, hops, focus: cells.focus })
}

pub fn heights(cells: &Cells, format: LineFormat) -> Heights {
    let used = |rows: Rows| cells.marks.len().div_ceil(rows.across * rows.crowd);
    let most = on_wheel(cells, TALLEST).map_or(used(rows(cells, format.width, TALLEST)), |_| TALLEST);
    Heights::between(used(rows(cells, format.width, 2)), most)
}

/// How many cells a vertical move of the cursor passes.
pub fn stride(cells: &Cells, format: LineFormat, height: usize) -> usize {
    let rows = rows(cells, format.width, height);
    on_wheel(cells, height).map_or(rows.across * rows.crowd, |_| 1)
}

pub fn draw(cells: &Cells, sheet: &mut Sheet, cursor: Option<u32>) {
    if let Some(wheel) = on_wheel(cells, sheet.height()) {
        return wheel::draw(&wheel, sheet, cursor);
    }
    let layout = rows(cells, sheet.width(), sheet.height());
    for (slot, marks) in cells.marks.chunks(layout.crowd).enumerate() {
        let (x, y) = (slot % layout.across * layout.pitch, slot / layout.across);
        let first = slot * layout.crowd;
        let mark = marks.iter().copied().max().unwrap_or(Mark::Void);
        let tone = highlight(&(first..first + marks.len()), cursor, cells.focus, mark.tone());
        if layout.pitch > 2 {
            sheet.text_ending(x + layout.pitch - 2, y, &(cells.first as usize + first).to_string(), tone);
        }
        sheet.glyph(x + layout.pitch.saturating_sub(2), y, crowd_glyph(marks, mark, tone), tone);
    }
}

/// Several numbers in one cell show as a shade: the share of them that is marked.
fn crowd_glyph(marks: &[Mark], leading: Mark, tone: Tone) -> char {
    if marks.len() == 1 || tone != leading.tone() || !matches!(leading, Mark::Primary | Mark::Secondary) {
        return leading.glyph();
    }
    let marked = marks.iter().filter(|&&mark| mark >= Mark::Secondary).count();
    SHADES[marked * 3 / marks.len()]
}
