//! Keeping the screen: as a slide of a deck, or as a command that reopens it.

use std::path::PathBuf;

use super::{App, Effect};
use crate::deck::{AppendError, Snapshot, printable};
use crate::lesson::picture::Pane;
use crate::tui::dialog::KeepIn;
use crate::tui::walk::Gaze;
use crate::tui::worker::Job;

impl App {
    pub fn snapshot(&self) -> Option<Snapshot> {
        let walk = self.walk.as_ref()?;
        let zoom = (walk.gaze != Gaze::Overview).then(|| walk.subject_pane());
        Some(Snapshot { request: walk.dossier.subject.request.clone(), position: walk.position(), zoom })
    }

    pub fn zoom_on(&mut self, pane: Option<Pane>) {
        if let Some(walk) = &mut self.walk {
            // Without a focus, the zoom goes on following the step.
            walk.focus = pane.filter(|&pane| pane != walk.spot.position.step.scene().pane());
            walk.gaze = if pane.is_some() { Gaze::Zoomed } else { Gaze::Overview };
        }
    }

    /// Only the first slide asks for a deck.
    pub(super) fn keep(&mut self) {
        match self.deck.clone() {
            _ if self.walk.is_none() => {}
            Some(deck) => self.keep_in(deck),
            None => self.dialogs.push(Box::new(KeepIn::new())),
        }
    }

    pub(super) fn keep_in(&mut self, deck: PathBuf) {
        self.effects.extend(self.snapshot().map(|snapshot| Effect::Run(Job::Keep(snapshot, deck))));
    }

    pub(super) fn hear_of_slide(&mut self, deck: PathBuf, result: Result<usize, AppendError>) {
        match result {
            Ok(number) => {
                self.notice = Some(printable(&format!("Kept as slide {number} of {}.", deck.display())));
                self.deck = Some(deck);
            }
            Err(error) => self.dialogs.push(Box::new(KeepIn::instead_of(&deck, error.to_string()))),
        }
    }
}
