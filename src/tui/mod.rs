//! The tutor: steps as panes, with keys, themes and the worker threads.
//!
//! A key becomes a [`Command`](keys::Command), the app changes the state and queues jobs, and
//! [`view`] shows the state. Keys, resizes and results all arrive on one channel.

mod app;
mod dialog;
mod event;
mod keys;
mod layout;
pub mod lecture;
mod memory;
mod prose;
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
use crate::analysis::Subject;
use crate::lesson::Address;
use crate::progress::Store;

/// Runs the tutor until the user quits, saving progress. Without a subject it opens on the start screen.
/// Gives the screen that it ended on.
pub fn run(
    subject: Option<Subject>,
    at: &Address,
    look: Look,
    threads: NonZeroUsize,
) -> io::Result<Option<Address>> {
    runtime::run(threads, |size, events| {
        let mut app = App::new(look, size, at.position.step);
        if let Some(subject) = subject {
            app.study(subject, at.position);
            app.zoom_on(at.zoom);
        }
        Saving::new(app, Store::of_user(), events)
    })
    .map(|saving| saving.app.address())
}
