//! Roots of polynomials, and roots of unity.

use minijinja::context;
use num_integer::Integer;

use super::dial::is_prime;
use super::illustration::{Illustration, cells, divisors, listed, plain, table, toned, worked};
use super::polynomial::Polynomial;
use super::{Dial, Model, Values};
use crate::markup::{Tone, subscript};
use crate::math::residues::{mul_mod, order, phi, pow_mod};
use crate::picture::{Cells, Mark};
use crate::wording;

pub(super) const MODELS: &[Model] = &[
    Model {
        step: "root-bound",
        dials: &[Dial::new("m", 8, 2..=120), Dial::new("k", 2, 1..=12), Dial::new("c", 1, 0..=119)],
        show: root_bound,
    },
    Model {
        step: "unique-factorisation",
        dials: &[Dial::new("m", 8, 2..=60), Dial::new("b", 0, 0..=59), Dial::new("c", 7, 0..=59)],
        show: unique_factorisation,
    },
    Model {
        step: "double-roots",
        dials: &[Dial::new("r", 6, 1..=62), Dial::new("p", 7, 2..=31).prime()],
        show: double_roots,
    },
    Model {
        step: "roots-of-unity",
        dials: &[Dial::new("k", 5, 0..=35), Dial::new("r", 12, 2..=36)],
        show: roots_of_unity,
    },
    Model { step: "cyclotomic", dials: &[Dial::new("r", 12, 2..=120)], show: cyclotomic },
    Model { step: "cyclic-groups", dials: &[Dial::new("p", 13, 3..=97).prime()], show: cyclic_groups },
];

fn root_bound([m, k, c, _]: Values) -> Illustration {
    let is_root = |x: u32| pow_mod(x, k, m) == c % m;
    Illustration::marked(
        cells(0..m, |x| if is_root(x) { Mark::Hit } else { Mark::Empty }),
        &[(Mark::Hit, "a root"), (Mark::Empty, "no root")],
        context! { roots => (0..m).filter(|&x| is_root(x)).count(), prime => is_prime(m) },
    )
}

fn unique_factorisation([m, b, c, _]: Values) -> Illustration {
    let f = Polynomial::new([c, b, 1]);
    let row = |[u, v]: [u32; 2]| {
        let product = &Polynomial::new([u, 1]) * &Polynomial::new([v, 1]);
        (product.modulo(m) == f.modulo(m)).then(|| {
            vec![
                toned(wording::product("X", &[u, v]), Tone::Accent),
                plain(&product),
                plain(product.modulo(m)),
            ]
        })
    };
    let rows: Vec<_> = (0..m).flat_map(|u| (u..m).map(move |v| [u, v])).filter_map(row).collect();
    let facts = context! { f => f.to_string(), ways => rows.len(), prime => is_prime(m) };
    if rows.is_empty() {
        return Illustration::new("No two factors $X + u$ and $X + v$ have this product.", facts);
    }
    Illustration::new(table(["factors", "multiplied out", "mod m"], rows), facts)
}

fn double_roots([r, p, ..]: Values) -> Illustration {
    let row = |x: u32| {
        let factor = Polynomial::new([p - x, 1]);
        let divided = |f: &Polynomial| {
            let division = f.divided(&factor, Some(p));
            division.remainder.is_zero().then_some(division.quotient)
        };
        let times = std::iter::successors(Some(Polynomial::unity(r)), divided).count() - 1;
        let often = match times {
            1 => toned("once", Tone::Good),
            _ => toned(format!("{times} times"), Tone::Warning),
        };
        vec![toned(x, Tone::Accent), plain(mul_mod(r, pow_mod(x, r - 1, p), p)), often]
    };
    let rows: Vec<_> = (1..p).filter(|&x| pow_mod(x, r, p) == 1).map(row).collect();
    let facts = context! { roots => rows.len() };
    Illustration::new(table(["root x", "derivative at x", "X − x divides Xʳ − 1"], rows), facts)
}

fn roots_of_unity([k, r, ..]: Values) -> Illustration {
    let onwards = |&j: &u32| Some((j + k) % r).filter(|&next| next != 0);
    let visited: Vec<u32> = std::iter::successors(Some(0), onwards).collect();
    let points = cells(0..r, |j| if visited.contains(&j) { Mark::Primary } else { Mark::Empty });
    let path = visited.iter().map(|&j| (j, (j + k) % r)).collect();
    Illustration::marked(
        Cells { path: Some(path), focus: Some(k % r), ..points },
        &[(Mark::Primary, "a power of zᵏ"), (Mark::Empty, "another root of unity")],
        context! { order => visited.len(), shared => k.gcd(&r), phi => phi(r) },
    )
}

fn cyclotomic([r, ..]: Values) -> Illustration {
    let mut found: Vec<(u32, Polynomial)> = Vec::new();
    for k in divisors(r) {
        let earlier = found.iter().filter(|(j, _)| k.is_multiple_of(*j));
        found
            .push((k, earlier.fold(Polynomial::unity(k), |f, (_, factor)| f.divided(factor, None).quotient)));
    }
    let row = |(k, f): &(u32, Polynomial)| {
        let tone = if *k == r { Tone::Accent } else { Tone::Plain };
        vec![plain(format!("Φ{}", subscript(&k.to_string()))), plain(f.degree().unwrap_or(0)), toned(f, tone)]
    };
    Illustration::new(
        worked(table(["", "degree", "polynomial"], found.iter().map(row))),
        context! { factors => found.len(), phi => phi(r) },
    )
}

fn cyclic_groups([p, ..]: Values) -> Illustration {
    let of_order = |k: u32| (1..p).filter(move |&u| order(u, p) == Some(k));
    let row = |k: u32| {
        let tone = if k == p - 1 { Tone::Accent } else { Tone::Plain };
        vec![plain(k), plain(phi(k)), toned(listed(of_order(k), " "), tone)]
    };
    Illustration::new(
        worked(table(["order k", "φ(k)", "units of that order"], divisors(p - 1).map(row))),
        context! { generators => of_order(p - 1).count(), generator => of_order(p - 1).next() },
    )
}
