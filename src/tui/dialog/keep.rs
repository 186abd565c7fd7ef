//! Asking which deck a screen is to be kept in.

use std::path::{Path, PathBuf};

use crossterm::event::{KeyCode, KeyEvent};

use super::field::Field;
use super::{Action, Dialog, Face, Reply, Room};
use crate::markup::{self, Line, Span, Tone};
use crate::tui::figure::Paper;
use crate::tui::keys::{Command, Hint};

const SUGGESTION: &str = "deck.toml";
const WIDTH: usize = 60;

pub struct KeepIn {
    field: Field,
    refusal: Option<String>,
}

impl KeepIn {
    pub fn new() -> Self {
        Self { field: Field::new(SUGGESTION), refusal: None }
    }

    pub fn instead_of(deck: &Path, reason: String) -> Self {
        Self { field: Field::new(deck.to_string_lossy()), refusal: Some(reason) }
    }

    /// No shell has seen the name, so `~` is expanded here.
    fn path(&self) -> PathBuf {
        let typed = self.field.text().trim();
        let in_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        in_home.unwrap_or_else(|| typed.into())
    }
}

impl Dialog for KeepIn {
    fn press(&mut self, key: KeyEvent, _: Room) -> Reply {
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Enter if !self.field.text().trim().is_empty() => {
                return Reply::Do(Action::KeepIn(self.path()));
            }
            _ if self.field.press(key) => self.refusal = None,
            _ => {}
        }
        Reply::Stay
    }

    fn face(&self, room: Room) -> Face {
        let Paper { width, charset } = room.paper;
        let (width, label) = (width.min(WIDTH), "deck: ");
        let typed = self.field.spans(Paper { width: width.saturating_sub(label.len()), charset }, true);
        let mut line = Line([Span::new(label, Tone::Accent)].into_iter().chain(typed).collect());
        line.0.push(Span::new(" ".repeat(width.saturating_sub(line.width())), Tone::Plain));
        let advice = format!(
            "The slide goes at the end of this file, new or old. From then on, the key {} adds to it at once.",
            Command::Keep.key()
        );
        let remark = match &self.refusal {
            Some(reason) => {
                markup::wrap(&format!("✗ Nothing was written: {reason}"), Tone::Bad, width, charset)
            }
            None => markup::wrap(&advice, Tone::Muted, width, charset),
        };
        Face {
            title: "Keep this screen as a slide".to_owned(),
            lines: [vec![line, Line::default()], remark].concat(),
            hints: vec![Hint::new("Enter", "keep"), Hint::new("Esc", "cancel")],
        }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.field.paste(text);
        true
    }
}
