//! Filling rows with words.

use super::charset::Charset;
use super::line::{Glyph, Tone, is_unprintable, width_of};
use super::symbols::{Class, class_of};

/// Text that flows. A formula is part of one word, together with whatever touches it.
#[derive(Debug, Default)]
pub(super) struct Flow {
    words: Vec<Word>,
    /// The tone of the space that has ended the last word, if one has.
    gap: Option<Tone>,
}

#[derive(Debug)]
struct Word {
    space_before: Glyph,
    glyphs: Vec<Glyph>,
}

impl Flow {
    /// Adds text that may break at its spaces.
    pub fn push_text(&mut self, text: &str, tone: Tone, charset: Charset) {
        for glyph in glyphs(text, tone, charset) {
            match glyph.symbol {
                ' ' => self.gap = Some(tone),
                _ => self.push(glyph),
            }
        }
    }

    /// Adds text that stays on one row if it can.
    pub fn push_unbroken(&mut self, text: &str, tone: Tone, charset: Charset) {
        glyphs(text, tone, charset).into_iter().for_each(|glyph| self.push(glyph));
    }

    fn push(&mut self, mut glyph: Glyph) {
        if glyph.symbol == NO_BREAK_SPACE {
            glyph.symbol = ' ';
        }
        match (self.gap.take(), self.words.last_mut()) {
            (None, Some(word)) => word.glyphs.push(glyph),
            (gap, _) => {
                let space_before = Glyph { symbol: ' ', tone: gap.unwrap_or_default() };
                self.words.push(Word { space_before, glyphs: vec![glyph] });
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Its width on a single row.
    pub fn width(&self) -> usize {
        self.words.iter().map(|word| width_of(&word.glyphs) + 1).sum::<usize>().saturating_sub(1)
    }

    pub fn widest_word(&self) -> usize {
        self.words.iter().map(|word| width_of(&word.glyphs)).max().unwrap_or(0)
    }

    /// The text in rows of at most `width` ≥ 1 columns.
    pub fn rows(&self, width: usize) -> Vec<Vec<Glyph>> {
        let mut rows: Vec<Vec<Glyph>> = Vec::new();
        for word in &self.words {
            match rows.last_mut() {
                Some(row) if width_of(row) + 1 + width_of(&word.glyphs) <= width => {
                    row.push(word.space_before);
                    row.extend(&word.glyphs);
                }
                _ => rows.extend(split(&word.glyphs, width)),
            }
        }
        rows
    }
}

const NO_BREAK_SPACE: char = '\u{a0}';

/// Text made safe to print and spelled in the charset, with its ticks and crosses in their own tones.
fn glyphs(text: &str, tone: Tone, charset: Charset) -> Vec<Glyph> {
    let mut text = text.replace(['\t', '\n'], " ");
    text.retain(|symbol| !is_unprintable(symbol));
    let mut glyphs = Vec::new();
    for piece in text.split_inclusive(['✓', '✗', NO_BREAK_SPACE]) {
        let (plain, mark) = piece.split_at(piece.trim_end_matches(['✓', '✗', NO_BREAK_SPACE]).len());
        glyphs.extend(Glyph::run(&charset.spell(plain), tone));
        match mark {
            "✓" => glyphs.extend(Glyph::run(&charset.spell(mark), Tone::Good)),
            "✗" => glyphs.extend(Glyph::run(&charset.spell(mark), Tone::Bad)),
            _ => glyphs.extend(Glyph::run(mark, tone)),
        }
    }
    glyphs
}

/// One word in as many rows as it needs.
fn split(mut word: &[Glyph], width: usize) -> Vec<Vec<Glyph>> {
    let mut rows = Vec::new();
    while let Some(&first) = word.first() {
        let mut used = 0;
        let overflow = word.iter().position(|glyph| {
            used += glyph.width();
            used > width
        });
        let end = overflow.map_or(word.len(), |fitting| best_break(word, fitting));
        // Only a double-width character on a row of one column leaves no room at all.
        rows.push(if end == 0 { vec![Glyph { symbol: '?', ..first }] } else { word[..end].to_vec() });
        word = &word[end.max(1)..];
        word = &word[word.iter().take_while(|glyph| glyph.symbol == ' ').count()..];
    }
    rows
}

/// The places where an over-long word can break, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    Anywhere,
    AfterProduct,
    InsideBrackets,
    AtSpace,
    AfterOperator,
    AfterRelation,
}

/// How many of the `fitting` glyphs go on this row.
fn best_break(word: &[Glyph], fitting: usize) -> usize {
    let mut depth = 0;
    let rank = |end: usize| {
        let (last, next) = (word[end - 1].symbol, word[end].symbol);
        depth += i32::from("([⌊⌈".contains(last)) - i32::from(")]⌋⌉".contains(last));
        let is_wide_gap = word.get(end + 1).is_some_and(|glyph| glyph.symbol == ' ');
        let kind = match class_of(if last == '-' { '−' } else { last }) {
            Class::Operator if next != ' ' => Break::AfterProduct,
            _ if next != ' ' || last == ' ' => Break::Anywhere,
            _ if depth > 0 => Break::InsideBrackets,
            _ if is_wide_gap => Break::AfterRelation,
            Class::Relation => Break::AfterRelation,
            Class::Operator => Break::AfterOperator,
            _ => Break::AtSpace,
        };
        (kind, end)
    };
    (1..=fitting).map(rank).max().map_or(0, |(_, end)| end)
}
