//! What arithmetic in the ring mod (q, Xʳ−1) is charged to a budget.
//!
//! The unit is a few nanoseconds of one core. The formula is fixed, so that every machine stops
//! at the same point.

use num_bigint::BigUint;

/// No budget pays for a product whose coefficients take more words than this, which bounds memory.
const MOST_WORDS: u64 = 1 << 21;

/// The work of raising an element to a power of `exponent_bits` bits.
pub fn power_work(q: &BigUint, r: u32, exponent_bits: u64) -> u64 {
    let words = (2 * q.bits() + 22).div_ceil(60).max(2);
    let coefficients = u64::from(r) + 16;
    if coefficients * words > MOST_WORDS { u64::MAX } else { coefficients * words * words * exponent_bits }
}

/// The work of `count` multiply-and-adds on single coefficients mod q.
pub fn coefficient_work(q: &BigUint, count: u64) -> u64 {
    count * (1 + q.bits().div_ceil(32))
}
