//! The title of a foundation's picture, which holds its numbers.

use super::Canvas;
use crate::lesson::{Page, Pane};
use crate::markup::{Line, Tone};
use crate::tui::walk::Walk;

/// `None` for any other pane.
pub fn title(walk: &Walk, page: &Page, pane: Pane, canvas: &Canvas) -> Option<ratatui::text::Line<'static>> {
    let step = page.position.step;
    let dials = Some(step.dials()).filter(|dials| pane != Pane::Step && !dials.is_empty())?;
    let mut line = Line(vec![canvas.span(&format!(" {} ·", page.picture(pane).title), Tone::Heading)]);
    for (index, (dial, value)) in dials.iter().zip(walk.dials.values(step)).enumerate() {
        let (text, tone) = match walk.tuning.as_ref().filter(|tuning| tuning.dial == index) {
            Some(tuning) if tuning.typed.is_empty() => (format!("[{value}]"), Tone::Cursor),
            Some(tuning) => (format!("[{}_]", tuning.typed), Tone::Cursor),
            None => (format!("{value}  "), Tone::Strong),
        };
        line.0.extend([canvas.span(&format!(" {} = ", dial.name), Tone::Math), canvas.span(&text, tone)]);
    }
    line.0.push(canvas.span(" ", Tone::Plain));
    Some(canvas.styled(&line))
}
