//! Where each pane goes. The room goes to the picture that the step is about, and other panes shrink to a line.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::guess::Guess;
use super::prose::Prose;
use super::walk::{PaneMode, Walk};
use crate::drawing::{self, LineFormat, PROSE_WIDTH};
use crate::lesson::{Page, Pane, Place, Track};
use crate::markup::Charset;

/// Below this, a message asks for more room.
pub const SMALLEST: Size = Size { width: 60, height: 16 };
/// From this up, panes have boxes and can stand side by side.
const ROOMY: Size = Size { width: 100, height: 30 };
/// In a small terminal a picture keeps this many lines, and the text scrolls if it must.
const LEAST_PICTURE: u16 = 8;
/// The text of a loop gets a fixed height, so that the picture stays put from turn to turn.
const LOOP_TEXT: u16 = 7;
/// A picture of no more lines than this goes under the text, even where there is room beside it.
const SLIGHT_PICTURE: usize = 9;
/// What a step rests on takes about this many lines.
const UNDER_TEXT: u16 = 7;

pub fn fits(size: Size, least: Size) -> bool {
    size.width >= least.width && size.height >= least.height
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trim {
    Box,
    /// Only a titled rule above.
    Rule,
    /// The name and a summary on one line.
    Line,
    /// One line for all the panes whose objects are still to come.
    ToCome,
}

/// What there is to lay out.
#[derive(Clone, Copy)]
pub struct Content<'a> {
    pub page: &'a Page,
    guess: &'a Guess,
    pub charset: Charset,
}

impl<'a> Content<'a> {
    pub fn of(walk: &'a Walk, charset: Charset) -> Option<Self> {
        Some(Self { page: walk.page.as_ref()?, guess: &walk.guess, charset })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub pane: Pane,
    pub area: Rect,
    pub trim: Trim,
    /// The lines that its box gave up, because its contents did not use them.
    pub unused: u16,
}

impl Slot {
    fn new(pane: Pane, area: Rect, trim: Trim) -> Self {
        Self { pane, area, trim, unused: 0 }
    }

    fn lowered(self, by: u16) -> Self {
        Self { area: Rect { y: self.area.y + by, ..self.area }, ..self }
    }

    pub fn inner(self) -> Rect {
        match self.trim {
            Trim::Box => self.area.inner(Margin::new(2, 1)),
            Trim::Rule => {
                let Rect { x, y, width, height } = self.area.inner(Margin::new(1, 0));
                Rect { x, y: y + 1, width, height: height.saturating_sub(1) }
            }
            Trim::Line | Trim::ToCome => Rect { height: 0, ..self.area },
        }
    }

    pub fn format(self, charset: Charset) -> LineFormat {
        LineFormat { width: self.inner().width.into(), charset }
    }

    pub fn prose(self, content: Content) -> Prose {
        Prose::new(content.page, content.guess, self.format(content.charset).at_most(PROSE_WIDTH))
    }

    /// No taller than it takes to hold this many lines.
    fn holding(self, lines: usize) -> Self {
        let spare = usize::from(self.inner().height).saturating_sub(lines) as u16;
        Self {
            area: Rect { height: self.area.height - spare, ..self.area },
            unused: self.unused + spare,
            ..self
        }
    }

