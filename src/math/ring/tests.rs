//! Every method, on every instruction set of this processor, against plain big-integer arithmetic.

use num_bigint::BigUint;
use proptest::prelude::*;

use super::estimate::Estimator;
use super::instructions::InstructionSet;
use super::primes::Prime;
use super::schoolbook::LARGEST_R;
use super::{Poly, Ring};
use crate::testing::seeded;

/// The oracle: f·g mod (n, Xʳ−1) by the definition. It is quick where g has few terms.
fn plain_product(n: &BigUint, r: usize, f: &[BigUint], g: &[BigUint]) -> Vec<BigUint> {
    let mut sums = vec![BigUint::ZERO; r];
    for (j, b) in g.iter().enumerate().filter(|(_, b)| **b != BigUint::ZERO) {
        for (i, a) in f.iter().enumerate() {
            sums[(i + j) % r] += a * b;
        }
    }
    sums.into_iter().map(|sum| sum % n).collect()
}

fn rings(n: &BigUint, r: usize) -> impl Iterator<Item = Ring> {
    InstructionSet::available().map(move |instructions| Ring { instructions, ..Ring::new(n, r as u32) })
}

fn power_of_two(bits: u64) -> BigUint {
    BigUint::from(1u32) << bits
}

/// Coefficients with no pattern: the powers of a large number mod n, each plus its exponent.
fn noise(n: &BigUint, length: usize, seed: u64) -> Vec<BigUint> {
    let factor = BigUint::from(seed | 3).pow(41) % n;
    let next = |x: &mut BigUint, i: usize| {
        *x = (&*x * &factor + i) % n;
        Some(x.clone())
    };
    (0..length).scan(factor.clone(), next).collect()
}

#[track_caller]
fn assert_is(ring: &Ring, found: &Poly, expected: &[BigUint]) {
    let Ring { modulus, r, instructions, .. } = ring;
    let wrong = found.coefficients().zip(expected).position(|(found, expected)| found != *expected);
    assert_eq!(wrong, None, "n = {}, r = {r}, {instructions:?}", modulus.exact);
    assert!(*found == ring.poly(expected.to_vec()), "stored differently: n = {}, r = {r}", modulus.exact);
}

/// Checks f², f·g and f·(X + a), all in one workspace.
fn check(n: &BigUint, r: usize, f: &[BigUint], g: &[BigUint], a: u64) {
    let expected = [f, g, &[a.into(), 1u32.into()]].map(|factor| plain_product(n, r, f, factor));
    for ring in rings(n, r) {
        let mut work = ring.workspace();
        let mut found = [f; 3].map(|f| ring.poly(f.to_vec()));
        work.square(&mut found[0]);
        work.mul(&mut found[1], &ring.poly(g.to_vec()));
        work.mul_linear(&mut found[2], a);
        found.iter().zip(&expected).for_each(|(found, expected)| assert_is(&ring, found, expected));
    }
}

/// Checks the largest coefficients, and then some with no pattern.
fn check_ring(n: &BigUint, r: usize) {
    let largest = vec![n - 1u32; r];
    check(n, r, &largest, &noise(n, r, 1), u32::MAX.into());
    check(n, r, &noise(n, r, 4), &noise(n, r, 8), 1729);
}

#[test]
fn moduli_on_both_sides_of_every_power_of_two() {
    // This crosses each word and digit boundary, and each change in the number of primes.
    for bits in 2..=512 {
        for n in [power_of_two(bits) - 1u32, power_of_two(bits), power_of_two(bits) + 1u32] {
            check_ring(&n, if bits < 64 { LARGEST_R + bits as usize % 2 } else { 9 });
        }
    }
}

/// The largest n that gets by with this many primes, and so asks the most of the estimate.
fn last_modulus(primes: u64, r: usize) -> BigUint {
    let primes = Prime::reaching(&(power_of_two(49 * primes) / 2u32));
    let product: BigUint = primes.iter().map(|prime| prime.0).product();
    (0..512).rev().fold(BigUint::ZERO, |n, bit| {
        let larger = &n + power_of_two(bit);
        if Estimator::shortfall(&larger, r) > product { n } else { larger }
    })
}

