//! The statements of the proof exercises, and the numbers in their solutions, checked by computing.

use num_bigint::BigUint;
use num_integer::Integer;

use super::oracle::{is_carmichael, least_factor, power, times, totient};
use crate::aks::Congruence;
use crate::lesson::assets::asset;
use crate::math::binomial::{binomial, primes_up_to};
use crate::math::ladder::Ladder;
use crate::math::residues::pow_mod;

#[track_caller]
fn says(exercise: &str, phrase: &str) {
    assert!(
        asset(&format!("questions/{exercise}.md")).unwrap().contains(phrase),
        "{exercise} lacks {phrase}"
    );
}

fn primes(limit: u32) -> Vec<u64> {
    primes_up_to(limit).map(u64::from).collect()
}

#[test]
fn the_totient_gives_away_both_factors() {
    let recover = |n: u64| {
        let sum = n + 1 - totient(n);
        let gap = (sum * sum - 4 * n).isqrt();
        [(sum - gap) / 2, (sum + gap) / 2]
    };
    for q in primes(60) {
        primes(q as u32 - 1).into_iter().for_each(|p| assert_eq!(recover(p * q), [p, q]));
    }
    let [p, q] = recover(11413);
    says("factors-from-phi", &format!(r"$n = 11413$ and $\varphi(n) = {}$", totient(11413)));
    says("factors-from-phi", &format!("$s = {}$ and $s^2 - 4n = {}$", p + q, (q - p).pow(2)));
    says("factors-from-phi", &format!("$p = {p}$ and $q = {q}$"));
}

#[test]
fn the_unfolded_congruence_holds_just_for_primes_unless_a_shares_a_factor() {
    // An r above n folds nothing.
    let passes = |n: u64, a| {
        Congruence::new(&n.into(), n as u32 + 1).unwrap().check(a, &Default::default()) == Ok(None)
    };
    for n in 2..50 {
        for a in (1..n).filter(|a| a.gcd(&n) == 1) {
            assert_eq!(passes(n, a), least_factor(n) == n, "{n} with {a}");
        }
        assert!(passes(n, 0));
    }
    says("polynomial-criterion", "let $a$ be coprime to $n$");
    says("polynomial-criterion", "With $a = 0$, both sides are $X^n$");
}

#[test]
fn a_hundred_digit_exponent_takes_at_most_664_products() {
    let bits = BigUint::from(10u32).pow(100).bits();
    let worst = Ladder::new(&((BigUint::from(1u32) << bits) - 1u32)).height();
    says("large-powers", &format!("10^{{100}} < 2^{{{bits}}}"));
    says("large-powers", &format!("at most {worst} multiplications"));
}

#[test]
fn the_first_carmichael_numbers_are_561_and_1105_and_the_table_misses_no_pair() {
    assert!((2..=1105).filter(|&n| is_carmichael(n)).eq([561, 1105]));
    let odd = &primes(1105 / 15)[1..];
    let mut rows = String::new();
    for (p, q) in odd.iter().flat_map(|p| odd.iter().filter(move |&q| q > p).map(move |q| (p, q))) {
        if odd.iter().any(|s| s > q && p * q * s <= 1105) {
            let fitting = primes(1105).into_iter().filter(|s| s > q && (p * q - 1) % (s - 1) == 0);
            let fitting = fitting.map(|s| s.to_string()).reduce(|all, s| format!("{all}, {s}"));
            rows += &format!("| {p} | {q} | {} | {} |\n", p * q - 1, fitting.unwrap_or("none".to_owned()));
        }
    }
    says("least-carmichael", &format!("--- |\n{rows}\n"));
}

