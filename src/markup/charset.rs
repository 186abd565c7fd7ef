//! Spelling any text in ASCII.

use std::borrow::Cow;

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::script::{LOWERED, RAISED, bracket_length, translate};
use super::symbols::{alphabet_name, greek_name};

/// The characters that may be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

impl Charset {
    /// `text` in this charset. Formulas may grow; the characters of pictures stay one for one.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self == Self::Unicode || text.is_ascii() { text.into() } else { transliterate(text).into() }
    }
}

fn transliterate(text: &str) -> String {
    let mut ascii = String::new();
    // Where in `text` each `sqrt(` that we opened must close, the innermost last.
    let mut root_ends: Vec<usize> = Vec::new();
    let mut after_word = false;
    let mut index = 0;
    while let Some(symbol) = text[index..].chars().next() {
        let (before, rest) = text.split_at(index);
        let after = &rest[symbol.len_utf8()..];
        let mut length = symbol.len_utf8();
        let script = [RAISED, LOWERED].into_iter().find(|script| script.restore(symbol).is_some());
        let piece = match (symbol, script) {
            (_, Some(script)) => {
                length = rest.find(|symbol| script.restore(symbol).is_none()).unwrap_or(rest.len());
                let plain: String = rest.chars().map_while(|symbol| script.restore(symbol)).collect();
                script.write_with_mark(&plain)
            }
            ('√', _) if !after.starts_with('(') && radicand_length(after) > 0 => {
                root_ends.push(index + length + radicand_length(after));
                "sqrt(".to_owned()
            }
            // A product is set tight, so a spaced dot between words parts the pieces of a title.
            ('·', _)
                if before.ends_with(' ')
                    && after.starts_with(' ')
                    && is_operand(before.chars().rev())
                    && is_operand(after.chars()) =>
            {
                "-".to_owned()
            }
            ('·' | '⋅', _) if is_operand(before.chars().rev()) && is_operand(after.chars()) => {
                "*".to_owned()
            }
            _ => spell_symbol(symbol),
        };
        // `p^i q^j` and `a zeta` would be misread without their spaces.
        let is_word = piece.len() > 1 && piece.starts_with(|first: char| first.is_ascii_alphabetic());
        let touches = ascii.ends_with(|last: char| last.is_ascii_alphanumeric())
            && piece.starts_with(|first: char| first.is_ascii_alphanumeric());
        if touches && (after_word || is_word) {
            ascii.push(' ');
        }
        ascii.push_str(&piece);
        after_word = is_word || script.is_some();
        index += length;
        while root_ends.pop_if(|end| *end <= index).is_some() {
            ascii.push(')');
        }
    }
    ascii
}

/// How much of the text after a `√` is under it: a number, a letter, a bracket, or `φ(r)`.
fn radicand_length(text: &str) -> usize {
    let head = match text.chars().next() {
        Some('0'..='9') => text.find(|symbol: char| !symbol.is_ascii_digit() && symbol != '…'),
        Some('φ') => bracket_length(&text['φ'.len_utf8()..]).or(Some(0)).map(|end| end + 'φ'.len_utf8()),
        Some(letter) if letter.is_alphabetic() => Some(letter.len_utf8()),
        _ => return bracket_length(text).unwrap_or(0),
    };
    let tail = &text[head.unwrap_or(text.len())..];
    let tail = tail
        .strip_prefix('.')
        .filter(|decimals| decimals.starts_with(char::is_numeric))
        .map_or(tail, |decimals| decimals.trim_start_matches(|symbol: char| symbol.is_ascii_digit()));
    text.len() - tail.trim_start_matches(|symbol| LOWERED.restore(symbol).is_some()).len()
}

/// Whether the text on one side of a dot makes it a product rather than part of a picture.
fn is_operand(side: impl Iterator<Item = char>) -> bool {
    let nearest = side.take(2).find(|&symbol| symbol != ' ');
    nearest.is_some_and(|symbol| symbol.is_alphanumeric() || "()[]⌊⌋⌈⌉|√∏∑!′…⋯".contains(symbol))
}

