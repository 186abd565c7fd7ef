//! Common divisors, units, orders and groups.

use std::collections::BTreeSet;

use minijinja::context;
use num_integer::Integer;

use super::illustration::{
    Illustration, cells, chain, factorised, held, listed, plain, table, toned, worked,
};
use super::{Dial, Model, Values};
use crate::markup::Tone;
use crate::math::ladder::{Ladder, Move};
use crate::math::residues::{self, mul_mod, phi, pow_mod, prime_divisors};
use crate::picture::{Cells, Mark};

pub(super) const MODELS: &[Model] = &[
    Model {
        step: "modular-arithmetic",
        dials: &[Dial::new("m", 12, 2..=99), Dial::new("a", 41, 0..=9999), Dial::new("b", 38, 0..=9999)],
        show: remainders,
    },
    Model {
        step: "euclid",
        dials: &[Dial::new("a", 1547, 1..=999_999), Dial::new("b", 560, 1..=999_999)],
        show: euclid,
    },
    Model {
        step: "prime-factors",
        dials: &[Dial::new("a", 360, 2..=9999), Dial::new("b", 84, 2..=9999)],
        show: prime_factors,
    },
    Model { step: "units", dials: &[Dial::new("r", 20, 2..=100), Dial::new("u", 7, 1..=99)], show: units },
    Model {
        step: "chinese-remainder",
        dials: &[Dial::new("a", 3, 2..=6), Dial::new("b", 5, 2..=7)],
        show: residue_pairs,
    },
    Model { step: "phi-formula", dials: &[Dial::new("r", 60, 2..=9999)], show: phi_formula },
    Model { step: "order", dials: &[Dial::new("r", 13, 2..=60), Dial::new("u", 4, 1..=59)], show: order },
    Model {
        step: "groups",
        dials: &[Dial::new("r", 21, 2..=60), Dial::new("u", 4, 1..=59), Dial::new("v", 20, 1..=59)],
        show: groups,
    },
    Model {
        step: "lagrange",
        dials: &[Dial::new("r", 13, 2..=28), Dial::new("u", 3, 1..=27)],
        show: lagrange,
    },
    Model {
        step: "repeated-squaring",
        dials: &[
            Dial::new("b", 3, 2..=999),
            Dial::new("e", 21, 1..=999_999),
            Dial::new("n", 100, 2..=999_999),
        ],
        show: repeated_squaring,
    },
];

/// A number written as ua + vb.
#[derive(Clone, Copy)]
struct Combination {
    value: i64,
    u: i64,
    v: i64,
}

impl Combination {
    fn written(self, a: impl ToString, b: impl ToString) -> String {
        let (first, second) = (if self.u < 0 { "−" } else { "" }, if self.v < 0 { '−' } else { '+' });
        format!("{first}{}·{} {second} {}·{}", self.u.abs(), a.to_string(), self.v.abs(), b.to_string())
    }
}

fn remainders([m, a, b, ..]: Values) -> Illustration {
    let row = |name: &str, sign: char, operation: fn(u32, u32) -> u32| {
        let written = |a, b| plain(format!("{a} {sign} {b} = {} ≡ {}", operation(a, b), operation(a, b) % m));
        vec![toned(name, Tone::Strong), written(a, b), written(a % m, b % m)]
    };
    let rows = [row("sum", '+', |a, b| a + b), row("product", '·', |a, b| a * b)];
    Illustration::new(
        table(["", "reduce last", "reduce first"], rows),
        context! { sum => (a + b) % m, product => a * b % m },
    )
}

