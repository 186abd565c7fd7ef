//! Styled text.

use std::fmt;

use unicode_width::UnicodeWidthChar;

/// What a piece of text is. A theme decides how that looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Emphasis,
    Math,
    Heading,
    Link,
    Muted,
    Good,
    Bad,
    Warning,
    Accent,
    /// A second accent, to tell two things apart.
    Second,
    /// The colour that one object keeps throughout.
    Hue(Hue),
    /// A patch of that colour, with the text on it.
    Tile(Hue),
    /// What the last key changed.
    Changed,
    /// What the cursor is on.
    Cursor,
}

/// Colours that can be told apart, on a dark background and on a light one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hue {
    Blue,
    Green,
    Orange,
    Purple,
    Pink,
    Ochre,
    Red,
    Grey,
}

/// Text in one tone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub tone: Tone,
}

impl Span {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone }
    }
}

/// One row of text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line(pub Vec<Span>);

impl Line {
    /// The number of terminal columns that it takes.
    pub fn width(&self) -> usize {
        self.0.iter().flat_map(|span| span.text.chars()).map(columns).sum()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|span| f.write_str(&span.text))
    }
}

/// One character with its tone: the form in which text is wrapped.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph {
    pub symbol: char,
    pub tone: Tone,
}

impl Glyph {
    pub const SPACE: Self = Self { symbol: ' ', tone: Tone::Plain };

    pub fn run(text: &str, tone: Tone) -> impl Iterator<Item = Self> {
        text.chars().map(move |symbol| Self { symbol, tone })
    }

    pub fn width(self) -> usize {
        columns(self.symbol)
    }
}

impl From<&[Glyph]> for Line {
    fn from(glyphs: &[Glyph]) -> Self {
        let end = glyphs.iter().rposition(|glyph| glyph.symbol != ' ').map_or(0, |last| last + 1);
        let span = |run: &[Glyph]| Span::new(String::from_iter(run.iter().map(|g| g.symbol)), run[0].tone);
        Self(glyphs[..end].chunk_by(|left, right| left.tone == right.tone).map(span).collect())
    }
}

pub(super) fn width_of(glyphs: &[Glyph]) -> usize {
    glyphs.iter().map(|glyph| glyph.width()).sum()
}

fn columns(symbol: char) -> usize {
    symbol.width().unwrap_or(0)
}

/// Whether a character could move the cursor, reorder a row or change the width of its neighbour.
pub(super) fn is_unprintable(symbol: char) -> bool {
    symbol.is_control()
        || matches!(symbol, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(symbol, '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
