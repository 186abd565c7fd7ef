//! The second terminal: the notes of the slide that the talk is at, the next slide, and the time.

use std::sync::mpsc::Receiver;
use std::time::{Duration, SystemTime};

use ratatui::Frame;
use ratatui::layout::{Margin, Rect, Size};

use super::edits::Edits;
use super::slide_cache::SlideCache;
use super::slide_layout::{self, SMALLEST, SlideLayout, title_line};
use super::talk_file::{Showing, TalkState};
use crate::aks::Rule;
use crate::deck::Deck;
use crate::drawing::PROSE_WIDTH;
use crate::markup::{self, Line, Span, Tone};
use crate::tui::event::Event;
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap, RESTART_CLOCK, TalkCommand};
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;
use crate::tui::view::{self, Canvas, row};
use crate::wording;

/// The header, the footer, and the least that is kept for the next slide.
const OTHER_LINES: u16 = 6;

pub struct Notes {
    look: Look,
    size: Size,
    /// From 0. The arrows can take it away from the talk, until the talk next changes slide.
    slide: usize,
    scroll: usize,
    /// `None` while no talk is running.
    talk: Option<TalkState>,
    /// When the speaker last set the clock back to zero.
    restarted: Option<SystemTime>,
    states: Receiver<Option<TalkState>>,
    cache: SlideCache,
    edits: Edits,
    effects: Vec<Effect>,
}

impl Notes {
    pub fn new(
        mut cache: SlideCache,
        edits: Edits,
        states: Receiver<Option<TalkState>>,
        look: Look,
        size: Size,
    ) -> Self {
        cache.refresh(0);
        Self {
            look,
            size,
            slide: 0,
            scroll: 0,
            talk: None,
            restarted: None,
            states,
            cache,
            edits,
            effects: Vec::new(),
        }
    }

    pub fn elapsed(&self) -> Option<Duration> {
        let start = self.talk.as_ref().and_then(|talk| talk.started).max(self.restarted)?;
        Some(start.elapsed().unwrap_or_default())
    }

    /// What the speaker should know about the talk right now.
    fn status(&self) -> Span {
        let warning = |text: &str| Span::new(text, Tone::Warning);
        let Some(talk) = &self.talk else { return warning("waiting for the talk") };
        match (talk.showing, talk.clicks_left) {
            _ if talk.edition != self.cache.deck.edition => {
                warning("the talk has another edition of the deck")
            }
            _ if talk.slide != self.slide => warning(&format!("the talk is at slide {}", talk.slide + 1)),
            (Showing::Blank, _) => warning("the screen is blank"),
            (Showing::Tutor, _) => warning("off script"),
            (Showing::Slide, 0) => Span::new("all revealed", Tone::Good),
            (Showing::Slide, left) => {
                Span::new(format!("{} to go", wording::counted(left as u64, "click")), Tone::Accent)
            }
        }
    }

    fn notes_height(&self) -> usize {
        self.size.height.saturating_sub(OTHER_LINES).into()
    }

    /// The notes from the line scrolled to.
    fn lines(&self) -> Vec<Line> {
        let slide = self.cache.deck.slides.get(self.slide);
        let notes =
            self.cache.get(self.slide).map(|live| &live.notes[..]).or(slide.map(|slide| &slide.notes[..]));
        let notes = notes.filter(|notes| !notes.is_empty()).unwrap_or("*This slide has no notes.*");
        let skip = if slide.is_some_and(|slide| slide.is_optional) {
            "**Skip this slide if time is short.**\n\n"
        } else {
            ""
        };
        let notes = &format!("{skip}{notes}");
        let width = usize::from(self.size.width).saturating_sub(2).min(PROSE_WIDTH);
        markup::layout(notes, width, self.look.charset).into_iter().skip(self.scroll).collect()
    }

    fn turn_to(&mut self, slide: usize) {
        (self.slide, self.scroll) = (slide.min(self.cache.deck.slides.len().saturating_sub(1)), 0);
    }

    fn press(&mut self, key: KeyEvent) {
        match TalkCommand::of(key) {
            Some(TalkCommand::Next) => self.turn_to(self.slide + 1),
            Some(TalkCommand::Back) => self.turn_to(self.slide.saturating_sub(1)),
            Some(TalkCommand::First) => self.turn_to(0),
            Some(TalkCommand::Last) => self.turn_to(usize::MAX),
            Some(TalkCommand::Suspend) => self.effects.push(Effect::Suspend),
            Some(TalkCommand::Quit) => self.effects.push(Effect::Quit),
            _ => match key.into() {
                Down => self.scroll += usize::from(self.lines().len() > self.notes_height()),
                Up => self.scroll = self.scroll.saturating_sub(1),
                Typed(RESTART_CLOCK) | Accept => self.restarted = Some(SystemTime::now()),
                Cancel => self.effects.push(Effect::Quit),
                _ => {}
            },
        }
    }

