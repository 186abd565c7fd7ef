//! What a cell of a figure means.

use super::object::Object;
use crate::markup::Tone;

/// The meaning of a cell, with a symbol as well as a colour. Later marks outrank earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// Not part of the picture, such as a residue that is no unit.
    Void,
    /// Not reached, or not yet.
    Empty,
    /// Ruled out, as most are.
    Miss,
    Pass,
    Secondary,
    Primary,
    /// Belongs to this object.
    Of(Object),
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
            Self::Miss => '×',
            Self::Pass => '✓',
            Self::Of(object) => object.symbol(),
            Self::Secondary => '◆',
            Self::Primary => '●',
            Self::Liar => '◆',
            Self::Fail => '✗',
            Self::Hit => '★',
        }
    }

    pub fn tone(self) -> Tone {
        match self {
            Self::Void | Self::Empty | Self::Miss => Tone::Muted,
            Self::Pass => Tone::Good,
            Self::Secondary | Self::Liar => Tone::Second,
            Self::Primary => Tone::Accent,
            Self::Of(object) => object.tone(),
            Self::Hit => Tone::Warning,
            Self::Fail => Tone::Bad,
        }
    }
}
