//! Which factors of n give it away in a congruence.

use num_bigint::BigUint;

use crate::aks::Mismatch;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::{Factors, PrimePower};
use crate::math::ring::{Poly, Ring};

/// One congruence mod n, seen modulo each known factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByFactor {
    pub a: u64,
    /// Each known prime, followed by its full power in n where that is higher.
    pub reductions: Vec<Reduction>,
}

/// The congruence with its coefficients reduced mod `prime` to the power `exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub prime: BigUint,
    pub exponent: u32,
    /// `None` where it holds.
    pub mismatch: Option<Mismatch>,
    /// How many of the r coefficients differ.
    pub differing: usize,
}

impl ByFactor {
    /// Reduces the two sides of the congruence for a, which are computed mod n.
    pub fn of(
        a: u64,
        left: &Poly,
        right: &Poly,
        factors: &Factors,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut reductions = Vec::new();
        for PrimePower { prime, exponent: full } in &factors.primes {
            for exponent in std::iter::once(1).chain((*full > 1).then_some(*full)) {
                cancel.check()?;
                let ring = Ring::new(&prime.pow(exponent), left.r());
                let (left, right) = (ring.poly(left.coefficients()), ring.poly(right.coefficients()));
                let (mismatch, differing) =
                    (Mismatch::between(a, &left, &right), left.differences(&right).count());
                reductions.push(Reduction { prime: prime.clone(), exponent, mismatch, differing });
            }
        }
        Ok(Self { a, reductions })
    }
}
