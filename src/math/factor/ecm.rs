//! Lenstra's elliptic-curve method, for factors of some 10 to 20 digits.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::montgomery::{Montgomery, Residue};
use crate::math::binomial::primes_up_to;
use crate::math::budget::Budget;
use crate::math::cancel::{Cancel, Cancelled};

/// The stride of the second stage.
const WHEEL: u32 = 210;
/// The second stage looks for one more prime, up to this many times the first stage's bound.
const REACH: u32 = 50;
/// Products mod n in both stages together, for each unit of the bound.
const PRODUCTS_PER_BOUND: u64 = 36;

/// A proper factor of the modulus, trying curves with ever larger bounds while the budget lasts.
pub fn find_factor<const N: usize>(
    ring: &Montgomery<N>,
    budget: &mut Budget,
    cancel: &Cancel,
) -> Result<Option<BigUint>, Cancelled> {
    for sigma in 6u32.. {
        cancel.check()?;
        let bound = 60 * sigma;
        if !budget.spend(u64::from(bound) * PRODUCTS_PER_BOUND * Montgomery::<N>::PRODUCT_WORK) {
            break;
        }
        let (curve, start) = Curve::suyama(ring, sigma);
        let point = primes_up_to(bound).fold(start, |point, q| curve.times(point, q.pow(bound.ilog(q))));
        let mut factor = ring.gcd(point.z);
        if factor.is_one() {
            factor = ring.gcd(curve.second_stage(point, REACH * bound));
        }
        if !factor.is_one() && factor != *ring.modulus() {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

/// The x-coordinate of a point, as the fraction x/z.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: Residue<N>,
    z: Residue<N>,
}

/// The curve By² = x³ + Ax² + x, with (A + 2)/4 as a fraction so that nothing is inverted.
struct Curve<'a, const N: usize> {
    ring: &'a Montgomery<'a, N>,
    numerator: Residue<N>,
    denominator: Residue<N>,
}

impl<'a, const N: usize> Curve<'a, N> {
    /// A curve of Suyama's family, whose order is always a multiple of 12, and a point on it.
    fn suyama(ring: &'a Montgomery<N>, sigma: u32) -> (Self, Point<N>) {
        let (u, v) = (BigUint::from(sigma).pow(2) - 5u32, BigUint::from(sigma) * 4u32);
        let numerator = ring.sub([0; N], ring.residue((&u - &v).pow(3) * (&u * 3u32 + &v)));
        let curve = Self { ring, numerator, denominator: ring.residue(u.pow(3) * &v * 16u32) };
        (curve, Point { x: ring.residue(u.pow(3)), z: ring.residue(v.pow(3)) })
    }

    fn double(&self, point: Point<N>) -> Point<N> {
        let ring = self.ring;
        let (sum, gap) = (ring.add(point.x, point.z), ring.sub(point.x, point.z));
        let (sum, gap) = (ring.mul(sum, sum), ring.mul(gap, gap));
        let (cross, scaled) = (ring.sub(sum, gap), ring.mul(gap, self.denominator));
        Point {
            x: ring.mul(sum, scaled),
            z: ring.mul(cross, ring.add(scaled, ring.mul(cross, self.numerator))),
        }
    }

    /// The sum of two points whose difference is known.
    fn add(&self, first: Point<N>, second: Point<N>, difference: Point<N>) -> Point<N> {
        let ring = self.ring;
        let u = ring.mul(ring.sub(first.x, first.z), ring.add(second.x, second.z));
        let v = ring.mul(ring.add(first.x, first.z), ring.sub(second.x, second.z));
        let (sum, gap) = (ring.add(u, v), ring.sub(u, v));
        Point { x: ring.mul(difference.z, ring.mul(sum, sum)), z: ring.mul(difference.x, ring.mul(gap, gap)) }
    }

    /// k·point for k ≥ 1, by Montgomery's ladder.
    fn times(&self, point: Point<N>, k: u32) -> Point<N> {
        let (mut low, mut high) = (point, self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let middle = self.add(low, high, point);
            (low, high) =
                if k >> bit & 1 == 1 { (middle, self.double(high)) } else { (self.double(low), middle) };
        }
        low
    }

    /// A product that vanishes mod q if the point's order mod q is a prime up to `limit`.
    fn second_stage(&self, point: Point<N>, limit: u32) -> Residue<N> {
        let ring = self.ring;
        let spokes: Vec<_> =
            (1..WHEEL / 2).filter(|j| j.gcd(&WHEEL) == 1).map(|j| self.times(point, j)).collect();
        let stride = self.times(point, WHEEL);
        let (mut hub, mut next) = (stride, self.double(stride));
        let mut product = point.z;
        for _ in 0..limit / WHEEL {
            for spoke in &spokes {
                product = ring.mul(product, ring.sub(ring.mul(hub.x, spoke.z), ring.mul(spoke.x, hub.z)));
            }
            (hub, next) = (next, self.add(next, stride, hub));
        }
        product
    }
}
