//! Asking for a number, with the gallery underneath.

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply};
use crate::aks::{Options, Variant};
use crate::analysis::Request;
use crate::drawing::LineFormat;
use crate::input;
use crate::lesson::{Address, Position, gallery};
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::wording;

/// The room kept for a remark, so that the gallery does not jump when an error appears.
const REMARK_LINES: usize = 2;

pub struct Prompt {
    field: TextField,
    gallery: List,
    refusal: Option<String>,
    /// A typed number keeps the variant and the position, and drops the other options.
    variant: Variant,
    position: Position,
}

impl Prompt {
    pub fn new(context: (Variant, Position), typed: &str) -> Self {
        let mut prompt = Self::gallery(context);
        prompt.paste(typed);
        prompt
    }

    /// Opens with the gallery's first entry selected.
    pub fn gallery((variant, position): (Variant, Position)) -> Self {
        let mut rows = Vec::new();
        for group in gallery::groups() {
            rows.push(Row::heading(&group.title));
            rows.extend(group.examples.iter().filter_map(|entry| {
                let cells = [Span::new(entry.name(), Tone::Strong), Span::new(&entry.look, Tone::Plain)];
                Some(Row::choice(cells, Action::Open(entry.address()?)))
            }));
        }
        Self { field: TextField::default(), gallery: List::new(rows), refusal: None, variant, position }
    }

    fn edited(&mut self) {
        (self.refusal, self.gallery.selected) = (None, None);
    }

    fn submit(&mut self) -> Reply {
        let typed = input::number(self.field.text()).map(|n| {
            let options = Options::from(self.variant);
            Action::Open(Address::new(Request { options, ..Request::plain(n) }, self.position))
        });
        match self.gallery.action().map_or(typed, Ok) {
            Ok(action) => Reply::Do(action),
            Err(error) => {
                self.refuse(error.to_string());
                Reply::Stay
            }
        }
    }

    fn remark(&self, format: LineFormat) -> Vec<Line> {
        let (text, tone) = match (&self.refusal, input::number(self.field.text())) {
            (Some(reason), _) => (format!("✗ {reason}"), Tone::Bad),
            (None, Ok(n)) => (
                format!("= {}, which has {}", wording::short(&n), wording::counted(n.bits(), "bit")),
                Tone::Muted,
            ),
            (None, Err(_)) => (
                format!(
                    "Type a number such as 97, 1,000,003 or 2^61-1, or press {} for the gallery.",
                    Down.key()
                ),
                Tone::Muted,
            ),
        };
        let mut lines = format.wrap(&text, tone);
        lines.resize(lines.len().max(REMARK_LINES), Line::default());
        lines
    }
}

impl Dialog for Prompt {
    fn press(&mut self, key: KeyEvent, _: Context) -> Reply {
        match key.into() {
            Cancel => return Reply::Close,
            Accept => return self.submit(),
            Up if self.gallery.selected == Some(1) => self.gallery.selected = None,
            First | Last if self.gallery.selected.is_none() => drop(self.field.press(key)),
            other if self.gallery.press(other) => {}
            _ if self.field.press(key) => self.edited(),
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let label = [Span::new("n = ", Tone::Accent)];
        let mut lines = vec![self.field.line(label, context.format, self.gallery.selected.is_none())];
        lines.extend(self.remark(context.format));
        lines.extend(self.gallery.lines(context.format, context.height.saturating_sub(lines.len())));
        let hints = vec![Accept.hint("open"), Hint::of([Up, Down], "gallery"), Cancel.hint("cancel")];
        DialogView { title: "Choose a number".to_owned(), lines, hints }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.field.paste(text);
        self.edited();
        true
    }

    fn refuse(&mut self, reason: String) {
        self.refusal = Some(reason);
    }
}
