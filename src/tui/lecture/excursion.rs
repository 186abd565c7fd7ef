//! Off script: the ordinary tutor, opened on what the slide shows.

use std::path::PathBuf;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Size;

use crate::deck::Snapshot;
use crate::tui::app::App;
use crate::tui::dialog::Room;
use crate::tui::event::Event;
use crate::tui::keys::{BINDINGS, Command, Key};
use crate::tui::runtime::{Effect, Program};
use crate::tui::theme::Look;
use crate::tui::worker::Job;

enum Phase {
    Home,
    /// The number is being checked. The keys that came meanwhile are for the tutor.
    Leaving {
        from: Snapshot,
        keys: Vec<KeyEvent>,
    },
    Away,
}

pub struct Excursion {
    /// It is never given a place to save progress.
    tutor: App,
    /// Where the key that keeps a screen adds its slide.
    deck: Option<PathBuf>,
    phase: Phase,
    /// A slide that could not be kept after the return to the talk. The next excursion reports it.
    missed: Option<Event>,
    effects: Vec<Effect>,
}

impl Excursion {
    pub fn new(look: Look, size: Size, deck: Option<PathBuf>) -> Self {
        Self {
            tutor: App::new(look, size, Default::default()),
            deck,
            phase: Phase::Home,
            missed: None,
            effects: Vec::new(),
        }
    }

    /// The room that a dialog has.
    pub fn room(&self) -> Room<'_> {
        self.tutor.room()
    }

    pub fn has_left(&self) -> bool {
        !matches!(self.phase, Phase::Home)
    }

    /// The tutor, once it has something to show.
    pub fn tutor(&self) -> Option<&App> {
        matches!(self.phase, Phase::Away).then_some(&self.tutor)
    }

    pub fn leave(&mut self, from: Snapshot, command: Option<Command>) {
        let binding = BINDINGS.iter().find(|binding| Some(binding.command) == command);
        let keys = binding.and_then(|binding| match binding.keys.first()? {
            Key::Plain(code) => Some(KeyEvent::from(*code)),
            Key::Control(_) => None,
        });
        self.effects.push(Effect::Run(Job::Open(from.request.clone(), from.position)));
        self.phase = Phase::Leaving { from, keys: Vec::from_iter(keys) };
    }

    fn come_home(&mut self) {
        self.phase = Phase::Home;
        let unsent = self.tutor.take_effects().into_iter();
        self.effects.extend(unsent.filter(|effect| matches!(effect, Effect::Run(Job::Keep(..)))));
        // A huge number from the audience must not keep the cores busy for the rest of the talk.
        self.effects.push(Effect::Run(Job::Halt));
    }

    pub fn update(&mut self, event: Event) {
        if matches!(event, Event::Key(key) if self.is_return(key)) {
            return self.come_home();
        }
        match (event, &mut self.phase) {
            (event @ Event::Resize(_), _) | (event, Phase::Away) => self.tutor.update(event),
            (Event::Key(key), Phase::Leaving { keys, .. }) => keys.push(key),
            (Event::Opened(result, position), Phase::Leaving { from, keys }) => {
                let Ok(subject) = *result else { return self.come_home() };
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
                self.phase = Phase::Away;
            }
            (failure @ Event::Kept(_, Err(_)), _) => self.missed = Some(failure),
            _ => {}
        }
    }

    fn is_return(&self, event: KeyEvent) -> bool {
        let takes_letters = match &self.phase {
            Phase::Leaving { keys, .. } => keys.iter().any(|key| matches!(key.code, KeyCode::Char(_))),
            Phase::Away | Phase::Home => !self.tutor.dialogs.is_empty(),
        };
        let key = Key::from(event);
        key == super::keys::RETURN_ALWAYS || key == super::keys::RETURN && !takes_letters
    }

    /// Quitting the tutor only returns to the talk.
    pub fn take_effects(&mut self) -> Vec<Effect> {
        if self.tutor().is_some() {
            let (quits, others): (Vec<_>, Vec<_>) =
                self.tutor.take_effects().into_iter().partition(|effect| matches!(effect, Effect::Quit));
            self.effects.extend(others);
            self.deck.clone_from(&self.tutor.deck);
            if !quits.is_empty() {
                self.come_home();
            }
        }
        std::mem::take(&mut self.effects)
    }
}
