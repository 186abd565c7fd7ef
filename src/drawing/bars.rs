//! Horizontal bars on one scale.

use super::sheet::{Heights, Sheet, highlight};
use crate::markup::Tone;
use crate::picture::Bars;

const EIGHTHS: [char; 8] = ['▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];
/// The formulas give way before the bars get shorter than this.
const SHORTEST_SCALE: usize = 14;

/// With room to spare, a blank line parts the bars.
pub fn heights(bars: &Bars) -> Heights {
    Heights::between(bars.rows.len(), (2 * bars.rows.len()).saturating_sub(1))
}

pub fn draw(bars: &Bars, sheet: &mut Sheet, cursor: Option<u32>) {
    let format = sheet.format;
    let labels = format.widest(bars.rows.iter().map(|bar| &bar.label)) + 1;
    let values = format.widest(bars.rows.iter().map(|bar| &bar.value)) + 1;
    let formulas = Some(format.widest(bars.rows.iter().map(|bar| &bar.formula)) + 1)
        .filter(|&formulas| formulas > 1 && labels + formulas + SHORTEST_SCALE + values <= format.width);
    let left = labels + formulas.unwrap_or(0);
    let room = format.width.saturating_sub(left + values);
    let reach = bars.reach.max(1e-9);
    let pitch = if sheet.height() >= heights(bars).most { 2 } else { 1 };
    for (index, bar) in bars.rows.iter().enumerate() {
        let y = index * pitch;
        sheet.text(0, y, &bar.label, highlight(&(index..index + 1), cursor, None, Tone::Plain));
        if formulas.is_some() {
            sheet.text(labels, y, &bar.formula, Tone::Math);
        }
        let solid = (bar.length / reach * (8 * room) as f64).ceil() as usize;
        for x in 0..solid.div_ceil(8).min(room) {
            let part = (solid - 8 * x).min(8);
            sheet.glyph(left + x, y, EIGHTHS[part - 1], bar.tone);
        }
        if room > 0 && bar.length > reach * 1.001 {
            sheet.glyph(left + room - 1, y, '▸', bar.tone);
        }
        sheet.text_ending(format.width, y, &bar.value, bar.tone);
    }
}