fn spell_symbol(symbol: char) -> String {
    if symbol.is_ascii() {
        return symbol.into();
    }
    if let Some(word) = word_for(symbol).or_else(|| greek_name(symbol)) {
        return word.to_owned();
    }
    if let Some(spelt) = single_for(symbol).map(String::from).or_else(|| alphabet_name(symbol)) {
        return spelt;
    }
    // Unicode's own decomposition covers accents, wide digits, ℓ, ℤ and odd spaces.
    let mut plain = String::new();
    decompose_compatible(symbol, |part| match part {
        _ if part.is_ascii() => plain.push(part),
        '\u{338}' => plain.insert(0, '!'),
        _ if is_combining_mark(part) => {}
        _ => plain.push(single_for(part).unwrap_or('?')),
    });
    plain
}

fn word_for(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '≡' => "==",
        '≢' | '≠' => "!=",
        '≤' => "<=",
        '≥' => ">=",
        '≪' | '«' => "<<",
        '≫' | '»' => ">>",
        '≅' => "~=",
        '‖' | '∥' => "||",
        '∈' => "in",
        '∉' => "not in",
        '⊂' | '⊆' => "subset of",
        '⊄' | '⊈' => "not subset of",
        '⊊' => "proper subset of",
        '⊇' => "contains",
        '∪' => "union",
        '∩' => "intersect",
        '∅' => "{}",
        '∀' => "for all",
        '∃' => "exists",
        '→' => "->",
        '↦' => "|->",
        '⇒' => "=>",
        '⇏' => "=/=>",
        '⇐' => "<==",
        '⇔' | '⟺' => "<=>",
        '±' => "+/-",
        '—' => "--",
        '…' | '⋯' => "...",
        '√' => "sqrt",
        '∏' => "prod",
        '∑' => "sum",
        '∞' => "infinity",
        '⌊' => "floor(",
        '⌈' => "ceil(",
        'ϕ' => "phi",
        'µ' => "u",
        'Î' => "Ihat",
        'Õ' => "O~",
        '\u{302}' | 'ˆ' => "hat",
        '\u{303}' | '˜' => "~",
        '\u{305}' | '‾' => "bar",
        '\u{307}' | '˙' => "dot",
        '\u{20d7}' => "vec",
        '°' => "^o",
        '¬' => "not",
        '∧' => "and",
        '∨' => "or",
        '⊃' => "contains",
        '⊕' => "(+)",
        '⊗' => "(x)",
        '⋃' => "union",
        '⋂' => "intersect",
        '∫' => "integral",
        '≃' => "~=",
        '≔' => ":=",
        '∓' => "-/+",
        '↪' => "embeds in",
        _ => return None,
    })
}

fn single_for(symbol: char) -> Option<char> {
    let listed =
        translate(symbol, "−–‐‑×÷⁄·⋅•∘∗∖∣≈∼⌋⌉⟨⟩‹›‘’′“”„✓✔✗✘⚠∎∴", "----*//..*o*\\|~~))<><>'''\"\"\"++xx!#>")
            .or_else(|| {
                translate(
                    symbol,
                    "↖↙←↑↓↔↕▸▶►▹▷◂◀◄◃◁▴▲△▾▼▽●◉○◌◦◆◇■□▪▫★☆",
                    "<<<^v-|>>>>><<<<<^^^vvv*@o.o#%#o#o**",
                )
            })
            .or_else(|| translate(symbol, "▁▂▃▄▅▆▇█░▒▓▏▎▍▌▐⊘\u{2800}", "_,:-=+*#.:#|||||x "));
    listed.or(match symbol {
        '─' | '━' | '┄' | '┅' | '┈' | '┉' | '╌' | '╍' | '╴' | '╶' | '╸' | '╺' => {
            Some('-')
        }
        '│' | '┃' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' | '║' | '╵' | '╷' | '⋮' => {
            Some('|')
        }
        '═' => Some('='),
        '╱' => Some('/'),
        '╲' => Some('\\'),
        '\u{2500}'..='\u{257f}' => Some('+'),
        '\u{2580}'..='\u{259f}' => Some('#'),
        '\u{25a0}'..='\u{25ff}' | '\u{2801}'..='\u{28ff}' => Some('*'),
        '\u{2190}'..='\u{21ff}' => Some('>'),
        _ => None,
    })
}
