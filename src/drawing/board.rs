//! A small set as a board of squares, and a large one as boxes inside boxes.

use super::sheet::{Heights, Sheet, highlight};
use crate::markup::{Charset, Tone};
use crate::picture::{Board, Nest, Square};

const WIDEST_SQUARE: usize = 13;

/// The columns that a square takes with its line, and those of the row heads.
fn widths(board: &Board, format: super::LineFormat) -> (usize, usize) {
    let heads = format.widest(&board.row_heads) + 1;
    let pitch = format.width.saturating_sub(heads + 1) / board.column_heads.len().max(1);
    (pitch.clamp(2, WIDEST_SQUARE), heads)
}

/// A head has no room for ζ spelt out.
fn fitted(board: &Board, format: super::LineFormat) -> Board {
    let mut board = board.clone();
    let texts = board
        .column_heads
        .iter_mut()
        .chain(&mut board.row_heads)
        .chain(board.squares.iter_mut().map(|square| &mut square.text));
    texts.filter(|_| format.charset == Charset::Ascii).for_each(|text| *text = text.replace('ζ', "z"));
    board
}

pub fn heights(board: &Board, format: super::LineFormat) -> Heights {
    let board = &fitted(board, format);
    let (rows, (pitch, _)) = (board.row_heads.len(), widths(board, format));
    Heights::between(1 + rows, 2 + rows * (pitch / 2 + 1))
}

pub fn draw(board: &Board, sheet: &mut Sheet, cursor: Option<u32>) {
    let board = &fitted(board, sheet.format);
    let (rows, columns, (pitch, heads)) =
        (board.row_heads.len(), board.column_heads.len(), widths(board, sheet.format));
    let left = heads + sheet.width().saturating_sub(heads + 1 + columns * pitch) / 2;
    // Without room for lines between the rows, each row is one line of text.
    let (tall, top) = match sheet.height().saturating_sub(2) / rows.max(1) {
        tall @ 2.. => (tall, 2),
        _ => (1, 1),
    };
    for (column, row) in (0..=columns).flat_map(|column| (0..=rows).map(move |row| (column, row))) {
        let (x, y) = (left + column * pitch, top + row * tall);
        sheet.fill(x..x + 1, y..y + if row < rows { tall } else { 0 }, '│', Tone::Muted);
        if tall > 1 {
            let side = |place: usize, last: usize| usize::from(place > 0) + usize::from(place == last);
            let joints = [['╭', '┬', '╮'], ['├', '┼', '┤'], ['╰', '┴', '╯']];
            sheet.fill(x..x + if column < columns { pitch } else { 0 }, y - 1..y, '─', Tone::Muted);
            sheet.glyph(x, y - 1, joints[side(row, rows)][side(column, columns)], Tone::Muted);
        }
    }
    let inside = (tall - 1).max(1);
    for (column, head) in board.column_heads.iter().enumerate() {
        let width = sheet.format.measure(head);
        let start = left + column * pitch + 1 + (pitch - 1).saturating_sub(width) / 2;
        if sheet.is_free(start - 1..start + width, 0) {
            sheet.text(start, 0, head, Tone::Plain);
        }
    }
    for (row, head) in board.row_heads.iter().enumerate() {
        sheet.text_ending(left - 1, top + row * tall + (inside - 1) / 2, head, Tone::Plain);
    }
    for (index, square) in board.squares.iter().enumerate() {
        let own = square.fill.map_or(Tone::Plain, Tone::Tile);
        let tone = highlight(&(index..index + 1), cursor, board.focus, own);
        let (x, y) = (left + index % columns * pitch + 1, top + index / columns * tall);
        draw_square(square, tone, (x, y), (pitch - 1, inside), sheet);
    }
}

fn draw_square(
    square: &Square,
    tone: Tone,
    (x, y): (usize, usize),
    (width, height): (usize, usize),
    sheet: &mut Sheet,
) {
    sheet.fill(x..x + width, y..y + height, ' ', tone);
    // A cover takes the top of a tall square, and the left of a low one.
    let (mut x, mut y, mut width, mut height) = (x, y, width, height);
    if let Some(object) = square.cover {
        let covered = if height > 1 { width } else { width / 2 };
        sheet.fill(x..x + covered, y..y + 1, ' ', Tone::Plain);
        sheet.glyph(x + (covered.max(1) - 1) / 2, y, object.symbol(), object.tone());
        if height > 1 {
            (y, height) = (y + 1, height - 1);
        } else {
            (x, width) = (x + covered, width - covered);
        }
    }
    let fits = sheet.format.measure(&square.text) <= width;
    let text = if fits { square.text.clone() } else { square.text.chars().take(1).collect() };
    sheet.text(x + width.saturating_sub(sheet.format.measure(&text)) / 2, y + (height - 1) / 2, &text, tone);
}

pub fn nest_heights(nest: &Nest) -> Heights {
    Heights::between(2 * nest.0.len(), 2 * nest.0.len() + 1)
}

pub fn draw_nest(nest: &Nest, sheet: &mut Sheet) {
    let (width, height) = (sheet.width(), sheet.height());
    let inset = (height / (2 * nest.0.len()).max(1)).max(1);
    for (depth, name) in nest.0.iter().enumerate() {
        let (x, y) = (depth * (inset + 2), depth * inset);
        sheet.frame(x..width.saturating_sub(x), y..height.saturating_sub(y), name.tone);
        sheet.text(x + 2, y, &format!(" {} ", name.text), name.tone);
    }
}
