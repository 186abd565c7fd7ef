//! From residues mod several primes straight to the residue mod n, by the Chinese remainder theorem.
//!
//! Let M be the product of the primes, and yᵢ ≡ x·(M/pᵢ)⁻¹ mod pᵢ. Then x = Σ yᵢ·M/pᵢ − k·M for a whole
//! k. The constants M/pᵢ and −M can be reduced mod n beforehand, so x itself is never formed.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::digits::{Modulus, Sum, fractions};
use super::lanes::{Block, Lanes};
use super::primes::Prime;

/// The constants for one n and one set of primes.
#[derive(Clone, Debug)]
pub struct Crt {
    reciprocals: Vec<f64>,
    /// Each constant over n, from −1/2 to 1/2. That of k comes first.
    ratios: Vec<f64>,
    /// For each digit, that digit of each constant, in the same order.
    columns: Vec<f64>,
}

impl Crt {
    pub fn new(modulus: &Modulus, primes: &[Prime]) -> Self {
        let n = BigInt::from(modulus.exact.clone());
        let half = &n >> 1;
        let product = BigInt::from(primes.iter().map(|prime| prime.0).product::<BigUint>());
        let constants: Vec<BigInt> = std::iter::once(-&product)
            .chain(primes.iter().map(|prime| &product / prime.0))
            .map(|constant: BigInt| Integer::mod_floor(&(constant + &half), &n) - &half)
            .collect();
        let ratio =
            |constant: &BigInt| ((constant << 64u32) / &n).to_f64().unwrap_or(0.0) / (1u128 << 64) as f64;
        let mut columns = vec![0.0; modulus.width() * constants.len()];
        for (i, constant) in constants.iter().enumerate() {
            for (column, fraction) in columns.chunks_mut(constants.len()).zip(fractions(constant)) {
                column[i] = fraction;
            }
        }
        Self {
            reciprocals: primes.iter().map(|prime| (prime.0 as f64).recip()).collect(),
            ratios: constants.iter().map(ratio).collect(),
            columns,
        }
    }

    /// (M/pᵢ)⁻¹ mod pᵢ.
    pub fn weight(prime: Prime, primes: &[Prime]) -> u64 {
        let others = primes.iter().filter(|other| other.0 != prime.0);
        prime.inverse(others.fold(1, |product, other| prime.mul(product, other.0)))
    }

    /// Puts x mod n in `out`, for 0 ≤ x ≤ M/2, given the yᵢ of least size.
    ///
    /// There are at most 22 of them, each within 2⁴⁸. A ratio is out by 2⁻⁵⁵, so the quotient is out by
    /// under 0.2 before rounding, and it is at most 11·2⁴⁸. In a column, the fractions add up to under 13
    /// and the carry to under 17·2⁴⁸, which together stay below the 32 that [`Sum`] allows.
    #[inline(always)]
    pub fn combine<V: Lanes>(&self, modulus: &Modulus, y: &[Block], out: &mut [Block]) {
        // With the counts as constants, the inner loops unroll and the sums stay in registers.
        match (self.reciprocals.len(), modulus.width()) {
            (1, 1) => self.combine_rows::<V>(modulus, y, 1, out, 1),
            (2, 1) => self.combine_rows::<V>(modulus, y, 2, out, 1),
            (3, 2) => self.combine_rows::<V>(modulus, y, 3, out, 2),
            (4, 2) => self.combine_rows::<V>(modulus, y, 4, out, 2),
            (primes, width) => self.combine_rows::<V>(modulus, y, primes, out, width),
        }
    }

    #[inline(always)]
    fn combine_rows<V: Lanes>(&self, modulus: &Modulus, y: &[Block], primes: usize, out: &mut [Block], width: usize) {
        let (reciprocals, ratios) = (&self.reciprocals[..primes], &self.ratios[..primes + 1]);
        let columns = &self.columns[..width * (primes + 1)];
        let one = V::splat(1.0);
        for (y, out) in y.chunks_exact(primes).zip(out.chunks_exact_mut(width)) {
            // Σ yᵢ/pᵢ = k + x/M, so taking off 1/4 leaves it within 1/4 of k.
            let mut near_k = V::splat(-0.25);
            for (y, &reciprocal) in y.iter().zip(reciprocals) {
                near_k = V::load(y).mul_add(V::splat(reciprocal), near_k);
            }
            let k = near_k.round_product(one);
            let quotient = dot(k, y, ratios);
            let mut reduction = modulus.reduction(quotient.whole + quotient.fraction.round_product(one), out);
            for d in 0..width {
                reduction.column(d, dot(k, y, &columns[d * (primes + 1)..][..primes + 1]));
            }
            reduction.finish();
        }
    }
}

/// k·c₀ + Σ yᵢ·cᵢ.
#[inline(always)]
fn dot<V: Lanes>(k: V, y: &[Block], constants: &[f64]) -> Sum<V> {
    let mut sum = Sum::product(k, V::splat(constants[0]));
    for (y, &constant) in y.iter().zip(&constants[1..]) {
        sum = sum.plus_product(V::load(y), V::splat(constant));
    }
    sum
}
