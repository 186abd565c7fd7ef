//! The leading bits of a product, by a floating-point transform, at under half the cost of a prime.
//!
//! Mod Xᵐ − i, a real polynomial of 2m terms has its lower half in the real parts and its upper half in
//! the imaginary parts. So m complex numbers hold a product mod X²ᵐ + 1.
//!
//! # The error
//!
//! Let ε = 2⁻⁵³. A layer of butterflies has a relative error below 6.3ε: 3ε from the twiddle, √5·ε from
//! the product and ε from the sum. In the two forward transforms that error is relative to the
//! Euclidean norm, which each layer multiplies by exactly √2. By Cauchy–Schwarz the products of the
//! values then have a mean size of at most ‖f‖·‖g‖ ≤ r·n², and both relative errors in that mean. A
//! coefficient is the mean of those products, each turned by one twiddle a layer.
//!
//! Transforms of d layers make 3d in all, and reading the factors and multiplying add under 32ε. So a
//! coefficient is out by under E = (19d + 32)·ε·r·n². Folding adds two of them, and at most one correction
//! from factors of under half the length. In all, an estimate is out by under 2.5·E.

use num_bigint::BigUint;

use super::complex::{Complexes, Roots};
use super::digits::{Modulus, RADIX};
use super::factors::{Buffer, Factors, Shape};
use super::lanes::{Block, LANES, Lanes};
use super::transform::{self, Butterflies};

/// The node of Xᵐ − i.
const NODE: usize = 1;

/// Estimates products, with each coefficient divided by n² to keep it in the range of a double.
#[derive(Clone, Debug)]
pub struct Estimator {
    roots: Roots,
    reciprocal: f64,
}

impl Estimator {
    pub fn new(modulus: &Modulus, largest: Shape) -> Self {
        Self { roots: Roots::new(largest.major * LANES), reciprocal: modulus.rounded.recip() }
    }

    /// What the primes must make up: 5.25·E, so that an estimate is out by less than 0.48 times this.
    pub fn shortfall(n: &BigUint, r: usize) -> BigUint {
        let layers = (Shape::for_factors(r.div_ceil(LANES)).major * LANES).ilog2();
        ((n * n * r * (100 * layers + 168)) >> f64::MANTISSA_DIGITS) + 1u32
    }

    /// The coefficients of the product, before folding.
    #[cfg_attr(optimised, inline(always))]
    pub fn multiply<'a, V: Lanes>(
        &self,
        factors: Factors,
        values: &mut [Buffer; 2],
        out: &'a mut Buffer,
    ) -> &'a [Block] {
        let (length, Shape { major, minor }) = (factors.blocks(), factors.shape());
        let out = out.first(2 * major);
        if 4 * minor > major {
            self.wrapped_product::<V>(factors, 0, values, out);
            return out;
        }
        // Few terms lie past Xᴬ. Let them wrap round, and find them from the ends of the factors alone.
        let (wrapped, rest) = out.split_at_mut(major);
        for (start, out) in [(0, &mut *wrapped), (length - minor, &mut rest[..2 * minor])] {
            self.wrapped_product::<V>(factors, start, values, out);
        }
        let excess = 2 * length - major;
        rest.copy_within(2 * minor - excess..2 * minor, 0);
        for (low, high) in wrapped.iter_mut().zip(&rest[..excess]) {
            *low = (V::load(low) + V::load(high)).block();
        }
        &out[..2 * length]
    }

    /// The product of the factors from block `start` on, mod X²ᵐ + 1, where `out` has room for 2m terms.
    #[cfg_attr(optimised, inline(always))]
    fn wrapped_product<V: Lanes>(
        &self,
        factors: Factors,
        start: usize,
        values: &mut [Buffer; 2],
        out: &mut [Block],
    ) {
        let over = self.roots.butterflies::<V>();
        let half = out.len() / 2;
        for (factor, values) in factors.distinct().zip(values.iter_mut()) {
            let values = values.first(2 * half).as_chunks_mut().0;
            for (value, digits) in values.iter_mut().zip(factor.rows_from(start)) {
                *value = [self.read::<V>(digits), Block::ZERO];
            }
            values[factor.blocks().saturating_sub(start).min(half)..].fill([Block::ZERO; 2]);
            for (value, digits) in values.iter_mut().zip(factor.rows_from(start + half)) {
                value[1] = self.read::<V>(digits);
            }
            V::apart(
                #[inline(always)]
                || transform::forward(over, values, NODE),
            );
        }

        let [first, second] = values;
        let values = first.first(2 * half).as_chunks_mut().0;
        let others = factors.g.map(|_| second.first(2 * half).as_chunks().0);
        for (i, value) in values.iter_mut().enumerate() {
            let other = Complexes::<V>::load(others.map_or(&*value, |others| &others[i]));
            *value = Complexes::store(Complexes::load(value) * other);
        }
        V::apart(
            #[inline(always)]
            || transform::inverse(over, values, NODE),
        );

        let scale = V::splat(((half * LANES) as f64).recip());
        let (lower, upper) = out.split_at_mut(half);
        for (([re, im], low), high) in values.iter().zip(lower).zip(upper) {
            (*low, *high) = ((V::load(re) * scale).block(), (V::load(im) * scale).block());
        }
    }

    /// Eight coefficients, divided by n.
    #[cfg_attr(optimised, inline(always))]
    fn read<V: Lanes>(&self, digits: &[Block]) -> Block {
        let mut sum = V::load(&digits[digits.len() - 1]);
        for digit in digits.iter().rev().skip(1) {
            sum = sum.mul_add(V::splat(RADIX), V::load(digit));
        }
        (sum * V::splat(self.reciprocal)).block()
    }
}
