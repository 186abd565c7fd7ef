//! One upright line of sizes: a floor that climbs in stairs, a ceiling, and what lies between.

use std::ops::Range;

use itertools::Itertools;

use super::sheet::{EIGHTHS, Heights, Sheet, highlight, share};
use crate::markup::{Tone, superscript};
use crate::picture::{LevelKind, NumberLine, Object, Stairs};

pub const HEIGHTS: Heights = Heights { least: 7, most: 40 };
/// The columns between the plot and its labels, where a line bends to reach its label.
const LEADER: usize = 4;
/// A size stands as a pillar in these last columns of the plot, with a gap on each side.
const PILLAR: usize = 6;

struct Plot {
    columns: Range<usize>,
    /// The columns after this are for the pillar.
    stairs_end: usize,
    /// The row of the axis. The plot stands on it.
    base: usize,
    top: f64,
}

impl Plot {
    fn eighths(&self, bits: f64) -> usize {
        ((bits / self.top).clamp(0.0, 1.0) * (8 * self.base) as f64).round() as usize
    }

    fn row(&self, bits: f64) -> usize {
        self.base - self.eighths(bits).div_ceil(8).max(1)
    }
}

pub fn draw(line: &NumberLine, sheet: &mut Sheet, cursor: Option<u32>) {
    let base = sheet.height().saturating_sub(1).max(1);
    let ticks = if line.is_scaled { ticks(line.top, base) } else { Vec::new() };
    let left = sheet.format.widest(ticks.iter().map(|(_, name)| name)) + 1;
    // The plot keeps its width while labels come and go.
    let labels = (sheet.width() * 9 / 20)
        .clamp(14, 46)
        .max(sheet.format.widest(line.levels.iter().map(|level| &level.label.text)));
    let right = sheet.width().saturating_sub(labels + LEADER).max(left + 3);
    let pillar = if right - left >= 3 * PILLAR { PILLAR } else { 0 };
    let plot = Plot { columns: left..right, stairs_end: right - pillar, base, top: line.top.max(1e-9) };

    sheet.fill(left - 1..left, 0..base, '│', Tone::Muted);
    sheet.fill(left..right, base..base + 1, '─', Tone::Muted);
    sheet.glyph(left - 1, base, '└', Tone::Muted);
    for (bits, name) in ticks {
        let y = if bits > 0.0 { plot.row(bits) } else { base };
        sheet.text_ending(left - 1, y, &name, Tone::Muted);
        sheet.glyph(left - 1, y, if y == base { '┴' } else { '┤' }, Tone::Muted);
    }
    let rows = level_rows(line, &plot);
    for (level, &y) in line.levels.iter().zip(&rows) {
        let glyph = match level.kind {
            LevelKind::Ceiling { is_supposed: false } => '━',
            LevelKind::Ceiling { is_supposed: true } => '╍',
            LevelKind::Point => {
                sheet.fill(plot.stairs_end + 2..right.saturating_sub(1), y..base, '█', level.label.tone);
                continue;
            }
            LevelKind::Floor => continue,
        };
        sheet.fill(left..right, y..y + 1, glyph, level.label.tone);
    }
    let ceiling =
        line.levels.iter().zip(&rows).find(|(level, _)| matches!(level.kind, LevelKind::Ceiling { .. }));
    let ceiling = ceiling.map(|(level, &y)| (level.bits, y));
    let built = line.stairs.as_ref().map_or(right, |stairs| draw_stairs(stairs, &plot, ceiling, sheet));
    draw_labels(line, &rows, &plot, built, sheet, cursor);
    if line.is_scaled && sheet.is_free(right + 1..sheet.width(), base) {
        sheet.text(right + LEADER, base, "log scale", Tone::Muted);
    }
}

/// Each level's row. Two levels share one only if they are equal, so that their order is never in doubt.
fn level_rows(line: &NumberLine, plot: &Plot) -> Vec<usize> {
    let order = (0..line.levels.len())
        .sorted_by(|&a, &b| line.levels[b].bits.total_cmp(&line.levels[a].bits))
        .collect_vec();
    let gap = |place: usize| usize::from(line.levels[order[place]].bits > line.levels[order[place + 1]].bits);
    let wanted = order.iter().map(|&index| plot.row(line.levels[index].bits)).collect_vec();
    let mut rows = vec![0; order.len()];
    order.iter().zip(spread(wanted, gap, plot.base - 1)).for_each(|(&index, y)| rows[index] = y);
    rows
}

/// Moves ascending rows apart until each has its `gap` to the next: upwards, as long as there is room.
fn spread(mut rows: Vec<usize>, gap: impl Fn(usize) -> usize, last: usize) -> Vec<usize> {
    rows.last_mut().into_iter().for_each(|y| *y = last.min(*y));
    for place in (1..rows.len()).rev() {
        rows[place - 1] = rows[place - 1].min(rows[place].saturating_sub(gap(place - 1)));
    }
    for place in 1..rows.len() {
        rows[place] = rows[place].max(rows[place - 1] + gap(place - 1));
    }
    rows
}

