//! The tests that try bases, Fermat's and the strong one, and the numbers that fool them.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::math::factor::{Factors, PrimePower};
use crate::math::ladder::Ladder;
use crate::math::primality::passes_strong_test;
use crate::math::residues::residue;

/// What one base says about n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseResult {
    /// n fails, so it is composite.
    Witness,
    /// n fails for the plain reason that the base shares a factor with it.
    SharesFactor,
    /// n passes, though it is composite.
    Liar,
    /// n passes, and is not known to be composite.
    Passes,
}

impl BaseResult {
    pub fn convicts(self) -> bool {
        matches!(self, Self::Witness | Self::SharesFactor)
    }
}

/// One test of n to one base.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Base {
    pub base: u32,
    pub result: BaseResult,
    /// The powers mod n that the test looks at. Fermat's: baseⁿ⁻¹. The strong test's: baseᵏ for the odd
    /// part k of n − 1, then its squares, as far as the first ±1 and never as far as baseⁿ⁻¹.
    pub powers: Vec<BigUint>,
    /// Multiplications mod n.
    pub work: u32,
}

impl Base {
    pub(super) fn fermat(n: &BigUint, base: u32, is_composite: bool) -> Self {
        let exponent = n - 1_u32;
        let power = BigUint::from(base).modpow(&exponent, n);
        let result = testify(n, base, power.is_one(), is_composite);
        Self { base, result, powers: vec![power], work: Ladder::new(&exponent).height() }
    }

    /// The strong test is for odd n: every base convicts an even one.
    pub(super) fn strong(n: &BigUint, base: u32, is_composite: bool) -> Self {
        let minus_one = n - 1_u32;
        let twos = minus_one.trailing_zeros().unwrap_or(0);
        let odd_part = &minus_one >> twos;
        let square = |power: &BigUint| (!power.is_one() && *power != minus_one).then(|| power * power % n);
        let powers = std::iter::successors(Some(BigUint::from(base).modpow(&odd_part, n)), square);
        let powers: Vec<BigUint> = powers.take(twos.max(1) as usize).collect();
        let work = Ladder::new(&odd_part).height() + powers.len() as u32 - 1;
        Self {
            base,
            result: testify(n, base, passes_strong_test(n, base.into()), is_composite),
            powers,
            work,
        }
    }
}

fn testify(n: &BigUint, base: u32, passes: bool, is_composite: bool) -> BaseResult {
    match (passes, is_composite) {
        (true, true) => BaseResult::Liar,
        (true, false) => BaseResult::Passes,
        _ if residue(n, base).gcd(&base) > 1 => BaseResult::SharesFactor,
        _ => BaseResult::Witness,
    }
}

/// Korselt's criterion at one prime q of n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Korselt {
    pub prime: BigUint,
    /// q² does not divide n.
    pub is_simple: bool,
    /// (n − 1) mod (q − 1), which must be 0.
    pub remainder: BigUint,
}

impl Korselt {
    pub(super) fn at(n: &BigUint, PrimePower { prime, exponent }: &PrimePower) -> Self {
        Self { prime: prime.clone(), is_simple: *exponent == 1, remainder: (n - 1_u32) % (prime - 1_u32) }
    }

    pub fn is_met(&self) -> bool {
        self.is_simple && self.remainder == BigUint::ZERO
    }
}

/// Whether n is a composite to which every coprime base is a Fermat liar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carmichael {
    Yes,
    No,
    /// Nothing seen rules it out, but some factors are missing.
    Unknown,
}

impl Carmichael {
    /// The answer for a composite, from its factors alone.
    pub fn of(n: &BigUint, factors: &Factors) -> Self {
        Self::judge(factors, &Vec::from_iter(factors.primes.iter().map(|q| Korselt::at(n, q))), &[])
    }

    /// The answer for a composite.
    pub(super) fn judge(factors: &Factors, korselt: &[Korselt], fermat: &[Base]) -> Self {
        let has_witness = fermat.iter().any(|base| base.result == BaseResult::Witness);
        match factors.cofactor {
            _ if has_witness || !korselt.iter().all(Korselt::is_met) => Self::No,
            None => Self::Yes,
            Some(_) => Self::Unknown,
        }
    }
}
