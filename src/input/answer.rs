//! A whole number as a learner writes it: `-1`, `10*9/2`, `C(10,2)` or `7 mod 9`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::NumberError;
use super::expression::{self, Operand, Parser, Value, WORKING_BITS};
use crate::math::binomial::binomial;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub value: BigInt,
    /// What follows `mod`, if anything does.
    pub modulus: Option<BigUint>,
}

pub fn read(text: &str) -> Value<Answer> {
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

    fn own_factor(parser: &mut Parser) -> Option<Value<Self>> {
        (parser.eat('/') || parser.eat('÷')).then(|| parser.signed_power().and_then(Self::inverse))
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
