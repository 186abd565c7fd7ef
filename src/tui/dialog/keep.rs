//! Asking which deck a screen is to be kept in.

use std::path::{Path, PathBuf};

use super::{Action, Context, Dialog, DialogView, Reply};
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Command, KeyEvent, Keymap};
use crate::tui::text_field::TextField;

const SUGGESTION: &str = "deck.toml";
const WIDTH: usize = 60;

pub struct KeepIn {
    field: TextField,
    refusal: Option<String>,
}

impl KeepIn {
    pub fn new() -> Self {
        Self { field: TextField::new(SUGGESTION), refusal: None }
    }

    pub fn instead_of(deck: &Path, reason: String) -> Self {
        Self { field: TextField::new(deck.to_string_lossy()), refusal: Some(reason) }
    }

    /// No shell has seen the name, so `~` is expanded here.
    fn path(&self) -> PathBuf {
        let typed = self.field.text().trim();
        let in_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        in_home.unwrap_or_else(|| typed.into())
    }
}

impl Dialog for KeepIn {
    fn press(&mut self, key: KeyEvent, _: Context) -> Reply {
        match key.into() {
            Cancel => return Reply::Close,
            Accept if !self.field.text().trim().is_empty() => return Reply::Do(Action::KeepIn(self.path())),
            _ if self.field.press(key) => self.refusal = None,
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let format = context.format.at_most(WIDTH);
        let mut line = self.field.line([Span::new("deck: ", Tone::Accent)], format, true);
        line.0.push(Span::new(" ".repeat(format.width.saturating_sub(line.width())), Tone::Plain));
        let advice = format!(
            "The slide goes at the end of this file, new or old. From then on, the key {} adds to it at once.",
            Command::Keep.key()
        );
        let remark = match &self.refusal {
            Some(reason) => format.wrap(&format!("✗ Nothing was written: {reason}"), Tone::Bad),
            None => format.wrap(&advice, Tone::Muted),
        };
        DialogView {
            title: "Keep this screen as a slide".to_owned(),
            lines: [vec![line, Line::default()], remark].concat(),
            hints: vec![Accept.hint("keep"), Cancel.hint("cancel")],
        }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.field.paste(text);
        true
    }
}
