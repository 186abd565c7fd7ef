//! Marked numbers: on a circle, as labelled cells, as bare symbols or as a density map, as room allows.

use std::collections::HashSet;
use std::f64::consts::TAU;

use super::dots::Dots;
use super::sheet::{Heights, LineFormat, Sheet, digits, highlight};
use crate::markup::Tone;
use crate::picture::{Cells, Mark};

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

/// The least height at which the circle gives each residue a place of its own.
fn circle_height(cells: &Cells, width: usize) -> Option<usize> {
    let height = (cells.marks.len() * 3 / 8).max(7);
    (cells.path.is_some() && height <= TALLEST && 2 * height + 8 <= width).then_some(height)
}

pub fn heights(cells: &Cells, format: LineFormat) -> Heights {
    let used = |rows: Rows| cells.marks.len().div_ceil(rows.across * rows.crowd);
    let most = match circle_height(cells, format.width) {
        Some(height) => (height + 8).min(TALLEST),
        None => used(rows(cells, format.width, TALLEST)),
    };
    Heights::between(used(rows(cells, format.width, 2)), most)
}

/// How many cells a vertical move of the cursor passes.
pub fn stride(cells: &Cells, format: LineFormat, height: usize) -> usize {
    let rows = rows(cells, format.width - circle_width(cells, format.width, height), height);
    rows.across * rows.crowd
}

fn circle_width(cells: &Cells, width: usize, height: usize) -> usize {
    match circle_height(cells, width) {
        Some(least) if height >= least => (2 * height + 8).min(width),
        _ => 0,
    }
}

pub fn draw(cells: &Cells, sheet: &mut Sheet, cursor: Option<u32>) {
    let left = circle_width(cells, sheet.width(), sheet.height());
    let layout = rows(cells, sheet.width() - left, sheet.height());
    let mut top = 0;
    if left > 0 {
        draw_circle(cells, sheet, left - 8, cursor);
        if layout.pitch < label_pitch(cells) {
            return;
        }
        top = (sheet.height() - cells.marks.len().div_ceil(layout.across)) / 2;
    }
    for (slot, marks) in cells.marks.chunks(layout.crowd).enumerate() {
        let (x, y) = (left + slot % layout.across * layout.pitch, top + slot / layout.across);
        let first = slot * layout.crowd;
        let mark = leading(marks);
        let tone = highlight(&(first..first + marks.len()), cursor, cells.focus, mark.tone());
        if layout.pitch > 2 {
            sheet.text_ending(x + layout.pitch - 2, y, &(cells.first as usize + first).to_string(), tone);
        }
        sheet.glyph(x + layout.pitch.saturating_sub(2), y, crowd_glyph(marks, mark, tone), tone);
    }
}

/// The mark that stands for a crowd: the highest, except that quarters are sampled and not ranked.
fn leading(marks: &[Mark]) -> Mark {
    let sample = marks.iter().find(|mark| matches!(mark, Mark::Quarter(_)));
    sample.or(marks.iter().max()).copied().unwrap_or(Mark::Void)
}

/// Several numbers in one cell show as a shade: the share of them that is marked.
fn crowd_glyph(marks: &[Mark], leading: Mark, tone: Tone) -> char {
    if marks.len() == 1 || tone != leading.tone() || !matches!(leading, Mark::Primary | Mark::Secondary) {
        return leading.glyph();
    }
    let marked = marks.iter().filter(|&&mark| mark >= Mark::Secondary).count();
    SHADES[marked * 3 / marks.len()]
}

/// Residue k sits at the k-th of the r-th roots of unity, with 0 on the right.
fn draw_circle(cells: &Cells, sheet: &mut Sheet, width: usize, cursor: Option<u32>) {
    const MARGIN: usize = 3;
    let height = (width / 2).min(sheet.height());
    let place = |residue: u32| {
        let angle = TAU * f64::from(residue) / cells.marks.len() as f64;
        ((1.0 + angle.cos()) / 2.0, (1.0 - angle.sin()) / 2.0)
    };
    let path = cells.path.as_deref().unwrap_or_default();
    let (newest, older): (Vec<_>, Vec<_>) = path.iter().partition(|(_, to)| Some(*to) == cells.focus);
    for (chords, tone) in [(older, Tone::Muted), (newest, Tone::Warning)] {
        let mut dots = Dots::new(width, height);
        chords.into_iter().for_each(|(from, to)| dots.line(place(from), place(to)));
        dots.print(sheet, MARGIN, 0, '.', tone);
    }
    let spot = |index: usize| {
        let (across, down) = place(index as u32);
        (
            MARGIN + (across * (width - 1) as f64).round() as usize,
            (down * (height - 1) as f64).round() as usize,
        )
    };
    let mut taken: HashSet<_> = (0..cells.marks.len()).map(spot).collect();
    for (index, &mark) in cells.marks.iter().enumerate() {
        let ((x, y), label) = (spot(index), index.to_string());
        let tone = highlight(&(index..index + 1), cursor, cells.focus, mark.tone());
        sheet.glyph(x, y, if mark == Mark::Void { '○' } else { mark.glyph() }, tone);
        // A label goes on the outer side, and only where it has a blank column beyond it.
        let outwards = x >= MARGIN + width / 2;
        let beside = if outwards { x + 1..x + label.len() + 2 } else { x.saturating_sub(label.len() + 1)..x };
        if beside.clone().all(|x| !taken.contains(&(x, y))) {
            taken.extend(beside.map(|x| (x, y)));
            sheet.text(if outwards { x + 1 } else { x.saturating_sub(label.len()) }, y, &label, tone);
        }
    }
}
