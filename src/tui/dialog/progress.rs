//! How much has been done, where that is kept, and starting afresh.

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply};
use crate::drawing::PROSE_WIDTH;
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap};
use crate::tui::memory::Memory;

/// A reset has to be chosen twice, and each time the selection starts on the harmless choice.
#[derive(Default)]
pub struct ProgressReport {
    confirming: bool,
    on_reset: bool,
}

impl ProgressReport {
    fn choices(&self, memory: &Memory) -> List {
        let labels = match self.confirming {
            false => ["Close", "Reset…"],
            true => ["No, keep it", "Yes, start afresh"],
        };
        let offered = labels.into_iter().take(if memory.file.is_some() { 2 } else { 1 });
        let rows = offered.map(|label| Row::choice([Span::new(label, Tone::Plain)], Action::ResetProgress));
        List { rows: rows.collect(), selected: Some(self.on_reset.into()) }
    }

    fn paragraphs(&self, memory: &Memory) -> Vec<(String, Tone)> {
        let file_at_fault = memory.trouble.as_ref().is_some_and(|trouble| trouble.is_in_the_file());
        let state = match (&memory.trouble, &memory.file) {
            _ if self.confirming && file_at_fault => {
                ("Start afresh? The old file will be renamed, not deleted.".to_owned(), Tone::Warning)
            }
            _ if self.confirming => ("Erase all of it? This cannot be undone.".to_owned(), Tone::Warning),
            (Some(trouble), _) => {
                let remedy = if file_at_fault { " It is left as it is; a reset sets it aside." } else { "" };
                (format!("Progress is not being saved: {trouble}.{remedy}"), Tone::Warning)
            }
            (None, Some(_)) => ("It is saved as you go, in this file:".to_owned(), Tone::Plain),
            (None, None) => {
                ("Nothing is saved here, and your own progress is untouched.".to_owned(), Tone::Plain)
            }
        };
        let file = memory.file.as_ref().map(|file| (file.display().to_string(), Tone::Accent));
        [(memory.progress.summary(), Tone::Strong), state].into_iter().chain(file).collect()
    }
}

impl Dialog for ProgressReport {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        match key.into() {
            Accept if self.on_reset && self.confirming => return Reply::Do(Action::ResetProgress),
            Accept if self.on_reset => *self = Self { confirming: true, on_reset: false },
            Accept | Cancel => return Reply::Close,
            Up | Down => self.on_reset = !self.on_reset && context.memory.file.is_some(),
            _ => return Reply::Pass,
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let choices = self.choices(context.memory).lines(context.format, context.height);
        let mut lines = Vec::new();
        for (text, tone) in self.paragraphs(context.memory) {
            lines.extend(context.format.at_most(PROSE_WIDTH).wrap(&text, tone));
            lines.push(Line::default());
        }
        // However long the path, the choices stay in sight.
        lines.truncate(context.height.saturating_sub(choices.len()));
        lines.extend(choices);
        let hints = vec![Hint::choose(), Accept.hint("go"), Cancel.hint("close")];
        DialogView { title: "Progress".to_owned(), lines, hints }
    }
}