/// Gives the column after the last stair. Only a stair above the ceiling is drawn through it, and in red.
fn draw_stairs(stairs: &Stairs, plot: &Plot, ceiling: Option<(f64, usize)>, sheet: &mut Sheet) -> usize {
    let (width, mut built) = (plot.stairs_end - plot.columns.start, plot.columns.start);
    for (column, x) in (plot.columns.start..plot.stairs_end).enumerate() {
        let shared = share(stairs.count, width, column);
        let stair = if stairs.count <= width { column * stairs.count / width } else { shared.end - 1 };
        let is_begun = stairs.count > width && shared.start < stairs.heights.len();
        let Some(&bits) = stairs.heights.get(stair).or(stairs.heights.last().filter(|_| is_begun)) else {
            break;
        };
        let eighths = match ceiling {
            Some((limit, y)) if bits > limit => plot.eighths(bits).max(8 * plot.base.saturating_sub(y) + 3),
            Some((_, y)) => plot.eighths(bits).min(8 * plot.base.saturating_sub(y + 1)),
            None => plot.eighths(bits),
        };
        for (level, y) in (0..plot.base).rev().enumerate().take(eighths.max(1).div_ceil(8)) {
            let part = (eighths.max(1) - 8 * level).min(8);
            let is_through = ceiling.is_some_and(|(_, limit)| y <= limit);
            let glyph = if stairs.is_supposed { '▒' } else { EIGHTHS[part - 1] };
            sheet.glyph(x, y, glyph, if is_through { Tone::Bad } else { Object::Floor.tone() });
        }
        built = x + 1;
    }
    for (index, name) in stairs.names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let (name, middle) =
            (format!(" {name} "), plot.columns.start + (2 * index + 1) * width / (2 * stairs.count));
        match index {
            _ if stairs.names.len() == stairs.count => {
                sheet.text_around(middle, plot.base, &name, Tone::Muted)
            }
            0 => _ = sheet.text(plot.columns.start, plot.base, &name, Tone::Muted),
            _ => sheet.text_ending(plot.stairs_end, plot.base, &name, Tone::Muted),
        }
    }
    built
}

fn draw_labels(
    line: &NumberLine,
    rows: &[usize],
    plot: &Plot,
    built: usize,
    sheet: &mut Sheet,
    cursor: Option<u32>,
) {
    let order = (0..rows.len()).sorted_by_key(|&index| rows[index]).collect_vec();
    let (right, text_left) = (plot.columns.end, plot.columns.end + LEADER);
    let format = sheet.format.narrower_by(text_left + 2);
    let mut reasons =
        order.iter().map(|&index| format.wrap(&line.levels[index].reason, Tone::Muted)).collect_vec();
    // The longest reasons give way first.
    while reasons.iter().map(|reason| 1 + reason.len()).sum::<usize>() > sheet.height() {
        match reasons.iter_mut().filter(|reason| !reason.is_empty()).max_by_key(|reason| reason.len()) {
            Some(longest) => longest.clear(),
            None => break,
        }
    }
    let last = plot.base.saturating_sub(reasons.last().map_or(0, Vec::len));
    let label_rows =
        spread(order.iter().map(|&index| rows[index]).collect(), |place| 1 + reasons[place].len(), last);
    for (place, (&index, y)) in order.iter().zip(label_rows).enumerate() {
        let (level, own) = (&line.levels[index], rows[index]);
        let tone = level.label.tone;
        if level.kind == LevelKind::Floor {
            (built..right)
                .filter(|&x| sheet.is_free(x..x + 1, own))
                .collect_vec()
                .into_iter()
                .for_each(|x| sheet.glyph(x, own, '┄', tone));
        }
        if level.bits > plot.top * 1.001 {
            sheet.glyph(right + 2, y, '↑', tone);
        } else {
            let (from, to) = (super::strokes::centre(right, own), super::strokes::centre(text_left - 2, y));
            match y == own {
                true => sheet.fill(right..text_left - 1, y..y + 1, '┄', tone),
                false => sheet
                    .strokes
                    .push(super::strokes::Stroke::line([(from.0 - 0.5, from.1), (to.0 + 0.4, to.1)], tone)),
            }
        }
        sheet.text(text_left, y, &level.label.text, highlight(&(index..index + 1), cursor, None, tone));
        for (below, reason) in (y + 1..).zip(&reasons[place]) {
            sheet.text(text_left + 2, below, &reason.to_string(), Tone::Muted);
        }
    }
}

/// Round sizes, a few rows apart: powers of ten while they are short, and then powers of two.
fn ticks(top: f64, rows: usize) -> Vec<(f64, String)> {
    let unit = if top < 20.0 { std::f64::consts::LOG2_10 } else { 1.0 };
    let steps = (0..9).flat_map(|decade| [1, 2, 5].map(|step| step * 10u64.pow(decade)));
    let step =
        steps.into_iter().find(|&step| step as f64 * unit / top * rows as f64 >= 3.0).unwrap_or(u64::MAX);
    let name = |count: u64| match count {
        0 => "1".to_owned(),
        _ if unit > 1.0 => 10u64.pow(count as u32).to_string(),
        _ => format!("2{}", superscript(&count.to_string())),
    };
    let counts =
        (0..).map(|index: u64| index.saturating_mul(step)).take_while(|&count| count as f64 * unit <= top);
    counts.map(|count| (count as f64 * unit, name(count))).collect()
}
