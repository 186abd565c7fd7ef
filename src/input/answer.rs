//! Whole numbers as a learner writes them: `-1`, `10*9/2`, `C(10,2)`, `7 mod 9` or `{1, 3, 9}`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::NumberError;
use super::expression::{self, Operand, Parser, Value, WORKING_BITS};
use crate::math::binomial::binomial;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Answer {
    value: BigInt,
    /// What follows `mod`, if anything does.
    modulus: Option<BigUint>,
}

fn read(text: &str) -> Value<Answer> {
    let text = text.to_lowercase();
    let whole = |text: &str| expression::evaluate(text).and_then(Ratio::whole);
    let Some((value, modulus)) = text.split_once("mod") else {
        return Ok(Answer { value: whole(&text)?, modulus: None });
    };
    let in_brackets = value.trim_end().strip_suffix('(').zip(modulus.trim_end().strip_suffix(')'));
    let (value, modulus) = in_brackets.unwrap_or((value, modulus));
    let modulus = if modulus.trim().is_empty() {
        Err(NumberError::Unfinished)
    } else {
        super::bounded(modulus, 1..=u64::MAX)
    };
    Ok(Answer { value: whole(value)?, modulus: Some(modulus?.into()) })
}

/// The number that the text stands for in a question, whose answer may be a residue mod `own`.
/// A residue is left unreduced. An error is the reason for refusing the text.
pub fn whole(text: &str, own: Option<u32>) -> Result<BigInt, String> {
    let Answer { value, modulus } = read(text).map_err(|error| match error {
        NumberError::Empty => "type a number first".to_owned(),
        NumberError::Fraction => "the answer is a whole number".to_owned(),
        NumberError::TooLarge => "that is far too large".to_owned(),
        other => other.to_string(),
    })?;
    match (own, modulus) {
        (Some(own), Some(other)) if other != own.into() => {
            Err(format!("this answer is a residue mod {own}, not mod {other}"))
        }
        (None, Some(modulus)) => Ok(value.mod_floor(&modulus.into())),
        _ => Ok(value),
    }
}

/// The members of a set such as `{1, 3, 9}` or `1 3 and 9`, still as text.
pub fn members(text: &str) -> Result<impl Iterator<Item = &str>, String> {
    let inside = text.trim().trim_start_matches(['{', '[', '(']).trim_end_matches(['}', ']', ')']);
    let separators = if inside.contains([',', ';']) { &[',', ';'][..] } else { &[' '] };
    let members = inside.split(separators).flat_map(|member| member.split("and"));
    let mut members = members.filter(|member| !member.trim().is_empty()).peekable();
    members.peek().ok_or("list the members, as in 2, 5, 7")?;
    Ok(members)
}

/// Only the end of a sum has to be whole, as in `9/2*10`.
struct Ratio {
    top: BigInt,
    bottom: BigInt,
}

impl Ratio {
    fn whole(self) -> Value {
        match self.top.div_rem(&self.bottom) {
            (quotient, rest) if rest.is_zero() => Ok(quotient),
            _ => Err(NumberError::Fraction),
        }
    }

    fn inverse(self) -> Value<Self> {
        if self.top.is_zero() {
            Err(NumberError::Fraction)
        } else {
            Ok(Self { top: self.bottom, bottom: self.top })
        }
    }
}

impl From<BigInt> for Ratio {
    fn from(top: BigInt) -> Self {
        Self { top, bottom: BigInt::one() }
    }
}

impl Operand for Ratio {
    fn plus(self, other: Self) -> Value<Self> {
        let top = self.top.times(other.bottom.clone())? + other.top.times(self.bottom.clone())?;
        Ok(Self { top, bottom: self.bottom.times(other.bottom)? })
    }

    fn times(self, other: Self) -> Value<Self> {
        Ok(Self { top: self.top.times(other.top)?, bottom: self.bottom.times(other.bottom)? })
    }

    fn raised(self, exponent: BigInt) -> Value<Self> {
        Ok(Self { top: self.top.raised(exponent.clone())?, bottom: self.bottom.raised(exponent)? })
    }

    /// Its comma would be taken for one between groups of digits, so the two halves are read apart.
    fn own_atom(parser: &mut Parser) -> Option<Value<Self>> {
        let inside = ["c(", "binomial("].into_iter().find_map(|name| parser.rest.strip_prefix(name))?;
        let mut read = || {
            let (top, rest) = inside.split_once(',').ok_or(NumberError::Unfinished)?;
            let (bottom, rest) = rest.split_once(')').ok_or(NumberError::Unclosed)?;
            let [top, bottom] = [top, bottom].map(|half| match expression::evaluate::<BigInt>(half) {
                Err(NumberError::Empty) => Err(NumberError::Unfinished),
                Ok(value) if value.is_negative() || value > WORKING_BITS.into() => {
                    Err(NumberError::OutOfRange { least: 0, most: WORKING_BITS })
                }
                value => value.map(|value| value.to_u32().unwrap_or_default()),
            });
            parser.rest = rest;
            Ok(BigInt::from(binomial(top?, bottom?)).into())
        };
        Some(read())
    }

    fn over(self, divisor: Self) -> Value<Self> {
        self.times(divisor.inverse()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_are_read_as_people_write_them() {
        let cases = [
            ("−1", -1, None),
            ("C(10,2)", 45, None),
            ("c(5, 2) + 1", 11, None),
            ("C(100,200)", 0, None),
            ("10*9/2", 45, None),
            ("9/2·10", 45, None),
            ("1/2+1/2", 1, None),
            ("7 mod 9", 7, Some(9u32)),
            ("-2 (MOD 13)", -2, Some(13)),
            ("(3+4) mod 2^3", 7, Some(8)),
        ];
        for (text, value, modulus) in cases {
            assert_eq!(
                read(text),
                Ok(Answer { value: value.into(), modulus: modulus.map(BigUint::from) }),
                "{text}"
            );
        }
        for text in [
            "9/2",
            "1/0",
            "0/0",
            "7 mod",
            "7 mod 0",
            "mod 9",
            "C(5)",
            "C(5,2",
            "C(10^9,3)",
            "C(,)",
            "9^9^9",
            "x",
        ] {
            assert!(read(text).is_err(), "{text}");
        }
    }
}
