//! The prime factor p that the proof follows. The algorithm never needs it; it is found on the side.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::aks::{Machine, Params};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::{Factors, PrimePower};
use crate::math::primality::Primality;
use crate::math::residues::{order, residue};

/// Why a number cannot serve as p.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadP {
    /// It leaves a remainder.
    #[error("p must be a prime factor of n, and {p} does not divide {n}")]
    NoFactor { n: BigUint, p: BigUint },
    /// It is not prime.
    #[error("p must be a prime factor of n, and {p} is not prime")]
    NotPrime { p: BigUint },
}

/// Checks that the user's p is a prime factor of n.
pub fn check_p(n: &BigUint, p: &BigUint) -> Result<(), BadP> {
    if p.bits() > 1 && !n.is_multiple_of(p) {
        Err(BadP::NoFactor { n: n.clone(), p: p.clone() })
    } else if Primality::of(p) == Primality::Composite {
        Err(BadP::NotPrime { p: p.clone() })
    } else {
        Ok(())
    }
}

/// Factors n within the budget, helped by the user's p, which has passed [`check_p`].
pub fn factor_n(n: &BigUint, given_p: Option<&BigUint>, cancel: &Cancel) -> Result<Factors, Cancelled> {
    match given_p {
        Some(p) => Factors::of_product(vec![p.clone(), n / p], Factors::BUDGET, cancel),
        None => Factors::of(n, cancel),
    }
}

/// How p was picked. "Least" is among the primes that were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The user named it.
    Given,
    /// The least that is above ℓ and not 1 mod r.
    LeastSuitable,
    /// The least that is not 1 mod r; none of those is above ℓ.
    LeastNotOne,
    /// The least, as every prime factor is 1 mod r.
    Least,
}

/// The prime p, with what follows from it at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime {
    /// p itself.
    pub p: BigUint,
    /// n/p.
    pub quotient: BigUint,
    /// d = ord_r(p), or `None` when p divides r.
    pub d: Option<u32>,
    /// How it was picked.
    pub choice: Choice,
    /// Whether it is certainly prime, or only probably.
    pub primality: Primality,
    /// The k with n = pᵏ, if there is one.
    pub exponent: Option<u32>,
}

impl Prime {
    /// The user's p, or else the default. `None` when the prime that is wanted has not been found.
    pub(super) fn choose(machine: &Machine, factors: &Factors, given: Option<&BigUint>) -> Option<Self> {
        let Params { r, ell, .. } = machine.params();
        let is_one = |m: &BigUint| residue(m, r) == 1;
        let least = |choice, accepts: &dyn Fn(&BigUint) -> bool| {
            factors.primes.iter().find(|power| accepts(&power.prime)).map(|power| (power, choice))
        };
        let (PrimePower { prime: p, exponent }, choice) = match given {
            Some(given) => least(Choice::Given, &|p| p == given),
            None => least(Choice::LeastSuitable, &|p| !is_one(p) && *p > ell.into())
                .or_else(|| least(Choice::LeastNotOne, &|p| !is_one(p)))
                // A cofactor that is not 1 mod r hides a better prime than any that was found.
                .or_else(|| least(Choice::Least, &|_| factors.cofactor.as_ref().is_none_or(is_one))),
        }?;
        Some(Self {
            quotient: machine.n() / p,
            d: order(residue(p, r), r),
            choice,
            primality: Primality::of(p),
            exponent: (machine.n() / p.pow(*exponent)).is_one().then_some(*exponent),
            p: p.clone(),
        })
    }

    /// The last a for which X + a is new mod p: ℓ′ = min(ℓ, p − 1).
    pub fn last_shift(&self, ell: u32) -> u32 {
        u32::try_from(&self.p).map_or(ell, |p| ell.min(p - 1))
    }
}
