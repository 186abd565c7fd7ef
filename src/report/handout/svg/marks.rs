//! Figures made of marked cells: residues, grids, and the track of congruences.

use std::f64::consts::TAU;

use super::{Anchor, CHARACTER, Fill, LINE, Point, Svg, WIDTH, at, text_width};
use crate::markup::Tone;
use crate::picture::{Cells, Checklist, Grid, Mark};
use crate::report::words::around;

const MOST_ON_CIRCLE: usize = 48;
const MOST_LABELLED: usize = 300;
const CELLS_ACROSS: usize = 64;
/// Beyond this, several numbers share a cell, which has the most telling of their marks.
const MOST_CELLS: usize = 16 * CELLS_ACROSS;
const MOST_GRID_SIDE: usize = 48;
const MOST_TRACK_CELLS: u32 = 40;

impl Svg {
    /// A symbol, and a number where there is one, on a tint of its colour.
    fn cell(&mut self, corner: Point, width: f64, mark: Mark, label: &str, is_focus: bool) {
        if mark.tone() != Tone::Muted {
            self.rectangle(corner, width - 1.5, LINE - 1.5, Fill::Pale, mark.tone());
        }
        if is_focus {
            self.rectangle(corner, width - 1.5, LINE - 1.5, Fill::Hollow, Tone::Changed);
        }
        let text = format!("{label}{}", mark.glyph());
        self.text(
            at(corner.x + width / 2.0 - 0.75, corner.y + LINE / 2.0),
            Anchor::Middle,
            text.trim(),
            mark.tone(),
        );
    }
}

pub fn cells(cells: &Cells) -> Svg {
    let len = cells.marks.len().max(1);
    if let Some(path) = cells.path.as_ref().filter(|_| len <= MOST_ON_CIRCLE) {
        return circle(cells, path);
    }
    let (crowd, is_labelled) = (len.div_ceil(MOST_CELLS), len <= MOST_LABELLED);
    let label_width = text_width([&(cells.first as usize + len).to_string()]) + 2.5 * CHARACTER;
    let across = if is_labelled { ((WIDTH / label_width) as usize / 5 * 5).max(5) } else { CELLS_ACROSS };
    let (pitch, rows) = (WIDTH / across as f64, len.div_ceil(crowd).div_ceil(across));
    let mut svg = Svg::new(rows as f64 * LINE);
    for (slot, marks) in cells.marks.chunks(crowd).enumerate() {
        let corner = at((slot % across) as f64 * pitch, (slot / across) as f64 * LINE);
        let label = if is_labelled { (cells.first as usize + slot).to_string() } else { String::new() };
        let is_focus = cells.focus.is_some_and(|focus| focus as usize / crowd == slot);
        svg.cell(corner, pitch, marks.iter().copied().max().unwrap_or(Mark::Void), &label, is_focus);
    }
    if !is_labelled {
        let (first, last) = (cells.first, cells.first as usize + len - 1);
        let scale = format!("{first} to {last}, row by row, {crowd} to a cell");
        svg.text(at(0.0, svg.height + LINE / 2.0), Anchor::Start, &scale, Tone::Muted);
        svg.height += LINE;
    }
    svg
}

/// Residue k sits at the k-th of the r-th roots of unity, with 0 on the right.
fn circle(cells: &Cells, path: &[(u32, u32)]) -> Svg {
    let radius = (3.6 * cells.marks.len() as f64).max(64.0);
    let middle = at(WIDTH / 2.0, radius + 1.5 * LINE);
    let place = |residue: u32, radius: f64| {
        let angle = TAU * f64::from(residue) / cells.marks.len() as f64;
        at(middle.x + radius * libm::cos(angle), middle.y - radius * libm::sin(angle))
    };
    let mut svg = Svg::new(2.0 * middle.y);
    for &(from, to) in path {
        let tone = if Some(to) == cells.focus { Tone::Changed } else { Tone::Muted };
        svg.line([place(from, radius), place(to, radius)], tone);
    }
    for (residue, &mark) in (0..).zip(&cells.marks) {
        let glyph = if mark == Mark::Void { '○' } else { mark.glyph() };
        svg.text(place(residue, radius), Anchor::Middle, &glyph.to_string(), mark.tone());
        svg.text(place(residue, radius + LINE), Anchor::Middle, &residue.to_string(), mark.tone());
    }
    svg
}

