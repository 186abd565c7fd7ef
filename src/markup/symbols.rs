//! The forms of symbols, and how each is spaced.

use itertools::Itertools;
use pulldown_latex::event::Font;

use super::script::translate;

/// TeX's classes of atom, which decide the spaces between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Ordinary,
    /// `log`, `ord` or `∏`: set apart from its argument unless that is in brackets.
    Function,
    Operator,
    Relation,
    Open,
    Close,
    Punctuation,
    /// Explicit space, which replaces the automatic kind.
    Space,
    /// A quotient, which needs brackets beside another factor.
    Fraction,
    /// Ends in `√t` or `^q`, which a factor written against it would seem to join.
    OpenEnded,
}

const GREEK: &str = "α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota \
    κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega \
    Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

/// Where each alphabet starts in Unicode, the letters that it lacks there, and where those are.
const ALPHABETS: [(Font, char, &str, &str); 3] = [
    (Font::Script, '𝒜', "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    (Font::Fraktur, '𝔄', "CHIRZ", "ℭℌℑℜℨ"),
    (Font::DoubleStruck, '𝔸', "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
];

pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.split_whitespace().tuples().find_map(|(symbol, name)| symbol.starts_with(letter).then_some(name))
}

/// The letter in an alphabet that gives it another meaning.
pub(super) fn in_alphabet(letter: char, font: Option<Font>) -> char {
    let alphabet = ALPHABETS.iter().find(|(own, ..)| Some(*own) == font);
    let lettered = alphabet.and_then(|&(_, first, missing, elsewhere)| {
        let place = ('A'..='Z').chain('a'..='z').position(|plain| plain == letter)?;
        translate(letter, missing, elsewhere).or(char::from_u32(first as u32 + place as u32))
    });
    lettered.unwrap_or(letter)
}

/// `calG` or `frakp`, for a letter that must not be taken for the plain one.
pub(super) fn alphabet_name(letter: char) -> Option<String> {
    [(Font::Script, "cal"), (Font::Fraktur, "frak")].into_iter().find_map(|(font, name)| {
        let mut plain = ('A'..='Z').chain('a'..='z').filter(|_| letter > '\u{2100}');
        Some(format!("{name}{}", plain.find(|&plain| in_alphabet(plain, Some(font)) == letter)?))
    })
}

/// The form of a symbol that terminal fonts have, one column wide.
pub(super) fn usual_form(symbol: char) -> char {
    translate(symbol, "⋅∗⟹⟸⟺⟶⟵⟷⟼∥⧵⩽⩾ϕϵ∕", "·*⇒⇐⇔→←↔↦‖∖≤≥φε/").unwrap_or(symbol)
}

pub(super) fn class_of(symbol: char) -> Class {
    match symbol {
        '+' | '−' | '×' | '±' | '÷' | '∘' | '*' | '∪' | '∩' | '∖' | '·' | '/' => {
            Class::Operator
        }
        _ if "=<>:≡≢≠≤≥≰≱≮≯≪≫≈≉∼≅∣∤‖∈∉⊂⊄⊆⊈⊊⊇→←↦⇒⇏⇐⇔".contains(symbol) => {
            Class::Relation
        }
        '(' | '[' | '{' | '⌊' | '⌈' | '⟨' => Class::Open,
        ')' | ']' | '}' | '⌋' | '⌉' | '⟩' | '!' | '?' | '.' => Class::Close,
        ',' | ';' => Class::Punctuation,
        '∏' | '∑' => Class::Function,
        _ => Class::Ordinary,
    }
}
