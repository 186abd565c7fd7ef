//! Why a number is refused.

use crate::aks::MAX_BITS;

pub(super) const MAX_LENGTH: usize = 4096;
pub(super) const MAX_DEPTH: usize = 64;

/// Why some text is not a number that can be tested. Each message fits on a prompt's line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// There is no text.
    #[error("no number given: try 31, 561 or 2^61-1")]
    Empty,
    /// The value is 0.
    #[error("0 is neither prime nor composite: start from 2")]
    Zero,
    /// The value is 1.
    #[error("1 is neither prime nor composite: start from 2")]
    One,
    /// The value is below 0.
    #[error("a negative number is neither prime nor composite: start from 2")]
    Negative,
    /// There are decimals, or a negative exponent.
    #[error("not a whole number: only whole numbers are prime or composite")]
    Fraction,
    /// A point could mark decimals or thousands.
    #[error("ambiguous: the point may mark decimals or thousands; leave it out")]
    AmbiguousPoint,
    /// Separators do not split the digits into threes.
    #[error("ambiguous: digits group in threes; give one number, like 1,009")]
    AmbiguousGroups,
    /// Scientific notation that has probably lost digits.
    #[error("looks rounded by a spreadsheet: give every digit of the number")]
    Rounded,
    /// A character has no meaning where it stands.
    #[error("unexpected {0:?}: use digits, + - * ^ and brackets, as in 2^61-1")]
    Unexpected(char),
    /// Two values have nothing between them.
    #[error("an operator is missing: write a product as 3*(11+2)")]
    MissingOperator,
    /// A comma or semicolon starts another column.
    #[error("more than one value: give one number at a time, or one a line")]
    SeveralValues,
    /// The text ends where a number should follow.
    #[error("unfinished: a number should follow, as in 2^61-1")]
    Unfinished,
    /// A bracket is never closed.
    #[error("a bracket is still open: add )")]
    Unclosed,
    /// The text was decoded from something other than Unicode.
    #[error("not UTF-8 or UTF-16 text: save the file as UTF-8")]
    NotUnicode,
    /// The value, or one on the way to it, is past the limit.
    #[error("past the limit: numbers must be below 2^{MAX_BITS}")]
    TooLarge,
    /// The text is past the limit on length.
    #[error("past the limit of {MAX_LENGTH} characters")]
    TooLong,
    /// Brackets or powers are nested past the limit.
    #[error("past the limit of {MAX_DEPTH} levels of brackets and powers")]
    TooDeep,
    /// A parameter is outside its range.
    #[error("must be between {least} and the limit of {most}")]
    OutOfRange {
        /// The least value allowed.
        least: u64,
        /// The greatest value allowed.
        most: u64,
    },
    /// A division is not exact.
    #[error("the division leaves a remainder, so this is not a whole number")]
    Remainder,
    /// A divisor is 0.
    #[error("a division by 0 has no value")]
    DivisionByZero,
}
