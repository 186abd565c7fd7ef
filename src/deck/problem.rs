//! Something wrong with a deck, and where.

use std::fmt::Display;

use super::text::printable;

/// How much of a deck's own text a message repeats.
const QUOTED_CHARACTERS: usize = 40;
const LONGEST_MESSAGE: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct Problem {
    /// From 1.
    pub line: usize,
    /// One line, safe to print.
    pub message: String,
}

impl Problem {
    pub fn new(line: usize, message: impl Display) -> Self {
        let message = printable(&message.to_string()).replace(['\n', '\t'], " ");
        Self { line, message: cut(&message, LONGEST_MESSAGE) }
    }
}

fn cut(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(super) fn excerpt(text: &str) -> String {
    cut(text, QUOTED_CHARACTERS)
}

/// Says that `word` is no `kind`, and names the likeliest of those there are.
pub(super) fn unknown<'a>(kind: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let (word, known) = (excerpt(word), Vec::from_iter(known));
    let nearest = known.iter().min_by_key(|name| strsim::damerau_levenshtein(name, &word.to_lowercase()));
    format!(
        "there is no {kind} '{word}': the nearest is '{}', of {}",
        nearest.unwrap_or(&""),
        known.join(", ")
    )
}
