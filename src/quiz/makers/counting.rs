//! Questions that count: products, pigeons, prime factors, and the two bounds.

use minijinja::{Value, context};
use num_integer::Integer;

use super::{Instance, Maker, Source};
use crate::aks::tight::least_ell;
use crate::math::binomial::{binomial, primes_up_to};
use crate::math::residues::residue;
use crate::wording;

pub const ALL: &[(&str, Maker)] = &[
    ("sharing", sharing),
    ("pigeons", pigeons),
    ("factorial-power", factorial_power),
    ("lcm-up-to", lcm_up_to),
    ("product-count", product_count),
    ("stars-to-product", stars_to_product),
    ("grid-size", grid_size),
    ("crossing", crossing),
];

fn small_binomial(top: u32, bottom: u32) -> u32 {
    residue(&binomial(top, bottom), u32::MAX)
}

fn sharing(source: &mut Source) -> Instance {
    let (coins, boxes) = (source.dice.roll(4..=9), source.dice.roll(3..=4));
    Instance::number(context! { coins, boxes }, small_binomial(coins + boxes - 1, coins))
}

fn pigeons(source: &mut Source) -> Instance {
    let (r, k) = (source.dice.roll(5..=30), source.dice.roll(2..=4));
    Instance::number(context! { r, k }, r * (k - 1) + 1)
}

fn factorial_power(source: &mut Source) -> Instance {
    let q = source.dice.prime(2..=7);
    let m = source.dice.roll(q * q + 6..=100);
    let terms: Vec<u32> = (1..=m.ilog(q)).map(|k| m / q.pow(k)).collect();
    Instance::number(context! { m, q, terms => terms.clone() }, terms.iter().sum())
}

fn lcm_up_to(source: &mut Source) -> Instance {
    let m = source.dice.roll(5..=12);
    let powers: Value = primes_up_to(m).map(|q| q.pow(m.ilog(q))).collect();
    Instance::number(context! { m, powers }, (1..=m).fold(1, |lcm: u32, k| lcm.lcm(&k)))
}

fn product_count(source: &mut Source) -> Instance {
    let (t, ell) = (source.dice.roll(3..=6), source.dice.roll(2..=4));
    Instance::number(context! { t, ell }, small_binomial(t + ell, t - 1))
}

fn stars_to_product(source: &mut Source) -> Instance {
    const ELL: u32 = 2;
    let t = source.dice.roll(5..=6);
    // Each of the t − 1 stars drops into the box of some X + a, or into the last one, for "unused".
    let mut rows: Vec<Vec<u32>> = Vec::new();
    while rows.len() < 4 {
        let mut stars: Vec<u32> = (1..t).map(|_| source.dice.roll(0..=ELL + 1)).collect();
        stars.sort_unstable();
        rows.extend((!rows.contains(&stars)).then_some(stars));
    }
    let option = |stars: &Vec<u32>| {
        let counts = || (0..=ELL + 1).map(|a| stars.iter().filter(|&&star| star == a).count());
        let symbols: Vec<String> = counts().map(|count| "* ".repeat(count)).collect();
        let shifts: Vec<u32> = stars.iter().copied().filter(|&a| a <= ELL).collect();
        context! {
            product => wording::product("X", &shifts),
            row => symbols.join("| ").trim_end(),
            counts => counts().collect::<Value>(),
        }
    };
    Instance::hidden(
        &mut source.dice,
        context! { t, ..option(&rows[0]) },
        option(&rows[0]),
        rows[1..].iter().map(option),
    )
}

fn grid_size(source: &mut Source) -> Instance {
    let own = source.own.and_then(|own| own.t()).filter(|&t| (4..=1000).contains(&t));
    let t = own.unwrap_or_else(|| source.dice.roll(10..=150));
    Instance::number(context! { t, root => t.isqrt() }, (t.isqrt() + 1).pow(2))
}

fn crossing(source: &mut Source) -> Instance {
    source.dice.until(|dice| {
        let (n, t) = (dice.roll(5..=15), dice.roll(4..=8));
        let ell = least_ell(&n.into(), t).filter(|ell| (2..=8).contains(ell))?;
        Some(Instance::number(context! { n, t, root => t.isqrt(), ceiling => n.pow(t.isqrt()) }, ell))
    })
}
