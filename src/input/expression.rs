//! Sums, products and powers, evaluated without ever growing large.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{MAX_DEPTH, MAX_LENGTH, NumberError};
use super::literal;
use crate::aks::MAX_BITS;

/// Values on the way may pass the limit on n, as in 2^512-1, but not by more than this.
const WORKING_BITS: u64 = 8 * MAX_BITS;

type Value = Result<BigInt, NumberError>;

pub(super) fn evaluate(text: &str) -> Value {
    if text.chars().nth(MAX_LENGTH).is_some() {
        return Err(NumberError::TooLong);
    }
    let text = normalise(text);
    let mut parser = Parser { rest: unquote(text.trim()).trim(), depth: 0 };
    if parser.rest.is_empty() {
        return Err(NumberError::Empty);
    }
    let value = parser.sum()?;
    parser.leftover().map_or(Ok(value), Err)
}

/// Maps the many ways of typing a symbol to one, and `2³¹` to `2^(31)`.
fn normalise(text: &str) -> String {
    let mut plain = String::new();
    let mut in_exponent = false;
    for symbol in text.chars().chain([' ']) {
        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().zip("0123456789+-".chars()).find(|pair| pair.0 == symbol);
        if raised.is_some() != in_exponent {
            plain.push_str(if in_exponent { ")" } else { "^(" });
            in_exponent = !in_exponent;
        }
        match raised.map_or(symbol, |(_, lowered)| lowered) {
            '−' | '–' | '‐' | '‑' => plain.push('-'),
            '×' | '·' | '⋅' | '∗' => plain.push('*'),
            '‘' | '’' => plain.push('\''),
            '“' | '”' | '„' => plain.push('"'),
            '{' => plain.push('('),
            '}' => plain.push(')'),
            // Invisible marks come along when a number is copied from a page or a calculator.
            '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}' | '\u{202c}' | '\u{202d}' | '\u{2060}'
            | '\u{feff}' => {}
            wide @ '！'..='～' => plain.extend(char::from_u32(u32::from(wide) - 0xfee0)),
            space if space.is_whitespace() && !space.is_control() => plain.push(' '),
            other => plain.push(other),
        }
    }
    plain.replace("**", "^")
}

/// Removes quotes, including a spreadsheet's two ways of keeping digits as text: `'31` and `="31"`.
fn unquote(text: &str) -> &str {
    let between = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let quoted = between("\"", "\"").or(between("=\"", "\"")).or(between("'", "'"));
    quoted.or(between("'", "")).unwrap_or(text)
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    /// What is wrong with the text after a complete value, if there is any.
    fn leftover(&self) -> Option<NumberError> {
        self.rest.trim_start().chars().next().map(|symbol| match symbol {
            '(' | '0'..='9' => NumberError::MissingOperator,
            ',' | ';' => NumberError::SeveralValues,
            _ => unexpected(symbol),
        })
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Value) -> Value {
        if self.depth == MAX_DEPTH {
            return Err(NumberError::TooDeep);
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Value {
        let mut sum = self.product()?;
        // The sign is read as part of the next term.
        while self.rest.trim_start().starts_with(['+', '-']) {
            sum += self.product()?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Value {
        let mut product = self.signed_power()?;
        while self.eat('*') {
            product = within_bounds(product * self.signed_power()?)?;
        }
        Ok(product)
    }

    fn signed_power(&mut self) -> Value {
        let negative = !self.eat('+') && self.eat('-');
        let mut value = self.atom()?;
        if self.eat('^') {
            value = power(&value, &self.nested(Self::signed_power)?)?;
        }
        Ok(if negative { -value } else { value })
    }

    fn atom(&mut self) -> Value {
        if self.eat('(') {
            let value = self.nested(Self::sum)?;
            return if self.eat(')') {
                Ok(value)
            } else {
                Err(self.leftover().unwrap_or(NumberError::Unclosed))
            };
        }
        match self.rest.chars().next() {
            None => Err(NumberError::Unfinished),
            Some('0'..='9') => {
                let literal = literal::read(&mut self.rest)?;
                within_bounds(literal.digits * power(&10.into(), &literal.zeros)?)
            }
            Some(symbol) => Err(unexpected(symbol)),
        }
    }
}

fn unexpected(symbol: char) -> NumberError {
    if symbol == char::REPLACEMENT_CHARACTER {
        NumberError::NotUnicode
    } else {
        NumberError::Unexpected(symbol)
    }
}

fn within_bounds(value: BigInt) -> Value {
    if value.bits() > WORKING_BITS { Err(NumberError::TooLarge) } else { Ok(value) }
}

fn power(base: &BigInt, exponent: &BigInt) -> Value {
    if exponent.is_negative() {
        return Err(NumberError::Fraction);
    }
    if exponent.is_zero() {
        return Ok(BigInt::one());
    }
    if base.bits() <= 1 {
        return Ok(if exponent.is_even() { base.abs() } else { base.clone() });
    }
    let fits = |&exponent: &u32| (base.bits() - 1) * u64::from(exponent) <= WORKING_BITS;
    within_bounds(base.pow(exponent.to_u32().filter(fits).ok_or(NumberError::TooLarge)?))
}
