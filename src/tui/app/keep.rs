//! Keeping the screen: as a slide of a deck, or as a command that reopens it.

use std::path::PathBuf;

use super::{App, Effect};
use crate::deck::{AppendError, printable};
use crate::lesson::{Address, Pane};
use crate::tui::dialog::KeepIn;
use crate::tui::walk::PaneMode;
use crate::tui::worker::Job;

impl App {
    pub fn address(&self) -> Option<Address> {
        let walk = self.walk.as_ref()?;
        let zoom = (walk.mode != PaneMode::Overview).then(|| walk.subject_pane());
        Some(Address { request: walk.analysis.subject.request.clone(), position: walk.position(), zoom })
    }

    pub fn command(&self) -> Option<String> {
        match self.course_screen() {
            Some(_) => Some(format!("{} course", env!("CARGO_PKG_NAME"))),
            None => self.address().map(|address| address.command()),
        }
    }

    pub fn zoom_on(&mut self, pane: Option<Pane>) {
        if let Some(walk) = &mut self.walk {
            // Without a focus, the zoom goes on following the step.
            walk.focus = pane.filter(|&pane| pane != walk.view.position.step.pane());
            walk.mode = if pane.is_some() { PaneMode::Zoomed } else { PaneMode::Overview };
        }
    }

    /// Only the first slide asks for a deck.
    pub(super) fn keep(&mut self) {
        match self.deck.clone() {
            _ if self.walk.is_none() => {}
            Some(deck) => self.keep_in(deck),
            None => self.show(KeepIn::new()),
        }
    }

    pub(super) fn keep_in(&mut self, deck: PathBuf) {
        self.effects.extend(self.address().map(|address| Effect::Run(Job::Keep(address, deck))));
    }

    pub(super) fn on_slide_kept(&mut self, deck: PathBuf, result: Result<usize, AppendError>) {
        match result {
            Ok(number) => {
                self.notice = Some(printable(&format!("Kept as slide {number} of {}.", deck.display())));
                self.deck = Some(deck);
            }
            Err(error) => self.show(KeepIn::instead_of(&deck, error.to_string())),
        }
    }
}
