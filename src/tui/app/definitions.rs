//! The app's side of the glossary: opening it, and keeping its values up to date while it is open.

use super::{App, Effect};
use crate::glossary::TermId;
use crate::tui::dialog::Glossary;
use crate::tui::worker::Job;

impl App {
    fn shows_values(&self) -> bool {
        self.dialogs.last().is_some_and(|dialog| dialog.shows_values())
    }

    /// It opens over any other dialog, so that a word can be looked up in the middle of a question.
    pub(super) fn toggle_glossary(&mut self) {
        if self.shows_values() { self.close_dialog() } else { self.define(None) }
    }

    pub(super) fn define(&mut self, entry: Option<TermId>) {
        self.show(Glossary::new(self.walk.as_ref(), entry));
    }

    pub(super) fn order_values(&mut self) {
        if let Some(walk) = self.walk.as_ref().filter(|_| self.shows_values() && !self.values_ordered) {
            self.values_ordered = true;
            self.effects.push(Effect::Run(Job::Values(walk.serial, walk.analysis.clone())));
        }
    }
}
