//! Rings, polynomials, quotients and fields.

use minijinja::context;

use super::illustration::{Illustration, held, plain, table, toned, worked};
use super::polynomial::{Division, Polynomial};
use super::{Dial, Model, Values};
use crate::markup::{Span, Tone};
use crate::math::residues::prime_divisors;
use crate::picture::Table;
use crate::wording::{self, power, shifted};

pub(super) const MODELS: &[Model] = &[
    Model { step: "rings", dials: &[Dial::new("m", 6, 2..=15)], show: rings },
    Model {
        step: "polynomials",
        dials: &[
            Dial::new("n", 7, 2..=99),
            Dial::new("a", 2, 0..=99),
            Dial::new("b", 3, 0..=99),
            Dial::new("c", 5, 0..=99),
        ],
        show: polynomials,
    },
    Model {
        step: "polynomial-division",
        dials: &[
            Dial::new("n", 7, 2..=99),
            Dial::new("k", 5, 2..=8),
            Dial::new("a", 1, 0..=99),
            Dial::new("b", 3, 0..=99),
        ],
        show: division,
    },
    Model {
        step: "quotient-rings",
        dials: &[
            Dial::new("e", 4, 2..=99),
            Dial::new("a", 2, 0..=99),
            Dial::new("n", 5, 2..=99),
            Dial::new("r", 3, 2..=8),
        ],
        show: quotient_rings,
    },
    Model {
        step: "irreducible",
        dials: &[Dial::new("p", 5, 2..=17).prime(), Dial::new("c", 1, 0..=16)],
        show: irreducible,
    },
    Model { step: "finite-fields", dials: &[Dial::new("q", 4, 4..=49).prime_power()], show: finite_fields },
];

fn rings([m, ..]: Values) -> Illustration {
    let entry = |product| match product {
        0 => toned("0✗", Tone::Bad),
        1 => toned("1✓", Tone::Good),
        _ => plain(format!("{product:<2}")),
    };
    let row = |x: u32| [toned(x, Tone::Muted)].into_iter().chain((1..m).map(|y| entry(x * y % m))).collect();
    let head = ["×".to_owned()].into_iter().chain((1..m).map(|y| y.to_string()));
    Illustration::new(
        table(head, (1..m).map(row)),
        context! { factor => (2..m).find(|&a| m.is_multiple_of(a)) },
    )
}

/// Polynomials one above another, with a column for each of the first `places` powers.
fn columns(places: u32, rows: &[(&str, &Polynomial)]) -> Table {
    let row = |(place, &(name, f)): (usize, &(&str, &Polynomial))| {
        let entry = |exponent| match f.coefficient(exponent) {
            0 => toned("·", Tone::Muted),
            value => toned(value, if place + 1 == rows.len() { Tone::Accent } else { Tone::Plain }),
        };
        [plain(name)].into_iter().chain((0..places).rev().map(entry)).collect()
    };
    let head = [String::new()].into_iter().chain((0..places).rev().map(|exponent| power("X", exponent)));
    table(head, rows.iter().enumerate().map(row))
}

fn polynomials([n, a, b, c]: Values) -> Illustration {
    let (f, g) = (Polynomial::new([a, 1]), Polynomial::new([c, b, 1]));
    let (raised, scaled) = (&Polynomial::term(1, 1) * &g, &Polynomial::term(a, 0) * &g);
    let sum = &raised + &scaled;
    let product = sum.modulo(n);
    let (times_a, mod_n) = (format!("{a}·g"), format!("mod {n}"));
    Illustration::new(
        columns(
            4,
            &[("g", &g), ("X·g", &raised), (&times_a, &scaled), ("their sum", &sum), (&mod_n, &product)],
        ),
        context! { f => f.to_string(), g => g.to_string(), product => product.to_string() },
    )
}