#[test]
fn moduli_at_which_another_prime_is_needed() {
    let r = LARGEST_R + 1;
    for primes in 0..=20 {
        let last = last_modulus(primes, r);
        check_ring(&last, r);
        check_ring(&(last + 1u32), r);
    }
}

#[test]
fn every_small_r() {
    for r in 1..=80 {
        let last_with_small_sums = ((1u64 << 51) / r as u64).isqrt();
        for n in [2, 3, 30, last_with_small_sums, last_with_small_sums + 1, (1 << 47) - 1, u64::MAX] {
            check_ring(&n.into(), r);
        }
    }
}

#[test]
fn r_around_each_change_of_transform_length() {
    let n = power_of_two(64) - 59u32;
    for edge in [128, 160, 192, 256, 288, 320, 384, 512] {
        (edge - 1..=edge + 1).for_each(|r| check_ring(&n, r));
    }
}

/// Where r² terms would take too long, one factor is sparse or the square is known.
fn check_long_ring(n: &BigUint, r: usize) {
    let dense = noise(n, r, 16);
    let mut sparse = vec![BigUint::ZERO; r];
    for i in [1, r / 3, r - 1] {
        sparse[i] = dense[i].clone();
    }
    let expected = plain_product(n, r, &dense, &sparse);
    for ring in rings(n, r) {
        let mut work = ring.workspace();
        let mut f = ring.poly(dense.clone());
        work.mul(&mut f, &ring.poly(sparse.clone()));
        assert_is(&ring, &f, &expected);
        // Each coefficient of this square is r·(n − 1)², the most that there can be.
        let mut f = ring.poly(vec![n - 1u32; r]);
        work.square(&mut f);
        assert_is(&ring, &f, &vec![BigUint::from(r) % n; r]);
    }
}

#[test]
fn long_polynomials() {
    for r in [1023, 1024, 1025, 2047, 2048, 2049, 3072, 3073, 4096, 4099, 16141] {
        check_long_ring(&(power_of_two(127) - 1u32), r);
    }
    check_long_ring(&power_of_two(512), 1030);
    check_long_ring(&last_modulus(0, 32_768), 32_768);
    check_long_ring(&last_modulus(1, 40_960), 40_960);
}

#[test]
fn a_binomial_in_the_largest_ring_needs_no_tables() {
    let ring = Ring::new(&7u32.into(), 1 << 22);
    let f = ring.binomial((1 << 22) + 20, 10);
    assert_eq!(f.support().collect::<Vec<_>>(), [0, 20]);
    assert_eq!([0, 20, (1 << 22) - 1].map(|index| f.coefficient(index)), [3u32, 1, 0].map(BigUint::from));
    assert_eq!(f.differences(&ring.binomial(100, 3)).collect::<Vec<_>>(), [20, 100]);
    assert_eq!(ring.binomial(0, 6), ring.poly([]));
    assert!(ring.plan.get().is_none());
}

fn any_modulus() -> impl Strategy<Value = BigUint> {
    let bytes =
        prop_oneof![prop::collection::vec(any::<u8>(), 1..9), prop::collection::vec(any::<u8>(), 1..64)];
    bytes.prop_map(|bytes| BigUint::from_bytes_le(&bytes) + 2u32)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn products_of_any_degrees_match_the_oracle(
        n in any_modulus(),
        r in 1..200usize,
        lengths in (0..220usize, 0..220usize),
        seeds: (u64, u64),
        a in prop_oneof![0..3u64, 0..1u64 << 33, any::<u64>()],
    ) {
        check(&n, r, &noise(&n, lengths.0, seeds.0), &noise(&n, lengths.1, seeds.1), a);
    }

    #[test]
    fn a_workspace_can_be_used_again_and_again(n in any_modulus(), r in 1..90usize, a: u16) {
        let linear = [a.into(), 1u32.into()];
        let mut expected = plain_product(&n, r, &linear, &[1u32.into()]);
        for _ in 0..8 {
            expected = plain_product(&n, r, &plain_product(&n, r, &expected, &expected), &linear);
        }
        let ring = Ring::new(&n, r as u32);
        let mut work = ring.workspace();
        for _ in 0..2 {
            let mut f = ring.binomial(1, a.into());
            for _ in 0..8 {
                work.square(&mut f);
                work.mul_linear(&mut f, a.into());
            }
            assert_is(&ring, &f, &expected);
        }
    }
}
