//! Seeded choices of small numbers.

use std::ops::RangeInclusive;

use num_integer::Integer;

use crate::math::residues::prime_divisors;

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn roll(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.0.u32(range)
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items = Vec::from_iter(items);
        self.0.shuffle(&mut items);
        items
    }

    /// Draws until `draw` is content, which a fair share of draws must make it.
    pub fn until<T>(&mut self, mut draw: impl FnMut(&mut Self) -> Option<T>) -> T {
        loop {
            if let Some(found) = draw(self) {
                return found;
            }
        }
    }

    /// A number with a property that some number of the range must have.
    pub fn such_that(&mut self, range: RangeInclusive<u32>, suits: impl Fn(u32) -> bool) -> u32 {
        self.until(|dice| Some(dice.roll(range.clone())).filter(|&number| suits(number)))
    }

    pub fn prime(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.such_that(range, is_prime)
    }

    /// Two different primes, the smaller first.
    pub fn two_primes(&mut self, range: RangeInclusive<u32>) -> [u32; 2] {
        self.until(|dice| Some([(); 2].map(|()| dice.prime(range.clone()))).filter(|[p, q]| p < q))
    }

    /// A unit mod m ≥ 3, other than 1.
    pub fn unit(&mut self, m: u32) -> u32 {
        self.such_that(2..=m - 1, |u| u.gcd(&m) == 1)
    }
}

pub fn is_prime(m: u32) -> bool {
    prime_divisors(m) == [m]
}