fn euclid([a, b, ..]: Values) -> Illustration {
    let mut upper = Combination { value: a.into(), u: 1, v: 0 };
    let mut lower = Combination { value: b.into(), u: 0, v: 1 };
    let mut rows = Vec::new();
    while lower.value != 0 {
        let (q, value) = upper.value.div_rem(&lower.value);
        let rest = Combination { value, u: upper.u - q * lower.u, v: upper.v - q * lower.v };
        let remark = match value {
            0 => toned(format!("nothing left: the gcd is {}", lower.value), Tone::Good),
            _ => toned(format!("{value} = {}", rest.written('a', 'b')), Tone::Second),
        };
        rows.push(vec![plain(format!("{} = {q}·{} + {value}", upper.value, lower.value)), remark]);
        (upper, lower) = (lower, rest);
    }
    let facts = context! { divisions => rows.len(), gcd => upper.value, combination => upper.written(a, b) };
    Illustration::new(worked(table(["division", "the remainder"], rows)), facts)
}

fn prime_factors([a, b, ..]: Values) -> Illustration {
    let (gcd, lcm) = a.gcd_lcm(&b);
    let row = |p| {
        let count = |m, tone| match held(m, p) {
            0 => toned("·", Tone::Muted),
            count => toned("●".repeat(count), tone),
        };
        vec![
            plain(p),
            count(a, Tone::Accent),
            count(b, Tone::Accent),
            count(gcd, Tone::Second),
            count(lcm, Tone::Second),
        ]
    };
    Illustration::new(
        table(
            ["prime", "in a", "in b", "in the gcd", "in the lcm"],
            prime_divisors(lcm).into_iter().map(row),
        ),
        context! { gcd, lcm, a_factors => factorised(a), b_factors => factorised(b) },
    )
}

pub(super) fn is_unit(u: u32, r: u32) -> bool {
    u.gcd(&r) == 1
}

pub(super) fn inverse(u: u32, r: u32) -> Option<u32> {
    is_unit(u, r).then(|| pow_mod(u, phi(r) - 1, r))
}

/// 1, u, u² and so on mod r, as long as they are new.
fn powers(u: u32, r: u32) -> Vec<u32> {
    let mut seen = BTreeSet::new();
    (0..).map(|exponent| pow_mod(u, exponent, r)).take_while(|&power| seen.insert(power)).collect()
}

fn units([r, u, ..]: Values) -> Illustration {
    let residues = cells(0..r, |x| if is_unit(x, r) { Mark::Primary } else { Mark::Miss });
    Illustration::marked(
        Cells { focus: Some(u % r), ..residues },
        &[(Mark::Primary, "a unit"), (Mark::Miss, "shares a factor with r")],
        context! { phi => phi(r), inverse => inverse(u, r), shared => u.gcd(&r) },
    )
    .beside(chain(&format!("{u}, 2·{u}, 3·{u}, … ≡"), (1..=r).map(|v| mul_mod(u, v, r)), " "))
}

fn residue_pairs([a, b, ..]: Values) -> Illustration {
    let holding = |y, z| Vec::from_iter((0..a * b).filter(|x| (x % a, x % b) == (y, z)));
    let cell = |y, z| match holding(y, z)[..] {
        [] => toned("·", Tone::Muted),
        [only] => toned(only, Tone::Accent),
        [first, second] => toned(format!("{first},{second}"), Tone::Warning),
        [first, ..] => toned(format!("{first},…"), Tone::Warning),
    };
    let row = |y| [plain(format!("{y} mod {a}"))].into_iter().chain((0..b).map(|z| cell(y, z))).collect();
    let head = [String::new()].into_iter().chain((0..b).map(|z| format!("{z} mod {b}")));
    let filled = BTreeSet::from_iter((0..a * b).map(|x| (x % a, x % b))).len();
    Illustration::new(table(head, (0..a).map(row)), context! { filled, shared => a.gcd(&b) })
}

fn phi_formula([r, ..]: Values) -> Illustration {
    let mut left = r;
    let strike = |p: u32| {
        left = left / p * (p - 1);
        vec![
            plain(format!("without multiples of {p}")),
            toned(format!("× {}/{p}", p - 1), Tone::Second),
            plain(left),
        ]
    };
    let rows = Vec::from_iter(
        [vec![plain("all the residues"), plain(""), plain(r)]]
            .into_iter()
            .chain(prime_divisors(r).into_iter().map(strike)),
    );
    Illustration::new(
        worked(table(["", "", "left"], rows)),
        context! { phi => left, factors => factorised(r) },
    )
}

