//! The tutor: steps as panes, with keys, themes and the worker threads.
//!
//! A key becomes a [`Command`](keys::Command), the app changes the state and queues jobs, and
//! [`view::draw`] shows the state. Keys, resizes and results all arrive on one channel.

mod app;
mod dialog;
mod event;
mod figure;
mod keys;
mod layout;
mod runtime;
mod saving;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod walk;
mod worker;

use std::io;
use std::num::NonZeroUsize;

use self::app::App;
use self::saving::Saving;
pub use self::theme::{Look, Theme};
use crate::lesson::{StepId, Subject};
use crate::progress::Store;

/// Runs the tutor until the user quits, saving progress. Without a subject it opens on the start screen.
pub fn run(subject: Option<Subject>, at: StepId, look: Look, threads: NonZeroUsize) -> io::Result<()> {
    runtime::run(threads, |size, events| {
        let mut app = App::new(look, size, at);
        if let Some(subject) = subject {
            app.study(subject, at.into());
        }
        Saving::new(app, Store::of_user(), events)
    })
    .map(drop)
}
