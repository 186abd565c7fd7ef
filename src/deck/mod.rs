//! Decks: a lecturer's file of slides, read, computed and added to. Nothing here knows terminals.

mod append;
mod computed;
mod placeholders;
mod problem;
mod read;
mod slide;
#[cfg(test)]
mod tests;
mod text;
mod timing;
mod values;

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read};
use std::path::Path;

use num_bigint::BigUint;

pub use self::append::{AppendError, append};
pub use self::computed::{ComputedSlide, SlideBuilder, View};
pub use self::problem::Problem;
pub use self::slide::Slide;
pub use self::text::printable;
pub use self::timing::Timing;
use crate::input;

/// The newest version of the format. It reads all the older ones too.
const VERSION: u32 = 2;
const LARGEST_FILE: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub struct Deck {
    /// One line of Markdown.
    pub title: Option<String>,
    /// Its author and its date, a line of Markdown each. With any, the first slide is a title slide.
    pub credits: Vec<String>,
    /// Markdown for the end of the handout.
    pub appendix: Option<String>,
    /// The audience's number, once it has been given.
    pub audience: Option<BigUint>,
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
        Ok(Self::parse(&Self::source(path)?))
    }

    pub fn source(path: &Path) -> io::Result<String> {
        input::decode(&read_limited(path)?)
    }

    pub fn asks_for_a_number(&self) -> bool {
        self.slides.iter().any(|slide| slide.is_asked)
    }

    /// With the audience's number in every slide that asks for it.
    pub fn for_audience(mut self, audience: Option<BigUint>) -> Self {
        if let Some(n) = &audience {
            self.slides
                .iter_mut()
                .filter(|slide| slide.is_asked)
                .for_each(|slide| slide.address.request.n = n.clone());
        }
        Self { audience, ..self }
    }

    /// Where a slide of an earlier edition has got to: the nearest with its text, or else its title, or else its place.
    pub fn place_of(&self, old: &Slide, place: usize) -> usize {
        let unlikeness = |&index: &usize| {
            let new = &self.slides[index];
            let same = [(&new.text, &old.text), (&new.title, &old.title)]
                .map(|(new, old)| new.is_some() && new == old);
            (
                std::cmp::Reverse(same),
                new.step() != old.step() || new.address != old.address,
                index.abs_diff(place),
            )
        };
        (0..self.slides.len()).min_by_key(unlikeness).unwrap_or(0)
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
