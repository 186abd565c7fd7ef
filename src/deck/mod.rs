//! Decks: a lecturer's file of slides, read, computed and added to. Nothing here knows terminals.

mod append;
mod computed;
mod problem;
mod read;
mod slide;
#[cfg(test)]
mod tests;
mod text;
mod values;

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read};
use std::path::Path;

pub use self::append::{AppendError, append};
pub use self::computed::{ComputedSlide, SlideBuilder, View};
pub use self::problem::Problem;
pub use self::slide::Slide;
pub use self::text::{is_command, printable};
use crate::input;

/// The version of the format that this program reads and writes.
const VERSION: u32 = 1;
const LARGEST_FILE: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub struct Deck {
    /// One line of Markdown.
    pub title: Option<String>,
    /// The slides that could be read.
    pub slides: Vec<Slide>,
    /// What must be put right before the deck can be used.
    pub faults: Vec<Problem>,
    /// What would only look wrong on a slide.
    pub flaws: Vec<Problem>,
    /// Tells this text of the deck from an edited one.
    pub edition: u64,
}

impl Deck {
    pub const BUILT_IN: &str = include_str!("../../assets/lecture.toml");

    pub fn built_in() -> Self {
        Self::parse(Self::BUILT_IN)
    }

    pub fn load(path: &Path) -> io::Result<Self> {
        Ok(Self::parse(&input::decode(&read_limited(path)?)?))
    }
}

fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes)?;
    within_limit(&bytes)?;
    Ok(bytes)
}

fn within_limit(bytes: &[u8]) -> io::Result<()> {
    match bytes.len() {
        0..=LARGEST_FILE => Ok(()),
        _ => Err(io::Error::new(io::ErrorKind::FileTooLarge, "past the limit of 1 MiB for a deck")),
    }
}

/// A hash on which two copies of this program agree.
pub fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
