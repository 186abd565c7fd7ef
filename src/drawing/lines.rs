//! The figures that take a line or two: legends, chains and the checklist of congruences.

use super::sheet::{LineFormat, Sheet, digits, share};
use crate::markup::Tone;
use crate::picture::{Chain, Checklist, Legend, Mark};

/// The column and row of each entry.
fn legend_places(legend: &Legend, format: LineFormat) -> Vec<(usize, usize)> {
    let (mut x, mut y) = (0, 0);
    let place = |(_, meaning): &(Mark, String)| {
        let width = 2 + format.measure(meaning);
        if x > 0 && x + width > format.width {
            (x, y) = (0, y + 1);
        }
        x += width + 3;
        (x - width - 3, y)
    };
    legend.0.iter().map(place).collect()
}

pub fn legend_height(legend: &Legend, format: LineFormat) -> usize {
    legend_places(legend, format).last().map_or(0, |&(_, y)| y + 1)
}

pub fn legend(legend: &Legend, sheet: &mut Sheet) {
    for ((mark, meaning), (x, y)) in legend.0.iter().zip(legend_places(legend, sheet.format)) {
        sheet.glyph(x, y, mark.glyph(), mark.tone());
        sheet.text(x + 2, y, meaning, Tone::Muted);
    }
}

pub fn chain(chain: &Chain, sheet: &mut Sheet) {
    let format = sheet.format;
    let mut x = sheet.text(0, 0, &chain.label, Tone::Muted) + 2;
    // Brackets, and an ellipsis at either end.
    let room = format.width.saturating_sub(x + 2 + 2 * (format.measure("…") + format.measure(chain.joint)));
    let width = |index: usize| format.measure(&chain.items[index]) + format.measure(chain.joint);
    let Some(last) = chain.items.len().checked_sub(1) else { return };
    let middle = chain.current.unwrap_or(0).min(last);
    let (mut start, mut end, mut used) = (middle, middle, format.measure(&chain.items[middle]));
    loop {
        let before = (start, end);
        if end < last && used + width(end + 1) <= room {
            end += 1;
            used += width(end);
        }
        if start > 0 && used + width(start - 1) <= room {
            start -= 1;
            used += width(start);
        }
        if before == (start, end) {
            break;
        }
    }
    if start > 0 {
        x = sheet.text(x, 0, "…", Tone::Muted);
    }
    for index in start..=end {
        if index > 0 {
            x = sheet.text(x, 0, chain.joint, Tone::Muted);
        }
        let item = &chain.items[index];
        x = match chain.current {
            Some(current) if index == current => sheet.text(x, 0, &format!("[{item}]"), Tone::Changed),
            Some(current) if index > current => sheet.text(x, 0, item, Tone::Muted),
            _ => sheet.text(x, 0, item, Tone::Plain),
        };
    }
    if end < last {
        sheet.text(x, 0, &format!("{}…", chain.joint), Tone::Muted);
    }
}

pub fn checklist(checklist: &Checklist, sheet: &mut Sheet) {
    let left = sheet.text(0, 0, "a", Tone::Muted) + 2;
    let ell = checklist.len as usize;
    // There is room for the longest caption, so that the checklist keeps its length while the count grows.
    let caption_room = sheet.format.measure(&checklist.caption).max(17 + 2 * digits(ell)) + 2;
    let slots = ell.min(sheet.width().saturating_sub(left + caption_room));
    for slot in 0..slots {
        let shared = share(ell, slots, slot);
        let holds = |a: Option<u32>| a.is_some_and(|a| shared.contains(&(a as usize).wrapping_sub(1)));
        let mark = if holds(checklist.failed) {
            Mark::Fail
        } else if shared.end <= checklist.passed as usize {
            Mark::Pass
        } else {
            Mark::Empty
        };
        match (holds(checklist.current), mark) {
            (true, Mark::Empty) => sheet.glyph(left + slot, 0, '▸', Tone::Changed),
            (true, _) => sheet.glyph(left + slot, 0, mark.glyph(), Tone::Changed),
            // Ticks can be counted, so they are drawn only where each check has its own.
            (false, Mark::Pass) if slots < ell => sheet.glyph(left + slot, 0, '━', mark.tone()),
            (false, Mark::Empty) if slots < ell => sheet.glyph(left + slot, 0, '─', mark.tone()),
            (false, _) => sheet.glyph(left + slot, 0, mark.glyph(), mark.tone()),
        }
    }
    sheet.text(left + slots + 2, 0, &checklist.caption, Tone::Plain);
}
