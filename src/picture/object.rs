//! The objects that recur, each with one colour and one symbol in prose and pictures alike.

use crate::markup::{Hue, Line, Span, Tone};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Object {
    H,
    K,
    Floor,
    Ceiling,
    P,
    Quotient,
}

/// How text names them. Of two names that start alike, the longer comes first.
const NAMES: [(&str, Object); 11] = [
    ("n/p", Object::Quotient),
    ("p", Object::P),
    ("ᵖ", Object::P),
    ("H", Object::H),
    ("●", Object::H),
    ("K", Object::K),
    ("■", Object::K),
    ("floor", Object::Floor),
    ("▲", Object::Floor),
    ("ceiling", Object::Ceiling),
    ("▼", Object::Ceiling),
];

impl Object {
    pub fn hue(self) -> Hue {
        match self {
            Self::H => Hue::Blue,
            Self::K => Hue::Green,
            Self::Floor => Hue::Orange,
            Self::Ceiling => Hue::Purple,
            Self::P => Hue::Pink,
            Self::Quotient => Hue::Ochre,
        }
    }

    pub fn tone(self) -> Tone {
        Tone::Hue(self.hue())
    }

    pub fn symbol(self) -> char {
        match self {
            Self::H => '●',
            Self::K => '■',
            Self::Floor => '▲',
            Self::Ceiling => '▼',
            Self::P => 'p',
            Self::Quotient => '/',
        }
    }

    pub fn span(self, text: impl ToString) -> Span {
        Span::new(text.to_string(), self.tone())
    }

    /// `text` in pieces, each with the object that it names, if any.
    pub fn named_in(text: &str) -> Vec<(&str, Option<Self>)> {
        let is_letter = |symbol: char| symbol.is_ascii_alphabetic();
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (index, _) in text.char_indices() {
            let is_named = |&(name, _): &(&str, Self)| {
                text[index..].strip_prefix(name).is_some_and(|after| {
                    let is_word = !text[..index].ends_with(is_letter) && !after.starts_with(is_letter);
                    // ASCII spells ⌊ as `floor(`.
                    (is_word || !name.is_ascii()) && !(name == "floor" && after.starts_with('('))
                })
            };
            if let Some((name, object)) = NAMES.into_iter().find(is_named).filter(|_| index >= start) {
                pieces
                    .extend([(&text[start..index], None), (&text[index..index + name.len()], Some(object))]);
                start = index + name.len();
            }
        }
        pieces.push((&text[start..], None));
        pieces.retain(|(piece, _)| !piece.is_empty());
        pieces
    }
}

/// Gives each name of an object its colour, in text that has none of its own.
pub fn tint(line: &mut Line) {
    let tinted = |span: &Span| match span.tone {
        Tone::Plain | Tone::Math | Tone::Emphasis | Tone::Muted => {
            let piece = |(text, object): (&str, Option<Object>)| {
                Span::new(text, object.map_or(span.tone, Object::tone))
            };
            Object::named_in(&span.text).into_iter().map(piece).collect()
        }
        _ => vec![span.clone()],
    };
    line.0 = line.0.iter().flat_map(tinted).collect();
}
