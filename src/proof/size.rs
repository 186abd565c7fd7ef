//! The size of K: exactly where pᵈ − 1 can be factored, and otherwise between proven limits.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::math::binomial::binomial;
use crate::math::budget::Budget;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::Factors;
use crate::math::field::{Element, Field};
use crate::math::log::log2;

/// Factoring pᵈ − 1 is not tried beyond this many bits.
const MOST_BITS: f64 = 1024.0;
const FACTORING_BUDGET: Budget = Budget(Factors::BUDGET.0 / 8);
const POWER_BUDGET: Budget = Budget(40_000_000);

/// What is known of |K|.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    /// |K| for the h that was found, if the budget reached it.
    pub exact: Option<BigUint>,
    /// C(d+ℓ′, d−1) with ℓ′ = min(ℓ, p − 1). Products of degree below d differ mod h, so |K| is at least this.
    pub floor: BigUint,
    p: BigUint,
    d: u32,
}

impl Size {
    /// `last_shift` is ℓ′.
    pub(super) fn new(
        p: &BigUint,
        d: u32,
        last_shift: u32,
        field: Option<&Field>,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut size = Self { exact: None, floor: binomial(d + last_shift, d - 1), p: p.clone(), d };
        if let Some(field) = field.filter(|_| size.ceiling_bits() <= MOST_BITS) {
            let factors = Factors::of_product(cyclotomic_values(p, d), FACTORING_BUDGET, cancel)?;
            size.exact = exponent_of_k(field, size.ceiling(), &factors, last_shift, cancel)?;
        }
        Ok(size)
    }

    /// log₂ (pᵈ − 1). K lies in F^×, so |K| is at most pᵈ − 1.
    pub fn ceiling_bits(&self) -> f64 {
        let bits = f64::from(self.d) * log2(&self.p);
        if bits < 64.0 { log2(&self.ceiling()) } else { bits }
    }

    /// pᵈ − 1. It can run to billions of bits, so ask [`ceiling_bits`](Self::ceiling_bits) first.
    pub fn ceiling(&self) -> BigUint {
        self.p.pow(self.d) - 1u32
    }

    /// Whether |K| ≥ `count`, where what is known settles that.
    pub(super) fn reaches(&self, count: &BigUint) -> Option<bool> {
        match &self.exact {
            Some(exact) => Some(exact >= count),
            None if self.floor >= *count => Some(true),
            None => self.compare_ceiling(count).is_lt().then_some(false),
        }
    }

    fn compare_ceiling(&self, count: &BigUint) -> Ordering {
        let gap = self.ceiling_bits() - log2(count);
        if gap.abs() > 1e-3 { gap.total_cmp(&0.0) } else { self.ceiling().cmp(count) }
    }
}

/// Φ_k(p) for each k that divides d. Their product is pᵈ − 1.
fn cyclotomic_values(p: &BigUint, d: u32) -> Vec<BigUint> {
    let divisors: Vec<u32> = (1..=d).filter(|&k| d.is_multiple_of(k)).collect();
    let mut values: Vec<BigUint> = Vec::new();
    for &k in &divisors {
        let earlier = divisors.iter().zip(&values).filter(|&(&divisor, _)| k.is_multiple_of(divisor));
        values.push((p.pow(k) - 1u32) / earlier.map(|(_, value)| value).product::<BigUint>());
    }
    values
}

/// The least m with (ζ + a)ᵐ = 1 for every generator. F^× is cyclic, so that is |K|.
fn exponent_of_k(
    field: &Field,
    mut exponent: BigUint,
    factors: &Factors,
    last_shift: u32,
    cancel: &Cancel,
) -> Result<Option<BigUint>, Cancelled> {
    if factors.cofactor.is_some() {
        return Ok(None);
    }
    let mut budget = POWER_BUDGET;
    'primes: for power in &factors.primes {
        for _ in 0..power.exponent {
            let smaller = &exponent / &power.prime;
            for a in 0..=last_shift {
                if !budget.spend(field.power_work(&smaller)) {
                    return Ok(None);
                }
                // A ζ + a that is zero is no generator.
                let y = field.power(a, &smaller, cancel)?;
                if !y.is_zero() && y != Element::one() {
                    continue 'primes;
                }
            }
            exponent = smaller;
        }
    }
    Ok(Some(exponent))
}
