//! Polynomials, with a bar for each coefficient.

use super::{Anchor, CHARACTER, Fill, LINE, Svg, WIDTH, at};
use crate::markup::Tone;
use crate::picture::Strips;
use crate::wording::{counted, raised};

const BAR_HEIGHT: f64 = 44.0;
const WIDEST_BAR: f64 = 48.0;
/// Beyond this, several coefficients share a bar, which is as tall as the tallest of them.
const MOST_BARS: usize = 320;

pub fn strips(strips: &Strips) -> Svg {
    let len = strips.len().max(1);
    let crowd = len.div_ceil(MOST_BARS);
    let pitch = (WIDTH / len.div_ceil(crowd) as f64).min(WIDEST_BAR);
    let (thickness, right) = (pitch * 0.82, pitch * len.div_ceil(crowd) as f64);
    let mut svg = Svg::new(0.0);
    // The least coefficient must still stand out from a zero.
    let bar_height = |share: u8| 4.0 + (BAR_HEIGHT - 4.0) * f64::from(share) / 255.0;
    for row in &strips.rows {
        svg.height += if svg.height > 0.0 { LINE / 2.0 } else { 0.0 };
        let base = svg.height + LINE + bar_height(row.profile.heights.iter().copied().max().unwrap_or(0));
        let has_values = crowd == 1 && row.profile.digits as f64 * CHARACTER <= pitch;
        svg.text(at(0.0, svg.height + LINE / 2.0), Anchor::Start, &row.label, row.tone);
        svg.line([at(0.0, base), at(right, base)], Tone::Muted);
        for (column, heights) in row.profile.heights.chunks(crowd).enumerate() {
            let (x, tallest) = (column as f64 * pitch, heights.iter().copied().max().unwrap_or(0));
            let is_changed = row.changed.is_some_and(|index| index as usize / crowd == column);
            if tallest > 0 {
                let height = bar_height(tallest);
                let tone = if is_changed { Tone::Changed } else { row.tone };
                svg.rectangle(at(x, base - height), thickness, height, Fill::Solid, tone);
            }
            if has_values {
                let value = row.profile.poly.coefficient(column as u32).to_string();
                let tone = if tallest > 0 { Tone::Plain } else { Tone::Muted };
                svg.text(at(x + thickness / 2.0, base + LINE / 2.0), Anchor::Middle, &value, tone);
            }
        }
        svg.height = base + if has_values { LINE } else { 4.0 };
    }
    let mut flagged = Vec::from_iter(strips.mismatches.iter().map(|&index| index as usize / crowd));
    flagged.dedup();
    for &column in &flagged {
        svg.rectangle(at(column as f64 * pitch, svg.height), thickness, 3.0, Fill::Solid, Tone::Bad);
    }
    let (y, variable) = (svg.height + 4.0 + LINE / 2.0, strips.variable.to_string());
    svg.text(at(0.0, y), Anchor::Start, &raised(&variable, 0), Tone::Muted);
    if len > 1 {
        svg.text(at(right, y), Anchor::End, &raised(&variable, len as u32 - 1), Tone::Muted);
    }
    if !flagged.is_empty() {
        let count = counted(strips.mismatches.len() as u64, "coefficient");
        let x = if right < WIDTH / 2.0 { right + WIDTH / 4.0 } else { right / 2.0 };
        svg.text(at(x, y), Anchor::Middle, &format!("✗ {count} underlined as wrong"), Tone::Bad);
    }
    svg.height = y + LINE / 2.0;
    svg
}
