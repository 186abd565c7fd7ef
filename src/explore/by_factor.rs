//! Which factors of n give it away in a congruence.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::pascal;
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
    /// How many terms of row n, apart from its two ends, are not 0 to this modulus.
    pub survivors: BigUint,
    /// The exponent of the first, if there are any.
    pub first_survivor: BigUint,
}

impl ByFactor {
    /// Reduces the two sides of the congruence for a, which are computed mod n.
    pub fn of(
        n: &BigUint,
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
                let survivors = pascal::count_survivors(n, prime, exponent) - 2u32;
                let first_survivor = prime.pow(full - exponent + 1);
                reductions.push(Reduction {
                    prime: prime.clone(),
                    exponent,
                    mismatch,
                    differing,
                    survivors,
                    first_survivor,
                });
            }
        }
        Ok(Self { a, reductions })
    }
}

/// A coefficient that is wrong mod n but right mod a factor, which a gcd then finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Giveaway {
    pub index: u32,
    /// The distance between the two sides there.
    pub difference: BigUint,
    /// A proper factor of n.
    pub factor: BigUint,
}

impl Giveaway {
    pub fn at(n: &BigUint, index: u32, left: &BigUint, right: &BigUint) -> Option<Self> {
        let difference = left.max(right) - left.min(right);
        let factor = difference.gcd(n);
        (!factor.is_one() && factor != *n).then_some(Self { index, difference, factor })
    }

    /// The first among all the coefficients.
    pub fn among(n: &BigUint, left: &Poly, right: &Poly, cancel: &Cancel) -> Result<Option<Self>, Cancelled> {
        for index in left.differences(right) {
            cancel.check()?;
            if let Some(found) = Self::at(n, index, &left.coefficient(index), &right.coefficient(index)) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
