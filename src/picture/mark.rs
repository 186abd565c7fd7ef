//! What a cell of a figure means.

use crate::markup::Tone;

/// The meaning of a cell, with a symbol as well as a colour. Later marks outrank earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// Not part of the picture, such as a residue that is no unit.
    Void,
    /// Not reached, or not yet.
    Empty,
    /// In the coset with this number.
    Coset(u8),
    /// The same as another.
    Repeat,
    /// Ruled out, as most are.
    Miss,
    Pass,
    /// Reached in this quarter of a long sequence, counted from 0.
    Quarter(u8),
    Secondary,
    Primary,
    /// Passes, though it ought not to.
    Liar,
    Fail,
    Hit,
}

impl Mark {
    pub fn glyph(self) -> char {
        match self {
            Self::Void => ' ',
            Self::Empty => '·',
            Self::Coset(index) => char::from(b'a' + index % 26),
            Self::Repeat => '"',
            Self::Miss => '×',
            Self::Pass => '✓',
            Self::Quarter(quarter) => ['█', '▓', '▒', '░'][usize::from(quarter % 4)],
            Self::Secondary => '◆',
            Self::Primary => '●',
            Self::Liar => '■',
            Self::Fail => '✗',
            Self::Hit => '★',
        }
    }

    pub fn tone(self) -> Tone {
        match self {
            Self::Void | Self::Empty | Self::Coset(_) | Self::Repeat | Self::Miss => Tone::Muted,
            Self::Pass => Tone::Good,
            Self::Secondary | Self::Liar => Tone::Second,
            Self::Primary | Self::Quarter(_) => Tone::Accent,
            Self::Hit => Tone::Warning,
            Self::Fail => Tone::Bad,
        }
    }
}
