//! A text to scroll through: the help, or all the digits of a number.

use super::{Context, Dialog, DialogView, Reply};
use crate::drawing::PROSE_WIDTH;
use crate::lesson::assets::passage;
use crate::markup::{self, Line};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Command, Hint, Key, KeyEvent, Keymap};

pub struct Reader {
    title: String,
    markdown: String,
    scroll: usize,
}

impl Reader {
    pub fn new(title: &str, markdown: String) -> Self {
        Self { title: title.to_owned(), markdown, scroll: 0 }
    }

    pub fn help() -> Self {
        Self::new("Help", format!("{}\n{}", Command::table(), passage("help")))
    }

    fn lines(&self, context: Context) -> Vec<Line> {
        context.format.at_most(PROSE_WIDTH).layout(&self.markdown)
    }
}

impl Dialog for Reader {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        let furthest = self.lines(context).len().saturating_sub(context.height);
        let (scroll, page) = (self.scroll.min(furthest), context.height.saturating_sub(1));
        let scroll = match key.into() {
            Down => scroll + 1,
            Up => scroll.saturating_sub(1),
            PageDown | Right | Forward => scroll + page,
            PageUp | Left => scroll.saturating_sub(page),
            First => 0,
            Last => furthest,
            Cancel | Accept => return Reply::Close,
            Typed(letter) if Command::of(Key::letter(letter)) == Some(Command::Help) => return Reply::Close,
            _ => return Reply::Pass,
        };
        self.scroll = scroll.min(furthest);
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let mut lines = self.lines(context);
        let (total, width) = (lines.len(), lines.iter().map(Line::width).max().unwrap_or(0));
        let first = self.scroll.min(total.saturating_sub(context.height));
        lines.drain(..first);
        lines.truncate(context.height);
        // The frame keeps its width while the lines scroll by.
        if let Some(line) = lines.first_mut() {
            line.0.push(markup::Span::new(" ".repeat(width - line.width()), markup::Tone::Plain));
        }
        let scrolling = (total > context.height).then(|| {
            Hint::of([Up, Down], format!("scroll: lines {}–{} of {total}", first + 1, first + lines.len()))
        });
        let hints = scrolling.into_iter().chain([Cancel.hint("close")]).collect();
        DialogView { title: self.title.clone(), lines, hints }
    }
}
