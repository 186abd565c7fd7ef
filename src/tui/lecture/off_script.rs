//! Off script: the ordinary tutor, opened on what the slide shows.

use std::path::PathBuf;

use ratatui::layout::Size;
use strum::VariantArray;

use crate::lesson::Address;
use crate::tui::app::App;
use crate::tui::dialog::Context;
use crate::tui::event::Event;
use crate::tui::keys::{Command, Key, KeyEvent, Keymap, RETURN, RETURN_ALWAYS};
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;
use crate::tui::worker::{Job, JobKind};

enum Phase {
    Closed,
    /// The number is being checked. The keys that came meanwhile are for the tutor.
    Opening {
        from: Address,
        keys: Vec<KeyEvent>,
    },
    Open,
}

pub struct OffScript {
    /// It is never given a place to save progress.
    tutor: App,
    /// Where the key that keeps a screen adds its slide.
    deck: Option<PathBuf>,
    phase: Phase,
    /// A slide that could not be kept after the return to the talk. The tutor reports it when it next opens.
    missed: Option<Event>,
    effects: Vec<Effect>,
}

impl OffScript {
    pub fn new(look: Look, size: Size, deck: Option<PathBuf>) -> Self {
        let tutor = App::new(look, size, Default::default());
        Self { tutor, deck, phase: Phase::Closed, missed: None, effects: Vec::new() }
    }

    pub fn context(&self) -> Context<'_> {
        self.tutor.context()
    }

    pub fn is_active(&self) -> bool {
        !matches!(self.phase, Phase::Closed)
    }

    /// The tutor, once it has something to show.
    pub fn tutor(&self) -> Option<&App> {
        matches!(self.phase, Phase::Open).then_some(&self.tutor)
    }

    pub fn open(&mut self, from: Address, command: Option<Command>) {
        let keys = command.and_then(|command| match command.main_key()? {
            Key::Plain(code) => Some(KeyEvent::from(code)),
            Key::Control(_) => None,
        });
        self.effects.push(Effect::Run(Job::Open(from.request.clone(), from.position)));
        self.phase = Phase::Opening { from, keys: Vec::from_iter(keys) };
    }

    fn close(&mut self) {
        self.phase = Phase::Closed;
        let unsent = self.tutor.take_effects().into_iter();
        self.effects.extend(unsent.filter(|effect| matches!(effect, Effect::Run(Job::Keep(..)))));
        // A huge number from the audience must not keep the cores busy for the rest of the talk.
        self.effects.extend(JobKind::VARIANTS.iter().copied().map(Effect::Cancel));
    }

    pub fn update(&mut self, event: Event) {
        if matches!(event, Event::Key(key) if self.is_return(key)) {
            return self.close();
        }
        match (event, &mut self.phase) {
            (event @ Event::Resize(_), _) | (event, Phase::Open) => self.tutor.update(event),
            (Event::Key(key), Phase::Opening { keys, .. }) => keys.push(key),
            (Event::Opened(result, position), Phase::Opening { from, keys }) => {
                let Ok(subject) = *result else { return self.close() };
                if subject.request != from.request {
                    return;
                }
                // A fresh tutor counts on from the last walk, so as to ignore its late results.
                let last_walk = self.tutor.walk.take();
                self.tutor = App::new(self.tutor.look, self.tutor.size, Default::default());
                (self.tutor.walk, self.tutor.deck) = (last_walk, self.deck.clone());
                self.tutor.study(subject, position);
                self.tutor.zoom_on(from.zoom);
                keys.drain(..).for_each(|key| self.tutor.update(Event::Key(key)));
                self.missed.take().into_iter().for_each(|failure| self.tutor.update(failure));
                self.phase = Phase::Open;
            }
            (failure @ Event::Kept(_, Err(_)), _) => self.missed = Some(failure),
            _ => {}
        }
    }

    fn is_return(&self, event: KeyEvent) -> bool {
        let takes_letters = match &self.phase {
            Phase::Opening { keys, .. } => keys.iter().any(|key| key.code.as_char().is_some()),
            Phase::Open | Phase::Closed => !self.tutor.dialogs.is_empty(),
        };
        let key = Key::from(event);
        key == RETURN_ALWAYS || key == RETURN && !takes_letters
    }

    /// Quitting the tutor only returns to the talk.
    pub fn take_effects(&mut self) -> Vec<Effect> {
        if self.tutor().is_some() {
            let (quits, others): (Vec<_>, Vec<_>) =
                self.tutor.take_effects().into_iter().partition(|effect| matches!(effect, Effect::Quit));
            self.effects.extend(others);
            self.deck.clone_from(&self.tutor.deck);
            if !quits.is_empty() {
                self.close();
            }
        }
        std::mem::take(&mut self.effects)
    }
}
