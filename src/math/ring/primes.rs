//! The primes that the transforms work modulo.

use num_bigint::BigUint;

/// The primes are c·2²⁵ + 1 for these c: the largest below 2⁴⁹ modulo which 3 is not a square.
const COFACTORS: [u64; 21] = [
    16777196, 16777184, 16777178, 16777145, 16777139, 16777031, 16776851, 16776845, 16776836, 16776824,
    16776821, 16776704, 16776698, 16776674, 16776659, 16776593, 16776536, 16776500, 16776479, 16776461,
    16776449,
];

/// Each prime has roots of unity of order 2 to this power.
pub const TWO_ADICITY: usize = 25;

/// One of the primes, with the slow arithmetic that prepares tables.
#[derive(Clone, Copy, Debug)]
pub struct Prime(pub u64);

impl Prime {
    /// The first primes, as few as give a product of at least `bound`, which is at most 2¹⁰²⁸.
    pub fn reaching(bound: &BigUint) -> Vec<Self> {
        let mut product = BigUint::from(1u32);
        let primes = COFACTORS.iter().map(|c| Self((c << TWO_ADICITY) + 1));
        primes
            .take_while(|prime| {
                let needed = product < *bound;
                product *= prime.0;
                needed
            })
            .collect()
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.0 - 2)
    }

    /// A root of unity of order 2²⁵.
    pub fn root(self) -> u64 {
        self.pow(3, self.0 >> TWO_ADICITY)
    }

    /// The residue of least size, for an a below the prime.
    pub fn signed(self, a: u64) -> f64 {
        if a > self.0 / 2 { -((self.0 - a) as f64) } else { a as f64 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_prime_distinct_and_enough() {
        assert!(COFACTORS.is_sorted_by(|a, b| a > b));
        let bound = BigUint::from(1u32) << 1028;
        let primes = Prime::reaching(&bound);
        assert!(primes.iter().map(|prime| prime.0).product::<BigUint>() >= bound);
        for prime in primes {
            // By Proth's theorem this proves primality, as well as the order of the root.
            assert_eq!(prime.pow(prime.root(), 1 << (TWO_ADICITY - 1)), prime.0 - 1);
            assert!(prime.0 < 1 << 49);
        }
    }
}
