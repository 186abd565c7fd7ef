//! Presenting a deck, and following the talk in a second terminal.

mod audience;
mod edits;
mod notes;
mod off_script;
mod picker;
mod presenter;
mod slide_cache;
mod slide_layout;
mod talk_file;
#[cfg(test)]
mod tests;

use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use self::edits::Edits;
use self::notes::Notes;
use self::presenter::Presenter;
use self::slide_cache::SlideCache;
pub use self::slide_layout::{clicks, overflow};
use self::talk_file::TalkFile;
use super::runtime;
use super::theme::Look;
use crate::deck::Deck;

/// Presents a deck until the lecturer quits. The built-in lecture has no `path`.
pub fn present(deck: Deck, path: Option<&Path>, look: Look, threads: NonZeroUsize) -> io::Result<()> {
    runtime::run(threads, |size, events| {
        // A talk goes ahead even where there is no folder for its notes to follow it by.
        let announcer = TalkFile::of(path).and_then(TalkFile::publish).ok();
        let edits = Edits::follow(path.map(Path::to_owned), deck.edition, events);
        Presenter::new(
            SlideCache::start(deck, threads, events),
            edits,
            announcer,
            path.map(Path::to_owned),
            look,
            size,
        )
    })
    .map(drop)
}

/// Shows the speaker notes of whichever slide the talk is at.
pub fn follow(deck: Deck, path: Option<&Path>, look: Look, threads: NonZeroUsize) -> io::Result<()> {
    let file = TalkFile::of(path)?;
    runtime::run(threads, |size, events| {
        let edits = Edits::follow(path.map(Path::to_owned), deck.edition, events);
        Notes::new(SlideCache::start(deck, threads, events), edits, file.follow(events), look, size)
    })
    .map(drop)
}
