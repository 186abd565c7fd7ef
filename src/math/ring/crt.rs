//! From residues mod several primes straight to the residue mod n, by the Chinese remainder theorem.
//!
//! Let M be the product of the primes, and yᵢ ≡ x·(M/pᵢ)⁻¹ mod pᵢ. Then x = Σ yᵢ·M/pᵢ − k·M for a whole
//! k. The constants M/pᵢ and −M can be reduced mod n beforehand, so x itself is never formed.
//!
//! As k = Σ yᵢ/pᵢ − x/M, it takes an estimate of x that is out by less than M/2.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::digits::{Modulus, Sum, fractions};
use super::lanes::{Block, Lanes};
use super::primes::Prime;

/// The constants for one n and one set of primes.
#[derive(Clone, Debug)]
pub struct Crt {
    /// What turns each entry of a row into its part of k: −n²/M for the estimate, then each 1/pᵢ.
    shares: Vec<f64>,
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
        let mut columns = vec![0.0; modulus.width() * constants.len()];
        for (i, constant) in constants.iter().enumerate() {
            for (column, fraction) in columns.chunks_mut(constants.len()).zip(fractions(constant)) {
                column[i] = fraction;
            }
        }
        let reciprocals = primes.iter().map(|prime| (prime.0 as f64).recip());
        Self {
            shares: std::iter::once(-ratio(&(&n * &n), &product)).chain(reciprocals).collect(),
            ratios: constants.iter().map(|constant| ratio(constant, &n)).collect(),
            columns,
        }
    }

    /// (M/pᵢ)⁻¹ mod pᵢ.
    pub fn weight(prime: Prime, primes: &[Prime]) -> u64 {
        let others = primes.iter().filter(|other| other.0 != prime.0);
        prime.inverse(others.fold(1, |product, other| prime.mul(product, other.0)))
    }

    /// For each row of an estimate of x/n² and the yᵢ of least size, puts the digits of x mod n in `out`.
    #[cfg_attr(optimised, inline(always))]
    pub fn combine<V: Lanes>(&self, modulus: &Modulus, rows: &[Block], out: &mut [Block]) {
        // With the lengths as constants, the inner loops unroll and the sums stay in registers.
        match (self.shares.len(), modulus.width()) {
            (2, 1) => self.combine_rows::<V>(modulus, rows, 2, out, 1),
            (3, 2) => self.combine_rows::<V>(modulus, rows, 3, out, 2),
            (4, 2) => self.combine_rows::<V>(modulus, rows, 4, out, 2),
            (terms, width) => self.combine_rows::<V>(modulus, rows, terms, out, width),
        }
    }

    /// There are at most 22 of the yᵢ and k together, each within 2⁴⁸. A ratio is out by 2⁻⁵⁵, so the
    /// quotient is out by under 0.2 before rounding, and it is at most 11·2⁴⁸. In a column, the fractions
    /// add up to under 13 and the carry to under 17·2⁴⁸, which together stay below the 32 that [`Sum`] allows.
    #[cfg_attr(optimised, inline(always))]
    fn combine_rows<V: Lanes>(
        &self,
        modulus: &Modulus,
        rows: &[Block],
        terms: usize,
        out: &mut [Block],
        width: usize,
    ) {
        let (shares, ratios) = (&self.shares[..terms], &self.ratios[..terms]);
        let columns = &self.columns[..width * terms];
        let one = V::splat(1.0);
        for (row, out) in rows.chunks_exact(terms).zip(out.chunks_exact_mut(width)) {
            // The estimate is by far the largest term, so it comes last and is rounded least often.
            let mut near_k = V::splat(0.0);
            for (entry, &share) in row.iter().zip(shares).rev() {
                near_k = V::load(entry).mul_add(V::splat(share), near_k);
            }
            let (k, y) = (near_k.round_product(one), &row[1..]);
            let quotient = dot(k, y, ratios);
            let mut reduction = modulus.reduction(quotient.whole + quotient.fraction.round_product(one), out);
            for d in 0..width {
                reduction.column(d, dot(k, y, &columns[d * terms..][..terms]));
            }
            reduction.finish();
        }
    }
}

/// The double nearest to a/b, but for an error below 2⁻⁹⁶.
fn ratio(a: &BigInt, b: &BigInt) -> f64 {
    ((a << 96u32) / b).to_f64().unwrap_or(0.0) / (1u128 << 96) as f64
}

/// k·c₀ + Σ yᵢ·cᵢ.
#[cfg_attr(optimised, inline(always))]
fn dot<V: Lanes>(k: V, y: &[Block], constants: &[f64]) -> Sum<V> {
    let mut sum = Sum::product(k, V::splat(constants[0]));
    for (y, &constant) in y.iter().zip(&constants[1..]) {
        sum = sum.plus_product(V::load(y), V::splat(constant));
    }
    sum
}
