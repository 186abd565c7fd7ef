//! The tutor: steps as panes, with keys, themes and the worker threads.
//!
//! A key becomes a [`Command`](keys::Command), the app changes the state and queues jobs, and
//! [`view`] shows the state. Keys, resizes and results all arrive on one channel.

mod app;
mod dialog;
mod event;
mod guess;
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
mod text_field;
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
use crate::lesson::course::ScreenId;
use crate::lesson::{Address, StepId};
use crate::progress::Store;

/// What the tutor opens on.
pub enum Opening {
    /// The start screen, from which a number opens at this step.
    Start(StepId),
    Walk(Box<Subject>, Address),
    /// With no screen, where the course was left.
    Course(Option<ScreenId>),
}

/// Runs the tutor until the user quits, saving progress. Gives the command that reopens the last screen.
pub fn run(opening: Opening, look: Look, threads: NonZeroUsize) -> io::Result<Option<String>> {
    runtime::run(threads, |size, events| {
        let first_step = if let Opening::Start(step) = opening { step } else { StepId::default() };
        let mut app = App::new(look, size, first_step);
        match opening {
            Opening::Start(_) => {}
            Opening::Walk(subject, at) => {
                app.study(*subject, at.position);
                app.zoom_on(at.zoom);
            }
            Opening::Course(screen) => app.begin_course(screen),
        }
        Saving::new(app, Store::of_user(), events)
    })
    .map(|saving| saving.app.command())
}
