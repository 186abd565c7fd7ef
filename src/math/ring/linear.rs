//! Multiplication by X + a, which needs no transform.

use super::Ring;
use super::digits::{RADIX, Sum};
use super::lanes::{Block, Kernel, LANES, Lanes};
use super::poly::Poly;

/// Replaces f by f·(X + a).
pub struct Linear<'a> {
    pub ring: &'a Ring,
    /// Room for two rows of f.
    pub scratch: &'a mut Vec<Block>,
    pub f: &'a mut Poly,
    pub a: u32,
}

impl Kernel for Linear<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { ring: Ring { modulus, r, .. }, scratch, f, a } = self;
        let width = modulus.width();
        scratch.resize(2 * width, Block::ZERO);
        let (before, current) = scratch.split_at_mut(width);
        // X·Xʳ⁻¹ = 1, so the last coefficient comes before the first.
        before.fill(Block::ZERO);
        for (block, digit) in before.iter_mut().zip(f.digits_of(r - 1)) {
            *block = V::splat(digit).block();
        }
        f.resize((f.blocks() + 1).min(r.div_ceil(LANES)));

        let (a, radix, unit) = (V::splat(a.into()), V::splat(RADIX), V::splat(RADIX.recip()));
        let reciprocal = V::splat(modulus.rounded.recip());
        for row in f.rows_mut() {
            // The quotient is at most 2³², so a few roundings leave it far closer than it need be.
            let mut estimate = V::splat(0.0);
            for d in (0..width).rev() {
                let digit = V::load(&row[d]);
                estimate = estimate.mul_add(radix, digit.mul_add(a, digit.shift_in(V::load(&before[d]))));
                current[d] = digit.block();
            }
            let mut reduction = modulus.reduction(estimate.round_product(reciprocal), row);
            for d in 0..width {
                let digit = V::load(&current[d]);
                let Sum { whole, fraction } = Sum::product(digit, a * unit);
                let fraction = digit.shift_in(V::load(&before[d])).mul_add(unit, fraction);
                reduction.column(d, Sum { whole, fraction });
                before[d] = digit.block();
            }
            reduction.finish();
        }
        f.trim();
    }
}
