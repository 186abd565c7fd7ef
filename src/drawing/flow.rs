//! Statements on a grid, joined by arrows.

use std::ops::Range;

use super::sheet::{Heights, Sheet};
use crate::markup::Tone;
use crate::picture::{Flow, Node};

const GUTTER: usize = 4;
const WIDEST_NODE: usize = 24;
/// The most lines from one row of nodes to the next.
const TALLEST_PITCH: usize = 3;

fn extent(flow: &Flow, of: fn(&Node) -> usize) -> usize {
    flow.0.iter().map(of).max().unwrap_or(0) + 1
}

pub fn heights(flow: &Flow) -> Heights {
    let gaps = extent(flow, |node| node.row) - 1;
    Heights::between(2 * gaps + 1, TALLEST_PITCH * gaps + 1)
}

pub fn draw(flow: &Flow, sheet: &mut Sheet) {
    let (rows, columns) = (extent(flow, |node| node.row), extent(flow, |node| node.column));
    let pitch = (sheet.height().saturating_sub(1) / (rows - 1).max(1)).clamp(1, TALLEST_PITCH);
    let width = ((sheet.width() + GUTTER) / columns).saturating_sub(GUTTER).min(WIDEST_NODE);
    let corner = |node: &Node| (node.column * (width + GUTTER), node.row * pitch);
    for node in &flow.0 {
        let (left, y) = corner(node);
        match node.label.tone {
            tone @ (Tone::Tile(_) | Tone::Changed) => sheet.fill(left..left + width, y..y + 1, ' ', tone),
            tone => sheet.fill(left..left + width, y..y + 1, '┄', tone),
        }
        sheet.text_around(left + width / 2, y, &node.label.text, node.label.tone);
        for (from, top) in node.from.iter().map(|&index| corner(&flow.0[index])) {
            if from < left {
                elbow(sheet, left - 3, top..y, ["─╮", "╰─▸"], [1, 0]);
            } else if from > left {
                elbow(sheet, from - 2, top..y, ["╭─", "◂─╯"], [0, 2]);
            } else if pitch > 1 {
                sheet.fill(left + 2..left + 3, top + 1..y, '│', Tone::Accent);
                sheet.glyph(left + 2, y - 1, '▾', Tone::Accent);
                sheet.text(left + 4, y - 1, &node.tool, Tone::Muted);
            }
        }
    }
}

/// An arrow down the gutter at column `x`. Each of its two ends starts `overhang` columns before that.
fn elbow(sheet: &mut Sheet, x: usize, rows: Range<usize>, ends: [&str; 2], overhang: [usize; 2]) {
    sheet.fill(x..x + 1, rows.clone(), '│', Tone::Accent);
    for ((end, y), overhang) in ends.into_iter().zip([rows.start, rows.end]).zip(overhang) {
        (x - overhang..).zip(end.chars()).for_each(|(x, glyph)| sheet.glyph(x, y, glyph, Tone::Accent));
    }
}
