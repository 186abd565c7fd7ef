//! The reader's place in the study of one subject, and the moves that change it.

use std::time::Duration;

use super::event::Serial;
use super::guess::Guess;
use super::prose::TextHeight;
use crate::analysis::Analysis;
use crate::lesson::{Cursor, DialValues, LeadsTo, OnCourse, Page, Pane, Place, Position, Route, Track};
use crate::picture::Probe;

/// How many irregular moves forward are remembered, for going back.
const LONGEST_TRAIL: usize = 256;
/// The time that a loop of middling length spends on a turn, at each speed.
const TURN_MILLISECONDS: [u64; 7] = [2400, 1200, 600, 300, 150, 75, 40];
const MIDDLING_LOOP: f64 = 24.0;
/// A part of a step stays on screen for this many turns' time.
const TURNS_PER_PART: u32 = 18;

/// How closely the reader is looking at one pane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PaneMode {
    #[default]
    Overview,
    Zoomed,
    /// Zoomed, with the arrows moving the cursor.
    Inspecting,
}

/// What it takes to show exactly the same screen again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ViewState {
    pub position: Position,
    /// How many lines the step's text has been scrolled.
    pub scroll: isize,
    pub cursor: Option<Cursor>,
}

impl From<Position> for ViewState {
    fn from(position: Position) -> Self {
        Self { position, ..Self::default() }
    }
}

/// How fast loops play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(usize);

impl Default for Speed {
    fn default() -> Self {
        Self(TURN_MILLISECONDS.len() / 2)
    }
}

impl Speed {
    pub fn changed(self, by: isize) -> Self {
        Self(self.0.saturating_add_signed(by).min(TURN_MILLISECONDS.len() - 1))
    }

    pub fn name(self) -> String {
        format!("{}/{}", self.0 + 1, TURN_MILLISECONDS.len())
    }
}

/// The number of a foundation's picture that has the keys.
#[derive(Clone, Debug)]
pub struct Tuning {
    pub dial: usize,
    /// A new value, not yet entered.
    pub typed: String,
}

pub struct Walk {
    pub serial: Serial,
    pub analysis: Analysis,
    pub view: ViewState,
    /// The newest page to have arrived. It may be a moment behind `view`.
    pub page: Option<Page>,
    /// With none, attention follows the step.
    pub focus: Option<Pane>,
    pub mode: PaneMode,
    pub playing: bool,
    pub tuning: Option<Tuning>,
    pub dials: DialValues,
    pub guess: Guess,
    /// Whether the subject is an example that stands in for the reader's number.
    pub is_example: bool,
    /// The part of the text from which a loop or the full argument was entered.
    entered_from: Option<Position>,
    /// Moves forward that the timeline alone cannot undo: where each started, and where it led.
    trail: Vec<(ViewState, Position)>,
}

fn screenful(text: TextHeight) -> isize {
    text.visible.saturating_sub(1).max(1) as isize
}

impl Walk {
    pub fn new(serial: Serial, analysis: Analysis, position: Position) -> Self {
        Self {
            serial,
            analysis,
            view: position.into(),
            page: None,
            focus: None,
            mode: PaneMode::Overview,
            playing: false,
            tuning: None,
            dials: DialValues::default(),
            guess: Guess::default(),
            is_example: false,
            entered_from: None,
            trail: Vec::new(),
        }
    }

    /// The position kept from another subject may lie in a loop that is yet to be computed.
    pub fn position(&self) -> Position {
        self.view.position.settled(&self.analysis)
    }

    /// The position of the page on screen.
    pub fn shown_position(&self) -> Position {
        self.page.as_ref().map_or_else(|| self.position(), |page| page.position)
    }

    /// The screen of the course that is on show, if one is.
    pub fn on_course(&self) -> Option<&OnCourse> {
        self.page.as_ref()?.course.as_ref()
    }

    /// Whether a prediction is open, and in view.
    pub fn is_asking(&self) -> bool {
        self.mode == PaneMode::Overview && self.on_course().is_some_and(|course| course.question().is_some())
    }

    /// The pane that has the reader's attention.
    pub fn subject_pane(&self) -> Pane {
        let shown = self.shown_position();
        let own = self.page.as_ref().map_or(shown.step.pane(), Page::subject);
        // A foundation has no other picture to turn to.
        self.focus.filter(|_| shown.step.track() == Track::Main).unwrap_or(own)
    }

    pub fn route(&self) -> Route {
        Route::along(self.view.position.step.track(), &self.analysis.subject.request).direct()
    }

    /// The next part or turn, and after the last the next step.
    pub fn after(&self, position: Position) -> Option<Position> {
        position
            .next_inside(&self.analysis)
            .or_else(|| self.route().after(position.step).map(Position::start_of))
    }

    /// The previous part or turn. Before a loop comes the way in, and before a step the whole of the last.
    fn before(&self, position: Position) -> Option<Position> {
        let inside = position.previous_inside(&self.analysis).or(self.outside(position));
        inside.or_else(|| self.route().before(position.step).map(Position::from))
    }

    /// One level up. A step is found unfolded as far as it was left.
    pub fn outside(&self, position: Position) -> Option<Position> {
        let outside = position.outside()?;
        Some(
            self.entered_from
                .filter(|from| outside.is_outside() && from.step == outside.step)
                .unwrap_or(outside),
        )
    }

