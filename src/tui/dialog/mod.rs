//! Whatever opens over the panes and takes the keys until it closes.

mod calculator;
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
mod start;

use std::path::PathBuf;

pub use self::calculator::Calculator;
pub use self::glossary::Glossary;
pub use self::goto::GoTo;
pub use self::keep::KeepIn;
pub use self::menu::{Menu, START_WIDTH, every_action, rests_on, ways_in};
pub use self::progress::ProgressReport;
pub use self::prompt::Prompt;
pub use self::quiz::Quiz;
pub use self::reader::Reader;
pub use self::sandbox::Sandbox;
pub use self::start::{course_contents, start};
use super::keys::{Command, Hint, KeyEvent};
use super::memory::Memory;
use super::walk::Walk;
use crate::drawing::LineFormat;
use crate::glossary::{TermId, Values};
use crate::lesson::course::ScreenId;
use crate::lesson::{Address, Pane, Position};
use crate::markup::Line;

/// No dialog is wider inside than this.
pub const WIDEST: usize = 92;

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
    Open(Address),
    Go(Position),
    /// Open the course at this screen.
    Course(ScreenId),
    /// Go there, and let Esc return.
    Visit(Position),
    /// The question with this id has been answered. The dialog stays open.
    Solved(String),
    ResetProgress,
    /// Open the glossary at this entry.
    Define(TermId),
}

#[derive(Debug)]
pub enum Reply<A = Action> {
    Stay,
    Close,
    Do(A),
    /// The key means nothing to the dialog, so it has its usual meaning.
    Pass,
}

/// The space that a dialog can fill, and the state that it may read.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub format: LineFormat,
    pub height: usize,
    pub walk: Option<&'a Walk>,
    pub memory: &'a Memory,
    /// Only a dialog that [shows values](Dialog::shows_values) can count on these being up to date.
    pub values: Option<&'a Values>,
}

impl Context<'_> {
    /// Whether the question with this id has ever been answered.
    pub fn solved(&self, id: &str) -> bool {
        self.memory.progress.has_solved(id)
    }
}

/// How a dialog looks. Its frame fits round the lines.
pub struct DialogView {
    pub title: String,
    pub lines: Vec<Line>,
    pub hints: Vec<Hint>,
}

pub trait Dialog {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply;

    fn view(&self, context: Context) -> DialogView;

    /// Takes pasted text, and says whether it had a use for it.
    fn paste(&mut self, _text: &str) -> bool {
        false
    }

    /// Learns why the subject that it asked for cannot be opened.
    fn refuse(&mut self, _reason: String) {}

    /// Whether it needs the glossary's values for the subject.
    fn shows_values(&self) -> bool {
        false
    }
}