fn division([n, k, a, b]: Values) -> Illustration {
    let (f, h) = (Polynomial::term(1, k), Polynomial::new([b, a, 1]).modulo(n));
    let Division { rounds, quotient, remainder } = f.divided(&h, Some(n));
    let rows = rounds.iter().map(|round| {
        vec![
            toned(&round.term, Tone::Second),
            plain((&round.term * &h).modulo(n)),
            toned(&round.left, Tone::Accent),
        ]
    });
    let start = vec![plain(""), plain(""), toned(&f, Tone::Accent)];
    Illustration::new(
        worked(table(["h times", "is", "subtracting leaves"], [start].into_iter().chain(rows))),
        context! { h => h.to_string(), quotient => quotient.to_string(), remainder => remainder.to_string() },
    )
}

fn quotient_rings([e, a, n, r]: Values) -> Illustration {
    let (h, base) = (Polynomial::unity(r), Polynomial::new([a, 1]));
    let f = (1..e).fold(Polynomial::new([1]), |f, _| (&f * &base).reduced(n, &h));
    let (turned, scaled) = ((&Polynomial::term(1, 1) * &f).reduced(n, &h), &Polynomial::term(a, 0) * &f);
    let sum = &turned + &scaled;
    let power = sum.modulo(n);
    let (times_a, mod_n) = (format!("{a}·f"), format!("mod {n}"));
    let rows =
        [("f", &f), ("X·f, turned", &turned), (&times_a, &scaled), ("their sum", &sum), (&mod_n, &power)];
    Illustration::new(columns(r, &rows), context! { base => shifted("X", a), power => power.to_string() })
}

fn irreducible([p, c, ..]: Values) -> Illustration {
    let value = |x: u32| (x * x + c) % p;
    let entry = |x| if value(x) == 0 { toned("0★", Tone::Warning) } else { plain(value(x)) };
    let row =
        |name: &str, entries: Vec<Span>| [toned(name, Tone::Muted)].into_iter().chain(entries).collect();
    let rows = [row("x", (0..p).map(plain).collect()), row("h(x)", (0..p).map(entry).collect())];
    // The roots of X² + c are each other's negatives, so they are also the shifts of its factors.
    let factors = (0..p).find(|&x| value(x) == 0).map(|x| wording::product("X", &[x, (p - x) % p]));
    Illustration::new(table([""; 0], rows), context! { factors, h => Polynomial::new([c, 0, 1]).to_string() })
}

/// The first monic polynomial of degree d over Fₚ that none of lower degree divides.
fn first_irreducible(p: u32, d: u32) -> Polynomial {
    let monic =
        |degree: u32| (p.pow(degree)..2 * p.pow(degree)).map(move |index| Polynomial::numbered(index, p));
    let is_irreducible = |h: &Polynomial| (1..=d / 2).flat_map(monic).all(|g| !h.reduced(p, &g).is_zero());
    monic(d).find(is_irreducible).unwrap_or_default()
}

fn finite_fields([q, ..]: Values) -> Illustration {
    let p = prime_divisors(q)[0];
    let h = first_irreducible(p, held(q, p) as u32);
    let (one, elements) = (Polynomial::new([1]), || (1..q).map(|index| Polynomial::numbered(index, p)));
    let inverse = |y: &Polynomial| elements().find(|z| (y * z).reduced(p, &h) == one).unwrap_or_default();
    let row = |y: Polynomial| {
        let z = inverse(&y);
        let product = (&y * &z).modulo(p);
        let worked = match product.divided(&h, Some(p)) {
            Division { quotient, remainder, .. } if quotient.is_zero() => remainder.to_string(),
            Division { quotient, remainder, .. } if quotient == one => format!("h + {remainder}"),
            Division { quotient, remainder, .. } => format!("({quotient})h + {remainder}"),
        };
        vec![toned(&y, Tone::Accent), toned(&z, Tone::Second), plain(worked)]
    };
    // X itself, unless the field is just the residues mod p.
    let example = p.min(q - 1);
    let y = Polynomial::numbered(example, p);
    let table = table(["element", "inverse", "their product, where h = 0"], elements().map(row));
    Illustration::new(
        Table { focus: Some(example - 1), ..table },
        context! { p, h => h.to_string(), y => y.to_string(), inverse => inverse(&y).to_string() },
    )
}
