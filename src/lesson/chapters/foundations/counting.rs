//! Binomial coefficients, pigeonholes, and how fast they grow.

use minijinja::context;
use num_bigint::BigUint;
use num_integer::Integer;

use super::illustration::{Illustration, bars, listed, plain, table, toned, worked};
use super::{Dial, Model, Values};
use crate::markup::Tone;
use crate::math::binomial::binomial;
use crate::math::log::log2;
use crate::math::residues::pow_mod;
use crate::picture::{Bar, Chart, Curve, Mark, Table};
use crate::wording::{self, raised};

pub(super) const MODELS: &[Model] = &[
    Model {
        step: "binomial-theorem",
        dials: &[Dial::new("n", 5, 0..=13), Dial::new("k", 2, 0..=13)],
        show: binomial_theorem,
    },
    Model {
        step: "stars-and-bars",
        dials: &[Dial::new("s", 2, 1..=6), Dial::new("b", 2, 1..=4)],
        show: stars_and_bars,
    },
    Model {
        step: "pigeonhole",
        dials: &[Dial::new("m", 8, 1..=16), Dial::new("r", 7, 2..=15), Dial::new("u", 3, 2..=20)],
        show: pigeonhole,
    },
    Model { step: "central-binomial", dials: &[Dial::new("s", 5, 1..=25)], show: central_binomial },
    Model {
        step: "legendre",
        dials: &[Dial::new("m", 20, 1..=200), Dial::new("p", 2, 2..=97).prime()],
        show: legendre,
    },
    Model { step: "lcm-growth", dials: &[Dial::new("m", 30, 2..=300)], show: lcm_growth },
];

fn binomial_theorem([n, k, ..]: Values) -> Illustration {
    let row = |top: u32| {
        let entry = |bottom: u32| match binomial(top, bottom) {
            value if (top, bottom) == (n, k) => toned(format!("[{value}]"), Tone::Changed),
            value if top + 1 == n && (bottom == k || bottom + 1 == k) => toned(value, Tone::Second),
            value => plain(value),
        };
        [toned(top, Tone::Muted)].into_iter().chain((0..=top).map(entry)).collect()
    };
    let divides = (1..n).all(|inner| binomial(n, inner).is_multiple_of(&n.into()));
    Illustration::new(
        worked(table([""; 0], (0..=n).map(row))),
        context! { value => binomial(n, k).to_string(), divides },
    )
}

/// Every way to share the stars among one box more than there are bars.
fn sharings(stars: u32, bars: u32) -> Vec<Vec<u32>> {
    if bars == 0 {
        return vec![vec![stars]];
    }
    let starting = |first: u32| {
        sharings(stars - first, bars - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (0..=stars).rev().flat_map(starting).collect()
}

fn stars_and_bars([s, b, ..]: Values) -> Illustration {
    let row = |boxes: Vec<u32>| {
        let shifts: Vec<u32> = (0..b).zip(&boxes).flat_map(|(a, &count)| vec![a; count as usize]).collect();
        vec![
            toned(listed(boxes.iter().map(|&count| "★".repeat(count as usize)), "|"), Tone::Accent),
            plain(listed(&boxes, ", ")),
            toned(wording::product("X", &shifts), Tone::Second),
        ]
    };
    let table = table(["row", "boxes", "product"], sharings(s, b).into_iter().map(row));
    let facts = context! { ways => table.rows.len() };
    Illustration::new(table, facts)
}

fn pigeonhole([m, r, u, _]: Values) -> Illustration {
    let hole = |exponent: u32| pow_mod(u, exponent, r);
    let row = |residue: u32| {
        let pigeons: Vec<_> =
            (0..m).filter(|&i| hole(i) == residue).map(|i| raised(&u.to_string(), i)).collect();
        let tone = if pigeons.len() > 1 { Tone::Warning } else { Tone::Accent };
        vec![plain(residue), toned("●".repeat(pigeons.len()), tone), toned(pigeons.join(" "), tone)]
    };
    let collision = (0..m).find_map(|j| Some(((0..j).find(|&i| hole(i) == hole(j))?, j)));
    let (first, second) = collision.unzip();
    let table = table(["hole", "", "pigeons"], (0..r).map(row));
    Illustration::new(Table { focus: first.map(hole), ..table }, context! { first, second })
}

fn central_binomial([s, ..]: Values) -> Illustration {
    let (even, odd) = (binomial(2 * s, s), binomial(2 * s + 1, s));
    let two_to = |exponent: u32| BigUint::from(2u32).pow(exponent);
    let bar = |label, value: &BigUint, tone| Bar::solid(label, log2(value), tone, &value.to_string());
    let rows = [
        bar("2ˢ", &two_to(s), Tone::Second),
        bar("C(2s, s)", &even, Tone::Accent),
        bar("4ˢ", &two_to(2 * s), Tone::Second),
        bar("2ˢ⁺¹", &two_to(s + 1), Tone::Second),
        bar("C(2s+1, s)", &odd, Tone::Accent),
    ];
    let facts =
        context! { even => even.to_string(), odd => odd.to_string(), bound => two_to(s + 1).to_string() };
    Illustration::new(bars(rows), facts).beside("The length of a bar is the logarithm of its number.")
}

fn legendre([m, p, ..]: Values) -> Illustration {
    let powers = || std::iter::successors(Some(p), |power| Some(power * p).filter(|&next| next <= m));
    let row = |power: u32| {
        let multiples = listed((power..=m).step_by(power as usize), " ");
        vec![plain(power), toned(m / power, Tone::Accent), toned(multiples, Tone::Second)]
    };
    Illustration::new(
        table(["power of p", "count", "its multiples up to m"], powers().map(row)),
        context! { total => powers().map(|power| m / power).sum::<u32>() },
    )
}

fn lcm_growth([m, ..]: Values) -> Illustration {
    let (mut lcm, mut points) = (BigUint::from(1u32), Vec::new());
    for j in 1..=m {
        lcm = lcm.lcm(&j.into());
        points.push((j.into(), log2(&lcm)));
    }
    let bound = (1..=m).map(|j| (j.into(), (j / 2).into())).collect();
    let chart = Chart {
        x_label: "m".to_owned(),
        y_label: "log₂".to_owned(),
        curves: vec![
            Curve { label: "lcm(1, …, m)".to_owned(), mark: Mark::Primary, points },
            Curve { label: "the bound".to_owned(), mark: Mark::Secondary, points: bound },
        ],
        posts: Vec::new(),
    };
    Illustration::new(chart, context! { lcm => wording::equals(&lcm) })
}
