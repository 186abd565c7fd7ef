//! Words that a user has typed: repeating them in a message, and matching them to names.

use strum::VariantArray;

/// How much of a user's text a message repeats.
const QUOTED_CHARACTERS: usize = 40;

pub fn cut(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub fn excerpt(text: &str) -> String {
    cut(text, QUOTED_CHARACTERS)
}

/// Says that `word` is no `kind`, and names the likeliest of those there are.
pub fn no_such<'a>(kind: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word = excerpt(word);
    let nearest =
        known.into_iter().min_by_key(|name| strsim::damerau_levenshtein(name, &word.to_lowercase()));
    format!("there is no {kind} '{word}': the nearest is '{}'", nearest.unwrap_or_default())
}

pub fn names<T: VariantArray + Copy + Into<&'static str>>() -> Vec<&'static str> {
    T::VARIANTS.iter().map(|&each| each.into()).collect()
}

/// The `kind` of thing with this name, in any case.
pub fn named<T: VariantArray + Copy + Into<&'static str>>(kind: &str, word: &str) -> Result<T, String> {
    let found = T::VARIANTS.iter().find(|&&each| each.into().eq_ignore_ascii_case(word.trim()));
    found
        .copied()
        .ok_or_else(|| format!("{}, of {}", no_such(kind, word, names::<T>()), names::<T>().join(", ")))
}
