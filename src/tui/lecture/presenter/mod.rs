//! The talk: which click of which slide is showing, and how keys change that.

mod draw;

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, SystemTime};

use num_bigint::BigUint;
use ratatui::Frame;
use ratatui::layout::Size;

use super::audience::NumberPrompt;
use super::edits::Edits;
use super::off_script::OffScript;
use super::picker::Picker;
use super::slide_cache::SlideCache;
use super::slide_layout::{self, Shown, SlideLayout};
use super::talk_file::{Showing, TalkState};
use crate::deck::{ComputedSlide, Deck};
use crate::lesson::Address;
use crate::tui::dialog::Reply;
use crate::tui::event::Event;
use crate::tui::keys::{Command, DialogKey, Key, KeyEvent, Keymap, TalkCommand};
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;

/// The click that shows a slide in full, however many it turns out to have.
const LAST_CLICK: usize = usize::MAX;

pub struct Presenter {
    look: Look,
    size: Size,
    /// From 0.
    pub slide: usize,
    click: usize,
    /// The slide laid out for this size, once it has been computed.
    layout: Option<SlideLayout>,
    is_blank: bool,
    picker: Option<Picker>,
    prompt: Option<NumberPrompt>,
    cache: SlideCache,
    edits: Edits,
    off_script: OffScript,
    started: Option<SystemTime>,
    announcer: Option<Sender<TalkState>>,
    announced: Option<TalkState>,
    effects: Vec<Effect>,
}

impl Presenter {
    pub fn new(
        cache: SlideCache,
        edits: Edits,
        announcer: Option<Sender<TalkState>>,
        path: Option<PathBuf>,
        look: Look,
        size: Size,
    ) -> Self {
        let mut presenter = Self {
            look,
            size,
            slide: 0,
            click: 0,
            layout: None,
            is_blank: false,
            picker: None,
            prompt: None,
            cache,
            edits,
            off_script: OffScript::new(look, size, path),
            started: None,
            announcer,
            announced: None,
            effects: Vec::new(),
        };
        presenter.ask_if_needed();
        presenter.prepare_slide();
        presenter
    }

    pub fn deck(&self) -> &Deck {
        &self.cache.deck
    }

    pub fn live(&self) -> Option<&ComputedSlide> {
        self.cache.get(self.slide)
    }

