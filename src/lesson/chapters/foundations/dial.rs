//! One number of a picture, and the values that it may take.

use crate::input::{self, NumberError};
use crate::math::residues::prime_divisors;

#[derive(Clone, Copy, Debug)]
pub struct Dial {
    /// As the lesson calls it.
    pub name: &'static str,
    pub start: u32,
    pub least: u32,
    pub most: u32,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Whole,
    Odd,
    Prime,
    PrimePower,
}

pub(super) fn is_prime(m: u32) -> bool {
    prime_divisors(m) == [m]
}

impl Dial {
    pub(super) const fn new(name: &'static str, start: u32, range: std::ops::RangeInclusive<u32>) -> Self {
        Self { name, start, least: *range.start(), most: *range.end(), kind: Kind::Whole }
    }

    pub(super) const fn odd(self) -> Self {
        Self { kind: Kind::Odd, ..self }
    }

    pub(super) const fn prime(self) -> Self {
        Self { kind: Kind::Prime, ..self }
    }

    pub(super) const fn prime_power(self) -> Self {
        Self { kind: Kind::PrimePower, ..self }
    }

    pub fn allows(&self, value: u32) -> bool {
        (self.least..=self.most).contains(&value)
            && match self.kind {
                Kind::Whole => true,
                Kind::Odd => value % 2 == 1,
                Kind::Prime => is_prime(value),
                Kind::PrimePower => prime_divisors(value).len() == 1,
            }
    }

    pub fn above(&self, value: u32) -> Option<u32> {
        (value + 1..=self.most).find(|&next| self.allows(next))
    }

    pub fn below(&self, value: u32) -> Option<u32> {
        (self.least..value).rfind(|&next| self.allows(next))
    }

    /// What the dial takes, as a sentence without its full stop.
    pub fn rule(&self) -> String {
        let kind = match self.kind {
            Kind::Whole => "a whole number",
            Kind::Odd => "an odd number",
            Kind::Prime => "a prime",
            Kind::PrimePower => "a prime power",
        };
        format!("Here {} must be {kind} from {} to {}", self.name, self.least, self.most)
    }

    /// Reads a typed value, or says why it will not do.
    pub fn read(&self, text: &str) -> Result<u32, String> {
        match input::bounded(text, self.least..=self.most) {
            Ok(value) if self.allows(value) => Ok(value),
            Ok(value) => {
                let near = self.below(value).into_iter().chain(self.above(value));
                let near: Vec<_> = near.map(|value| value.to_string()).collect();
                Err(format!("{}: try {}.", self.rule(), near.join(" or ")))
            }
            Err(NumberError::OutOfRange { .. } | NumberError::Fraction | NumberError::Empty) => {
                Err(format!("{}.", self.rule()))
            }
            Err(error) => Err(error.to_string()),
        }
    }
}
