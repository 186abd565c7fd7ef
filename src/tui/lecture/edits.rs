//! Following the deck's file as the lecturer saves it.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use crate::deck::{Deck, Problem, fingerprint};
use crate::tui::event::Event;

/// The whole file is read each time: editors replace files in too many ways to be watched for, and a deck is small.
const LOOK_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Default)]
pub struct Edits {
    saved: Option<Receiver<Result<Deck, String>>>,
    /// Why the file as last saved is not on show.
    pub refusal: Option<String>,
}

impl Edits {
    /// The built-in lecture has no file.
    pub fn follow(path: Option<PathBuf>, edition: u64, events: &Sender<Event>) -> Self {
        let Some(path) = path else { return Self::default() };
        let ((report, saved), events) = (mpsc::channel(), events.clone());
        thread::spawn(move || {
            let read = || Deck::source(&path).map_err(|error| error.to_string());
            let mark =
                |source: &Result<String, String>| source.as_ref().map_or_else(fingerprint, fingerprint);
            let mut last = edition;
            loop {
                thread::sleep(LOOK_INTERVAL);
                let source = read();
                if mark(&source) == last {
                    continue;
                }
                // A file that is still being written is not yet an edition.
                thread::sleep(LOOK_INTERVAL / 5);
                if read() == source {
                    last = mark(&source);
                    if report.send(source.map(|source| Deck::parse(&source))).is_err()
                        || events.send(Event::Wake).is_err()
                    {
                        return;
                    }
                }
            }
        });
        Self { saved: Some(saved), refusal: None }
    }

    /// A newly saved deck, unless it has a mistake that the current one does not.
    pub fn take(&mut self, current: &Deck) -> Option<Deck> {
        let checked = self.saved.as_ref()?.try_iter().last()?.and_then(|deck| {
            let is_new = |flaw: &&Problem| !current.flaws.iter().any(|old| old.message == flaw.message);
            match deck.faults.first().or(deck.flaws.iter().find(is_new)) {
                Some(problem) => Err(problem.to_string()),
                None if deck.slides.is_empty() => Err("it has no slides".to_owned()),
                None => Ok(deck.for_audience(current.audience.clone())),
            }
        });
        self.refusal = checked.as_ref().err().cloned();
        checked.ok()
    }
}