    /// A box shrinks to what is in it.
    fn shrunk(self, content: Content) -> Self {
        let Content { page, charset, .. } = content;
        let (picture, format) = (page.picture(self.pane), self.format(charset));
        let drawn = || drawing::draw(picture, format, self.inner().height.into()).lines.len();
        match self.pane {
            _ if self.trim != Trim::Box
                || picture.probe.as_ref().is_some_and(|probe| probe.reading.is_some()) =>
            {
                self
            }
            Pane::Step if picture.parts.is_empty() => self.holding(self.prose(content).shown().len()),
            Pane::Step => self.holding(self.prose(content).shown().len() + 1 + drawn()),
            _ => self.holding(drawn()),
        }
    }
}

/// The screen less its header and footer.
pub fn body(size: Size) -> Rect {
    Rect::new(0, 1, size.width, size.height.saturating_sub(2))
}

/// The Step pane comes first.
pub fn slots(walk: &Walk, size: Size, charset: Charset) -> Vec<Slot> {
    let Some(content @ Content { page, .. }) = Content::of(walk, charset) else { return Vec::new() };
    let (body, subject) = (body(size), walk.subject_pane());
    let trim = if fits(size, ROOMY) { Trim::Box } else { Trim::Rule };
    let text = |area| Slot::new(Pane::Step, area, trim);
    if walk.mode != PaneMode::Overview {
        let [line, area] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(body);
        return match subject {
            Pane::Step => vec![text(body)],
            pane => vec![Slot { trim: Trim::Line, ..text(line) }, Slot::new(pane, area, trim)],
        };
    }
    let has_four = trim == Trim::Box
        && page.course.is_none()
        && page.position.step.get().front.all_panes
        && page.position.place != Place::Deeper;
    let is_open = |pane| pane == subject || has_four && page.picture(pane).has_figure();
    let (room, lines) = with_lines(page, body, is_open);
    let is_wide = page.position.step.track() == Track::Foundations || page.picture(subject).wants_width();
    let open = match (subject, trim) {
        _ if has_four && (is_open(Pane::H) || is_open(Pane::K)) => four_panes(room, subject, is_open),
        _ if has_four && is_open(Pane::Congruence) => stacked(content, text(room), Pane::Congruence),
        (Pane::Step, Trim::Box) => in_a_column(content, room, &[Pane::Step]),
        (pane, Trim::Box) if is_slight(content, room, pane) => {
            in_a_column(content, room, &[Pane::Step, pane])
        }
        (Pane::Step, _) => vec![text(room)],
        (pane, Trim::Box) if !is_wide => side_by_side(content, room, pane),
        (pane, _) => stacked(content, text(room), pane),
    };
    [open, lines].concat()
}

/// Takes a line from the bottom for each live pane that is not open, and gives the room that is left.
fn with_lines(page: &Page, body: Rect, is_open: impl Fn(Pane) -> bool) -> (Rect, Vec<Slot>) {
    // In the course they would give answers away.
    let has_lines = page.position.step.track() == Track::Main && page.course.is_none();
    let closed = Pane::LIVE.into_iter().filter(|&pane| !is_open(pane) && has_lines);
    let (to_come, live): (Vec<_>, Vec<_>) = closed.partition(|&pane| page.picture(pane).is_to_come());
    let lines = live
        .into_iter()
        .map(|pane| (pane, Trim::Line))
        .chain(to_come.first().map(|&pane| (pane, Trim::ToCome)));
    let room = Rect { height: body.height.saturating_sub(lines.clone().count() as u16), ..body };
    let slot = |((pane, trim), y)| Slot::new(pane, Rect { y, height: 1, ..body }, trim);
    (room, lines.zip(room.bottom()..).map(slot).collect())
}

/// Whether the text neither unfolds nor changes from turn to turn.
fn comes_at_once(page: &Page) -> bool {
    page.parts.len() == 1
        && !page.position.in_loop()
        && page.course.as_ref().is_none_or(|course| course.predictions.is_empty())
}

fn column(room: Rect) -> Rect {
    room.centered_horizontally(Constraint::Length(PROSE_WIDTH as u16 + 4))
}

fn is_slight(content: Content, room: Rect, subject: Pane) -> bool {
    let Content { page, charset, .. } = content;
    let slot = Slot::new(subject, column(room), Trim::Box);
    let picture = drawing::stacked_height(page.picture(subject), slot.format(charset), usize::MAX);
    let text = Slot { pane: Pane::Step, ..slot }.shrunk(content).area.height;
    comes_at_once(page) && picture <= SLIGHT_PICTURE && text + picture as u16 + 2 <= room.height
}

/// Boxes one above another, in the middle of the room.
fn in_a_column(content: Content, room: Rect, panes: &[Pane]) -> Vec<Slot> {
    let mut rest = column(room);
    let place = |&pane: &Pane| {
        let slot = Slot::new(pane, rest, Trim::Box).shrunk(content);
        rest = Rect { y: slot.area.bottom(), height: rest.height - slot.area.height, ..rest };
        slot
    };
    centred(content, room, panes.iter().map(place).collect())
}

/// Lowers boxes that leave much of the room unused, by an amount that does not change as the text unfolds.
fn centred(content: Content, room: Rect, slots: Vec<Slot>) -> Vec<Slot> {
    let page = content.page;
    let whole_text = slots[0].prose(content).whole_height() as u16 + 2;
    let used = slots.iter().map(|slot| slot.area.bottom() - room.y).max().unwrap_or(0);
    let margin = match page.parts.len() {
        _ if page.position.in_loop() || page.course.is_some() && !comes_at_once(page) => 0,
        1 => (room.height - used) * 2 / 5,
        _ => Some(room.height / 10)
            .filter(|margin| used.max(whole_text + UNDER_TEXT) + margin <= room.height)
            .unwrap_or(0),
    };
    slots.into_iter().map(|slot| slot.lowered(margin)).collect()
}

fn text_width(room: Rect, percent: u32) -> u16 {
    ((u32::from(room.width) * percent / 100) as u16).clamp(44, PROSE_WIDTH as u16 - 8)
}

fn side_by_side(content: Content, room: Rect, subject: Pane) -> Vec<Slot> {
    let areas: [Rect; 2] =
        Layout::horizontal([Constraint::Length(text_width(room, 40)), Constraint::Fill(1)]).areas(room);
    let slot = |(pane, area)| Slot::new(pane, area, Trim::Box).shrunk(content);
    centred(content, room, [Pane::Step, subject].into_iter().zip(areas).map(slot).collect())
}

/// The text keeps one height while it unfolds, so that the picture under it stays put.
fn stacked(content: Content, room: Slot, subject: Pane) -> Vec<Slot> {
    let Content { page, charset, .. } = content;
    let (prose, height) = (room.prose(content), room.area.height);
    let trim = height - room.inner().height;
    let wanted = match page.position.in_loop() && page.course.is_none() {
        true => prose.whole_height().max(LOOP_TEXT.into()),
        false => prose.whole_height().min(prose.tallest_news().max(usize::from(height) / 3)),
    };
    // A picture that is one list scrolls, or is short, so it can give way to a text that comes all at once.
    let drawn = drawing::stacked_height(page.picture(subject), room.format(charset), usize::MAX);
    let is_steady = comes_at_once(page);
    let kept = if is_steady && page.picture(subject).is_list() { drawn.min(5) as u16 } else { LEAST_PICTURE };
    let gap = u16::from(room.trim == Trim::Rule && is_steady && wanted + drawn + 3 <= height.into());
    let text = (wanted as u16 + trim + gap).min(height.saturating_sub(kept + trim).max(height / 2));
    let [above, below] = Layout::vertical([Constraint::Length(text), Constraint::Fill(1)]).areas(room.area);
    vec![Slot { area: above, ..room }, Slot { pane: subject, area: below, ..room }.shrunk(content)]
}

/// The congruence goes below. Above it the others stand in a row, or K has a side to itself if it is the subject.
fn four_panes(room: Rect, subject: Pane, is_open: impl Fn(Pane) -> bool) -> Vec<Slot> {
    let share = |pane, weight| Constraint::Fill(if is_open(pane) { weight } else { 0 });
    let bottom = match subject {
        _ if !is_open(Pane::Congruence) => 0,
        Pane::Congruence => room.height * 46 / 100,
        _ => 6,
    };
    let [top, congruence] = Layout::vertical([Constraint::Fill(1), Constraint::Length(bottom)]).areas(room);
    let [step, h, k] = if subject == Pane::K {
        let [left, k] =
            Layout::horizontal([Constraint::Length(text_width(top, 48)), Constraint::Fill(1)]).areas(top);
        let [step, h] = Layout::vertical([Constraint::Fill(10), share(Pane::H, 6)]).areas(left);
        [step, h, k]
    } else {
        Layout::horizontal([Constraint::Length(text_width(top, 40)), share(Pane::H, 5), share(Pane::K, 6)])
            .areas(top)
    };
    let slots =
        Pane::all().zip([step, h, k, congruence]).filter(|&(pane, _)| pane == Pane::Step || is_open(pane));
    slots.map(|(pane, area)| Slot::new(pane, area, Trim::Box)).collect()
}
