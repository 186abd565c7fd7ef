//! Why a base lies, or does not: to Fermat's test, and to the strong test.

use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;
use minijinja::{Value, context};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::pieces::remark;
use super::{Chapter, step};
use crate::analysis::Analysis;
use crate::explore::liars::{Ending, LiarCounts, Modulus, Order, Squarings};
use crate::lesson::context::{Context, work_by_size};
use crate::lesson::pane::Pane;
use crate::markup::{Hue, Span, Tone};
use crate::math::log::log2;
use crate::picture::{Bar, Bars, Picture, Rank, Table};
use crate::wording::{self, abridged, short};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("liars", Pane::Picture, |cx, _| Some(orders(cx))).looping(bases),
        step("squarings", Pane::Picture, squarings).looping(bases),
    ],
    values,
};

const LAST_BASE: u32 = 41;
/// The chains of more moduli than this would not fit side by side.
const MOST_CHAINS: usize = 4;
const DIGITS: usize = 11;

fn bases(analysis: &Analysis) -> Option<RangeInclusive<u32>> {
    let last = (analysis.n() - 2u32).to_u32().map_or(LAST_BASE, |last| last.min(LAST_BASE));
    (last >= 2).then_some(2..=last)
}

fn base(cx: &Context) -> u32 {
    cx.turn().unwrap_or(2)
}

fn moduli(cx: &Context) -> Option<Arc<Vec<Modulus>>> {
    let factors = cx.analysis.factors.as_ref()?;
    cx.fetcher.fetch("moduli", work_by_size(cx.analysis.n()), |cancel| Modulus::all(factors, cancel))
}

fn counts(cx: &Context) -> Option<LiarCounts> {
    LiarCounts::of(cx.analysis.n(), cx.analysis.factors.as_ref()?)
}

/// The base to the power n − 1.
fn landing(cx: &Context, modulus: &BigUint) -> BigUint {
    BigUint::from(base(cx)).modpow(&(cx.analysis.n() - 1u32), modulus)
}

fn values(cx: &Context, name: &str) -> Option<Value> {
    let n = cx.analysis.n();
    Some(match name {
        "trial" => {
            let (base, power) = (base(cx), landing(cx, n));
            let comes_back = (&power * base) % n == BigUint::from(base) % n;
            context! { base, passes => power.is_one(), power => short(&power), comes_back, shares => !n.gcd(&base.into()).is_one() }
        }
        "counts" => counts(cx)
            .map(|LiarCounts { units, fermat, strong }| {
                context! { all => units == fermat, units => short(&units), fermat => short(&fermat), strong => short(&strong) }
            })
            .into(),
        "chain" if n.is_even() => ().into(),
        "chain" => {
            let chain = Squarings::new(n, base(cx));
            let (ending, root, factor) = match chain.ending(n) {
                Ending::StartsAtOne => ("starts-at-one", None, None),
                Ending::MinusOne { .. } => ("minus-one", None, None),
                Ending::StrangeRoot { place, factor } => ("strange-root", Some(short(&chain.powers[place])), Some(short(&factor))),
                Ending::NeverOne => ("never-one", None, None),
            };
            context! { ending, root, factor, twos => chain.powers.len() - 1, odd_part => abridged(&chain.odd_part, DIGITS) }
        }
        _ => return None,
    })
}

fn name(modulus: &Modulus) -> String {
    let name = match &modulus.prime_power {
        Some(q) => wording::power(&abridged(&q.prime, DIGITS + 2), q.exponent),
        None => abridged(&modulus.value, DIGITS),
    };
    format!("mod {name}")
}

