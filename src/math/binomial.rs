//! Binomial coefficients, exactly and as a number of bits.

use num_bigint::BigUint;
use num_traits::One;

/// C(top, bottom), assembled from its prime factors by Legendre's formula.
///
/// No division is needed, and the balanced product keeps a result of a million bits quick.
pub fn binomial(top: u32, bottom: u32) -> BigUint {
    if bottom > top {
        return BigUint::ZERO;
    }
    let in_factorial = |m: u32, q: u32| -> u32 {
        std::iter::successors(Some(m / q), |part| (*part > 0).then(|| part / q)).sum()
    };
    let powers: Vec<u32> = primes_up_to(top)
        .map(|q| q.pow(in_factorial(top, q) - in_factorial(bottom, q) - in_factorial(top - bottom, q)))
        .filter(|&power| power > 1)
        .collect();
    product(&powers)
}

/// log₂ C(top, bottom) to about double precision, with the same bits on every machine.
pub fn log2_binomial(top: f64, bottom: f64) -> f64 {
    let ln_factorial = |m: f64| libm::lgamma(m + 1.0);
    (ln_factorial(top) - ln_factorial(bottom) - ln_factorial(top - bottom)) / std::f64::consts::LN_2
}

/// The primes up to `limit`, ascending, by Eratosthenes' sieve.
pub fn primes_up_to(limit: u32) -> impl Iterator<Item = u32> {
    let mut crossed_out = vec![false; limit as usize + 1];
    for q in 2..=limit.isqrt() as usize {
        if !crossed_out[q] {
            crossed_out[q * q..].iter_mut().step_by(q).for_each(|multiple| *multiple = true);
        }
    }
    (2..=limit).filter(move |&q| !crossed_out[q as usize])
}

fn product(factors: &[u32]) -> BigUint {
    if factors.len() <= 16 {
        return factors.iter().fold(BigUint::one(), |product, &factor| product * factor);
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    product(low) * product(high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::log::log2;

    #[test]
    fn binomials_match_pascals_triangle() {
        let mut row = vec![BigUint::one()];
        for top in 0..150 {
            for (bottom, entry) in (0..).zip(&row) {
                assert_eq!(&binomial(top, bottom), entry);
                assert!((log2_binomial(top.into(), bottom.into()) - log2(entry)).abs() < 1e-9);
            }
            let inner = row.windows(2).map(|pair| &pair[0] + &pair[1]);
            row = [BigUint::one()].into_iter().chain(inner).chain([BigUint::one()]).collect();
        }
    }
}
