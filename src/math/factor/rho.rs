//! Brent's form of Pollard's rho method, which finds a factor q in about √q steps.

use num_bigint::BigUint;
use num_traits::One;

use super::montgomery::{Montgomery, Residue};
use crate::math::budget::Budget;

/// Differences are multiplied together this many at a time, as a gcd costs far more than a product.
const BATCH: u64 = 256;

/// A proper factor of the modulus, from at most about 4·`longest_lap` steps of x ↦ x² + c.
pub fn find_factor<const N: usize>(
    ring: &Montgomery<N>,
    c: u64,
    longest_lap: u64,
    budget: &mut Budget,
) -> Option<BigUint> {
    let c = ring.residue(c);
    let step = |x: Residue<N>| ring.add(ring.mul(x, x), c);
    let (mut hare, mut lap) = (ring.residue(2u32), 16);
    while lap <= longest_lap && budget.spend(3 * lap * Montgomery::<N>::PRODUCT_WORK) {
        let tortoise = hare;
        hare = (0..lap).fold(hare, |x, _| step(x));
        for _ in 0..lap.div_ceil(BATCH) {
            let gaps = |mut x: Residue<N>| {
                (0..lap.min(BATCH)).map(move |_| {
                    x = step(x);
                    (x, ring.sub(x, tortoise))
                })
            };
            let (end, product) = gaps(hare).reduce(|(_, product), (x, gap)| (x, ring.mul(product, gap)))?;
            if !ring.gcd(product).is_one() {
                // The batch may have caught every prime at once, so its steps are taken singly.
                let factor = gaps(hare).map(|(_, gap)| ring.gcd(gap)).find(|factor| !factor.is_one());
                return factor.filter(|factor| factor != ring.modulus());
            }
            hare = end;
        }
        lap *= 2;
    }
    None
}
