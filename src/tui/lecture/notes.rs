//! The second terminal: the notes of the slide that the talk is at, the next slide, and the time.

use std::sync::mpsc::Receiver;
use std::time::{Duration, SystemTime};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Frame;
use ratatui::layout::Size;

use super::ahead::Ahead;
use super::baton::{Cue, Showing};
use super::keys::{self, Order};
use crate::deck::{Deck, Live};
use crate::lesson::wording;
use crate::markup::{self, Line, Span, Tone};
use crate::tui::event::Event;
use crate::tui::figure::PROSE_WIDTH;
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;
use crate::tui::view;

pub const RESTART_CLOCK: char = 'r';
/// The header, the footer, and the least that is kept for the next slide.
const OTHER_LINES: u16 = 6;

pub struct Notes {
    pub look: Look,
    pub size: Size,
    /// From 0. The arrows can take it away from the talk, until the talk next changes slide.
    pub slide: usize,
    scroll: usize,
    /// `None` while no talk is running.
    talk: Option<Cue>,
    /// When the speaker last set the clock back to zero.
    restarted: Option<SystemTime>,
    cues: Receiver<Option<Cue>>,
    ahead: Ahead,
    effects: Vec<Effect>,
}

impl Notes {
    pub fn new(mut ahead: Ahead, cues: Receiver<Option<Cue>>, look: Look, size: Size) -> Self {
        ahead.tend(0);
        Self {
            look,
            size,
            slide: 0,
            scroll: 0,
            talk: None,
            restarted: None,
            cues,
            ahead,
            effects: Vec::new(),
        }
    }

    pub fn deck(&self) -> &Deck {
        &self.ahead.deck
    }

    pub fn live(&self, slide: usize) -> Option<&Live> {
        self.ahead.get(slide)
    }

    pub fn elapsed(&self) -> Option<Duration> {
        let start = self.talk.and_then(|talk| talk.started).max(self.restarted)?;
        Some(start.elapsed().unwrap_or_default())
    }

    /// What the speaker should know about the talk right now.
    pub fn state(&self) -> Span {
        let warning = |text: &str| Span::new(text, Tone::Warning);
        let Some(talk) = self.talk else { return warning("waiting for the talk") };
        match (talk.showing, talk.clicks_left) {
            _ if talk.edition != self.deck().edition => warning("the deck has changed: restart these notes"),
            _ if talk.slide != self.slide => warning(&format!("the talk is at slide {}", talk.slide + 1)),
            (Showing::Blank, _) => warning("the screen is blank"),
            (Showing::Tutor, _) => warning("off script"),
            (Showing::Slide, 0) => Span::new("all revealed", Tone::Good),
            (Showing::Slide, left) => {
                Span::new(format!("{} to go", wording::counted(left as u64, "click")), Tone::Accent)
            }
        }
    }

    pub fn room(&self) -> usize {
        self.size.height.saturating_sub(OTHER_LINES).into()
    }

    /// The notes from the line scrolled to.
    pub fn lines(&self) -> Vec<Line> {
        let notes = self.deck().slides.get(self.slide).map_or("", |slide| &slide.notes);
        let notes = if notes.is_empty() { "*This slide has no notes.*" } else { notes };
        let width = usize::from(self.size.width).saturating_sub(2).min(PROSE_WIDTH);
        markup::layout(notes, width, self.look.charset).into_iter().skip(self.scroll).collect()
    }

    fn turn_to(&mut self, slide: usize) {
        (self.slide, self.scroll) = (slide.min(self.deck().slides.len().saturating_sub(1)), 0);
    }

    fn press(&mut self, key: KeyEvent) {
        match keys::order_of(key.into()) {
            Some(Order::Next) => self.turn_to(self.slide + 1),
            Some(Order::Back) => self.turn_to(self.slide.saturating_sub(1)),
            Some(Order::First) => self.turn_to(0),
            Some(Order::Last) => self.turn_to(usize::MAX),
            Some(Order::Suspend) => self.effects.push(Effect::Suspend),
            Some(Order::Quit) => self.effects.push(Effect::Quit),
            _ => match key.code {
                KeyCode::Down => self.scroll += usize::from(self.lines().len() > self.room()),
                KeyCode::Up => self.scroll = self.scroll.saturating_sub(1),
                KeyCode::Char(RESTART_CLOCK) | KeyCode::Enter => self.restarted = Some(SystemTime::now()),
                KeyCode::Esc => self.effects.push(Effect::Quit),
                _ => {}
            },
        }
    }
}

impl Program for Notes {
    fn update(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.press(key),
            Event::Resize(size) => (self.size, self.scroll) = (size, 0),
            Event::Terminate => self.effects.push(Effect::Quit),
            _ => {}
        }
        if let Some(talk) = self.cues.try_iter().last() {
            let before = std::mem::replace(&mut self.talk, talk).map(|before| before.slide);
            talk.filter(|talk| Some(talk.slide) != before)
                .into_iter()
                .for_each(|talk| self.turn_to(talk.slide));
        }
        self.ahead.tend(self.slide);
    }

    fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Until the clock's next second.
    fn tick_interval(&self) -> Option<Duration> {
        Some(Duration::from_secs(1) - Duration::from_nanos(self.elapsed()?.subsec_nanos().into()))
    }

    fn draw(&self, frame: &mut Frame) {
        view::talk::draw_notes(self, frame);
    }
}
