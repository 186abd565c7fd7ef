//! The same bins twice, with arrows for where each coefficient goes.

use itertools::Itertools;

use super::sheet::{Heights, Sheet, digits};
use super::strokes::Stroke;
use crate::markup::{Hue, Tone};
use crate::math::residues::mul_mod;
use crate::picture::{Arrows, Object, Shuffle};

pub const HEIGHTS: Heights = Heights { least: 7, most: 34 };
const WIDEST_BIN: usize = 9;

/// The upper bins to draw: all that fit, or else the first terms, and two bins that show the wrapping round.
fn sources(shuffle: &Shuffle, sheet: &Sheet) -> Vec<u32> {
    let values = sheet.format.widest(shuffle.terms.iter().map(|(_, value)| value));
    let fitting = sheet.width().saturating_sub(1) / (values.max(digits(shuffle.len as usize - 1)) + 1);
    if shuffle.len as usize <= fitting {
        return (0..shuffle.len).collect();
    }
    let terms =
        shuffle.terms.iter().map(|&(place, _)| place).take((fitting * 2 / 3).saturating_sub(2).clamp(1, 7));
    terms.chain([shuffle.len.div_ceil(2), shuffle.len - 1]).sorted().dedup().collect()
}

pub fn draw(shuffle: &Shuffle, sheet: &mut Sheet) {
    let target = |place: u32| mul_mod(place, shuffle.factor, shuffle.len);
    let upper = sources(shuffle, sheet);
    let lower = upper.iter().map(|&place| target(place)).sorted().collect_vec();
    let pitch = (sheet.width().saturating_sub(1) / upper.len()).clamp(1, WIDEST_BIN);
    let left = sheet.width().saturating_sub(pitch * upper.len() + 1) / 2;
    let middle = |row: &[u32], place: u32| {
        left + pitch * row.partition_point(|&other| other < place) + pitch.div_ceil(2)
    };
    let (last, frame) = (sheet.height().saturating_sub(1), usize::from(sheet.height() >= 15));
    // From the outside in: the caption, the bins' numbers, and the bins.
    let rows = [[0, 1, 2 + frame], [last, last.saturating_sub(1), last.saturating_sub(2 + frame)]];
    for (side, (bins, [caption, numbers, y])) in [&upper, &lower].into_iter().zip(rows).enumerate() {
        sheet.text(left, caption, &shuffle.captions[side], Tone::Plain);
        for (index, &place) in bins.iter().enumerate() {
            let (x, is_apart) = (left + index * pitch, index > 0 && bins[index - 1] + 1 < place);
            sheet.text_around(middle(bins, place), numbers, &place.to_string(), Tone::Muted);
            [x, x + pitch].into_iter().for_each(|x| sheet.glyph(x, y, '│', Tone::Muted));
            if is_apart {
                sheet.glyph(x, y, '…', Tone::Muted);
            }
            let held =
                shuffle.terms.iter().find(|&&(from, _)| place == if side == 0 { from } else { target(from) });
            match held.filter(|_| shuffle.filled[side]) {
                Some((_, value)) => {
                    sheet.fill(x + 1..x + pitch, y..y + 1, ' ', Tone::Cursor);
                    sheet.text_around(middle(bins, place), y, value, Tone::Cursor);
                }
                None if !shuffle.filled[side] => sheet.glyph(middle(bins, place), y, '?', Tone::Muted),
                None => {}
            }
        }
        for (edge, joints) in
            [(y.saturating_sub(1), ['╭', '┬', '╮']), (y + 1, ['╰', '┴', '╯'])].into_iter().take(2 * frame)
        {
            sheet.fill(left..left + pitch * bins.len(), edge..edge + 1, '─', Tone::Muted);
            let joint = |index: usize| joints[usize::from(index > 0) + usize::from(index == bins.len())];
            (0..=bins.len())
                .for_each(|index| sheet.glyph(left + index * pitch, edge, joint(index), Tone::Muted));
        }
    }
    if upper.len() < shuffle.len as usize {
        sheet.text_ending(
            sheet.width(),
            0,
            &format!("{} of the {} bins", upper.len(), shuffle.len),
            Tone::Muted,
        );
    }
    let (top, bottom) = ((rows[0][2] + frame + 1) as f64, rows[1][2].saturating_sub(frame) as f64 - 0.1);
    let is_term = |place: &u32| shuffle.terms.iter().any(|(from, _)| from == place);
    for place in upper.iter().copied().sorted_by_key(is_term) {
        let ends =
            [(middle(&upper, place) as f64 + 0.5, top), (middle(&lower, target(place)) as f64 + 0.5, bottom)];
        sheet.strokes.extend(match (shuffle.arrows, is_term(&place)) {
            (Arrows::Terms | Arrows::Every, true) => Some(Stroke::arrow(ends, Object::P.tone())),
            (Arrows::Undone, true) => Some(Stroke::arrow([ends[1], ends[0]], Object::Quotient.tone())),
            (Arrows::Every, false) => Some(Stroke::line(ends, Tone::Hue(Hue::Grey))),
            _ => None,
        });
    }
}