    fn paint(&self, canvas: &mut Canvas, screen: Rect) {
        let (page, deck) = (screen.inner(Margin::new(1, 0)), &self.cache.deck);
        let titled = |label: String, slide: usize, width: usize| {
            let written = || deck.slides.get(slide).map(|slide| slide.heading(Rule::default()));
            let heading =
                self.cache.get(slide).map(|live| live.heading.clone()).or_else(written).unwrap_or_default();
            let title = title_line(&heading, width.saturating_sub(label.len() + 1), self.look.charset);
            Line([Span::new(label, Tone::Strong)].into_iter().chain(title.0).collect())
        };
        let seconds = self.elapsed().unwrap_or_default().as_secs();
        let clock = canvas.span(&format!(" {:02}:{:02} ", seconds / 60, seconds % 60), Tone::Cursor);
        let width = canvas.flush_right(row(page, 0), [clock]);
        let counter = format!("{}/{}  ", self.slide + 1, deck.slides.len());
        canvas.lines(Rect { width: width as u16, ..row(page, 0) }, &[titled(counter, self.slide, width)]);

        let lines = self.lines();
        let height = lines.len().min(self.notes_height()) as u16;
        canvas.lines(Rect { y: 2, height, ..page }, &lines);
        let rule = row(page, 3 + height);
        canvas.text(rule, &"─".repeat(page.width.into()), Tone::Muted);
        if lines.len() > self.notes_height() {
            canvas.flush_right(rule, [canvas.span(" ↓ more notes", Tone::Warning)]);
        }

        let (next, footer) = (self.slide + 1, row(page, page.bottom() - 1));
        let label = match deck.slides.get(next) {
            Some(slide) if slide.is_optional => "Next, optional: ",
            Some(_) => "Next: ",
            None => "This is the last slide.",
        };
        let mut preview = vec![titled(label.to_owned(), next, page.width.into())];
        if let Some(live) = self.cache.get(next) {
            let mut room = slide_layout::area(slide_layout::STANDARD).as_size();
            room.width = page.width.min(slide_layout::STANDARD.width);
            let layout = SlideLayout::new(live, room, self.look.charset);
            preview.extend(layout.first_screen().iter().skip_while(|line| line.width() == 0).cloned());
        }
        canvas.lines(
            Rect { y: rule.bottom(), height: footer.y.saturating_sub(rule.bottom()), ..page },
            &preview,
        );

        let restart = Hint::new(RESTART_CLOCK, "restart clock");
        let hints = [Hint::of([Left, Right], "browse"), restart, TalkCommand::Quit.hint("quit")];
        canvas.lines(footer, &[canvas.hint_line(&hints)]);
        let status = self.status();
        canvas.flush_right(footer, [canvas.span(&format!(" {}", status.text), status.tone)]);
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
        if let Some(deck) = self.edits.take(&self.cache.deck) {
            self.cache.replace(deck);
            self.turn_to(self.talk.as_ref().map_or(self.slide, |talk| talk.slide));
        }
        if let Some(talk) = self.states.try_iter().last() {
            let before = std::mem::replace(&mut self.talk, talk.clone()).map(|before| before.slide);
            let audience = talk.as_ref().and_then(|talk| talk.audience.as_ref()?.parse().ok());
            if audience.is_some() && audience != self.cache.deck.audience {
                self.cache.replace(Deck::clone(&self.cache.deck).for_audience(audience));
            }
            talk.filter(|talk| Some(talk.slide) != before)
                .into_iter()
                .for_each(|talk| self.turn_to(talk.slide));
        }
        self.cache.refresh(self.slide);
    }

    fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Until the clock's next second.
    fn tick_interval(&self) -> Option<Duration> {
        Some(Duration::from_secs(1) - Duration::from_nanos(self.elapsed()?.subsec_nanos().into()))
    }

    fn draw(&self, frame: &mut Frame) {
        view::paint(frame, self.look, self.size, SMALLEST, |canvas, screen| self.paint(canvas, screen));
    }
}