/// The mark of a residue that nothing has reached.
fn unreached(x: u32, r: u32) -> Mark {
    if is_unit(x, r) { Mark::Empty } else { Mark::Miss }
}

fn order([r, u, ..]: Values) -> Illustration {
    let powers = powers(u, r);
    let path = powers.iter().map(|&power| (power, mul_mod(power, u, r))).collect();
    let residues = cells(0..r, |x| if powers.contains(&x) { Mark::Primary } else { unreached(x, r) });
    Illustration::marked(
        Cells { path: Some(path), ..residues },
        &[(Mark::Primary, "a power of u"), (Mark::Empty, "another unit"), (Mark::Miss, "no unit")],
        context! { order => residues::order(u, r), phi => phi(r), shared => u.gcd(&r) },
    )
    .beside(chain(&format!("× {u}"), (0..=powers.len() as u32).map(|k| pow_mod(u, k, r)), " → "))
}

fn groups([r, u, v, _]: Values) -> Illustration {
    let [of_u, of_v] = [u, v].map(|x| if is_unit(x, r) { powers(x, r) } else { vec![1] });
    let members: BTreeSet<u32> =
        of_u.iter().flat_map(|&x| of_v.iter().map(move |&y| mul_mod(x, y, r))).collect();
    let strays: BTreeSet<u32> = [u, v].into_iter().filter(|&x| !is_unit(x, r)).collect();
    let mark = |x| match (of_u.contains(&x), members.contains(&x)) {
        (true, _) => Mark::Primary,
        (false, true) => Mark::Secondary,
        (false, false) => unreached(x, r),
    };
    Illustration::marked(
        cells(0..r, mark),
        &[
            (Mark::Primary, "a power of u"),
            (Mark::Secondary, "needs v"),
            (Mark::Empty, "another unit"),
            (Mark::Miss, "no unit"),
        ],
        context! { size => members.len(), phi => phi(r), strays => Vec::from_iter(strays) },
    )
}

fn lagrange([r, u, ..]: Values) -> Illustration {
    let (order, units) = (residues::order(u, r), || (1..r).filter(|&x| is_unit(x, r)));
    let facts = context! { order, phi => phi(r), cosets => order.map(|k| phi(r) / k), power => pow_mod(u, phi(r), r) };
    if order.is_none() {
        return Illustration::new(table(["the units"], [vec![plain(listed(units(), " "))]]), facts);
    }
    let (subgroup, mut covered, mut rows) = (powers(u, r), BTreeSet::new(), Vec::new());
    for x in units() {
        let coset = subgroup.iter().map(|&h| mul_mod(x, h, r));
        if !covered.contains(&x) {
            covered.extend(coset.clone());
            let (name, tone) =
                if x == 1 { ("H".to_owned(), Tone::Accent) } else { (format!("{x}H"), Tone::Second) };
            rows.push(vec![plain(name), toned(listed(coset.map(|y| format!("{y:2}")), " "), tone)]);
        }
    }
    Illustration::new(table(["coset", "its elements"], rows), facts)
}

fn repeated_squaring([b, e, n, _]: Values) -> Illustration {
    let ladder = Ladder::new(&e.into());
    let (mut exponent, mut power) = (1u32, b % n);
    let row = |name: &str, exponent: u32, power: u32| {
        vec![
            plain(name),
            toned(format!("{exponent:b}"), Tone::Second),
            plain(exponent),
            toned(power, Tone::Accent),
        ]
    };
    let mut rows = vec![row("start", exponent, power)];
    for step in ladder.moves() {
        let (name, factor, more) = match step {
            Move::Square => ("square", power, exponent),
            Move::Multiply => ("multiply", b, 1),
        };
        (exponent, power) = (exponent + more, mul_mod(power, factor, n));
        rows.push(row(name, exponent, power));
    }
    let head = ["move", "bits read", "exponent", "power mod n"];
    Illustration::new(worked(table(head, rows)), context! { power, moves => ladder.height() })
}
