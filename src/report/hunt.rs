//! A composite that `hunt` has found.

use std::fmt;

use num_bigint::BigUint;
use serde::Serialize;

use crate::math::factor::{Factors, PrimePower};

/// The object that `hunt --json` prints. It displays as `1729 = 7 × 13 × 19`.
#[derive(Debug, Serialize)]
pub struct LiarRecord {
    n: String,
    /// The primes, ascending and with repeats.
    factors: Vec<String>,
    /// What is left of n where it could not be split in full.
    #[serde(skip_serializing_if = "Option::is_none")]
    cofactor: Option<String>,
}

impl LiarRecord {
    pub fn new(n: &BigUint, factors: &Factors) -> Self {
        let repeated = |power: &PrimePower| vec![power.prime.to_string(); power.exponent as usize];
        Self {
            n: n.to_string(),
            factors: factors.primes.iter().flat_map(repeated).collect(),
            cofactor: factors.cofactor.as_ref().map(BigUint::to_string),
        }
    }
}

impl fmt::Display for LiarRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, primes) = (&self.n, self.factors.join(" × "));
        match &self.cofactor {
            None => write!(f, "{n} = {primes}"),
            Some(_) if primes.is_empty() => write!(f, "{n} (composite, with no factor found)"),
            Some(cofactor) => write!(f, "{n} = {primes} × {cofactor} (the last is composite)"),
        }
    }
}