    pub fn shown(&self) -> Option<Shown<'_>> {
        self.layout.as_ref()?.shown(self.click)
    }

    fn last_click(&self) -> usize {
        self.layout.as_ref().map_or(0, |layout| layout.clicks() - 1)
    }

    pub fn clicks_left(&self) -> usize {
        self.last_click().saturating_sub(self.click)
    }

    pub fn showing(&self) -> Showing {
        match (self.off_script.is_active(), self.is_blank) {
            (true, _) => Showing::Tutor,
            (false, true) => Showing::Blank,
            (false, false) => Showing::Slide,
        }
    }

    fn ask_if_needed(&mut self) {
        let asking = self
            .deck()
            .slides
            .get(self.slide)
            .filter(|slide| slide.is_asked && self.deck().audience.is_none());
        self.prompt = asking.map(|slide| NumberPrompt::new(slide.address.request.n.clone()));
    }

    fn answer_prompt(&mut self, reply: Reply<BigUint>) {
        match reply {
            Reply::Stay => return,
            Reply::Do(n) => self.show_deck(self.deck().clone().for_audience(Some(n))),
            Reply::Pass => return self.execute(TalkCommand::PreviousSlide),
            Reply::Close => {}
        }
        self.prompt = None;
    }

    /// Keeps the place.
    fn show_deck(&mut self, deck: Deck) {
        let click = if self.layout.is_some() && self.click > 0 && self.clicks_left() == 0 {
            LAST_CLICK
        } else {
            self.click
        };
        let slide = self.deck().slides.get(self.slide).map_or(0, |old| deck.place_of(old, self.slide));
        (self.slide, self.click, self.layout) = (slide, click, None);
        self.cache.replace(deck);
    }

    fn prepare_slide(&mut self) {
        self.edits.take(&self.cache.deck).into_iter().for_each(|deck| self.show_deck(deck));
        self.cache.refresh(self.slide);
        if self.layout.is_none() {
            let room = slide_layout::area(self.size).as_size();
            self.layout = self.live().map(|live| SlideLayout::new(live, room, self.look.charset));
        }
    }

    fn press(&mut self, event: KeyEvent) {
        let (key, command) = (Key::from(event), TalkCommand::of(event));
        match (command, &mut self.picker) {
            (Some(command), _) if matches!(key, Key::Control(_)) => self.execute(command),
            _ if self.off_script.is_active() => self.off_script.update(Event::Key(event)),
            // The key that ends a blank screen does nothing else, so that the audience sees what it last saw.
            _ if self.is_blank && command != Some(TalkCommand::Quit) => self.is_blank = false,
            _ if self.prompt.is_some() => {
                let reply = self.prompt.as_mut().map_or(Reply::Stay, |prompt| prompt.press(event));
                self.answer_prompt(reply);
            }
            (_, Some(picker)) => match picker.press(event) {
                Reply::Stay => {}
                Reply::Do(command) => self.execute(command),
                Reply::Close | Reply::Pass => self.picker = None,
            },
            (Some(command), None) => self.execute(command),
            (None, None) if matches!(event.into(), DialogKey::Typed('0'..='9')) => {
                self.execute(TalkCommand::Jump);
                self.press(event);
            }
            (None, None) => {}
        }
    }

    fn execute(&mut self, command: TalkCommand) {
        (self.picker, self.prompt) = (None, None);
        let (click, last_slide) =
            (self.click.min(self.last_click()), self.deck().slides.len().saturating_sub(1));
        match command {
            TalkCommand::Next if self.clicks_left() > 0 => self.go(self.slide, click + 1),
            TalkCommand::Next if self.slide < last_slide => self.go(self.slide + 1, 0),
            TalkCommand::Back if click > 0 => self.go(self.slide, click - 1),
            TalkCommand::Back | TalkCommand::PreviousSlide if self.slide > 0 => {
                self.go(self.slide - 1, LAST_CLICK)
            }
            TalkCommand::Next | TalkCommand::Back | TalkCommand::PreviousSlide => {}
            TalkCommand::NextSlide => self.go(last_slide.min(self.slide + 1), LAST_CLICK),
            TalkCommand::First => self.go(0, 0),
            TalkCommand::Last => self.go(last_slide, LAST_CLICK),
            TalkCommand::Show(slide) => self.go(slide, LAST_CLICK),
            TalkCommand::Jump => self.picker = Some(Picker::slides(self.deck(), self.slide)),
            TalkCommand::Menu => self.picker = Some(Picker::menu()),
            TalkCommand::Ask => {
                let asking = self.deck().slides.iter().position(|slide| slide.is_asked);
                let standing = asking.map(|index| self.deck().slides[index].address.request.n.clone());
                self.prompt = standing.map(NumberPrompt::new);
                if asking.is_none() {
                    self.execute(TalkCommand::Explore(Some(Command::Number)));
                }
            }
            TalkCommand::Blank => self.is_blank = true,
            TalkCommand::Explore(command) => {
                if let Some(address) = self.address() {
                    self.off_script.open(address, command);
                }
            }
            TalkCommand::Suspend => self.effects.push(Effect::Suspend),
            TalkCommand::Quit => self.effects.push(Effect::Quit),
        }
    }

    fn go(&mut self, slide: usize, click: usize) {
        self.started.get_or_insert_with(SystemTime::now);
        self.click = click;
        if std::mem::replace(&mut self.slide, slide) != slide {
            self.layout = None;
            self.ask_if_needed();
        }
    }

    fn address(&self) -> Option<Address> {
        let address = self.deck().slides.get(self.slide)?.address.clone();
        let live = self.live().filter(|live| live.subject.is_some());
        let on_show = live.zip(self.shown()).map(|(live, shown)| live.views[shown.view].position);
        Some(Address { position: on_show.unwrap_or(address.position), ..address })
    }

    fn announce(&mut self) {
        let state = TalkState {
            edition: self.deck().edition,
            audience: self.deck().audience.as_ref().map(BigUint::to_string),
            slide: self.slide,
            clicks_left: self.clicks_left(),
            showing: self.showing(),
            started: self.started,
        };
        if self.announced.replace(state.clone()).as_ref() != Some(&state) {
            self.announcer.take_if(|announcer| announcer.send(state).is_err());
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
                    if self.layout.is_some() && self.clicks_left() == 0 { LAST_CLICK } else { self.click };
                (self.size, self.layout, self.click) = (size, None, click);
                self.off_script.update(event);
            }
            Event::Paste(text) if !self.off_script.is_active() => {
                let searching = self.picker.as_mut().and_then(Picker::search);
                self.prompt
                    .as_mut()
                    .map(|prompt| &mut prompt.field)
                    .or(searching)
                    .into_iter()
                    .for_each(|field| field.paste(&text));
            }
            _ => self.off_script.update(event),
        }
        self.prepare_slide();
    }

    fn take_effects(&mut self) -> Vec<Effect> {
        let mut effects = self.off_script.take_effects();
        effects.append(&mut self.effects);
        self.announce();
        effects
    }

    fn tick_interval(&self) -> Option<Duration> {
        self.off_script.tutor()?.tick_interval()
    }

    fn draw(&self, frame: &mut Frame) {
        draw::draw(self, frame);
    }
}
