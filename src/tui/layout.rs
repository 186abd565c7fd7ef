//! Where each pane goes.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::figure::{self, LineFormat, PROSE_WIDTH};
use super::walk::{PaneMode, Walk};
use crate::lesson::{Pane, Place, Track};
use crate::markup::{Charset, Line};

/// Below this, a message asks for more room.
pub const SMALLEST: Size = Size { width: 60, height: 16 };
/// From this up, all four panes show.
const ROOMY: Size = Size { width: 100, height: 30 };
/// In a small terminal a picture keeps this many lines, and the text scrolls if it must.
const LEAST_PICTURE: u16 = 6;
/// The text of a loop gets a fixed height, so that the picture stays put from turn to turn.
const LOOP_TEXT: u16 = 8;

pub fn fits(size: Size, least: Size) -> bool {
    size.width >= least.width && size.height >= least.height
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trim {
    Box,
    /// Only a titled rule above.
    Rule,
    /// The title and a summary on one line.
    Line,
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub pane: Pane,
    pub area: Rect,
    pub trim: Trim,
}

impl Slot {
    pub fn inner(self) -> Rect {
        match self.trim {
            Trim::Box => self.area.inner(Margin::new(2, 1)),
            Trim::Rule => {
                let Rect { x, y, width, height } = self.area.inner(Margin::new(1, 0));
                Rect { x, y: y + 1, width, height: height.saturating_sub(1) }
            }
            Trim::Line => Rect { height: 0, ..self.area },
        }
    }

    pub fn format(self, charset: Charset) -> LineFormat {
        LineFormat { width: self.inner().width.into(), charset }
    }

    /// The page's text, wrapped for this slot.
    pub fn prose(self, walk: &Walk, charset: Charset) -> Vec<Line> {
        let width = PROSE_WIDTH.min(self.inner().width.into());
        walk.page.as_ref().map(|page| page.text().lines(width, charset)).unwrap_or_default()
    }
}

/// The screen less its header and footer.
pub fn body(size: Size) -> Rect {
    Rect::new(0, 1, size.width, size.height.saturating_sub(2))
}

pub fn slots(walk: &Walk, size: Size, charset: Charset) -> Vec<Slot> {
    let body = body(size);
    let trim = if fits(size, ROOMY) { Trim::Box } else { Trim::Rule };
    match (walk.mode, walk.subject_pane(), trim) {
        (PaneMode::Overview, ..) if walk.shown_position().step.track() == Track::Foundations => {
            with_one_picture(walk, Slot { pane: Pane::Step, area: body, trim }, charset)
        }
        (PaneMode::Overview, _, Trim::Box) => four_panes(walk, body),
        (PaneMode::Overview, ..) => stacked(walk, body, charset),
        (_, Pane::Step, _) => vec![Slot { pane: Pane::Step, area: body, trim }],
        (_, pane, _) => {
            let [line, area] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(body);
            vec![Slot { pane: Pane::Step, area: line, trim: Trim::Line }, Slot { pane, area, trim }]
        }
    }
}

/// A foundation's text, and under it the picture if there is one.
fn with_one_picture(walk: &Walk, whole: Slot, charset: Charset) -> Vec<Slot> {
    let pane = walk.subject_pane();
    if pane == Pane::Step {
        return vec![whole];
    }
    let trim = whole.area.height - whole.inner().height;
    let text = (whole.prose(walk, charset).len() as u16 + trim)
        .min(whole.area.height.saturating_sub(LEAST_PICTURE + 2 + trim));
    let [step, area] = Layout::vertical([Constraint::Length(text), Constraint::Fill(1)]).areas(whole.area);
    vec![Slot { area: step, ..whole }, Slot { pane, area, ..whole }]
}

/// The pane that the step is about gets the most room.
fn four_panes(walk: &Walk, body: Rect) -> Vec<Slot> {
    let (subject, shown) = (walk.subject_pane(), walk.shown_position());
    let (bottom, step_share) = match (shown.place, subject) {
        (Place::Deeper, Pane::Step) => (1, 66),
        (_, Pane::Congruence) => ((body.height * 45 / 100).min(body.height - 17), 60),
        (_, Pane::Step) => (body.height * 21 / 100, 60),
        (_, Pane::H | Pane::K) => (body.height * 21 / 100, 52),
    };
    let h_share = match subject {
        Pane::H => 77,
        Pane::K => 27,
        Pane::Step | Pane::Congruence => 50,
    };
    let step_width = ((u32::from(body.width) * step_share / 100) as u16).min(PROSE_WIDTH as u16 + 4);
    let [top, congruence] = Layout::vertical([Constraint::Fill(1), Constraint::Length(bottom)]).areas(body);
    let [step, right] = Layout::horizontal([Constraint::Length(step_width), Constraint::Fill(1)]).areas(top);
    let [h, k] = Layout::vertical([Constraint::Percentage(h_share), Constraint::Fill(1)]).areas(right);
    let slot = |(pane, area): (Pane, Rect)| Slot {
        pane,
        area,
        trim: if area.height > 1 { Trim::Box } else { Trim::Line },
    };
    Pane::all().zip([step, h, k, congruence]).map(slot).collect()
}

/// The step, the pane that it is about, and a line for each of the others.
fn stacked(walk: &Walk, body: Rect, charset: Charset) -> Vec<Slot> {
    let subject = walk.subject_pane();
    let others = Pane::all().filter(|&pane| pane != Pane::Step && pane != subject);
    let shared = body.height.saturating_sub(others.clone().count() as u16);
    let whole = Slot { pane: Pane::Step, area: Rect { height: shared, ..body }, trim: Trim::Rule };
    let mut slots = vec![whole];
    if let Some(page) = walk.page.as_ref().filter(|_| subject != Pane::Step) {
        let text = whole.prose(walk, charset).len() as u16;
        let under_text = figure::least_height(page.picture(Pane::Step), whole.format(charset)) as u16;
        let wanted = if page.position.in_loop() { text.max(LOOP_TEXT) } else { text + under_text };
        let height = 1 + wanted.min(shared.saturating_sub(LEAST_PICTURE + 2).max(shared / 2));
        let [step, area] =
            Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(whole.area);
        slots = vec![Slot { area: step, ..whole }, Slot { pane: subject, area, trim: Trim::Rule }];
    }
    let line = |(pane, y)| Slot { pane, area: Rect { y, height: 1, ..body }, trim: Trim::Line };
    slots.extend(others.zip(body.y + shared..).map(line));
    slots
}
