//! Short polynomials with small integer coefficients, worked as on paper.

use std::fmt;
use std::ops::{Add, Mul};

use crate::wording;

/// The constant term comes first, and the last coefficient is never 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(Vec<i64>);

/// One round of a long division.
pub struct Round {
    /// The next term of the quotient.
    pub term: Polynomial,
    pub left: Polynomial,
}

pub struct Division {
    pub rounds: Vec<Round>,
    pub quotient: Polynomial,
    pub remainder: Polynomial,
}

impl Polynomial {
    pub fn new(coefficients: impl IntoIterator<Item: Into<i64>>) -> Self {
        let mut coefficients: Vec<i64> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.pop_if(|last| *last == 0).is_some() {}
        Self(coefficients)
    }

    pub fn term(coefficient: impl Into<i64>, exponent: u32) -> Self {
        Self::new(std::iter::repeat_n(0, exponent as usize).chain([coefficient.into()]))
    }

    /// Xʳ − 1.
    pub fn unity(r: u32) -> Self {
        &Self::term(1, r) + &Self::term(-1, 0)
    }

    /// The polynomial whose coefficients are the digits of `index` in base p.
    pub fn numbered(index: u32, p: u32) -> Self {
        Self::new(
            std::iter::successors(Some(index), |&rest| (rest >= p).then(|| rest / p)).map(|rest| rest % p),
        )
    }

    pub fn degree(&self) -> Option<u32> {
        (self.0.len() as u32).checked_sub(1)
    }

    pub fn coefficient(&self, exponent: u32) -> i64 {
        self.0.get(exponent as usize).copied().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn modulo(&self, n: u32) -> Self {
        Self::new(self.0.iter().map(|coefficient| coefficient.rem_euclid(n.into())))
    }

    /// Long division by a monic h: mod n if one is given, else over the integers.
    pub fn divided(&self, h: &Self, n: Option<u32>) -> Division {
        let reduced = |f: Self| n.map(|n| f.modulo(n)).unwrap_or(f);
        let (mut rounds, mut quotient, mut remainder) = (Vec::new(), Self::default(), reduced(self.clone()));
        while let Some((top, gap)) =
            remainder.degree().and_then(|top| Some((top, top.checked_sub(h.degree()?)?)))
        {
            let leading = remainder.coefficient(top);
            let term = Self::term(leading, gap);
            remainder = reduced(&remainder + &(&Self::term(-leading, gap) * h));
            quotient = &quotient + &term;
            rounds.push(Round { term, left: remainder.clone() });
        }
        Division { rounds, quotient, remainder }
    }

    /// The remainder mod (n, h).
    pub fn reduced(&self, n: u32, h: &Self) -> Self {
        self.divided(h, Some(n)).remainder
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let len = self.0.len().max(other.0.len()) as u32;
        Polynomial::new((0..len).map(|exponent| self.coefficient(exponent) + other.coefficient(exponent)))
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let row = |(shift, &factor): (usize, &i64)| {
            Polynomial::new(std::iter::repeat_n(0, shift).chain(other.0.iter().map(|c| c * factor)))
        };
        self.0.iter().enumerate().map(row).fold(Polynomial::default(), |sum, row| sum.add(&row))
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let terms = self.0.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
        wording::terms("X", terms).try_for_each(|term| out.write_str(&term))
    }
}
