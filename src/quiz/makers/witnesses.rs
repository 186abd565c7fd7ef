//! Questions on the tests that try bases, and the numbers that fool them.

use std::sync::LazyLock;

use minijinja::{Value, context};
use num_integer::Integer;

use super::dice::is_prime;
use super::{Instance, Maker, Source};
use crate::aks::Congruence;
use crate::math::cancel::Cancel;
use crate::math::primality::passes_strong_test;
use crate::math::residues::{mul_mod, pow_mod, prime_divisors};

pub const ALL: &[(&str, Maker)] = &[
    ("fermat-verdict", fermat_verdict),
    ("root-of-one", root_of_one),
    ("strong-witness", strong_witness),
    ("korselt", korselt),
    ("fooling-r", fooling_r),
];

/// The odd products of three different primes, up to the eighth Carmichael number.
static TRIPLES: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let is_triple = |&n: &u32| matches!(prime_divisors(n)[..], [p, q, s] if p * q * s == n);
    (3..=10_585).step_by(2).filter(is_triple).collect()
});

/// Those triples in a random order: the Carmichael numbers, and the others.
fn triples(source: &mut Source) -> (Vec<u32>, Vec<u32>) {
    let meets_korselt = |&n: &u32| prime_divisors(n).iter().all(|q| (n - 1).is_multiple_of(q - 1));
    source.dice.shuffled(TRIPLES.iter().copied()).into_iter().partition(meets_korselt)
}

fn fermat_verdict(source: &mut Source) -> Instance {
    let (own, passes) = (source.own_n(1_000_000).filter(|&n| n > 9), source.dice.roll(0..=1) == 1);
    let (n, b, value) = source.dice.until(|dice| {
        let (n, b) = (own.unwrap_or_else(|| 2 * dice.roll(50..=999) + 1), dice.roll(2..=7));
        let value = pow_mod(b, n - 1, n);
        (own.is_some() || (value == 1) == passes).then_some((n, b, value))
    });
    let values = context! { n, b, value, is_prime => is_prime(n) };
    Instance::choice(values, ["prime", "composite", "neither"], if value == 1 { 2 } else { 1 })
}

fn root_of_one(source: &mut Source) -> Instance {
    let [p, q] = source.dice.two_primes(3..=13);
    let n = p * q;
    Instance::number(context! { n, p, q }, (2..n).find(|&x| mul_mod(x, x, n) == 1).unwrap_or(n - 1))
}

/// The witness passes Fermat's test, so that only the way to its 1 gives it away.
fn strong_witness(source: &mut Source) -> Instance {
    let (n, witness, liars) = source.dice.until(|dice| {
        let n = dice.such_that(65..=341, |n| n % 4 == 1 && !is_prime(n));
        let bases = dice.shuffled((2..n - 1).filter(|&b| pow_mod(b, n - 1, n) == 1));
        let (liars, witnesses): (Vec<_>, Vec<_>) =
            bases.into_iter().partition(|&b| passes_strong_test(&n.into(), b.into()));
        Some((n, *witnesses.first()?, liars)).filter(|(.., liars)| liars.len() >= 3)
    });
    let s = (n - 1).trailing_zeros();
    let k = (n - 1) >> s;
    let base = |b| context! { b, powers => (0..=s).map(|i| pow_mod(b, k << i, n)).collect::<Value>() };
    Instance::hidden(&mut source.dice, context! { n, s, k }, base(witness), liars.into_iter().map(base))
}

fn korselt(source: &mut Source) -> Instance {
    let (carmichaels, others) = triples(source);
    let number = |n| context! { n, primes => prime_divisors(n) };
    // Near misses: like the right answer, they meet the criterion at their least prime.
    let near = others
        .into_iter()
        .filter(|&n| matches!(prime_divisors(n)[..], [p, _, s] if s < 80 && (n - 1) % (p - 1) == 0));
    Instance::hidden(&mut source.dice, context! {}, number(carmichaels[0]), near.map(number))
}

/// The right r divides each q − 1. Each wrong one comes with a congruence that fails.
fn fooling_r(source: &mut Source) -> Instance {
    let (carmichaels, _) = triples(source);
    let common = |n| prime_divisors(n).iter().fold(0, |common: u32, q| common.gcd(&(q - 1)));
    let own = source.own_n(u32::MAX).filter(|n| carmichaels.contains(n) && common(*n) > 2);
    let n = own.or(carmichaels.into_iter().find(|&n| common(n) > 2)).unwrap_or_default();
    let right = source.dice.such_that(3..=common(n), |r| common(n).is_multiple_of(r));
    let caught = |r: u32| {
        let congruence = Congruence::new(&n.into(), r).ok()?;
        let failure = (1..=3).find_map(|a| congruence.check(a, &Cancel::default()).ok()?)?;
        Some(context! { r, a => failure.a })
    };
    let wrong = source.dice.shuffled((3..=16).filter(|r| r.gcd(&n) == 1)).into_iter().filter_map(caught);
    Instance::hidden(
        &mut source.dice,
        context! { n, primes => prime_divisors(n) },
        context! { r => right },
        wrong,
    )
}
