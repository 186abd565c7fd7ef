//! Figures about multiplying: hops along a ruler, a lattice of products, and a thing cut into factors.

use std::f64::consts::PI;

use itertools::Itertools;

use super::sheet::{Heights, LineFormat, Sheet};
use super::strokes::Stroke;
use crate::markup::Tone;
use crate::picture::{Lattice, Ruler, Splitting};

pub const RULER_HEIGHTS: Heights = Heights { least: 5, most: 25 };

pub fn ruler(ruler: &Ruler, sheet: &mut Sheet) {
    let (line, format) = (sheet.height() / 2, sheet.format);
    let widths = ruler.stops.iter().map(|stop| format.measure(&stop.text) + 2).collect_vec();
    let gap = format.width.saturating_sub(widths.iter().sum()) / widths.len().max(1);
    sheet.fill(0..format.width, line..line + 1, '┄', Tone::Muted);
    let (mut x, mut middles) = (gap / 2, Vec::new());
    for (stop, width) in ruler.stops.iter().zip(widths) {
        if !stop.text.trim().is_empty() {
            sheet.text(x, line, &format!(" {} ", stop.text), stop.tone);
        }
        middles.push(x as f64 + width as f64 / 2.0);
        x += width + gap;
    }
    for (hops, (foot, direction)) in
        ruler.hops.iter().zip([(line as f64 - 0.1, -1.0), (line as f64 + 1.1, 1.0)])
    {
        for (index, hop) in hops.iter().enumerate() {
            let (from, to) = (middles[hop.from as usize] + 0.8, middles[hop.to as usize] - 0.8);
            let rise = ((to - from) / 3.0).clamp(1.0, (line as f64 - 2.0).max(1.0));
            let point = |step: u32| {
                let angle = PI * f64::from(step) / 16.0;
                (
                    from + (to - from) * (1.0 - libm::cos(angle)) / 2.0,
                    foot + direction * rise * libm::sin(angle),
                )
            };
            sheet.strokes.push(Stroke::arrow((0..=16).map(point), hop.label.tone));
            // Hops that overlap do the same thing, and one label serves.
            if index > 0 && hops[index - 1].to > hop.from {
                continue;
            }
            let (x, y) = point(8);
            sheet.text_around(
                x as usize,
                (y + direction * 0.8).max(0.0) as usize,
                &hop.label.text,
                hop.label.tone,
            );
        }
    }
}

pub fn lattice_heights(lattice: &Lattice) -> Heights {
    let rows = lattice.corner.len();
    Heights::between(4, if lattice.side > 3 { 2 * rows + 1 } else { (7 * rows - 3).min(14) })
}

pub fn lattice(lattice: &Lattice, sheet: &mut Sheet) {
    let (format, is_cut) = (sheet.format, |shown: usize| usize::from(shown < lattice.side));
    let rows = lattice.corner.len().min((sheet.height() / 2).max(2));
    let tall = (sheet.height().saturating_sub(2 + is_cut(rows)) / (rows - 1).max(1)).max(2);
    let column_width =
        |column: usize| format.widest(lattice.corner[..rows].iter().map(|row| &row[column].text)) + 2;
    let left = (format.measure(&lattice.down.text) + 1).saturating_sub(column_width(0) / 2);
    let total = |columns: usize, arrow: usize| {
        left + (0..columns).map(column_width).sum::<usize>() + (columns - 1) * arrow + 2 * is_cut(columns)
    };
    let columns = (2..=lattice.corner.len()).rfind(|&columns| total(columns, 2) <= format.width).unwrap_or(1);
    let arrow = (2..=2 * tall + 4).rfind(|&arrow| total(columns, arrow) <= format.width).unwrap_or(2);
    let mut x = left + format.width.saturating_sub(total(columns, arrow)) / 2;
    for column in 0..columns {
        let (width, middle) = (column_width(column), x + column_width(column) / 2);
        for (row, y) in (0..rows).map(|row| (row, 1 + row * tall)) {
            let cell = &lattice.corner[row][column];
            sheet.text_around(middle, y, &format!(" {} ", cell.text), cell.tone);
            if column + 1 < columns {
                sheet.fill(x + width..x + width + arrow, y..y + 1, '─', lattice.right.tone);
                sheet.glyph(x + width + arrow - 1, y, '▸', lattice.right.tone);
            } else if columns < lattice.side {
                sheet.glyph(x + width + 1, y, '…', Tone::Muted);
            }
            if row + 1 < rows {
                sheet.fill(middle..middle + 1, y + 1..y + tall, '│', lattice.down.tone);
                sheet.glyph(middle, y + tall - 1, '▾', lattice.down.tone);
            } else if rows < lattice.side {
                sheet.glyph(middle, y + 1, '⋮', Tone::Muted);
            }
        }
        if column == 0 {
            sheet.text_around(x + width + arrow / 2, 0, &lattice.right.text, lattice.right.tone);
            sheet.text_ending(middle.saturating_sub(1), 1 + tall / 2, &lattice.down.text, lattice.down.tone);
        }
        x += width + arrow;
    }
}

pub fn splitting_heights(splitting: &Splitting) -> Heights {
    Heights::between(splitting.0.len(), 6 * splitting.0.len() - 1)
}

/// Where each piece of a row starts, and where the last ends. The shortest keeps room for its name.
fn cuts(lengths: &[u32], format: LineFormat, first_width: usize) -> Vec<usize> {
    let (Some((_, rest)), true) = (lengths.split_first(), lengths.len() > 1) else {
        return vec![0, format.width];
    };
    let (total, room) = (rest.iter().sum::<u32>().max(1) as usize, format.width.saturating_sub(first_width));
    let ends = rest.iter().scan(0, |sum, &length| Some(*sum + length as usize).inspect(|&end| *sum = end));
    [0, first_width].into_iter().chain(ends.map(|end| first_width + end * room / total)).collect()
}

pub fn splitting(splitting: &Splitting, sheet: &mut Sheet) {
    let (format, pitch) = (sheet.format, (sheet.height() + 1) / splitting.0.len().max(1));
    let tall = if pitch >= 6 { 5 } else { pitch.clamp(1, 3) };
    for (index, row) in splitting.0.iter().enumerate() {
        let lengths = row.iter().map(|piece| piece.length).collect_vec();
        let share = format.width * lengths.first().copied().unwrap_or(0) as usize
            / lengths.iter().sum::<u32>().max(1) as usize;
        let top = index * pitch.min(sheet.height() / splitting.0.len()).max(tall.min(pitch));
        for (piece, (left, right)) in
            row.iter().zip(cuts(&lengths, format, share.max(7)).into_iter().tuple_windows())
        {
            let y = top + if tall >= 3 { tall / 2 } else { 0 };
            if tall >= 3 {
                sheet.frame(left..right, top..top + tall, piece.tone);
            } else {
                sheet.fill(left..right, y..y + 1, '─', piece.tone);
                sheet.glyph(left, y, '├', piece.tone);
                sheet.glyph(right.saturating_sub(1), y, '┤', piece.tone);
            }
            let name = piece.names.iter().find(|name| format.measure(name) + 2 <= right.saturating_sub(left));
            name.into_iter().for_each(|name| sheet.text_around(left.midpoint(right), y, name, piece.tone));
        }
    }
}
