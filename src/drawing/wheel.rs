//! Residues on a circle, with arrows between them.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::sheet::{Heights, Sheet, highlight};
use super::strokes::{Point, Stroke, along, distance};
use crate::markup::Tone;
use crate::picture::{Mark, Spoke, Wheel};

pub const HEIGHTS: Heights = Heights { least: 7, most: 41 };
/// A small wheel is stretched sideways by up to this, to part its labels.
const WIDEST: f64 = 1.6;
/// Up to this many arrows each get their label. Beyond it only the first of a kind does.
const MOST_LABELS: usize = 4;

struct Rim {
    middle: Point,
    across: f64,
    down: f64,
    size: f64,
}

impl Rim {
    fn at_angle(&self, angle: f64) -> Point {
        (self.middle.0 + self.across * libm::cos(angle), self.middle.1 - self.down * libm::sin(angle))
    }

    /// The middle of the character that holds a residue.
    fn place(&self, residue: u32) -> Point {
        let (x, y) = self.at_angle(TAU * f64::from(residue) / self.size);
        (x.floor() + 0.5, y.floor() + 0.5)
    }
}

pub fn draw(wheel: &Wheel, sheet: &mut Sheet, cursor: Option<u32>) {
    let margin = sheet.format.widest(wheel.spokes.iter().map(|spoke| &spoke.label)) + 2;
    let most_across = (sheet.width().saturating_sub(2 * margin + 1) as f64 / 2.0).max(1.0);
    let down = (sheet.height().saturating_sub(1) as f64 / 2.0).min((most_across / 2.0).round()).max(1.0);
    let stretch = (wheel.spokes.len().max(13) as f64 / (1.9 * down)).clamp(1.0, WIDEST);
    let middle = ((sheet.width() / 2) as f64 + 0.5, down + 0.5);
    let rim = Rim { middle, across: (2.0 * down * stretch).min(most_across), down, size: wheel.size.into() };
    sheet
        .strokes
        .push(Stroke::line((0..=96).map(|step| rim.at_angle(TAU * f64::from(step) / 96.0)), Tone::Muted));

    let under_cursor = cursor.filter(|&at| wheel.spokes.iter().all(|spoke| spoke.residue != at));
    let under_cursor =
        under_cursor.map(|residue| Spoke { residue, mark: Mark::Empty, label: residue.to_string() });
    let tone = |spoke: &Spoke| {
        highlight(
            &(spoke.residue as usize..spoke.residue as usize + 1),
            cursor,
            wheel.focus,
            spoke.mark.tone(),
        )
    };
    // Where two want the same room, the more telling gets it.
    let weight = |spoke: &&Spoke| (tone(spoke) != spoke.mark.tone(), spoke.mark);
    let spokes = wheel.spokes.iter().chain(&under_cursor).rev().sorted_by_key(weight).collect_vec();
    for &spoke in &spokes {
        let (x, y) = rim.place(spoke.residue);
        let glyph = match spoke.mark {
            Mark::Void => '⊘',
            Mark::Empty => '○',
            mark => mark.glyph(),
        };
        sheet.glyph(x as usize, y as usize, glyph, tone(spoke));
    }
    spokes.iter().rev().for_each(|spoke| label(spoke, tone(spoke), &rim, sheet));
    hops(wheel, &rim, sheet);
}

/// A label goes on the outer side, and only where it has a blank column beyond it.
fn label(spoke: &Spoke, tone: Tone, rim: &Rim, sheet: &mut Sheet) {
    let (place, width) = (rim.place(spoke.residue), sheet.format.measure(&spoke.label));
    let (x, y) = (place.0 as usize, place.1 as usize);
    let (start, room) = if place.0 >= rim.middle.0 {
        (x + 1, x + 1..x + width + 3)
    } else {
        (x.saturating_sub(width + 1), x.saturating_sub(width + 2)..x)
    };
    if sheet.is_free(room, y) {
        // The gap is written too, so that the rim does not run into the label.
        sheet.fill(start..start + width + 1, y..y + 1, ' ', Tone::Muted);
        sheet.text(start + usize::from(start > x), y, &spoke.label, tone);
    }
}

/// A small wheel has room for the first few, and for the newest.
fn hops(wheel: &Wheel, rim: &Rim, sheet: &mut Sheet) {
    let room =
        if wheel.hops.len() as f64 <= 2.6 * rim.down { wheel.hops.len() } else { rim.down.max(4.0) as usize };
    let is_shown = |index: usize| index < room || Some(wheel.hops[index].to) == wheel.focus;
    for (_, hop) in wheel.hops.iter().enumerate().filter(|&(index, _)| is_shown(index)) {
        let (from, to) = (rim.place(hop.from), rim.place(hop.to));
        let (length, gap) = (distance(from, to), 1.2);
        if length > 3.0 * gap {
            let ends = [along(from, to, gap / length), along(from, to, 1.0 - gap / length)];
            sheet.strokes.push(Stroke::arrow(ends, hop.label.tone));
        }
    }
    let remark = format!(
        "{} of {} arrows",
        (0..wheel.hops.len()).filter(|&index| is_shown(index)).count(),
        wheel.hops.len()
    );
    let (x, middle) = ((rim.middle.0 as usize).saturating_sub(remark.len() / 2), rim.middle.1 as usize);
    let free_row = (middle.saturating_sub(1)..=middle + rim.down as usize / 2)
        .rfind(|&y| sheet.is_free(x..x + remark.len(), y));
    if let Some(y) = free_row.filter(|_| room < wheel.hops.len()) {
        sheet.text(x, y, &remark, Tone::Muted);
    }
    let by_length =
        wheel.hops.iter().enumerate().filter(|&(index, hop)| is_shown(index) && hop.from != hop.to);
    let by_length = by_length
        .map(|(_, hop)| hop)
        .sorted_by_key(|hop| -distance(rim.place(hop.from), rim.place(hop.to)) as i64);
    let mut labelled = Vec::new();
    for hop in by_length {
        // Moved a little inwards, to leave a short arrow whole.
        let (from, to) = (rim.place(hop.from), rim.place(hop.to));
        let (x, y) =
            along(along(from, to, 0.5), rim.middle, if distance(from, to) < 24.0 { 0.3 } else { 0.0 });
        let (text, y) = (format!(" {} ", hop.label.text), y as usize);
        let columns = (x as usize).saturating_sub(sheet.format.measure(&text) / 2)
            ..x as usize + sheet.format.measure(&text).div_ceil(2);
        let is_wanted = !hop.label.text.is_empty()
            && (wheel.hops.len() <= MOST_LABELS || !labelled.contains(&&hop.label));
        if is_wanted && sheet.is_free(columns.clone(), y) {
            sheet.text(columns.start, y, &text, hop.label.tone);
            labelled.push(&hop.label);
        }
    }
}
