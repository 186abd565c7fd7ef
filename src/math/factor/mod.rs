//! Factoring within a budget: trial division, perfect powers, rho, then elliptic curves.

mod ecm;
mod montgomery;
mod rho;

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use self::montgomery::Montgomery;
use super::binomial::primes_up_to;
use super::budget::Budget;
use super::cancel::{Cancel, Cancelled};
use super::primality::Primality;
use super::residues::residue;

/// Trial division removes the primes below 2 to this power.
const TRIAL_BITS: u32 = 10;
/// Rho gives way to the curves at this lap, by when it has found most factors of up to 32 bits.
const LONGEST_LAP: u64 = 1 << 16;

/// A prime and how often it divides a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    /// It passes Baillie–PSW, so it is certainly prime if it is below 2⁶⁴.
    pub prime: BigUint,
    /// At least 1.
    pub exponent: u32,
}

/// What is known of a number's factors. The number is the product of both fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    /// The primes found, ascending.
    pub primes: Vec<PrimePower>,
    /// A composite that the budget could not split. None of `primes` divides it.
    pub cofactor: Option<BigUint>,
}

impl Factors {
    /// Under a second of work, counted in multiplications of words. It splits any number below 2⁶⁴,
    /// and 2¹²⁸ + 1.
    pub const BUDGET: Budget = Budget(250_000_000);

    /// The factors of n ≥ 1, as far as [`BUDGET`](Self::BUDGET) goes.
    pub fn of(n: &BigUint, cancel: &Cancel) -> Result<Self, Cancelled> {
        Self::of_product(vec![n.clone()], Self::BUDGET, cancel)
    }

    /// The factors of a product of numbers ≥ 1, which is easier than the product alone.
    pub fn of_product(
        mut parts: Vec<BigUint>,
        mut budget: Budget,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut exponents = BTreeMap::<BigUint, u32>::new();
        for q in primes_up_to(1 << TRIAL_BITS) {
            for part in parts.iter_mut().filter(|part| residue(part, q) == 0) {
                *exponents.entry(q.into()).or_default() += divide_out(part, &q.into());
            }
        }
        // The smallest part goes first, so that a hopeless one cannot starve it.
        let mut waiting = BTreeMap::<BigUint, u32>::new();
        parts.into_iter().for_each(|part| *waiting.entry(part).or_default() += 1);
        let mut cofactor = BigUint::one();
        while let Some((part, count)) = waiting.pop_first() {
            cancel.check()?;
            if part.is_one() {
                continue;
            }
            if part.bits() <= (2 * TRIAL_BITS).into() || Primality::of(&part) != Primality::Composite {
                *exponents.entry(part).or_default() += count;
            } else if let Some(factor) = split(&part, &mut budget, cancel)? {
                *waiting.entry(part / &factor).or_default() += count;
                *waiting.entry(factor).or_default() += count;
            } else {
                cofactor *= part.pow(count);
            }
        }
        // A prime found in one part may also hide in another that would not split.
        let unsplit = cofactor.clone();
        for (prime, exponent) in &mut exponents {
            *exponent += divide_out(&mut cofactor, prime);
        }
        let mut primes: Vec<_> =
            exponents.into_iter().map(|(prime, exponent)| PrimePower { prime, exponent }).collect();
        if cofactor == unsplit {
            return Ok(Self { primes, cofactor: (!cofactor.is_one()).then_some(cofactor) });
        }
        let rest = Self::of_product(vec![cofactor], budget, cancel)?;
        primes.extend(rest.primes);
        primes.sort_by(|first, second| first.prime.cmp(&second.prime));
        Ok(Self { primes, cofactor: rest.cofactor })
    }
}

/// Divides m by q ≥ 2 as often as that goes, and says how often.
pub fn divide_out(m: &mut BigUint, q: &BigUint) -> u32 {
    let mut count = 0;
    while !m.is_zero() && m.is_multiple_of(q) {
        *m /= q;
        count += 1;
    }
    count
}

/// A proper factor of a composite that trial division has left.
fn split(n: &BigUint, budget: &mut Budget, cancel: &Cancel) -> Result<Option<BigUint>, Cancelled> {
    let root = primes_up_to(n.bits() as u32 / TRIAL_BITS)
        .find_map(|exponent| Some(n.nth_root(exponent)).filter(|root| root.pow(exponent) == *n));
    match n.bits().div_ceil(64) {
        _ if root.is_some() => Ok(root),
        1 => search::<1>(n, budget, cancel),
        2 => search::<2>(n, budget, cancel),
        3 => search::<3>(n, budget, cancel),
        4 => search::<4>(n, budget, cancel),
        5 | 6 => search::<6>(n, budget, cancel),
        7 | 8 => search::<8>(n, budget, cancel),
        _ => Ok(None),
    }
}

fn search<const N: usize>(
    n: &BigUint,
    budget: &mut Budget,
    cancel: &Cancel,
) -> Result<Option<BigUint>, Cancelled> {
    let ring = Montgomery::<N>::new(n);
    // Tiny primes tend to be caught all at once, by curves above all, so one word gets more walks.
    let walks = if N == 1 { 32 } else { 1 };
    match (1..=walks).find_map(|c| rho::find_factor(&ring, c, LONGEST_LAP, budget)) {
        Some(factor) => Ok(Some(factor)),
        None => ecm::find_factor(&ring, budget, cancel),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{big, seeded};

    fn written(factors: &Factors) -> String {
        let known = factors.primes.iter().map(|power| format!("{}^{}", power.prime, power.exponent));
        known.chain(factors.cofactor.iter().map(|rest| format!("({rest})"))).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn famous_numbers_split_as_in_pari() {
        let two = BigUint::from(2u32);
        for (n, expected) in [
            (big("1"), ""),
            (big("546121"), "739^2"),
            (big("3825123056546413051"), "149491^1 747451^1 34233211^1"),
            (two.pow(67) - 1u32, "193707721^1 761838257287^1"),
            (two.pow(128) + 1u32, "59649589127497217^1 5704689200685129054721^1"),
            ((two.pow(61) - 1u32).pow(6) * 12u32, "2^2 3^1 2305843009213693951^6"),
        ] {
            assert_eq!(written(&Factors::of(&n, &Cancel::default()).unwrap()), expected);
        }
    }

    #[test]
    fn what_the_budget_cannot_split_is_kept_whole() {
        let (p, q) = (big("2305843009213693951"), big("618970019642690137449562111"));
        let factor = |parts| written(&Factors::of_product(parts, Budget(9999), &Cancel::default()).unwrap());
        assert_eq!(factor(vec![&p * &q * 6u32]), format!("2^1 3^1 ({})", &p * &q));
        assert_eq!(factor(vec![&p * &q, p.clone()]), format!("{p}^2 {q}^1"));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_word_splits_into_primes(u in 1..u32::MAX, v in 1..u32::MAX, shift in 0..22u32) {
            let n = BigUint::from((u >> shift) | 1) * ((v >> shift) | 1);
            let factors = Factors::of(&n, &Cancel::default()).unwrap();
            prop_assert!(factors.primes.iter().all(|power| Primality::of(&power.prime) == Primality::Certain));
            prop_assert_eq!(factors.primes.iter().map(|power| power.prime.pow(power.exponent)).product::<BigUint>(), n);
        }
    }
}
