//! The tests that try bases, and what fools them.

use minijinja::context;

use super::dial::is_prime;
use super::euclid::is_unit;
use super::illustration::{Illustration, bars, cells, factorised, held, plain, table, toned};
use super::{Dial, Model, Values};
use crate::markup::{Span, Tone};
use crate::math::primality::passes_strong_test;
use crate::math::residues::{phi, pow_mod, prime_divisors};
use crate::picture::{Bar, Cells, Mark};
use crate::wording::raised;

pub(super) const MODELS: &[Model] = &[
    Model {
        step: "fermat-test",
        dials: &[Dial::new("n", 21, 3..=200), Dial::new("b", 2, 1..=199)],
        show: fermat_test,
    },
    Model {
        step: "pseudoprimes",
        dials: &[Dial::new("b", 2, 2..=100), Dial::new("limit", 2000, 10..=10_000)],
        show: pseudoprimes,
    },
    Model { step: "carmichael", dials: &[Dial::new("n", 561, 3..=9999)], show: carmichael },
    Model {
        step: "strong-test",
        dials: &[Dial::new("n", 561, 3..=99_999_999).odd(), Dial::new("b", 2, 2..=999)],
        show: strong_test,
    },
];

fn passes(n: u32, b: u32) -> bool {
    pow_mod(b, n - 1, n) == 1
}

fn verdict(good: bool, text: impl std::fmt::Display) -> Span {
    if good { toned(format!("✓ {text}"), Tone::Good) } else { toned(format!("✗ {text}"), Tone::Bad) }
}

fn fermat_test([n, b, ..]: Values) -> Illustration {
    let prime = is_prime(n);
    let mark = |base| match (passes(n, base), prime) {
        (true, true) => Mark::Pass,
        (true, false) => Mark::Liar,
        (false, _) => Mark::Fail,
    };
    Illustration::marked(
        Cells { focus: (b % n).checked_sub(1), ..cells(1..n, mark) },
        &[(Mark::Pass, "passes"), (Mark::Liar, "a liar"), (Mark::Fail, "a witness")],
        context! { prime, power => pow_mod(b, n - 1, n) },
    )
}

fn pseudoprimes([b, limit, ..]: Values) -> Illustration {
    let (primes, composites): (Vec<u32>, Vec<u32>) = (2..=limit).partition(|&n| is_prime(n));
    let row = |n| {
        let witness = match (2..n).find(|&base| is_unit(base, n) && !passes(n, base)) {
            Some(base) => plain(base),
            None => toned("there is none", Tone::Warning),
        };
        vec![toned(n, Tone::Accent), plain(factorised(n)), witness]
    };
    let rows: Vec<_> = composites.into_iter().filter(|&n| passes(n, b)).map(row).collect();
    let facts = context! { primes => primes.len(), count => rows.len() };
    if rows.is_empty() {
        return Illustration::new("No composite up to this limit passes.", facts);
    }
    Illustration::new(table(["pseudoprime", "factors", "least unit that is a witness"], rows), facts)
}

fn carmichael([n, ..]: Values) -> Illustration {
    let (phi, passing) = (phi(n), (1..n).filter(|&b| passes(n, b)).count() as u32);
    let row = |q: u32| {
        let (once, (times, left)) = (held(n, q) == 1, ((n - 1) / (q - 1), (n - 1) % (q - 1)));
        let rest = if left == 0 { String::new() } else { format!(" + {left}") };
        vec![
            plain(q),
            verdict(once, if once { "yes" } else { "no" }),
            verdict(left == 0, format!("{} = {times}·{}{rest}", n - 1, q - 1)),
        ]
    };
    let bar = |label, count: u32, tone| Bar::solid(label, count.into(), tone, &count.to_string());
    Illustration::new(
        table(
            ["prime q of n", "only once?", "does q − 1 divide n − 1?"],
            prime_divisors(n).into_iter().map(row),
        ),
        context! { prime => is_prime(n), phi, passing },
    )
    .beside(bars([
        bar("units that pass", passing, Tone::Warning),
        bar("units that are witnesses", phi - passing, Tone::Accent),
        bar("bases that share a factor", n - 1 - phi, Tone::Second),
    ]))
}

fn strong_test([n, b, ..]: Values) -> Illustration {
    let s = (n - 1).trailing_zeros();
    let exponents = (0..=s).map(|squarings| (n - 1) >> s << squarings);
    let powers: Vec<u32> = exponents.clone().map(|exponent| pow_mod(b, exponent, n)).collect();
    let stray_root = powers.windows(2).position(|pair| pair[1] == 1 && pair[0] != 1 && pair[0] != n - 1);
    let last = powers.len() - 1;
    let remark = |place: usize| match powers[place] {
        1 if place == 0 => Some(verdict(true, "starts at 1")),
        power if power == n - 1 && place < last => Some(verdict(true, "this is −1")),
        _ if stray_root == Some(place) => Some(verdict(false, "a square root of 1 that is not ±1")),
        power if power != 1 && place == last => Some(verdict(false, "does not end at 1")),
        _ => None,
    };
    let row = |(place, exponent)| {
        let cells = [plain(raised(&b.to_string(), exponent)), toned(powers[place], Tone::Accent)];
        cells.into_iter().chain(remark(place)).collect()
    };
    let mut table = table(["power", "mod n"], exponents.enumerate().map(row));
    table.focus = (0..=s).find(|&place| remark(place as usize).is_some());
    let passes = passes_strong_test(&n.into(), b.into());
    Illustration::new(
        table,
        context! { passes, prime => is_prime(n), root => stray_root.map(|place| powers[place]) },
    )
}
