//! The products of fewer than t factors X + a, and their values at ζ.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::math::cancel::{Cancel, Cancelled};
use crate::math::field::{Element, Field};

/// How many products are kept for showing.
const LISTED: usize = 200;
/// How many are compared with each other.
const MOST_COMPARED: usize = 20_000;
/// A limit on the words in their values, for when d or p is large.
const MOST_WORDS: u64 = 200_000;

/// One product of the X + a.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Product {
    /// The a of each factor X + a, ascending, with repeats. Empty for the product 1.
    pub shifts: Vec<u32>,
    /// Its value at ζ.
    pub value: Element,
}

/// The low-degree products, by degree and then by their shifts.
///
/// Two products count as different when their shifts do, as in C(t+ℓ, t−1). So X and X + p are a pair
/// with one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Products {
    /// The first of them, at most 200.
    pub listed: Vec<Product>,
    /// Whether `listed` has them all.
    pub all_listed: bool,
    /// How many had their values compared with each other. It may be more than are listed.
    pub compared: u32,
    /// Whether that was all of them.
    pub all_compared: bool,
    /// The first two found to share a value, the earlier one first.
    pub twins: Option<[Product; 2]>,
}

impl Products {
    pub(super) fn new(
        field: &Field,
        p: &BigUint,
        t: u32,
        ell: u32,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut found = vec![Product { shifts: Vec::new(), value: Element::one() }];
        let mut first_with = HashMap::from([(Element::one(), 0)]);
        let (mut twins, mut words, mut parent) = (None, 0, 0);
        // Each product is extended by every shift from its last on, which lists each multiset once.
        let all_compared = 'search: loop {
            let Some(Product { shifts, value }) = found.get(parent).cloned() else { break true };
            if shifts.len() + 1 >= t as usize {
                break true;
            }
            for a in shifts.last().copied().unwrap_or(0)..=ell {
                cancel.check()?;
                let most = if twins.is_some() { LISTED } else { MOST_COMPARED };
                if found.len() >= most || words > MOST_WORDS {
                    break 'search false;
                }
                let value = field.mul_linear(&value, a);
                words += value.coefficients().len() as u64 * p.bits().div_ceil(64) + shifts.len() as u64;
                let first = *first_with.entry(value.clone()).or_insert(found.len());
                let product = Product { shifts: [&shifts[..], &[a]].concat(), value };
                twins = twins.or_else(|| Some([found.get(first)?.clone(), product.clone()]));
                found.push(product);
            }
            parent += 1;
        };
        let compared = found.len();
        found.truncate(LISTED);
        found.shrink_to_fit();
        Ok(Self {
            listed: found,
            all_listed: all_compared && compared <= LISTED,
            compared: compared as u32,
            all_compared,
            twins,
        })
    }
}