/// How n − 1 moves compare with the length of one round, mod each factor.
fn orders(cx: &Context) -> Picture {
    let (n, base) = (cx.analysis.n(), base(cx));
    let title = format!("The powers of {base}, mod each factor of {}", abridged(n, DIGITS + 2));
    let Some(moduli) = moduli(cx) else {
        return remark(&title, "the factors are being looked for", "◌ Looking for the factors, on the side.");
    };
    let row = |modulus: &Modulus| {
        let landing = landing(cx, &modulus.value);
        let (order, rounds) = match modulus.order(base) {
            Order::Known(order) => {
                let (rounds, over) = (n - 1u32).div_rem(&order);
                let rounds =
                    format!("{} round{}", abridged(&rounds, DIGITS), if rounds.is_one() { "" } else { "s" });
                let over = if over.is_zero() {
                    " exactly".to_owned()
                } else {
                    format!(" + {}", abridged(&over, DIGITS))
                };
                (abridged(&order, DIGITS + 2), rounds + &over)
            }
            Order::NoUnit => ("none".to_owned(), "never back at 1".to_owned()),
            Order::Unknown if modulus.prime_power.is_none() => {
                ("?".to_owned(), "no factor was found".to_owned())
            }
            Order::Unknown => ("?".to_owned(), "its order was not found".to_owned()),
        };
        let (mark, tone) = if landing.is_one() { ("✓", Tone::Good) } else { ("✗", Tone::Bad) };
        vec![
            Span::new(name(modulus), Tone::Strong),
            Span::new(order, Tone::Accent),
            Span::new(rounds, Tone::Plain),
            Span::new(format!("{mark} {}", abridged(&landing, DIGITS)), tone),
        ]
    };
    let moves = format!("{} moves are", wording::or_symbol(&(n - 1u32), "n − 1"));
    let head = ["", "order", &moves, "and end on"].map(String::from).into();
    let table = Table { head, rows: moduli.iter().map(row).collect(), focus: None };
    let shares =
        counts(cx).filter(|_| cx.has_reached(2) && !cx.position.in_loop()).map(|counts| shares(&counts));
    Picture::new(title, "it passes just when every order divides n − 1")
        .essential(table)
        .and(Rank::Essential, shares)
}

fn shares(LiarCounts { units, fermat, strong }: &LiarCounts) -> Bars {
    let bar = |label, count: &BigUint, tone| {
        Bar::solid(label, (log2(count) - log2(units)).exp2(), tone, &short(count))
    };
    let rows = vec![
        bar("bases coprime to n", units, Tone::Muted),
        bar("lie to Fermat", fermat, Tone::Second),
        bar("lie to the strong test", strong, Tone::Warning),
    ];
    Bars { rows, reach: 1.0 }
}

/// The chain mod n, and beside it the same chain mod each factor.
fn squarings(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let (n, base) = (Some(cx.analysis.n()).filter(|n| n.is_odd())?, base(cx));
    let (chain, moduli) =
        (Squarings::new(n, base), moduli(cx).filter(|moduli| moduli.len() > 1 && cx.has_reached(1)));
    let parts = moduli.iter().flat_map(|moduli| moduli.iter().take(MOST_CHAINS));
    let whole = (format!("mod {}", wording::or_symbol(n, "n")), n);
    let columns = [whole].into_iter().chain(parts.map(|part| (name(part), &part.value))).collect_vec();
    let cell = |power: &BigUint, modulus: &BigUint| match power % modulus {
        value if value.is_one() => Span::new("1", Tone::Good),
        value if &value + 1u32 == *modulus => Span::new("−1", Tone::Tile(Hue::Green)),
        value if (&value * &value % modulus).is_one() => Span::new(abridged(&value, DIGITS), Tone::Bad),
        value => Span::new(abridged(&value, DIGITS), Tone::Plain),
    };
    let exponent = |place: usize| match place + 1 == chain.powers.len() {
        true => wording::or_symbol(&(n - 1u32), "n − 1"),
        false => wording::or_symbol(
            &(&chain.odd_part << place),
            &format!(
                "{}k",
                ["", "2"].get(place).map_or(wording::raised("2", place), |&twos| twos.to_owned())
            ),
        ),
    };
    let row = |(place, power): (usize, &BigUint)| {
        let cells = columns.iter().map(|(_, modulus)| cell(power, modulus));
        [Span::new(exponent(place), Tone::Strong)].into_iter().chain(cells).collect()
    };
    let focus = match chain.ending(n) {
        Ending::StartsAtOne => 0,
        Ending::MinusOne { place } | Ending::StrangeRoot { place, .. } => place,
        Ending::NeverOne => chain.powers.len() - 1,
    };
    let head =
        ["exponent".to_owned()].into_iter().chain(columns.iter().map(|(name, _)| name.clone())).collect();
    let table =
        Table { head, rows: chain.powers.iter().enumerate().map(row).collect(), focus: Some(focus as u32) };
    let left_out = moduli.iter().flat_map(|moduli| moduli.len().checked_sub(MOST_CHAINS + 1)).next();
    let picture = Picture::new(
        format!("Powers of {base}, each the square of the last"),
        "a prime starts at 1, or meets −1",
    );
    Some(
        picture
            .essential(table)
            .inspected(cursor, |place| {
                format!("Mod n, this power is {}.", wording::in_full(&chain.powers[place as usize]))
            })
            .and(
                Rank::Essential,
                left_out.map(|_| format!("Only the first {MOST_CHAINS} factors are shown.")),
            ),
    )
}
