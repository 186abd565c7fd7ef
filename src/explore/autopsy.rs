//! Which factors of n give it away in a congruence.

use num_bigint::BigUint;

use crate::aks::{Congruence, Mismatch};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::factor::{Factors, PrimePower};
use crate::math::ring::{Poly, Ring};

/// A few seconds, in the unit of [`power_work`].
const MOST_WORK: u64 = 1_000_000_000;

/// One congruence mod n, seen modulo each known factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Autopsy {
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

impl Autopsy {
    /// Computes the congruence for a mod (n, Xʳ−1), or gives `None` where that is over budget.
    pub fn of(
        n: &BigUint,
        r: u32,
        a: u64,
        factors: &Factors,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        if power_work(n, r, n.bits()) > MOST_WORK {
            return Ok(None);
        }
        let congruence = Congruence::with_exponent(n, n, r);
        let left = congruence.left(&mut congruence.ring().workspace(), a, cancel)?;
        Self::of_sides(a, &left, &congruence.right(a), factors, cancel).map(Some)
    }

    /// The same from two sides that are already computed mod n.
    pub fn of_sides(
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
