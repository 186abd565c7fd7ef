//! Everything that can happen to the tutor.

use std::path::PathBuf;

use crossterm::event::KeyEvent;
use ratatui::layout::Size;

use crate::analysis::{RequestError, Stage, Subject};
use crate::deck::AppendError;
use crate::glossary::Values;
use crate::lesson::{Page, Position};
use crate::progress::SaveEvent;

/// Tells one subject's results from those of the subjects before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Serial(u64);

impl Serial {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// What a suspension stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// As Ctrl-Z does outside raw mode: a script that started the program stops with it.
    Job,
    Process,
}

#[derive(Debug)]
pub enum Event {
    Key(KeyEvent),
    Paste(String),
    Resize(Size),
    /// Time for the next move of a playing loop.
    Tick,
    /// The system asks the program to end, or its terminal has gone.
    Terminate,
    /// The system asks the program to stop for a while. The event loop sees to that.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only a signal sends it"))]
    Suspend,
    /// A request has been checked; the position is where to open it.
    Opened(Box<Result<Subject, RequestError>>, Position),
    Stage(Serial, Stage),
    Page(Serial, Box<Page>),
    /// A page of the course.
    Screen(Box<Page>),
    Values(Serial, Values),
    /// A screen has become the slide with this number in this deck, or could not.
    Kept(PathBuf, Result<usize, AppendError>),
    /// Another thread has news, such as more in the cache than when the page was built.
    Wake,
    /// All that a page was waiting for is in the cache.
    CacheFilled,
    /// From the thread that saves what has been read and answered.
    Saving(SaveEvent),
}
