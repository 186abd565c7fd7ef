//! Something wrong with a deck, and where.

use std::fmt::Display;

use super::text::printable;
use crate::input::words::cut;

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
