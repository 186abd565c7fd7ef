//! Presenting a deck, and following the talk in a second terminal.

mod ahead;
mod baton;
mod excursion;
mod keys;
pub mod notes;
mod picker;
pub mod presenter;
pub mod stage;
#[cfg(test)]
mod tests;

use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use self::ahead::Ahead;
use self::baton::Baton;
use self::notes::Notes;
use self::presenter::Presenter;
pub use self::stage::overflow;
use super::runtime;
use super::theme::Look;
use crate::deck::Deck;

/// Presents a deck until the lecturer quits. The built-in lecture has no `path`.
pub fn present(deck: Deck, path: Option<&Path>, look: Look, threads: NonZeroUsize) -> io::Result<()> {
    runtime::run(threads, |size, events| {
        // A talk goes ahead even where there is no folder for its notes to follow it by.
        let announcer = Baton::of(path).and_then(Baton::lead).ok();
        Presenter::new(Ahead::start(deck, threads, events), announcer, path.map(Path::to_owned), look, size)
    })
    .map(drop)
}

/// Shows the speaker notes of whichever slide the talk is at.
pub fn follow(deck: Deck, path: Option<&Path>, look: Look, threads: NonZeroUsize) -> io::Result<()> {
    let baton = Baton::of(path)?;
    runtime::run(threads, |size, events| {
        Notes::new(Ahead::start(deck, threads, events), baton.follow(events), look, size)
    })
    .map(drop)
}
