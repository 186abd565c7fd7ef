//! Rows of text in columns, scrolled to the row in focus.

use super::sheet::{Heights, Sheet, highlight, window};
use crate::markup::Tone;
use crate::picture::Table;

fn head_lines(table: &Table) -> usize {
    usize::from(!table.head.is_empty())
}

pub fn heights(table: &Table) -> Heights {
    // A short table is not worth scrolling.
    let least = if table.rows.len() <= 5 { table.rows.len() } else { 3 };
    Heights::between(head_lines(table) + least, head_lines(table) + table.rows.len())
}

pub fn draw(table: &Table, sheet: &mut Sheet, cursor: Option<u32>) {
    let top = head_lines(table);
    let focus = cursor.or(table.focus).unwrap_or(0) as usize;
    let shown = window(table.rows.len(), sheet.height().saturating_sub(top), focus);
    let rows = &table.rows[shown.clone()];
    let mut x = 0;
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let cells = || rows.iter().enumerate().filter_map(|(place, row)| Some((place, row.get(column)?)));
        if let Some(head) = table.head.get(column) {
            sheet.text(x, 0, head, Tone::Muted);
        }
        for (place, cell) in cells() {
            let index = shown.start + place;
            let tone = if column == 0 {
                highlight(&(index..index + 1), cursor, table.focus, cell.tone)
            } else {
                cell.tone
            };
            sheet.text(x, top + place, &cell.text, tone);
        }
        x += sheet.format.widest(cells().map(|(_, cell)| &cell.text).chain(table.head.get(column))) + 2;
    }
    sheet.scroll_marks(&shown, table.rows.len(), top);
}
