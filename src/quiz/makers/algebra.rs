//! Questions on polynomials, rings and roots.

use minijinja::{Value, context};
use num_bigint::BigUint;
use num_integer::Integer;

use super::dice::is_prime;
use super::{Instance, Maker, Source};
use crate::lesson::arithmetic::LAST_ROW;
use crate::math::binomial::binomial;
use crate::math::residues::{mul_mod, phi, prime_divisors, residue};
use crate::math::ring::Ring;
use crate::wording;

pub const ALL: &[(&str, Maker)] = &[
    ("zero-divisor", zero_divisor),
    ("folded-product", folded_product),
    ("field-modulus", field_modulus),
    ("root-count", root_count),
    ("root-order", root_order),
    ("cyclotomic-degree", cyclotomic_degree),
    ("surviving-term", surviving_term),
    ("fold-bin", fold_bin),
    ("folded-row", folded_row),
];

fn polynomial(coefficients: impl IntoIterator<Item = u32>) -> String {
    wording::polynomial("X", &coefficients.into_iter().map(BigUint::from).collect::<Vec<_>>(), usize::MAX)
}

fn zero_divisor(source: &mut Source) -> Instance {
    let n = source.dice.such_that(12..=60, |n| !is_prime(n));
    let u = source.dice.such_that(2..=n - 1, |u| u.gcd(&n) > 1);
    Instance::number(context! { n, u }, n / u.gcd(&n))
}

/// (Xⁱ + a)(Xʲ + b), at the power on which its top term lands.
fn folded_product(source: &mut Source) -> Instance {
    let (n, r) = (source.dice.roll(5..=9), source.dice.roll(3..=5));
    let (i, j) = (source.dice.roll(2..=r - 1), r - 1);
    let [a, b, c] = [(); 3].map(|()| source.dice.roll(2..=n - 1));
    let sparse = |terms: &[(u32, u32)]| -> Vec<u32> {
        (0..2 * r).map(|power| terms.iter().filter(|term| term.0 == power).map(|term| term.1).sum()).collect()
    };
    let (f, g) = (sparse(&[(i, c), (i - 1, a)]), sparse(&[(j, 1), (0, b)]));
    let unfolded = sparse(&[(i + j, c), (i - 1 + j, a), (i, c * b), (i - 1, a * b)]);
    let ring = Ring::new(&n.into(), r);
    let [mut product, factor] = [&f, &g].map(|poly| ring.poly(poly[..r as usize].iter().map(|&c| c.into())));
    ring.workspace().mul(&mut product, &factor);
    let (k, folded) = (i - 1, product.coefficients().map(|c| residue(&c, n)));
    let values = context! {
        n, r, k,
        f => polynomial(f),
        g => polynomial(g),
        low => unfolded[k as usize],
        high => unfolded[(k + r) as usize],
        unfolded => polynomial(unfolded),
        folded => polynomial(folded),
    };
    Instance::residue(values, residue(&product.coefficient(k), n), n)
}

fn field_modulus(source: &mut Source) -> Instance {
    let p = source.dice.prime(3..=7);
    let values = |m: u32| (0..p).map(move |x| (x * x + m / p * x + m % p) % p);
    let option = |m: u32| {
        let (h, root) = (polynomial([m % p, m / p, 1]), values(m).position(|value| value == 0));
        context! { h, root, b => m / p, c => m % p, table => values(m).collect::<Value>() }
    };
    // m stands for X² + bX + c by its digits in base p. A constant term of 0 would be too plain.
    let has_root = |m| values(m).any(|value| value == 0);
    let right = source.dice.such_that(0..=p * p - 1, |m| !has_root(m));
    let wrong = source.dice.shuffled((0..p * p).filter(|&m| m % p > 0 && has_root(m)));
    Instance::hidden(&mut source.dice, context! { p }, option(right), wrong.into_iter().map(option))
}

fn root_count(source: &mut Source) -> Instance {
    let m = source.dice.roll(7..=24);
    let x = source.dice.such_that(1..=3, |x| x * x != m);
    let c = mul_mod(x, x, m);
    let roots: Vec<u32> = (0..m).filter(|&x| mul_mod(x, x, m) == c).collect();
    Instance::number(context! { m, c, roots => roots.clone(), is_field => is_prime(m) }, roots.len() as u32)
}

fn root_order(source: &mut Source) -> Instance {
    let r = source.dice.such_that(8..=30, |r| !is_prime(r));
    let k = source.dice.roll(2..=r - 2);
    Instance::number(context! { r, k }, r / r.gcd(&k))
}

fn cyclotomic_degree(source: &mut Source) -> Instance {
    let r = source.dice.such_that(6..=28, |r| !is_prime(r));
    let others = || (1..r).filter(|&k| r.is_multiple_of(k));
    let values = context! { r, others => others().collect::<Value>(), degrees => others().map(phi).collect::<Value>() };
    Instance::number(values, phi(r))
}

fn surviving_term(source: &mut Source) -> Instance {
    let own = source.own_n(LAST_ROW).filter(|&n| !is_prime(n));
    let n = own.unwrap_or_else(|| source.dice.two_primes(3..=19).iter().product());
    Instance::number(context! { n }, prime_divisors(n)[0])
}

fn fold_bin(source: &mut Source) -> Instance {
    let own =
        source.own_n(100_000).zip(source.own.map(|own| own.machine().params().r)).filter(|(n, r)| n > r);
    let (n, r) = own.unwrap_or_else(|| (source.dice.roll(30..=300), source.dice.roll(5..=13)));
    Instance::number(context! { n, r }, n % r)
}

fn folded_row(source: &mut Source) -> Instance {
    let (n, r) = (source.dice.roll(7..=10), source.dice.roll(3..=4));
    let k = source.dice.roll(0..=r - 1);
    let row: Vec<u32> = (0..=n).map(|j| residue(&binomial(n, j), u32::MAX)).collect();
    let powers = || (k..=n).step_by(r as usize);
    let terms: Vec<u32> = powers().map(|j| row[j as usize]).collect();
    let total: u32 = terms.iter().sum();
    Instance::residue(
        context! { n, r, k, row, terms, total, powers => powers().collect::<Value>() },
        total % n,
        n,
    )
}
