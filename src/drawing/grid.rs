//! A matrix of marks. A tall one is cut into blocks side by side, and a large one scrolls.

use super::sheet::{Heights, LineFormat, Sheet, highlight, window};
use crate::markup::Tone;
use crate::picture::Grid;

/// A block with fewer columns than this would say too little.
const FEWEST_COLUMNS: usize = 6;
const GAP: usize = 2;

pub fn heights(grid: &Grid) -> Heights {
    Heights::between(4, grid.row_heads.len() + 1)
}

fn head_width(grid: &Grid, format: LineFormat) -> usize {
    format.widest(grid.row_heads.iter().map(|head| &head.text).chain([&grid.corner])) + 1
}

pub fn draw(grid: &Grid, sheet: &mut Sheet, cursor: Option<u32>) {
    let (rows, columns) = (grid.row_heads.len(), grid.columns().max(1));
    let (heads, lines) = (head_width(grid, sheet.format), sheet.height().saturating_sub(1).max(1));
    let most_blocks = (sheet.width() + GAP) / (heads + columns.min(FEWEST_COLUMNS) + GAP);
    let blocks = rows.div_ceil(lines).min(most_blocks).max(1);
    let block_width = (sheet.width() + GAP) / blocks;
    let room = block_width.saturating_sub(heads + GAP);
    let pitch = if 2 * columns <= room + 1 { 2 } else { 1 };

    let focus = cursor.unwrap_or(0) as usize;
    let shown_rows = window(rows, blocks * lines, focus / columns);
    let shown_columns = window(columns, (room + usize::from(pitch > 1)) / pitch, focus % columns);
    let per_block = shown_rows.len().div_ceil(blocks).max(1);
    for (place, row) in shown_rows.clone().enumerate() {
        let (left, y) = (place / per_block * block_width, 1 + place % per_block);
        let cell_end =
            |column: usize| left + heads + (column - shown_columns.start) * pitch + (pitch - 1).max(1);
        if y == 1 {
            sheet.text_ending(left + heads - 1, 0, &grid.corner, Tone::Muted);
            for column in shown_columns.clone() {
                let number = grid.first_column as usize + column;
                if column == 0 || (number.is_multiple_of(5) && column > shown_columns.start + 1) {
                    sheet.text_ending(cell_end(column), 0, &number.to_string(), Tone::Muted);
                }
            }
        }
        sheet.text_ending(left + heads - 1, y, &grid.row_heads[row].text, grid.row_heads[row].tone);
        for column in shown_columns.clone() {
            let index = row * columns + column;
            let mark = grid.marks[index];
            let tone = highlight(&(index..index + 1), cursor, None, mark.tone());
            sheet.glyph(cell_end(column) - 1, y, mark.glyph(), tone);
        }
    }
    if shown_columns.end < columns {
        sheet.glyph(sheet.width().saturating_sub(1), 0, '…', Tone::Muted);
    }
    let edge = sheet.width().saturating_sub(1);
    for (y, glyph, hidden) in [(1, '↑', shown_rows.start > 0), (per_block, '↓', shown_rows.end < rows)] {
        if hidden {
            sheet.glyph(edge, y, glyph, Tone::Warning);
        }
    }
}
