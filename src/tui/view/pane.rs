//! The four panes: their frames, and what goes inside.

use ratatui::layout::{Rect, Size};
use ratatui::widgets::{Block, Borders, Widget};

use super::{Canvas, dials};
use crate::lesson::{Page, Pane, Place};
use crate::markup::{self, Charset, Line, Span, Tone};
use crate::picture::Picture;
use crate::tui::figure::{self, Drawing, LineFormat, Sheet};
use crate::tui::keys::{Command, Keymap};
use crate::tui::layout::{self, Slot, Trim};
use crate::tui::walk::{PaneMode, Walk};
use crate::wording;

/// The most of a reading that is shown under a picture; Enter shows the rest.
const READING_LINES: usize = 3;

pub fn draw_all(walk: &Walk, canvas: &mut Canvas, size: Size) {
    let Some(page) = &walk.page else { return };
    for slot in layout::slots(walk, size, canvas.look.charset) {
        draw(walk, page, slot, canvas);
    }
}

/// How many items a vertical move of the cursor passes in the pane being inspected.
pub fn stride(walk: &Walk, size: Size, charset: Charset) -> u32 {
    let slot = layout::slots(walk, size, charset).into_iter().find(|slot| slot.pane == walk.subject_pane());
    slot.zip(walk.page.as_ref()).map_or(1, |(slot, page)| contents(walk, page, slot, charset).stride)
}

fn draw(walk: &Walk, page: &Page, slot: Slot, canvas: &mut Canvas) {
    let picture = page.picture(slot.pane);
    let lit = slot.pane == walk.subject_pane();
    let title_tone = if lit { Tone::Heading } else { Tone::Strong };
    if slot.trim == Trim::Line {
        let mut sheet =
            Sheet::new(LineFormat { width: slot.area.width.into(), charset: canvas.look.charset }, 1);
        let (name, summary) = match slot.pane {
            Pane::Step => (
                page.title.clone(),
                page.status.as_ref().map(|status| status_tag(status).text).unwrap_or_default(),
            ),
            Pane::Congruence => {
                (slot.pane.name(), activity(walk).map_or(picture.summary.clone(), |tag| tag.text))
            }
            Pane::H | Pane::K => (slot.pane.name(), picture.summary.clone()),
        };
        let end = sheet.text(1, 0, &name, Tone::Strong);
        sheet.text(end + 1, 0, &format!("· {summary}"), Tone::Muted);
        return canvas.lines(slot.area, &sheet.into_lines());
    }

    let drawing = contents(walk, page, slot, canvas.look.charset);
    let title = match slot.pane {
        Pane::Step => page.title.clone(),
        pane => format!("{} · {}", pane.name(), picture.title),
    };
    let tag = match slot.pane {
        Pane::Step => step_tag(walk, page),
        Pane::Congruence => activity(walk),
        Pane::H | Pane::K => None,
    };
    let more = match (slot.pane, drawing.abridged) {
        (Pane::Step, true) => Some("↓ more".to_owned()),
        (_, true) if lit && walk.mode == PaneMode::Overview => Some(format!("{} more", Command::Zoom.key())),
        _ => None,
    };
    let label = |text: &str, tone| canvas.styled(&Line(vec![canvas.span(&format!(" {text} "), tone)]));
    let border = if lit { Tone::Accent } else { Tone::Muted };
    let (title, more) =
        (label(&title, title_tone), more.map(|more| label(&more, Tone::Warning).right_aligned()));
    let title = dials::title(walk, page, slot.pane, canvas).unwrap_or(title);
    let tag = tag.map(|tag| label(&tag.text, tag.tone).right_aligned());
    let width = |line: &Option<ratatui::text::Line>| line.as_ref().map_or(0, |line| line.width() + 1);
    let room = usize::from(slot.area.width).saturating_sub(title.width() + 3);
    let (block, above, below): (Block, Vec<_>, Vec<_>) = match slot.trim {
        Trim::Box if width(&tag) <= room => {
            (canvas.frame(border), tag.into_iter().collect(), more.into_iter().collect())
        }
        Trim::Box => (canvas.frame(border), Vec::new(), tag.into_iter().chain(more).collect()),
        _ => {
            let tag = tag.filter(|tag| tag.width() + width(&more) < room);
            (canvas.frame(border).borders(Borders::TOP), tag.into_iter().chain(more).collect(), Vec::new())
        }
    };
    let block = above.into_iter().fold(block.title(title), Block::title);
    below.into_iter().fold(block, Block::title_bottom).render(slot.area, canvas.buffer);
    canvas.lines(slot.inner(), &drawing.lines);
}

