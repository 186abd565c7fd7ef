//! Why a base lies about n: its order and its chain of squarings mod each factor, and how many bases lie.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::math::budget::Budget;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::{Factors, PrimePower};
use crate::math::primality::{Primality, passes_strong_test};

/// For factoring q − 1, for each prime q of n.
const BUDGET: Budget = Budget(40_000_000);

/// What base 2 makes of n. It needs no factor, and takes a few powers mod n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum BaseTwo {
    /// No test on the side shows n to be composite.
    ProbablePrime,
    Witness,
    /// 2ⁿ ≡ 2, but n is even, so that 2ⁿ⁻¹ ≢ 1.
    EvenPseudoprime,
    Pseudoprime,
    StrongPseudoprime,
}

impl BaseTwo {
    pub fn of(n: &BigUint) -> Self {
        let two = BigUint::from(2u32);
        match Primality::of(n) {
            Primality::Composite if two.modpow(n, n) != two => Self::Witness,
            Primality::Composite if n.is_even() => Self::EvenPseudoprime,
            Primality::Composite if passes_strong_test(n, 2) => Self::StrongPseudoprime,
            Primality::Composite => Self::Pseudoprime,
            _ => Self::ProbablePrime,
        }
    }
}

/// How many of the bases from 1 to n − 1 are coprime to n, and how many of those pass each test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiarCounts {
    pub units: BigUint,
    pub fermat: BigUint,
    pub strong: BigUint,
}

fn twos(m: &BigUint) -> u64 {
    m.trailing_zeros().unwrap_or(0)
}

impl LiarCounts {
    /// For an odd composite whose factors are all known.
    pub fn of(n: &BigUint, factors: &Factors) -> Option<Self> {
        if n.is_even() || factors.cofactor.is_some() || factors.primes.first()?.prime == *n {
            return None;
        }
        let (last, rounds) = (n - 1u32, factors.primes.iter().map(|q| &q.prime - 1u32).collect_vec());
        let fermat: BigUint = rounds.iter().map(|round| round.gcd(&last)).product();
        // Every prime must start at 1, or all must reach −1 at the same one of the first `shared` squarings.
        let shared = rounds.iter().map(twos).min()?;
        let ways: BigUint = (0..shared).map(|level| BigUint::one() << (level * rounds.len() as u64)).sum();
        let strong = (ways + 1u32) * (&fermat >> twos(&fermat));
        let units = factors.primes.iter().map(|q| q.prime.pow(q.exponent - 1) * (&q.prime - 1u32)).product();
        Some(Self { units, fermat, strong })
    }
}

/// A prime power in n, or the part of n that could not be split.
#[derive(Clone, Debug)]
pub struct Modulus {
    pub value: BigUint,
    pub prime_power: Option<PrimePower>,
    /// The factors of its number of units, where they are all known.
    units: Option<Vec<PrimePower>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Known(BigUint),
    /// The base shares a factor with the modulus, so no power of it is 1.
    NoUnit,
    Unknown,
}

impl Modulus {
    /// They are coprime, and their product is n.
    pub fn all(factors: &Factors, cancel: &Cancel) -> Result<Vec<Self>, Cancelled> {
        let known = factors.primes.iter().map(|q| {
            let below = Factors::of_product(vec![&q.prime - 1u32], BUDGET, cancel)?;
            let own = PrimePower { prime: q.prime.clone(), exponent: q.exponent - 1 };
            let units = below.cofactor.is_none().then(|| [below.primes, vec![own]].concat());
            Ok(Self { value: q.prime.pow(q.exponent), prime_power: Some(q.clone()), units })
        });
        let rest = factors.cofactor.clone().map(|value| Ok(Self { value, prime_power: None, units: None }));
        known.chain(rest).collect()
    }

    pub fn order(&self, base: u32) -> Order {
        let base = BigUint::from(base);
        if !base.gcd(&self.value).is_one() {
            return Order::NoUnit;
        }
        let Some(units) = &self.units else { return Order::Unknown };
        let mut order: BigUint = units.iter().map(|q| q.prime.pow(q.exponent)).product();
        for PrimePower { prime, .. } in units {
            while (&order % prime).is_zero() && base.modpow(&(&order / prime), &self.value).is_one() {
                order /= prime;
            }
        }
        Order::Known(order)
    }
}

/// The powers that the strong test looks at, mod an odd n ≥ 3.
#[derive(Clone, Debug)]
pub struct Squarings {
    /// The odd part of n − 1.
    pub odd_part: BigUint,
    /// The base to that power, and then its squares up to the exponent n − 1.
    pub powers: Vec<BigUint>,
}

/// How a chain of squarings ends. A place is an index into its powers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    StartsAtOne,
    MinusOne {
        place: usize,
    },
    /// A square root of 1 that is not ±1. Less 1, it has this factor in common with n.
    StrangeRoot {
        place: usize,
        factor: BigUint,
    },
    NeverOne,
}

impl Squarings {
    pub fn new(n: &BigUint, base: u32) -> Self {
        let count = twos(&(n - 1u32));
        let odd_part = (n - 1u32) >> count;
        let powers = std::iter::successors(Some(BigUint::from(base).modpow(&odd_part, n)), |power| {
            Some(power * power % n)
        });
        Self { powers: powers.take(count as usize + 1).collect(), odd_part }
    }

    pub fn ending(&self, n: &BigUint) -> Ending {
        match self.powers.iter().position(One::is_one).map(|first| first.checked_sub(1)) {
            None => Ending::NeverOne,
            Some(None) => Ending::StartsAtOne,
            Some(Some(place)) if &self.powers[place] + 1u32 == *n => Ending::MinusOne { place },
            Some(Some(place)) => Ending::StrangeRoot { place, factor: (&self.powers[place] - 1u32).gcd(n) },
        }
    }
}
