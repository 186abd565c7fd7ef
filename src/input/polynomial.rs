//! Polynomials in X as people write them, such as `(x^2+3x-1)^5`. Reading one does none of its arithmetic.

use num_bigint::{BigInt, BigUint};

use super::error::NumberError;
use super::expression::{self, Operand, Parser, Value, WORKING_BITS};

/// The operations in the order in which they are done, each on the latest results.
#[derive(Clone, Debug)]
pub struct Formula(pub Vec<Operation>);

#[derive(Clone, Debug)]
pub enum Operation {
    Constant(BigInt),
    X,
    Add,
    Multiply,
    Raise(BigUint),
}

const VARIABLE: [char; 2] = ['x', 'X'];

/// An error is the reason for refusing the text.
pub fn read(text: &str) -> Result<Formula, String> {
    expression::evaluate(text).map_err(|error| match error {
        NumberError::Empty => "nothing given: try (X+1)^29".to_owned(),
        NumberError::Unexpected('x' | 'X') => "an exponent must be a number, with no X in it".to_owned(),
        NumberError::Unexpected(symbol) => {
            format!("unexpected {symbol:?}: use X, digits, + - * ^ and brackets, as in (X+1)^29")
        }
        NumberError::MissingOperator => "an operator is missing: write a power as X^2".to_owned(),
        NumberError::Unfinished => "unfinished: a number or X should follow".to_owned(),
        NumberError::Fraction => {
            "coefficients must be whole, and exponents whole and not negative".to_owned()
        }
        NumberError::TooLarge => format!("past the limit: numbers in it must be below 2^{WORKING_BITS}"),
        other => other.to_string(),
    })
}

impl Formula {
    fn then(mut self, later: impl IntoIterator<Item = Operation>) -> Self {
        self.0.extend(later);
        self
    }
}

impl From<BigInt> for Formula {
    fn from(constant: BigInt) -> Self {
        Self(vec![Operation::Constant(constant)])
    }
}

impl Operand for Formula {
    fn plus(self, other: Self) -> Value<Self> {
        Ok(self.then(other.0).then([Operation::Add]))
    }

    fn times(self, other: Self) -> Value<Self> {
        Ok(self.then(other.0).then([Operation::Multiply]))
    }

    fn raised(self, exponent: BigInt) -> Value<Self> {
        Ok(self.then([Operation::Raise(exponent.try_into().map_err(|_| NumberError::Fraction)?)]))
    }

    fn own_atom(parser: &mut Parser) -> Option<Value<Self>> {
        // Here `0x` is a term, and not the start of a hexadecimal number.
        if let Some(rest) = parser.rest.strip_prefix('0').filter(|rest| rest.starts_with(VARIABLE)) {
            parser.rest = rest;
            return Some(Ok(BigInt::ZERO.into()));
        }
        parser.rest = parser.rest.strip_prefix(VARIABLE)?;
        Some(Ok(Self(vec![Operation::X])))
    }

    fn own_factor(parser: &mut Parser) -> Option<Value<Self>> {
        parser.rest.trim_start().starts_with(['x', 'X', '(']).then(|| parser.signed_power())
    }
}
