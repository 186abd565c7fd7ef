//! A text to scroll through: the help, or all the digits of a number.

use crossterm::event::{KeyCode, KeyEvent};

use super::{Dialog, Face, Reply, Room};
use crate::lesson::passage;
use crate::markup::{self, Line};
use crate::tui::figure::PROSE_WIDTH;
use crate::tui::keys::{self, Hint};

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
        Self::new("Help", format!("{}\n{}", keys::table(), passage("help")))
    }

    fn lines(&self, room: Room) -> Vec<Line> {
        markup::layout(&self.markdown, room.paper.width.min(PROSE_WIDTH), room.paper.charset)
    }
}

impl Dialog for Reader {
    fn press(&mut self, key: KeyEvent, room: Room) -> Reply {
        let furthest = self.lines(room).len().saturating_sub(room.height);
        let (scroll, page) = (self.scroll.min(furthest), room.height.saturating_sub(1));
        let scroll = match key.code {
            KeyCode::Down => scroll + 1,
            KeyCode::Up => scroll.saturating_sub(1),
            KeyCode::PageDown | KeyCode::Right | KeyCode::Char(' ') => scroll + page,
            KeyCode::PageUp | KeyCode::Left => scroll.saturating_sub(page),
            KeyCode::Home => 0,
            KeyCode::End => furthest,
            KeyCode::Esc | KeyCode::Enter | KeyCode::Char('?') => return Reply::Close,
            _ => return Reply::Pass,
        };
        self.scroll = scroll.min(furthest);
        Reply::Stay
    }

    fn face(&self, room: Room) -> Face {
        let mut lines = self.lines(room);
        let (total, width) = (lines.len(), lines.iter().map(Line::width).max().unwrap_or(0));
        let first = self.scroll.min(total.saturating_sub(room.height));
        lines.drain(..first);
        lines.truncate(room.height);
        // The frame keeps its width while the lines scroll by.
        if let Some(line) = lines.first_mut() {
            line.0.push(markup::Span::new(" ".repeat(width - line.width()), markup::Tone::Plain));
        }
        let scrolling = (total > room.height).then(|| {
            Hint::new("↑↓", format!("scroll: lines {}–{} of {total}", first + 1, first + lines.len()))
        });
        Face {
            title: self.title.clone(),
            lines,
            hints: scrolling.into_iter().chain([Hint::new("Esc", "close")]).collect(),
        }
    }
}
