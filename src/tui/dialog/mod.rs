//! Whatever opens over the panes and takes the keys until it closes.

mod field;
mod glossary;
mod goto;
mod keep;
mod list;
mod menu;
mod progress;
mod prompt;
mod proof_map;
mod quiz;
mod reader;
mod sandbox;

use std::path::PathBuf;

use crossterm::event::KeyEvent;
use ratatui::layout::Size;

pub use self::field::Field;
pub use self::glossary::Glossary;
pub use self::goto::GoTo;
pub use self::keep::KeepIn;
pub use self::menu::{Menu, every_action, foundations, start, ways_in};
pub use self::progress::{ProgressReport, resume};
pub use self::prompt::Prompt;
pub use self::quiz::Quiz;
pub use self::reader::Reader;
pub use self::sandbox::Sandbox;
use super::app::{Definitions, Memory};
use super::figure::Paper;
use super::keys::{Command, Hint};
use super::walk::Walk;
use crate::lesson::glossary::{EntryId, Values};
use crate::lesson::picture::Pane;
use crate::lesson::{Position, Request};
use crate::markup::{Charset, Line};

/// No dialog is wider inside than this.
const WIDEST: usize = 92;

/// What a dialog can ask for.
#[derive(Clone, Debug)]
pub enum Action {
    Command(Command),
    Gallery,
    /// Open the questions of the step on show.
    Questions,
    Focus(Pane),
    /// Add the screen to this deck.
    KeepIn(PathBuf),
    /// Study this, at this position.
    Open(Request, Position),
    Go(Position),
    /// Go there, and let Esc return.
    Visit(Position),
    /// The question with this id has been answered. The dialog stays open.
    Solved(String),
    ResetProgress,
    /// Open the glossary at this entry.
    Define(EntryId),
}

#[derive(Debug)]
pub enum Reply {
    Stay,
    Close,
    Do(Action),
    /// The key means nothing to the dialog, so it has its usual meaning.
    Pass,
}

/// The most that a dialog can fill, and what lies under it.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    pub paper: Paper,
    pub height: usize,
    pub walk: Option<&'a Walk>,
    pub memory: &'a Memory,
    /// Only a dialog that [shows values](Dialog::shows_values) can count on these being up to date.
    pub values: Option<&'a Values>,
}

impl<'a> Room<'a> {
    pub fn new(
        size: Size,
        charset: Charset,
        walk: Option<&'a Walk>,
        memory: &'a Memory,
        definitions: &'a Definitions,
    ) -> Self {
        let width = usize::from(size.width).saturating_sub(4).min(WIDEST);
        Self {
            paper: Paper { width, charset },
            height: usize::from(size.height).saturating_sub(4),
            walk,
            memory,
            values: definitions.values.as_ref(),
        }
    }

    /// Whether the question with this id has ever been answered.
    pub fn solved(&self, id: &str) -> bool {
        self.memory.progress.has_solved(id)
    }
}

/// How a dialog looks. Its frame fits round the lines.
pub struct Face {
    pub title: String,
    pub lines: Vec<Line>,
    pub hints: Vec<Hint>,
}

pub trait Dialog {
    fn press(&mut self, key: KeyEvent, room: Room) -> Reply;

    fn face(&self, room: Room) -> Face;

    /// Takes pasted text, and says whether it had a use for it.
    fn paste(&mut self, _text: &str) -> bool {
        false
    }

    /// Hears why the subject that it asked for cannot be opened.
    fn refuse(&mut self, _reason: String) {}

    /// Whether it needs the glossary's values for the subject.
    fn shows_values(&self) -> bool {
        false
    }
}
