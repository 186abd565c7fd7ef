//! Which symbols and terms a text uses.

use std::ops::Range;

use pulldown_cmark::Event;

use super::Term;
use crate::lesson::{StepId, Track};
use crate::markup::Text;

/// Commands that make one symbol of their argument, so that the letters in it stand for nothing.
const WRAPPERS: [&str; 6] = [r"\operatorname", r"\text", r"\mathbb", r"\mathrm", r"\hat", r"\tilde"];

/// A text, taken apart.
pub struct Mentions {
    /// Whether letters mean what they mean in the proof.
    in_walk: bool,
    formulas: Vec<String>,
    words: Vec<String>,
}

impl Mentions {
    pub fn new(step: StepId, text: &Text) -> Self {
        let prose = text.events().flat_map(|event| match event {
            Event::Text(prose) | Event::Code(prose) => Vec::from_iter(words(&prose)),
            _ => Vec::new(),
        });
        Self { in_walk: step.track() == Track::Main, formulas: formulas(text), words: prose.collect() }
    }

    pub fn include(&self, term: &Term) -> bool {
        let mut written = term.letters.iter().filter(|_| self.in_walk).chain(&term.signs);
        written.any(|latex| self.has_formula(latex)) || self.has_words(term)
    }

    fn has_formula(&self, latex: &str) -> bool {
        let wanted = tokens(latex);
        self.formulas.iter().any(|formula| tokens(formula).windows(wanted.len()).any(|run| run == wanted))
    }

    fn has_words(&self, term: &Term) -> bool {
        let excepted: Vec<_> = term.except.iter().flat_map(|phrase| self.places_of(phrase)).collect();
        let mut places = term.words.iter().flat_map(|phrase| self.places_of(phrase));
        places.any(|place| !excepted.iter().any(|other| other.contains(&place.start)))
    }

    /// The runs of words that spell the phrase, or its plural.
    fn places_of(&self, phrase: &str) -> impl Iterator<Item = Range<usize>> {
        let wanted: Vec<_> = words(phrase).collect();
        let is_form = |(found, word): (&String, &String)| matches!(found.strip_prefix(word), Some("" | "s"));
        self.words.windows(wanted.len()).enumerate().filter_map(move |(start, run)| {
            run.iter().zip(&wanted).all(is_form).then_some(start..start + run.len())
        })
    }
}

pub fn formulas(text: &Text) -> Vec<String> {
    let latex = |event| match event {
        Event::InlineMath(latex) | Event::DisplayMath(latex) => Some(latex.into_string()),
        _ => None,
    };
    text.events().filter_map(latex).collect()
}

fn words(prose: &str) -> impl Iterator<Item = String> {
    prose.split(|symbol: char| !symbol.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// The commands and the single characters of a formula, without spaces and braces.
pub fn tokens(mut latex: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = latex.chars().next() {
        let mut end = first.len_utf8();
        if first == '\\' {
            let name = &latex[end..];
            end += match name.find(|symbol: char| !symbol.is_ascii_alphabetic()).unwrap_or(name.len()) {
                0 => name.chars().next().map_or(0, char::len_utf8),
                letters => letters,
            };
            if WRAPPERS.contains(&&latex[..end]) {
                end = latex.find('}').map_or(end, |close| close + 1);
            }
        }
        let (token, rest) = latex.split_at(end);
        tokens.extend((!first.is_whitespace() && !matches!(first, '{' | '}')).then_some(token));
        latex = rest;
    }
    tokens
}
