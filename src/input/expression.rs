//! Sums, products, quotients and powers, evaluated without ever growing large.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{MAX_DEPTH, MAX_LENGTH, NumberError};
use super::literal;
use crate::aks::MAX_BITS;

/// Values on the way may pass the limit on n, as in 2^512-1, but not by more than this.
pub(super) const WORKING_BITS: u64 = 8 * MAX_BITS;

pub(super) type Value<T = BigInt> = Result<T, NumberError>;

/// What an expression works out to. Exponents are integers whatever this is.
pub(super) trait Operand: From<BigInt> {
    fn plus(self, other: Self) -> Value<Self>;

    fn times(self, other: Self) -> Value<Self>;

    fn raised(self, exponent: BigInt) -> Value<Self>;

    fn over(self, _divisor: Self) -> Value<Self> {
        Err(NumberError::Unexpected('/'))
    }

    /// Reads a form that only this type has, if one comes next.
    fn own_atom(_: &mut Parser) -> Option<Value<Self>> {
        None
    }

    /// Applies a sign that only this type can take after it, if one comes next.
    fn with_suffix(self, _: &mut Parser) -> Value<Self> {
        Ok(self)
    }

    /// Reads the next factor of a product, where that can follow without a `*`.
    fn own_factor(_: &mut Parser) -> Option<Value<Self>> {
        None
    }
}

impl Operand for BigInt {
    fn plus(self, other: Self) -> Value {
        Ok(self + other)
    }

    fn times(self, other: Self) -> Value {
        within_bounds(self * other)
    }

    fn raised(self, exponent: BigInt) -> Value {
        power(&self, &exponent)
    }

    fn over(self, divisor: Self) -> Value {
        if divisor.is_zero() {
            return Err(NumberError::DivisionByZero);
        }
        let (quotient, remainder) = self.div_rem(&divisor);
        if remainder.is_zero() { Ok(quotient) } else { Err(NumberError::Remainder) }
    }

    /// The numbers of Mersenne and Fermat.
    fn own_atom(parser: &mut Parser) -> Option<Value> {
        let (letter, index, rest) = named_number(parser.rest)?;
        parser.rest = rest;
        let two_to = |exponent: BigInt| power(&2.into(), &exponent);
        let raised = two_to(index.parse().ok()?);
        Some(match letter {
            'M' => raised.map(|value| value - 1),
            _ => raised.and_then(two_to).map(|value| value + 1),
        })
    }

    /// Only one suffix is taken, since `5!!` is not the factorial of 5!.
    fn with_suffix(self, parser: &mut Parser) -> Value {
        let Some(suffix @ ('!' | '#')) = parser.rest.chars().next() else { return Ok(self) };
        parser.rest = &parser.rest[1..];
        if self.is_negative() {
            return Err(NumberError::Unexpected(suffix));
        }
        let is_prime = |&k: &u32| (2..=k.isqrt()).all(|divisor| !k.is_multiple_of(divisor));
        // The bound ends the product within a few thousand factors.
        let mut factors = (2..=self.to_u32().unwrap_or(u32::MAX)).filter(|k| suffix == '!' || is_prime(k));
        factors.try_fold(Self::one(), |product, k| within_bounds(product * k))
    }

    fn own_factor(parser: &mut Parser) -> Option<Value> {
        parser.rest = after_times(parser.rest)?;
        Some(parser.signed_power())
    }
}

/// The letter and index of a name such as `M31` or `F_5` at the start of `text`, and what follows.
pub(super) fn named_number(text: &str) -> Option<(char, &str, &str)> {
    let after = text.strip_prefix(['M', 'F'])?;
    let after = after.strip_prefix('_').unwrap_or(after);
    let rest = after.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let index = &after[..after.len() - rest.len()];
    Some((text.chars().next()?, index, rest)).filter(|_| !index.is_empty())
}

/// The factor after an `x` that stands for a product, if `text` starts with one.
pub(super) fn after_times(text: &str) -> Option<&str> {
    let rest = text.trim_start().strip_prefix(['x', 'X'])?.trim_start();
    let starts_value = rest.starts_with(|symbol: char| symbol.is_ascii_digit() || symbol == '(');
    (starts_value || named_number(rest).is_some()).then_some(rest)
}

pub(super) fn evaluate<T: Operand>(text: &str) -> Value<T> {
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
            '÷' | '∕' => plain.push('/'),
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

pub(super) struct Parser<'a> {
    pub rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    pub fn eat(&mut self, symbol: char) -> bool {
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

    fn nested<T>(&mut self, rule: fn(&mut Self) -> Value<T>) -> Value<T> {
        if self.depth == MAX_DEPTH {
            return Err(NumberError::TooDeep);
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn sum<T: Operand>(&mut self) -> Value<T> {
        let mut sum: T = self.product()?;
        // The sign is read as part of the next term.
        while self.rest.trim_start().starts_with(['+', '-']) {
            sum = sum.plus(self.product()?)?;
        }
        Ok(sum)
    }

    fn product<T: Operand>(&mut self) -> Value<T> {
        let mut product: T = self.signed_power()?;
        loop {
            product = if self.eat('*') {
                product.times(self.signed_power()?)?
            } else if self.eat('/') {
                product.over(self.signed_power()?)?
            } else if let Some(factor) = T::own_factor(self) {
                product.times(factor?)?
            } else {
                return Ok(product);
            };
        }
    }

    pub fn signed_power<T: Operand>(&mut self) -> Value<T> {
        let negative = !self.eat('+') && self.eat('-');
        let mut value = self.atom::<T>()?.with_suffix(self)?;
        if self.eat('^') {
            value = value.raised(self.nested(Self::signed_power)?)?;
        }
        if negative { value.times(BigInt::from(-1).into()) } else { Ok(value) }
    }

    fn atom<T: Operand>(&mut self) -> Value<T> {
        if self.eat('(') {
            let value = self.nested(Self::sum)?;
            return if self.eat(')') {
                Ok(value)
            } else {
                Err(self.leftover().unwrap_or(NumberError::Unclosed))
            };
        }
        if let Some(value) = T::own_atom(self) {
            return value;
        }
        match self.rest.chars().next() {
            None => Err(NumberError::Unfinished),
            Some('0'..='9') => {
                let literal = literal::read(&mut self.rest)?;
                within_bounds(literal.digits * power(&10.into(), &literal.zeros)?).map(T::from)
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
