//! What one piece of text in a list holds.

use num_bigint::BigInt;

use crate::input::NumberError::*;
use crate::input::expression;

/// What programs write in place of a number that they lack.
const MISSING_VALUES: [&str; 14] = [
    "nan", "na", "n/a", "null", "none", "inf", "infinity", "#n/a", "#div/0!", "#name?", "#null!", "#num!",
    "#ref!", "#value!",
];

pub fn is_missing_value(text: &str) -> bool {
    let cell = text.trim_matches(|symbol: char| symbol.is_whitespace() || "\"+-,;".contains(symbol));
    MISSING_VALUES.iter().any(|missing| cell.eq_ignore_ascii_case(missing))
}

/// Whether a line is a title, as opposed to a mistyped number such as `l009`, `31x` or `about 31`.
pub fn is_title(text: &str) -> bool {
    let parts = || text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|part| !part.is_empty());
    let words =
        parts().filter(|part| part.chars().take(2).filter(|symbol| symbol.is_alphabetic()).count() == 2);
    let numbers = parts().filter(|part| part.starts_with(char::is_numeric)).count();
    match (words.count(), numbers) {
        _ if is_missing_value(text) => false,
        // A one-letter column name, or a rule drawn under a title.
        (0, _) => !text.contains(char::is_numeric) && (text.contains(char::is_alphabetic) || text.len() >= 3),
        // One word with three numbers is a title with a date.
        (1, 1 | 2) => false,
        _ => true,
    }
}

/// Whether it is written as one number, though that may be 1, a fraction or past the limit.
pub fn is_value(text: &str) -> bool {
    let value = expression::evaluate::<BigInt>(text);
    matches!(value, Ok(_) | Err(TooLarge | Fraction | Rounded | AmbiguousPoint | Remainder)) && !is_date(text)
}

/// Such as `2024-01-15` or `6/3/2024`, which would otherwise be worked out as sums and quotients.
pub fn is_date(text: &str) -> bool {
    let is_year = |part: &str| part.len() == 4 && part.parse().is_ok_and(|year| (1500..2200).contains(&year));
    let is_day = |part: &str| part.len() <= 2 && part.parse().is_ok_and(|day| (1..=31).contains(&day));
    ['-', '/'].into_iter().any(|mark| match Vec::from_iter(unquoted(text).splitn(4, mark))[..] {
        [first, middle, last] if is_day(middle) => {
            let is_padded = [first, middle, last].iter().all(|part| part.len() == 2);
            let has_short_year =
                is_day(first) && last.len() == 2 && is_digits(last) && (mark == '/' || is_padded);
            (is_year(first) && is_day(last)) || (is_day(first) && is_year(last)) || has_short_year
        }
        _ => false,
    })
}

/// Such as `F1`, which may be the name of a column as well as a number.
pub fn is_named_number(text: &str) -> bool {
    expression::named_number(unquoted(text)).is_some_and(|(.., rest)| rest.is_empty())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn unquoted(text: &str) -> &str {
    text.trim_matches('"')
}
