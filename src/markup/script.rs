//! Exponents and indices.

/// One of the two small alphabets. Each holds only glyphs that DejaVu Sans Mono has.
#[derive(Clone, Copy)]
pub(super) struct Script {
    /// What stands for it in plain text.
    pub mark: char,
    plain: &'static str,
    small: &'static str,
}

pub(super) const RAISED: Script = Script {
    mark: '^',
    plain: "0123456789+-−=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW",
    small: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ",
};

pub(super) const LOWERED: Script = Script {
    mark: '_',
    plain: "0123456789+-−=()aehijklmnoprstuvx",
    small: "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
};

/// `text` as an exponent: `³¹` where Unicode can, else `^q` or `^(q+1)`.
pub fn superscript(text: &str) -> String {
    RAISED.write(text)
}

/// `text` as an index: `₂₉` where Unicode can, else `_d` or `_(d+1)`.
pub fn subscript(text: &str) -> String {
    LOWERED.write(text)
}

impl Script {
    pub fn write(self, text: &str) -> String {
        let small = text.chars().map(|symbol| translate(symbol, self.plain, self.small));
        small.collect::<Option<String>>().unwrap_or_else(|| self.write_with_mark(text))
    }

    pub fn write_with_mark(self, text: &str) -> String {
        if is_unit(text) { format!("{}{text}", self.mark) } else { format!("{}({text})", self.mark) }
    }

    /// The ordinary form of a character of this alphabet.
    pub fn restore(self, symbol: char) -> Option<char> {
        // Most text is ASCII, which no raised or lowered form is.
        if symbol.is_ascii() { None } else { translate(symbol, self.small, self.plain) }
    }
}

/// The character of `to` that stands where `symbol` does in `from`.
pub(super) fn translate(symbol: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(key, value)| (key == symbol).then_some(value))
}

/// Whether text reads as one thing without more brackets: `q`, `m₁`, `10.5` or `⌊√t⌋`.
pub(super) fn is_unit(text: &str) -> bool {
    let stem = text.trim_end_matches(|symbol| symbol == '′' || LOWERED.restore(symbol).is_some());
    stem.chars().count() == 1
        || stem.chars().all(|symbol| symbol.is_ascii_digit() || matches!(symbol, '.' | '…'))
        || bracket_length(stem) == Some(stem.len())
}

/// The length in bytes of the bracketed group with which `text` starts, if it starts with one.
pub(super) fn bracket_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (index, symbol) in text.char_indices() {
        match symbol {
            '(' | '[' | '⌊' | '⌈' | '⟨' => depth += 1,
            _ if depth == 0 => return None,
            ')' | ']' | '⌋' | '⌉' | '⟩' if depth == 1 => return Some(index + symbol.len_utf8()),
            ')' | ']' | '⌋' | '⌉' | '⟩' => depth -= 1,
            _ => {}
        }
    }
    None
}
