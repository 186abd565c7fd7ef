//! Cutting a line into fields.

use super::cell::{is_digits, is_value};

/// In the order in which they are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Delimiter {
    Tab,
    Semicolon,
    Bar,
    Space,
    Comma,
}

impl Delimiter {
    /// The first that cuts a number out of `text`, or else the first that cuts it at all.
    pub fn of(text: &str) -> Option<Self> {
        let all = [Self::Tab, Self::Semicolon, Self::Bar, Self::Space, Self::Comma];
        let mut cutting = all.into_iter().filter(|delimiter| delimiter.split(text).len() > 1);
        let is_likely = |delimiter: &Self| *delimiter != Self::Space || !text.contains(['\t', ';', '|']);
        let first = cutting.clone().next();
        cutting
            .find(|delimiter| is_likely(delimiter) && delimiter.split(text).into_iter().any(is_value))
            .or(first)
    }

    /// Whether it can also stand between the groups of one number.
    pub fn can_group(self) -> bool {
        matches!(self, Self::Space | Self::Comma)
    }

    /// Empty fields at the end are left out, since a spreadsheet pads its rows with them.
    pub fn split(self, text: &str) -> Vec<&str> {
        let commas_only_group = |fields: &[&str]| {
            fields.iter().all(|field| {
                !field.contains(',') || (field.starts_with('"') && field.ends_with('"')) || is_value(field)
            })
        };
        match self {
            Self::Tab => cut(text, "\t"),
            Self::Semicolon => cut(text, ";"),
            Self::Bar => cut(text.trim_start().trim_start_matches('|'), "|"),
            Self::Comma => {
                let spaced = cut(text, ", ");
                if spaced.len() > 1 && commas_only_group(&spaced) { spaced } else { cut(text, ",") }
            }
            Self::Space => {
                let mut fields = cut(text, " ");
                fields.retain(|field| !field.is_empty());
                if commas_only_group(&fields) && !splits_an_expression(&fields) {
                    fields
                } else {
                    vec![text.trim()]
                }
            }
        }
    }
}

/// Cuts at each `mark` that is outside double quotes.
fn cut<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut fields, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (index, symbol) in text.char_indices() {
        is_quoted ^= symbol == '"';
        if !is_quoted && index >= start && text[index..].starts_with(mark) {
            fields.push(text[start..index].trim());
            start = index + mark.len();
        }
    }
    fields.push(text[start..].trim());
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

/// As in `2^61 - 1 prime`, where no piece is the number meant. `5 -3` can still be two fields.
fn splits_an_expression(fields: &[&str]) -> bool {
    const OPERATORS: &str = "+-−–*×·⋅/÷^";
    fields.windows(2).any(|pair| {
        let is_signed = pair[1].starts_with(['-', '−']) && is_digits(pair[0]) && is_value(pair[1]);
        pair[0].ends_with(|symbol| OPERATORS.contains(symbol))
            || (pair[1].starts_with(|symbol| OPERATORS.contains(symbol)) && !is_signed)
            || (pair[1].eq_ignore_ascii_case("x") && is_value(pair[0]))
    })
}

/// The fields that could be a later group of digits of the field before.
pub fn possible_groups<'a>(fields: &'a [&'a str]) -> impl Iterator<Item = &'a str> {
    let could_group = |pair: &&[&str]| {
        pair.iter().all(|field| is_digits(field))
            && pair[0].len() <= 3
            && pair[0] != "0"
            && pair[1].len() == 3
    };
    fields.windows(2).filter(could_group).map(|pair| pair[1])
}
