//! A line of text being typed.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use crate::drawing::{LineFormat, window};
use crate::markup::{Line, Span, Tone};

/// Enough to be past the limit on an expression, which the parser then names.
const LONGEST: usize = 5000;

#[derive(Clone, Debug, Default)]
pub struct TextField {
    input: Input,
    /// The text was filled in for the user, so typing replaces it.
    is_offer: bool,
}

impl TextField {
    pub fn new(text: impl Into<String>) -> Self {
        Self { input: Input::new(text.into()), is_offer: true }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// Says whether the text changed.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        if std::mem::take(&mut self.is_offer) && matches!(key.code, KeyCode::Char(_)) {
            self.input.reset();
        }
        self.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value)
    }

    pub fn paste(&mut self, text: &str) {
        if std::mem::take(&mut self.is_offer) {
            self.input.reset();
        }
        let room = LONGEST.saturating_sub(self.text().chars().count());
        for glyph in text.trim().chars().take(room) {
            // Two pasted lines must not run together into one number.
            self.input.handle(InputRequest::InsertChar(if glyph.is_control() { '¶' } else { glyph }));
        }
    }

    /// The label, and then as much of the text round the caret as fits.
    pub fn line(&self, label: impl Into<Vec<Span>>, format: LineFormat, has_caret: bool) -> Line {
        let mut line = Line(label.into());
        let glyphs: Vec<char> = self.text().chars().chain([' ']).collect();
        let span = |index: usize| {
            let tone = if has_caret && index == self.input.cursor() { Tone::Cursor } else { Tone::Strong };
            Span::new(format.charset.spell(&glyphs[index].to_string()), tone)
        };
        let width = format.width.saturating_sub(line.width());
        line.0.extend(window(glyphs.len(), width, self.input.cursor()).map(span));
        line
    }
}
