//! The quick tests of primality that practice uses: the strong test and Baillie–PSW.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::residues::residue;

/// What the Baillie–PSW test says about a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primality {
    /// Certainly not prime.
    Composite,
    /// It passes. No composite is known to, but none has been ruled out at this size.
    Probable,
    /// It passes and is below 2⁶⁴, where exhaustive search has shown that no composite does.
    Certain,
}

impl Primality {
    /// Runs the test on n. 0 and 1 count as [`Composite`](Self::Composite).
    pub fn of(n: &BigUint) -> Self {
        let passes = *n == 2u32.into() || passes_strong_test(n, 2) && passes_strong_lucas_test(n);
        match (passes, n.bits()) {
            (false, _) => Self::Composite,
            (true, ..=64) => Self::Certain,
            (true, _) => Self::Probable,
        }
    }
}

/// Whether n is odd, above 1, and passes Miller and Rabin's test to this base.
///
/// With n − 1 = 2ˢ·k and k odd: baseᵏ is 1, or one of its first s repeated squares is −1.
pub fn passes_strong_test(n: &BigUint, base: u64) -> bool {
    if n.is_even() || n.is_one() {
        return false;
    }
    let minus_one = n - 1u32;
    let s = minus_one.trailing_zeros().unwrap_or(0);
    let first = BigUint::from(base).modpow(&(&minus_one >> s), n);
    first.is_one()
        || std::iter::successors(Some(first), |power| Some(power * power % n))
            .take(s as usize)
            .any(|power| power == minus_one)
}

/// The strong Lucas test on an odd n > 1, with Selfridge's P = 1 and Q = (1 − D)/4.
fn passes_strong_lucas_test(n: &BigUint) -> bool {
    // A square has no D with Jacobi symbol −1.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    // D runs through 5, −7, 9, …, always 1 mod 4, so that (D/n) = (n/|D|) by reciprocity.
    let mut size = 5;
    loop {
        match jacobi(residue(n, size), size) {
            -1 => break,
            0 if *n > size.into() => return false,
            _ => size += 2,
        }
    }
    let q = if size % 4 == 1 { n - BigUint::from(size / 4) % n } else { BigUint::from(size / 4 + 1) };
    let minus = |x: BigUint, y: &BigUint| (x + n - y % n) % n;

    let plus_one = n + 1u32;
    let s = plus_one.trailing_zeros().unwrap_or(0);
    let k = plus_one >> s;
    // V_m, V_(m+1) and Qᵐ, as m climbs from 0 to k.
    let (mut v, mut next, mut q_power) = (BigUint::from(2u32), BigUint::one(), BigUint::one());
    for bit in (0..k.bits()).rev() {
        let middle = minus(&v * &next, &q_power);
        if k.bit(bit) {
            let next_power = &q_power * &q % n;
            (v, next) = (middle, minus(&next * &next, &(&next_power << 1)));
            q_power = q_power * next_power % n;
        } else {
            (v, next) = (minus(&v * &v, &(&q_power << 1)), middle);
            q_power = &q_power * &q_power % n;
        }
    }
    // D·U_k = 2·V_(k+1) − V_k.
    if (next << 1) % n == v {
        return true;
    }
    for _ in 0..s {
        if v.is_zero() {
            return true;
        }
        v = minus(&v * &v, &(&q_power << 1));
        q_power = &q_power * &q_power % n;
    }
    false
}

/// The Jacobi symbol (a/m) for an odd m.
fn jacobi(mut a: u32, mut m: u32) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(m % 8, 3 | 5)) != (a % 4 == 3 && m % 4 == 3) {
            sign = -sign;
        }
        (a, m) = (m % a, a);
    }
    if m == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{big, sieve};

    fn liars(limit: usize, passes: impl Fn(&BigUint) -> bool) -> Vec<usize> {
        let prime = sieve(limit);
        (3..limit).step_by(2).filter(|&n| passes(&n.into()) != prime[n]).collect()
    }

    #[test]
    fn each_half_is_fooled_only_by_its_known_pseudoprimes() {
        // OEIS A001262 and A217255.
        assert_eq!(liars(20_000, |n| passes_strong_test(n, 2)), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(liars(20_000, passes_strong_lucas_test), [5459, 5777, 10877, 16109, 18971]);
    }

    #[test]
    fn primes_are_certain_only_below_two_to_the_64() {
        for (n, expected) in [
            ("0", Primality::Composite),
            ("1", Primality::Composite),
            ("2", Primality::Certain),
            ("1194649", Primality::Composite),
            ("3825123056546413051", Primality::Composite),
            ("18446744073709551557", Primality::Certain),
            ("18446744073709551629", Primality::Probable),
            ("147573952589676412927", Primality::Composite),
        ] {
            assert_eq!(Primality::of(&big(n)), expected, "{n}");
        }
    }
}