/// For the Step pane, `abridged` says that more text lies below.
fn contents(walk: &Walk, page: &Page, slot: Slot, charset: Charset) -> Drawing {
    let Rect { height, .. } = slot.inner();
    let (format, height, picture) = (slot.format(charset), usize::from(height), page.picture(slot.pane));
    if slot.pane != Pane::Step {
        return with_reading(picture, format, height);
    }
    let mut lines: Vec<Line> = slot.prose(walk, charset);
    let scroll = if page.position == walk.position() { walk.view.scroll } else { 0 };
    lines.drain(..scroll.min(lines.len().saturating_sub(1)));
    let abridged = lines.len() > height;
    if walk.mode == PaneMode::Inspecting {
        lines.clear();
    }
    let (room, least) = (height.saturating_sub(lines.len()), figure::least_height(picture, format));
    let mut stride = 1;
    if room >= least.max(1) {
        let gap = usize::from(room > least && !lines.is_empty());
        let under = with_reading(picture, format, room - gap);
        lines.extend(std::iter::repeat_n(Line::default(), gap).chain(under.lines));
        stride = under.stride;
    }
    Drawing { lines, abridged, stride }
}

/// The picture, and at the bottom what the cursor is on.
fn with_reading(picture: &Picture, format: LineFormat, height: usize) -> Drawing {
    let Some(reading) = picture.probe.as_ref().and_then(|probe| probe.reading.as_ref()) else {
        return figure::draw(picture, format, height);
    };
    let kept = READING_LINES.min(height / 3).max(1);
    let opening: String = reading.text.chars().take(2 * READING_LINES * format.width).collect();
    let mut text = markup::layout(&format!("▸ {opening}"), format.width.saturating_sub(1), format.charset);
    if text.len() > kept {
        text.truncate(kept);
        text[kept - 1].0.push(Span::new("…", Tone::Warning));
    }
    let mut drawing = figure::draw(picture, format, height.saturating_sub(kept));
    drawing.lines.resize(height.saturating_sub(kept), Line::default());
    drawing.lines.extend(text);
    drawing
}

fn status_tag(status: &crate::proof::Status) -> Span {
    let symbol = wording::symbol(status);
    Span::new(format!("{} {}", symbol.text, status.name()), symbol.tone)
}

fn step_tag(walk: &Walk, page: &Page) -> Option<Span> {
    let position = page.position;
    let turn = position
        .loop_ends(&walk.analysis)
        .and_then(|[first, _]| Some(position.counter()? - first.counter()? + 1));
    let count =
        turn.zip(position.loop_length(&walk.analysis)).map(|(turn, turns)| format!("{turn} of {turns}"));
    match (page.hypothetical, count) {
        (true, Some(count)) => Some(Span::new(format!("had we gone on · {count}"), Tone::Warning)),
        (true, None) => Some(Span::new("had we gone on", Tone::Warning)),
        (false, Some(count)) => Some(Span::new(count, Tone::Muted)),
        (false, None) if position.place == Place::Deeper => Some(Span::new("in full", Tone::Muted)),
        (false, None) => page.status.as_ref().map(status_tag),
    }
}

/// What the background work is doing, if it is taking long enough to be worth saying.
fn activity(walk: &Walk) -> Option<Span> {
    let sweep = &walk.analysis.sweep;
    let left = walk.analysis.time_left()?;
    let text = match sweep.passed {
        0 => {
            format!("step 5 running: {} made, all cores together", wording::counted(sweep.moves_done, "move"))
        }
        passed => {
            format!("step 5 running: {passed} of {}, about {} left", sweep.ell, wording::duration(left))
        }
    };
    Some(Span::new(format!("◌ {text}"), Tone::Warning))
}
