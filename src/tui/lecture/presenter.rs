//! The talk: which click of which slide is showing, and how keys change that.

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, SystemTime};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Frame;
use ratatui::layout::Size;

use super::ahead::Ahead;
use super::baton::Cue;
pub use super::baton::Showing;
use super::excursion::Excursion;
use super::keys::{self, Order};
use super::picker::{Picked, Picker};
use super::stage::{self, Shown, Staging};
use crate::deck::{Deck, Live, Snapshot};
use crate::tui::app::App;
use crate::tui::dialog::Face;
use crate::tui::event::Event;
use crate::tui::keys::Key;
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;
use crate::tui::view;

/// The click that shows a slide in full, however many it turns out to have.
const LAST_CLICK: usize = usize::MAX;

pub struct Presenter {
    pub look: Look,
    pub size: Size,
    /// From 0.
    pub slide: usize,
    click: usize,
    /// The slide laid out for this size, once it has been computed.
    staging: Option<Staging>,
    is_blank: bool,
    picker: Option<Picker>,
    ahead: Ahead,
    excursion: Excursion,
    started: Option<SystemTime>,
    announcer: Option<Sender<Cue>>,
    announced: Option<Cue>,
    effects: Vec<Effect>,
}

impl Presenter {
    pub fn new(
        ahead: Ahead,
        announcer: Option<Sender<Cue>>,
        path: Option<PathBuf>,
        look: Look,
        size: Size,
    ) -> Self {
        let mut presenter = Self {
            look,
            size,
            slide: 0,
            click: 0,
            staging: None,
            is_blank: false,
            picker: None,
            ahead,
            excursion: Excursion::new(look, size, path),
            started: None,
            announcer,
            announced: None,
            effects: Vec::new(),
        };
        presenter.set_stage();
        presenter
    }

    pub fn deck(&self) -> &Deck {
        &self.ahead.deck
    }

    pub fn live(&self) -> Option<&Live> {
        self.ahead.get(self.slide)
    }