/// Whether every element but 0 has an inverse mod (p, h), for h with leading coefficient 1.
fn is_field(p: u64, h: &[u64]) -> bool {
    let d = h.len() - 1;
    let element = |index: u64| (0..2 * d as u32).map(|place| index / p.pow(place) % p).collect::<Vec<_>>();
    let reduced = |mut f: Vec<u64>| {
        for top in (d..2 * d).rev() {
            let multiple = p - f[top];
            (0..=d).for_each(|k| f[top - d + k] = (f[top - d + k] + multiple * h[k]) % p);
        }
        f
    };
    let others = 1..p.pow(d as u32);
    others.clone().all(|u| others.clone().any(|v| reduced(times(&element(u), &element(v), p)) == element(1)))
}

#[test]
fn the_five_fields_are_fields_and_the_two_warnings_are_not() {
    let values = |p: u64, h: &[u64]| {
        Vec::from_iter((0..p).map(|x| (h.iter().rev().fold(0, |value, c| value * x + c) % p).to_string()))
    };
    let fields: [(u64, &str, &[u64]); 5] = [
        (2, "X^2 + X + 1", &[1, 1, 1]),
        (2, "X^3 + X + 1", &[1, 1, 0, 1]),
        (3, "X^2 + 1", &[1, 0, 1]),
        (5, "X^2 + 2", &[2, 0, 1]),
        (3, "X^3 + 2X + 1", &[1, 2, 0, 1]),
    ];
    for (p, name, h) in fields {
        assert!(is_field(p, h), "{name}");
        let size = p.pow(h.len() as u32 - 1);
        says("finite-fields", &format!("| {size} | {p} | ${name}$ | {} |", values(p, h).join(", ")));
    }
    assert!(!is_field(5, &[1, 0, 1]) && times(&[2, 1, 0], &[3, 1], 5) == [1, 0, 1]);
    assert!(!is_field(2, &[1, 0, 1, 0, 1]) && values(2, &[1, 0, 1, 0, 1]) == ["1", "1"]);
}

#[test]
fn primes_that_are_5_mod_8_pass_the_three_cases_and_so_does_85() {
    let passes = |n: u64, b| [1, n - 1].contains(&power(b, n / 4, n)) || power(b, n / 4 * 2, n) == n - 1;
    for n in primes(1000).into_iter().filter(|n| n % 8 == 5) {
        assert!((1..n).all(|b| passes(n, b)), "{n}");
    }
    assert!(passes(85, 13) && !passes(341, 2));
    assert_eq!([341 % 8, 85 % 8, power(2, 85, 341), power(2, 340, 341)], [5, 5, 32, 1]);
}

#[test]
fn the_central_binomial_exceeds_its_power_of_two_from_2_on() {
    for s in 1..200 {
        assert_eq!(binomial(2 * s + 1, s) > BigUint::from(2u32) << s, s >= 2, "{s}");
    }
}

#[test]
fn legendre_counts_factors_and_the_lcm_is_a_multiple_of_the_central_binomial() {
    let (mut factorials, mut lcm) = (vec![BigUint::from(1u32)], BigUint::from(1u32));
    for m in 1..=120u32 {
        let factorial = &factorials[m as usize - 1] * m;
        lcm = lcm.lcm(&m.into());
        for q in primes_up_to(m) {
            let exact = BigUint::from(q).pow((1..=m.ilog(q)).map(|k| m / q.pow(k)).sum());
            assert!(factorial.is_multiple_of(&exact) && !factorial.is_multiple_of(&(exact * q)));
        }
        if m % 2 == 0 {
            let central = &factorial / factorials[m as usize / 2].pow(2);
            assert!(lcm.is_multiple_of(&central) && central >= BigUint::from(1u32) << (m / 2));
        }
        factorials.push(factorial);
    }
}

#[test]
fn two_to_the_n_minus_one_is_never_minus_one() {
    let gives = |base, n| pow_mod(base, n - 1, n) == n - 1;
    assert_eq!((2..100_000).find(|&n| gives(2, n)), None);
    // The base matters, and the search can succeed: 3³ = 27 ≡ −1 (mod 4).
    assert_eq!((3..100_000).find(|&n| gives(3, n)), Some(4));
    says("never-minus-one", r"for no $n > 1$ is");
    says("never-minus-one", r"2^{n-1} \equiv -1 \pmod{n}");
}
