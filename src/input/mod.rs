//! Numbers, lists and text files, as people type and save them.

#[cfg(feature = "app")]
pub mod answer;
mod error;
mod expression;
#[cfg(feature = "app")]
pub mod list;
mod literal;
#[cfg(feature = "app")]
pub mod polynomial;
#[cfg(test)]
mod tests;
#[cfg(feature = "app")]
mod text;
#[cfg(feature = "app")]
pub mod words;

pub use error::NumberError;
#[cfg(feature = "app")]
pub use text::decode;

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint, Sign};

use crate::aks::MAX_BITS;

/// Reads a number to test: at least 2 and below 2⁵¹².
///
/// Digits may be grouped, as in `1,000,003`, and may form an expression, as in `2^61-1`, `2³¹−1`,
/// `3×11×17`, `27!+1`, `13#+1`, `(10^23-1)/9`, `M31`, `F5`, `1e9+7` or `0x1F`.
/// Whatever is ambiguous or too large is refused at once.
pub fn number(text: &str) -> Result<BigUint, NumberError> {
    let (sign, n) = expression::evaluate::<BigInt>(text)?.into_parts();
    match n.bits() {
        _ if sign == Sign::Minus => Err(NumberError::Negative),
        0 => Err(NumberError::Zero),
        1 => Err(NumberError::One),
        2..=MAX_BITS => Ok(n),
        _ => Err(NumberError::TooLarge),
    }
}

/// Reads a machine-sized value such as r, ℓ or a, in the same forms as [`number`].
pub fn bounded<T>(text: &str, range: RangeInclusive<T>) -> Result<T, NumberError>
where
    T: Copy + Ord + Into<u64> + TryFrom<u64>,
{
    let value = match expression::evaluate::<BigInt>(text) {
        Ok(value) => u64::try_from(value).ok().and_then(|value| T::try_from(value).ok()),
        Err(NumberError::TooLarge) => None,
        Err(error) => return Err(error),
    };
    let (least, most) = ((*range.start()).into(), (*range.end()).into());
    value.filter(|value| range.contains(value)).ok_or(NumberError::OutOfRange { least, most })
}

/// Reads the a of X + a, which may be negative.
#[cfg(feature = "app")]
pub(crate) fn shift(text: &str) -> Result<i128, String> {
    let past_limit = || format!("must be between -{0} and the limit of {0}", u64::MAX);
    match expression::evaluate::<BigInt>(text) {
        Ok(value) if value.bits() <= 64 => i128::try_from(value).map_err(|_| past_limit()),
        Ok(_) | Err(NumberError::TooLarge) => Err(past_limit()),
        Err(error) => Err(error.to_string()),
    }
}
