//! Arithmetic mod an odd number of a few words, with no division and no allocation.

use num_bigint::BigUint;
use num_integer::Integer;

/// A residue x, held as x·2^(64·N), least word first.
pub type Residue<const N: usize> = [u64; N];

/// An odd modulus of at most N words.
pub struct Montgomery<'n, const N: usize> {
    n: &'n BigUint,
    words: [u64; N],
    /// −1/n mod 2⁶⁴.
    inverse: u64,
}

impl<'n, const N: usize> Montgomery<'n, N> {
    /// What a product costs in a factoring budget: its word multiplications, and some overhead.
    pub const PRODUCT_WORK: u64 = (N * N + 2) as u64;

    pub fn new(n: &'n BigUint) -> Self {
        let words = to_words(n);
        // Each round of Newton's method doubles the number of correct bits.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x))));
        Self { n, words, inverse: inverse.wrapping_neg() }
    }

    pub fn modulus(&self) -> &BigUint {
        self.n
    }

    pub fn residue(&self, x: impl Into<BigUint>) -> Residue<N> {
        to_words(&((x.into() << (64 * N)) % self.n))
    }

    /// gcd(x, n), which the scaling by a power of two leaves alone.
    pub fn gcd(&self, x: Residue<N>) -> BigUint {
        x.iter().rev().fold(BigUint::ZERO, |high, &word| (high << 64) + word).gcd(self.n)
    }

    #[inline]
    pub fn add(&self, x: Residue<N>, y: Residue<N>) -> Residue<N> {
        let (sum, carry) = ripple(x, y, u64::overflowing_add);
        self.reduce_once(sum, carry)
    }

    #[inline]
    pub fn sub(&self, x: Residue<N>, y: Residue<N>) -> Residue<N> {
        let (difference, borrow) = ripple(x, y, u64::overflowing_sub);
        if borrow { ripple(difference, self.words, u64::overflowing_add).0 } else { difference }
    }

    #[inline]
    pub fn mul(&self, x: Residue<N>, y: Residue<N>) -> Residue<N> {
        let (mut sum, mut top) = ([0; N], 0);
        for word in y {
            // Adds x·word, and the multiple of n that clears the lowest word, which is then dropped.
            let (lowest, mut carry) = mul_add(x[0], word, sum[0], 0);
            let multiple = lowest.wrapping_mul(self.inverse);
            let (_, mut clearing_carry) = mul_add(multiple, self.words[0], lowest, 0);
            for i in 1..N {
                let low;
                (low, carry) = mul_add(x[i], word, sum[i], carry);
                (sum[i - 1], clearing_carry) = mul_add(multiple, self.words[i], low, clearing_carry);
            }
            (sum[N - 1], top) = mul_add(top, 1, carry, clearing_carry);
        }
        self.reduce_once(sum, top != 0)
    }

    #[inline]
    fn reduce_once(&self, x: [u64; N], overflowed: bool) -> Residue<N> {
        let (reduced, borrow) = ripple(x, self.words, u64::overflowing_sub);
        if overflowed || !borrow { reduced } else { x }
    }
}

fn to_words<const N: usize>(x: &BigUint) -> [u64; N] {
    let mut digits = x.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// The low and high words of x·y + u + v.
#[inline]
fn mul_add(x: u64, y: u64, u: u64, v: u64) -> (u64, u64) {
    let wide = u128::from(x) * u128::from(y) + u128::from(u) + u128::from(v);
    (wide as u64, (wide >> 64) as u64)
}

/// Adds or subtracts word by word, and gives the last carry.
#[inline]
fn ripple<const N: usize>(
    mut x: [u64; N],
    y: [u64; N],
    operation: impl Fn(u64, u64) -> (u64, bool),
) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        let (partial, first) = operation(x[i], y[i]);
        let (word, second) = operation(partial, carry.into());
        (x[i], carry) = (word, first | second);
    }
    (x, carry)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn arithmetic_matches_big_integers(digits: [[u32; 6]; 3]) {
            let [n, x, y] = digits.map(|digits| BigUint::from_slice(&digits));
            let n = n | BigUint::from(1u32);
            let ring = Montgomery::<3>::new(&n);
            let (u, v) = (ring.residue(x.clone()), ring.residue(y.clone()));
            prop_assert_eq!(ring.mul(u, v), ring.residue(&x * &y));
            prop_assert_eq!(ring.add(u, v), ring.residue(&x + &y));
            prop_assert_eq!(ring.sub(u, v), ring.residue(x + &n - y % &n));
        }
    }
}