    pub fn shown(&self) -> Option<Shown<'_>> {
        self.staging.as_ref()?.shown(self.click)
    }

    pub fn has_started(&self) -> bool {
        self.started.is_some()
    }

    fn last_click(&self) -> usize {
        self.staging.as_ref().map_or(0, |staging| staging.clicks() - 1)
    }

    pub fn clicks_left(&self) -> usize {
        self.last_click().saturating_sub(self.click)
    }

    pub fn showing(&self) -> Showing {
        match (self.excursion.has_left(), self.is_blank) {
            (true, _) => Showing::Tutor,
            (false, true) => Showing::Blank,
            (false, false) => Showing::Slide,
        }
    }

    pub fn tutor(&self) -> Option<&App> {
        self.excursion.tutor()
    }

    /// The name of the key that returns from the tutor now.
    pub fn return_key(&self) -> String {
        let takes_letters = self.tutor().is_some_and(|tutor| !tutor.dialogs.is_empty());
        if takes_letters { keys::RETURN_ALWAYS } else { keys::RETURN }.name()
    }

    pub fn dialog(&self) -> Option<Face> {
        self.picker.as_ref().map(|picker| picker.face(self.excursion.room()))
    }

    fn set_stage(&mut self) {
        self.ahead.tend(self.slide);
        if self.staging.is_none() {
            let room = stage::area(self.size).as_size();
            self.staging = self.live().map(|live| Staging::new(live, room, self.look.charset));
        }
    }

    fn press(&mut self, event: KeyEvent) {
        let (key, order) = (Key::from(event), keys::order_of(event.into()));
        match (order, &mut self.picker) {
            (Some(order), _) if matches!(key, Key::Control(_)) => self.obey(order),
            _ if self.excursion.has_left() => self.excursion.update(Event::Key(event)),
            // The key that ends a blank screen does nothing else, so that the room sees what it last saw.
            _ if self.is_blank && order != Some(Order::Quit) => self.is_blank = false,
            (_, Some(picker)) => match picker.press(event) {
                Picked::NotYet => {}
                Picked::Nothing => self.picker = None,
                Picked::Order(order) => self.obey(order),
            },
            (Some(order), None) => self.obey(order),
            (None, None) if matches!(event.code, KeyCode::Char('0'..='9')) => {
                self.obey(Order::Jump);
                self.press(event);
            }
            (None, None) => {}
        }
    }

    fn obey(&mut self, order: Order) {
        self.picker = None;
        let (click, last_slide) =
            (self.click.min(self.last_click()), self.deck().slides.len().saturating_sub(1));
        match order {
            Order::Next if self.clicks_left() > 0 => self.go(self.slide, click + 1),
            Order::Next if self.slide < last_slide => self.go(self.slide + 1, 0),
            Order::Back if click > 0 => self.go(self.slide, click - 1),
            Order::Back | Order::PreviousSlide if self.slide > 0 => self.go(self.slide - 1, LAST_CLICK),
            Order::Next | Order::Back | Order::PreviousSlide => {}
            Order::NextSlide => self.go(last_slide.min(self.slide + 1), LAST_CLICK),
            Order::First => self.go(0, 0),
            Order::Last => self.go(last_slide, LAST_CLICK),
            Order::Show(slide) => self.go(slide, LAST_CLICK),
            Order::Jump => self.picker = Some(Picker::slides(self.deck(), self.slide)),
            Order::Menu => self.picker = Some(Picker::menu()),
            Order::Blank => self.is_blank = true,
            Order::Explore(command) => {
                if let Some(snapshot) = self.snapshot() {
                    self.excursion.leave(snapshot, command);
                }
            }
            Order::Suspend => self.effects.push(Effect::Suspend),
            Order::Quit => self.effects.push(Effect::Quit),
        }
    }

    fn go(&mut self, slide: usize, click: usize) {
        self.started.get_or_insert_with(SystemTime::now);
        self.staging.take_if(|_| slide != self.slide);
        (self.slide, self.click) = (slide, click);
    }

    /// A slide of text alone stands for the step that the talk was last at.
    fn snapshot(&self) -> Option<Snapshot> {
        let so_far = self.deck().slides.get(..=self.slide)?;
        let live = self.live().filter(|live| live.subject.is_some());
        let on_show = live.zip(self.shown()).map(|(live, shown)| live.views[shown.view].position);
        let last_step = so_far.iter().rev().find_map(|slide| slide.step).unwrap_or_default();
        let slide = so_far.last()?;
        Some(Snapshot {
            request: slide.request.clone(),
            position: on_show.unwrap_or(last_step.into()),
            zoom: slide.zoom,
        })
    }

    fn announce(&mut self) {
        let cue = Cue {
            edition: self.deck().edition,
            slide: self.slide,
            clicks_left: self.clicks_left(),
            showing: self.showing(),
            started: self.started,
        };
        if self.announced.replace(cue) != Some(cue) {
            self.announcer.take_if(|announcer| announcer.send(cue).is_err());
        }
    }
}

impl Program for Presenter {
    fn update(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.press(key),
            Event::Terminate => self.effects.push(Effect::Quit),
            Event::Resize(size) => {
                let click =
                    if self.staging.is_some() && self.clicks_left() == 0 { LAST_CLICK } else { self.click };
                (self.size, self.staging, self.click) = (size, None, click);
                self.excursion.update(event);
            }
            _ => self.excursion.update(event),
        }
        self.set_stage();
    }

    fn take_effects(&mut self) -> Vec<Effect> {
        let mut effects = self.excursion.take_effects();
        effects.append(&mut self.effects);
        self.announce();
        effects
    }

    fn tick_interval(&self) -> Option<Duration> {
        self.tutor()?.tick_interval()
    }

    fn draw(&self, frame: &mut Frame) {
        view::talk::draw(self, frame);
    }
}