/// A large grid is cut down to the part round its most telling cell.
pub fn grid(grid: &Grid) -> Svg {
    let (all_columns, home) = (grid.columns().max(1), grid.focus.or(grid.home).unwrap_or(0) as usize);
    let rows = around(grid.row_heads.len(), MOST_GRID_SIDE, home / all_columns);
    let columns = around(grid.columns(), MOST_GRID_SIDE, home % all_columns);
    let left =
        text_width(grid.row_heads.iter().map(|head| &head.text).chain([&grid.corner])) + 2.0 * CHARACTER;
    let room = (WIDTH - left) / columns.len().max(1) as f64;
    let width_of = |number: u32| text_width([&number.to_string()]);
    let labelled =
        grid.labels.iter().max().map(|&most| width_of(most) + 2.0 * CHARACTER).filter(|&width| width <= room);
    let pitch = labelled.map_or(1.5 * LINE, |width| width + 2.0 * CHARACTER).min(room);
    let head_every =
        ((width_of(grid.first_column + columns.end as u32) + 4.0) / pitch).ceil().max(1.0) as usize;
    let mut svg = Svg::new((1 + rows.len()) as f64 * LINE);
    svg.text(at(left - CHARACTER, LINE / 2.0), Anchor::End, &grid.corner, Tone::Muted);
    for (x, column) in columns.clone().enumerate().step_by(head_every) {
        let head = (grid.first_column as usize + column).to_string();
        svg.text(at(left + (x as f64 + 0.5) * pitch, LINE / 2.0), Anchor::Middle, &head, Tone::Muted);
    }
    for (y, row) in rows.clone().enumerate() {
        let (top, head) = ((1 + y) as f64 * LINE, &grid.row_heads[row]);
        svg.text(at(left - CHARACTER, top + LINE / 2.0), Anchor::End, &head.text, head.tone);
        for (x, index) in columns.clone().map(|column| row * all_columns + column).enumerate() {
            let label = labelled.and(grid.labels.get(index)).filter(|_| grid.marks[index] != Mark::Empty);
            let label = label.map(u32::to_string).unwrap_or_default();
            let is_focus = grid.focus == Some(index as u32);
            svg.cell(at(left + x as f64 * pitch, top), pitch, grid.marks[index], &label, is_focus);
        }
    }
    if rows.len() * columns.len() < grid.marks.len() {
        let scale = format!("a part of {} rows and {all_columns} columns", grid.row_heads.len());
        svg.text(at(left, svg.height + LINE / 2.0), Anchor::Start, &scale, Tone::Muted);
        svg.height += LINE;
    }
    svg
}

pub fn track(track: &Checklist) -> Svg {
    const PITCH: f64 = 11.5;
    let (mut svg, slots) = (Svg::new(LINE), track.len.min(MOST_TRACK_CELLS));
    let first_of = |slot: u32| 1 + (u64::from(slot) * u64::from(track.len)).div_ceil(slots.into()) as u32;
    svg.text(at(0.0, LINE / 2.0), Anchor::Start, "a", Tone::Muted);
    for slot in 0..slots {
        let shared = first_of(slot)..first_of(slot + 1);
        let holds = |a: Option<u32>| a.is_some_and(|a| shared.contains(&a));
        let mark = match (holds(track.failed), shared.end <= track.passed + 1) {
            (true, _) => Mark::Fail,
            (false, true) => Mark::Pass,
            (false, false) => Mark::Empty,
        };
        svg.cell(at(LINE + f64::from(slot) * PITCH, 0.0), PITCH, mark, "", holds(track.current));
    }
    svg.text(
        at(1.4 * LINE + f64::from(slots) * PITCH, LINE / 2.0),
        Anchor::Start,
        &track.caption,
        Tone::Plain,
    );
    svg
}
