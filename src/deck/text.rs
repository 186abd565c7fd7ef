//! The text that a lecturer writes: made safe, and read for mistakes.

use crate::markup;

pub(super) const QUOTE_ADVICE: &str = "put text with backslashes between single quotes, '…' or '''…'''";

/// `text` without the control characters that could command a terminal.
pub fn printable(text: &str) -> String {
    text.chars().filter(|&symbol| !symbol.is_control() || matches!(symbol, '\n' | '\t')).collect()
}

/// What TOML has made of the text that was not meant, given the string that it was written as.
pub(super) fn damage(text: &str, written: &str) -> Option<String> {
    match swallowed_command(written) {
        Some(word) => Some(format!("TOML reads the start of \\{word} as an escape: {QUOTE_ADVICE}")),
        None => (printable(text) != text)
            .then(|| "the text has control characters, which are left out".to_owned()),
    }
}

/// Between double quotes, `\times` is a tab and "imes".
fn swallowed_command(written: &str) -> Option<&str> {
    let escapable = written.starts_with('"') && written.contains('$');
    let escapes = written.split("\\\\").flat_map(|piece| piece.split('\\').skip(1)).filter(|_| escapable);
    escapes
        .filter_map(|rest| rest.split(|symbol: char| !symbol.is_ascii_alphabetic()).next())
        .find(|word| word.len() > 1 && markup::check(&format!("\\{word}{{a}}{{b}}")).is_ok())
}

/// The heading on the first line, if there is one, and the rest.
pub(super) fn split_heading(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    Some((first.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' ')?.trim(), rest))
}
