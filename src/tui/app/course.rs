//! Reading the course: its keys, and the ways off it and back.

use std::collections::{BTreeMap, VecDeque};

use super::{App, Effect};
use crate::analysis::Request;
use crate::lesson::course::{Course, Outcome, ScreenId};
use crate::lesson::{Address, Controls, Cursor, Page, Position};
use crate::progress::Progress;
use crate::tui::dialog::{self, Action};
use crate::tui::event::Serial;
use crate::tui::guess::Guess;
use crate::tui::keys::{Command, DialogKey, Key, KeyEvent, Keymap};
use crate::tui::walk::{PaneMode, Walk};
use crate::tui::worker::{Job, JobKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Whereabouts {
    #[default]
    OnScreen,
    /// In a loop or the full argument of the screen's step.
    Inside,
    /// At another step, or on another number.
    Away,
}

#[derive(Default)]
pub(super) struct Reading {
    screen: ScreenId,
    whereabouts: Whereabouts,
    /// No key has been pressed, and saved progress may yet say where to start.
    is_resuming: bool,
    /// What the page last asked for shows.
    ordered: Option<(ScreenId, Option<Cursor>)>,
    /// Whether that page is of a screen that is not yet on show. Keys wait for it.
    is_turning: bool,
    held_keys: VecDeque<KeyEvent>,
    outcomes: BTreeMap<&'static str, Outcome>,
    /// The answer that sent the reader back to an earlier screen.
    pub(super) revising_from: Option<ScreenId>,
    pub(super) own_request: Option<Request>,
}

impl Reading {
    /// Whether this is the example of the screen that the reader will come back to.
    pub(super) fn brings(&self, request: &Request) -> bool {
        self.screen.stop().subject().request == *request
    }
}

impl App {
    /// With no screen, where the course was left.
    pub fn begin_course(&mut self, screen: Option<ScreenId>) {
        self.effects.push(Effect::Run(Job::Examples));
        self.turn_to(screen.unwrap_or_default());
        self.reading.iter_mut().for_each(|reading| reading.is_resuming = screen.is_none());
    }

    pub(super) fn resume_course(&mut self) {
        let is_resuming = self.reading.as_ref().is_some_and(|reading| reading.is_resuming);
        self.memory
            .progress
            .course_screen()
            .filter(|_| is_resuming)
            .into_iter()
            .for_each(|screen| self.turn_to(screen));
    }

    /// The screen that is on show, or about to be.
    pub(super) fn course_screen(&self) -> Option<ScreenId> {
        self.reading
            .as_ref()
            .filter(|reading| reading.whereabouts == Whereabouts::OnScreen)
            .map(|reading| reading.screen)
    }

    fn turn_to(&mut self, screen: ScreenId) {
        let reading = self.reading.get_or_insert_default();
        (reading.screen, reading.whereabouts) = (screen, Whereabouts::OnScreen);
        (reading.ordered, reading.is_turning, reading.is_resuming) = (None, true, false);
        reading.revising_from.take_if(|from| *from <= screen);
        self.dialogs.clear();
        self.bookmarks.clear();
        (self.opening, self.own_request) = (None, None);
    }

    /// The walk takes over, until the reader comes back.
    pub(super) fn step_off_course(&mut self, whereabouts: Whereabouts) {
        let Some(reading) = &mut self.reading else { return };
        if reading.whereabouts == Whereabouts::OnScreen || whereabouts == Whereabouts::Away {
            (reading.whereabouts, self.ordered) = (whereabouts, None);
        }
    }

    pub(super) fn is_away_from_course(&self) -> bool {
        self.reading.as_ref().is_some_and(|reading| reading.whereabouts == Whereabouts::Away)
    }

    pub(super) fn return_to_course(&mut self) {
        let Some((reading, walk)) = self.reading.as_mut().zip(self.walk.as_ref()) else { return };
        let (screen, request) = (reading.screen, &walk.analysis.subject.request);
        if !reading.brings(request) {
            reading.own_request = Some(request.clone());
        }
        self.turn_to(screen);
    }

    /// Coming out of a loop or an argument leads back to the course, and reading past its end leads on.
    pub(super) fn rejoin_course(&mut self, command: Command) {
        let inside = self.reading.as_ref().filter(|reading| reading.whereabouts == Whereabouts::Inside);
        let Some((reading, walk)) = inside.zip(self.walk.as_ref()) else { return };
        let screen = reading.screen;
        if walk.position().is_outside() {
            self.turn_to(screen.next().filter(|_| command == Command::Next).unwrap_or(screen));
        }
    }

    pub(super) fn order_screen(&mut self) {
        let Some(reading) = &mut self.reading else { return };
        let cursor = self.walk.as_ref().and_then(|walk| walk.view.cursor).filter(|_| !reading.is_turning);
        if reading.ordered.replace((reading.screen, cursor)) != Some((reading.screen, cursor)) {
            self.effects
                .push(Effect::Run(Job::Screen(reading.screen, Controls { cursor, ..Controls::default() })));
        }
        if !reading.is_resuming {
            self.memory.note(Progress::reaching_screen(reading.screen));
        }
    }

    /// The example and its page come together, so no frame shows one without the other.
    pub(super) fn show_screen(&mut self, page: Page) {
        let wanted = self.course_screen();
        let Some(course) = page.course.as_ref().filter(|course| Some(course.screen) == wanted) else {
            return;
        };
        let Some(reading) = &mut self.reading else { return };
        if std::mem::take(&mut reading.is_turning) {
            let old = self.walk.take();
            let serial = old.as_ref().map_or_else(Serial::default, |old| old.serial.next());
            let mut walk = Walk::new(serial, course.screen.stop().analysis().clone(), page.position);
            let outcome = course.prediction().and_then(|posed| reading.outcomes.get(posed.id)).cloned();
            walk.guess = Guess { outcome, ..Guess::default() };
            walk.dials = old.map(|old| old.dials).unwrap_or_default();
            self.effects.extend([JobKind::Study, JobKind::Sweep, JobKind::FillCache].map(Effect::Cancel));
            (self.walk, self.values, self.values_ordered) = (Some(walk), None, false);
        }
        self.walk.iter_mut().for_each(|walk| walk.page = Some(page.clone()));
        while let Some(key) = self
            .reading
            .as_mut()
            .filter(|reading| !reading.is_turning)
            .and_then(|reading| reading.held_keys.pop_front())
        {
            self.press(key);
        }
    }

    /// Says whether the key has to wait for the page that it is meant for.
    pub(super) fn hold(&mut self, key: KeyEvent) -> bool {
        let is_on_course = self.course_screen().is_some();
        let Some(reading) = self.reading.as_mut().filter(|_| is_on_course) else { return false };
        let waits = reading.is_turning && !matches!(Key::from(key), Key::Control('c' | 'z'));
        reading.is_resuming &= waits;
        reading.held_keys.extend(waits.then_some(key));
        waits
    }

    /// The walk, if it shows a question and nothing else has the keys.
    pub(super) fn asking(&mut self) -> Option<&mut Walk> {
        let is_free = self.dialogs.is_empty() && self.course_screen().is_some();
        self.walk.as_mut().filter(|walk| is_free && walk.is_asking())
    }

    /// Says whether the key was for the open prediction.
    pub(super) fn type_answer(&mut self, key: KeyEvent) -> bool {
        let Some(Walk { guess, page: Some(page), .. }) = self.asking() else { return false };
        let Some(posed) = page.course.as_ref().and_then(|course| course.question()) else { return false };
        let is_blank = guess.field.text().trim().is_empty();
        let judged = match key.into() {
            DialogKey::Forward if is_blank => return false,
            DialogKey::Typed(_) | DialogKey::Forward | DialogKey::Erase => {
                guess.field.press(key);
                guess.objection = None;
                return true;
            }
            arrow @ (DialogKey::Up | DialogKey::Down) if !posed.form.options().is_empty() => {
                guess.pick(&posed.form, arrow == DialogKey::Down);
                return true;
            }
            DialogKey::Accept if is_blank => {
                Err(format!("Type an answer, or press `{}` to be shown.", Command::Next.key()))
            }
            DialogKey::Accept => posed.judge(guess.field.text()),
            // An answer that has been typed is not thrown away by going on.
            DialogKey::Right | DialogKey::PageDown => match posed.judge(guess.field.text()) {
                Ok(outcome) if !is_blank => Ok(outcome),
                _ => return false,
            },
            _ => return false,
        };
        let id = posed.id;
        match judged {
            Err(objection) => guess.objection = Some(objection),
            Ok(outcome) => {
                if outcome == Outcome::Right {
                    self.memory.add(Progress::solving(id));
                }
                self.reading
                    .iter_mut()
                    .for_each(|reading| drop(reading.outcomes.insert(id, outcome.clone())));
                self.execute(Command::Next);
            }
        }
        true
    }

    /// The screen that teaches what the answer on show has missed.
    pub(super) fn revision(&self) -> Option<ScreenId> {
        let walk = self
            .walk
            .as_ref()
            .filter(|walk| !walk.is_asking() && walk.guess.outcome != Some(Outcome::Right))?;
        ScreenId::teaching(walk.on_course()?.prediction()?.taught_at?)
    }

    /// Says whether the command has a meaning of its own on a screen of the course.
    pub(super) fn steer_course(&mut self, command: Command) -> bool {
        let Some((screen, walk)) = self.course_screen().zip(self.walk.as_ref()) else { return false };
        let is_plain = walk.focus.is_none() && walk.mode == PaneMode::Overview;
        let (mut starts, revision) = (ScreenId::all().filter(|id| id.starts_chapter()), self.revision());
        let Some(reading) = &mut self.reading else { return false };
        let to = match command {
            Command::Next if screen.next().is_none() => {
                self.notice = Some(self.farewell());
                None
            }
            Command::Next => screen.next(),
            Command::Back => screen.previous(),
            Command::First => ScreenId::all().next(),
            Command::Last => ScreenId::all().next_back(),
            Command::NextChapter => starts.find(|&start| start > screen),
            Command::PreviousChapter => starts.rfind(|&start| start < screen),
            Command::Into if is_plain && revision.is_some() => {
                reading.revising_from = Some(screen);
                revision
            }
            Command::Out if is_plain && reading.revising_from.is_some() => reading.revising_from,
            Command::Out if is_plain => {
                self.show(dialog::every_action(None));
                None
            }
            Command::GoTo => {
                self.show(dialog::course_contents(screen, &self.memory.progress));
                None
            }
            Command::Example => {
                let position = walk.position().portable(&walk.analysis);
                match reading.own_request.clone() {
                    Some(own) => self.open(Address::new(own, position)),
                    None => self.ask_number(""),
                }
                None
            }
            Command::Play => {
                let top = Position::from(screen.stop().step);
                match top.ways_in(&walk.analysis).into_iter().rfind(|way| way.to.in_loop()) {
                    Some(way) => self.act(Action::Go(way.to)),
                    None => self.notice = Some("This screen has no loop to play.".to_owned()),
                }
                return self.course_screen().is_some();
            }
            _ => return false,
        };
        to.into_iter().for_each(|screen| self.turn_to(screen));
        true
    }

    fn farewell(&self) -> String {
        let predictions = || Course::get().stops.iter().flat_map(|stop| &stop.predictions);
        let right =
            predictions().filter(|prediction| self.memory.progress.has_solved(&prediction.id)).count();
        let (all, key) = (predictions().count(), Command::Number.key());
        format!("The end: {right} of {all} predictions right. Press {key} to try a number of your own.")
    }
}