    /// Gives the screen that an item under the cursor leads to, where they lead anywhere.
    pub fn leads_to(&self) -> Option<LeadsTo> {
        let step = self.position().step;
        step.leads_to().filter(|_| self.subject_pane() == step.pane())
    }

    pub fn probe(&self) -> Option<&Probe> {
        self.page.as_ref()?.picture(self.subject_pane()).probe.as_ref()
    }

    pub fn jump(&mut self, to: Position) {
        if self.view.position.is_outside() {
            self.entered_from = Some(self.view.position).filter(|from| from.step == to.step);
        }
        (self.view, self.tuning) = (to.into(), None);
        self.trail.clear();
        if self.mode == PaneMode::Inspecting || to.place == Place::Deeper {
            self.show_all_panes();
        }
    }

    /// Back to all panes, with attention on the step.
    pub fn show_all_panes(&mut self) {
        (self.focus, self.mode, self.view.cursor) = (None, PaneMode::Overview, None);
    }

    /// A long argument is read a screenful at a time before the walk goes on.
    pub fn next(&mut self, text: TextHeight) {
        let from = self.view;
        if from.position.place == Place::Deeper && text.top(from.scroll) + text.visible < text.lines {
            self.view.scroll += screenful(text);
        } else if let Some(next) = self.after(self.position()) {
            self.view = next.into();
            if self.before(next).map(ViewState::from) != Some(from) {
                self.trail.drain(..self.trail.len().saturating_sub(LONGEST_TRAIL));
                self.trail.push((from, next));
            }
        }
    }

    pub fn back(&mut self, text: TextHeight) {
        let position = self.position();
        if position.place == Place::Deeper && self.view.scroll > 0 {
            self.view.scroll = (self.view.scroll - screenful(text)).max(0);
        } else if let Some((from, _)) = self.trail.pop_if(|(_, to)| *to == position) {
            self.view = from;
        } else if let Some(previous) = self.before(position) {
            self.view = previous.into();
        }
    }

    pub fn scroll(&mut self, by: isize, text: TextHeight) {
        let furthest = text.lines.saturating_sub(text.visible).max(text.top(self.view.scroll)).max(text.home);
        let top = text.top(self.view.scroll).saturating_add_signed(by).min(furthest);
        self.view.scroll = top as isize - text.home as isize;
    }

    /// The first move shows the cursor at its home.
    pub fn move_cursor(&mut self, by: i32) {
        let pane = self.subject_pane();
        let Some(probe) = self.probe() else { return };
        let at = match self.view.cursor.filter(|cursor| cursor.pane == pane) {
            Some(cursor) => cursor.at.saturating_add_signed(by).min(probe.len - 1),
            None => probe.home,
        };
        self.view.cursor = Some(Cursor { pane, at });
    }

    /// Tab visits each pane, and then lets attention follow the step again.
    pub fn focus_next(&mut self) {
        self.focus = match self.focus {
            focus if self.position().step.track() == Track::Foundations => {
                focus.xor(Some(self.subject_pane()))
            }
            None | Some(Pane::Step | Pane::Picture) => Some(Pane::H),
            Some(Pane::H) => Some(Pane::K),
            Some(Pane::K) => Some(Pane::Congruence),
            Some(Pane::Congruence)
                if self.mode != PaneMode::Overview && self.position().step.pane() == Pane::Picture =>
            {
                None
            }
            Some(Pane::Congruence) if self.mode != PaneMode::Overview => Some(Pane::Step),
            Some(Pane::Congruence) => None,
        };
        self.view.cursor = None;
        if self.mode == PaneMode::Inspecting {
            self.mode = PaneMode::Zoomed;
        }
    }

    /// On a step with a loop, play enters the loop.
    pub fn play(&mut self) {
        let position = self.position();
        let entrance =
            position.ways_in(&self.analysis).into_iter().map(|way| way.to).rfind(|to| to.in_loop());
        match (position.in_loop(), entrance, position.loop_ends(&self.analysis)) {
            (false, Some(entrance), _) => self.jump(entrance),
            (true, _, Some([first, last])) if position == last => self.jump(first),
            _ => {}
        }
        self.playing = true;
    }

    /// Play stops at the end of a loop, and waits for a page that is still being computed.
    pub fn play_on(&mut self) {
        let position = self.position();
        if self.page.as_ref().is_none_or(|page| page.position != position || page.unfinished) {
            return;
        }
        let is_end = |position: Position| match position.loop_ends(&self.analysis) {
            Some([_, last]) if position.in_loop() => position == last,
            _ => self.after(position).is_none(),
        };
        let next = self.after(position).filter(|_| !is_end(position));
        self.playing = next.is_some_and(|next| !is_end(next));
        self.view = next.map_or(self.view, ViewState::from);
    }

    /// Long loops play faster than short ones.
    pub fn tick_interval(&self, speed: Speed) -> Option<Duration> {
        let turn = Duration::from_millis(TURN_MILLISECONDS[speed.0]);
        self.playing.then(|| match self.position().loop_length(&self.analysis) {
            Some(turns) => turn.mul_f64((MIDDLING_LOOP / f64::from(turns)).clamp(0.15, 2.5)),
            None => turn * TURNS_PER_PART,
        })
    }
}
