//! The idea: Fermat's test, row n of Pascal's triangle, and its folding.

use std::sync::Arc;

use minijinja::{Value, context};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::pieces::{awaiting, compare, remark};
use super::{Chapter, Code, USUAL, counting, step};
use crate::aks::Machine;
use crate::explore::pascal;
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::lesson::position::Place;
use crate::markup::{Span, Tone};
use crate::math::ring::Ring;
use crate::picture::{Picture, Profile, Rank, Strip, Strips, Table};
use crate::proof::Work;
use crate::wording::{self, counted, in_full, power, raised, rounded, short};

const GLIMPSE: Option<(Pane, super::Draw)> =
    Some((Pane::Congruence, |cx, cursor| Some(row(cx, true, cursor))));

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        Code {
            beside: GLIMPSE,
            ..step("theorem", Pane::Step, |cx, _| {
                (cx.position.place == Place::Top).then(|| Picture::default().spare(race()))
            })
        },
        Code { beside: GLIMPSE, ..step("fermat", Pane::Step, USUAL) },
        step("identity", Pane::Congruence, |cx, cursor| Some(row(cx, false, cursor))),
        step("fold", Pane::Congruence, |cx, cursor| Some(fold(cx, cursor)))
            .looping(|analysis| counting(Folding::of(analysis.machine()).turns() as usize)),
    ],
    values,
};

const COMPUTING: &str = "◌ Computing the row.";

fn values(cx: &Context, name: &str) -> Option<Value> {
    let n = cx.analysis.n();
    let fermat = || [2u32, 3].map(BigUint::from).into_iter().map(|base| (base.modpow(n, n), base % n));
    Some(match name {
        "fermat" => fermat().map(|(power, _)| short(&power)).collect(),
        "fermat_passes" => fermat().map(|(power, base)| power == base).collect(),
        "pascal" => {
            let Folding { terms, whole, .. } = Folding::of(cx.machine());
            pascal_row(cx).map(|_| context! { terms, whole }).into()
        }
        "survivor" => survivor(cx).into(),
        "fold" => dropped(cx, cx.turn().unwrap_or(0)),
        _ => return None,
    })
}

/// How the terms of row n drop into the bins.
#[derive(Clone, Copy)]
struct Folding {
    /// How many terms of the row are computed.
    terms: u32,
    whole: bool,
    /// A short row drops one term a turn, and a long one a lap of r terms.
    per_turn: u32,
}

impl Folding {
    fn of(machine: &Machine) -> Self {
        let r = machine.params().r;
        match machine.n().to_u32().filter(|&n| n <= 2 * pascal::REACH) {
            Some(n) => Self { terms: n + 1, whole: true, per_turn: if n <= 128 { 1 } else { r } },
            None => {
                let terms = (8 * r).clamp(1 << 10, 1 << 17);
                Self { terms, whole: false, per_turn: r }
            }
        }
    }

    fn turns(self) -> u32 {
        self.terms.div_ceil(self.per_turn)
    }

    /// The exponents of the terms that drop at this turn.
    fn dropping(self, turn: u32) -> std::ops::Range<u32> {
        turn * self.per_turn..self.terms.min((turn + 1) * self.per_turn)
    }
}

/// Row n of Pascal's triangle mod n, or its start.
fn pascal_row(cx: &Context) -> Option<Arc<Profile>> {
    let (n, terms) = (cx.analysis.n(), Folding::of(cx.machine()).terms);
    cx.fetcher.fetch("pascal", u64::from(terms) * 100, |cancel| {
        let row = pascal::window(n, &BigUint::ZERO, terms as usize, cancel)?;
        Ok(Profile::new(Ring::new(n, terms).poly(row.into_iter().flatten()), n))
    })
}

/// For any prime q that divides a composite n, C(n, q) is n/q mod n.
fn survivor(cx: &Context) -> Option<Value> {
    let n = cx.analysis.n();
    let in_row = || pascal_row(cx)?.poly.support().nth(1).map(BigUint::from);
    let found = || Some(cx.analysis.factors.as_ref()?.primes.first()?.prime.clone());
    let q = in_row().or_else(found).filter(|q| q < n)?;
    Some(context! { q => short(&q), q_sym => wording::abridged(&q, 11), value => short(&(n / &q)) })
}

fn dropped(cx: &Context, turn: u32) -> Value {
    let (folding, row) = (Folding::of(cx.machine()), pascal_row(cx));
    let terms = folding.dropping(turn);
    let (last, is_end) = (terms.end - 1, terms.end == folding.terms);
    context! {
        first => terms.start,
        last,
        bin => last % cx.params().r,
        value => row.as_ref().map(|row| short(&row.poly.coefficient(last))),
        live => row.as_ref().map(|row| terms.filter(|&k| row.heights[k as usize] > 0).count()),
        finished => is_end && folding.whole,
        exhausted => is_end && !folding.whole,
    }
}

/// How the work of both tests grows with the length of a prime.
fn race() -> Table {
    let row = |digits: u32| {
        let work = Work::at(f64::from(digits) * std::f64::consts::LOG2_10);
        let tone = |cheaper| if cheaper { Tone::Good } else { Tone::Plain };
        vec![
            Span::new(format!("{digits} digits"), Tone::Plain),
            Span::new(rounded(work.trial_division), tone(work.trial_division < work.aks)),
            Span::new(rounded(work.aks), tone(work.aks < work.trial_division)),
        ]
    };
    let head = ["bit operations, for a prime of", "trying divisors", "AKS"].map(String::from).into();
    Table { head, rows: [10, 20, 50, 100, 1000].map(row).into(), focus: None }
}

fn left_side(cx: &Context) -> String {
    power("(X + 1)", wording::or_symbol(cx.analysis.n(), "n"))
}

/// Ahead of its own step, the row is only a glimpse of what is coming.
fn row(cx: &Context, is_glimpse: bool, cursor: Option<u32>) -> Picture {
    let (folding, n) = (Folding::of(cx.machine()), wording::or_symbol(cx.analysis.n(), "n"));
    let start = if folding.whole { "" } else { "the start of " };
    let title = format!("{start}row {n} of Pascal’s triangle, mod {n}");
    let Some(row) = pascal_row(cx) else { return remark(&title, COMPUTING, COMPUTING) };
    let inner = 1..folding.terms - u32::from(folding.whole);
    let survivors: Vec<u32> = row.poly.support().filter(|k| inner.contains(k)).collect();
    let among = if folding.whole {
        format!("its {}", counted(inner.len() as u64, "inner term"))
    } else {
        format!("the first {} inner terms", inner.len())
    };
    let census = match survivors.len() {
        0 => format!("none of {among} survives"),
        1 => format!("one of {among} survives"),
        count => format!("{count} of {among} survive"),
    };
    let (summary, note) = if is_glimpse {
        (
            "coming up: polynomials, with a bar for each coefficient".to_owned(),
            "Coming up: polynomials, with a bar for each coefficient and a dot for each zero.".to_owned(),
        )
    } else {
        (format!("row {n}: {census}"), format!("Mod n, {census}."))
    };
    let tone = if is_glimpse { Tone::Muted } else { Tone::Accent };
    let strips = Strips {
        variable: 'X',
        rows: vec![Strip::new(&left_side(cx), &row, tone)],
        focus: survivors.first().copied(),
        mismatches: if is_glimpse { Vec::new() } else { survivors },
    };
    Picture::new(title, summary)
        .essential(strips)
        .inspected(cursor, |k| format!("C(n, {k}) mod n is {}.", in_full(&row.poly.coefficient(k))))
        .with(Rank::Helpful, note)
}

fn fold(cx: &Context, cursor: Option<u32>) -> Picture {
    let (folding, n, r) = (Folding::of(cx.machine()), cx.analysis.n(), cx.params().r);
    let title = format!("row {} folded into {r} bins", wording::or_symbol(n, "n"));
    let summary = format!("(X + 1)ⁿ folded into {r} bins");
    let Some(row) = pascal_row(cx) else { return remark(&title, COMPUTING, COMPUTING) };
    let dropping = cx.position.counter().map(|turn| folding.dropping(turn));
    let changed = dropping.as_ref().map(|terms| terms.end - 1);
    let one_row = |label: &str, profile: &Arc<Profile>, tone, changed| Strips {
        variable: 'X',
        rows: vec![Strip { changed, ..Strip::new(label, profile, tone) }],
        mismatches: Vec::new(),
        focus: None,
    };
    let unfolded = one_row(if folding.whole { "the row" } else { "its start" }, &row, Tone::Second, changed);
    let picture = Picture::new(title, summary)
        .with(if dropping.is_some() { Rank::Essential } else { Rank::Helpful }, unfolded);
    let Some(dropping) = dropping else {
        return match cx.congruence_at(1, cx.machine().ladder().height()) {
            Some(pair) => compare(
                picture,
                &pair,
                ["its bins".to_owned(), "a prime’s bins".to_owned()],
                'X',
                true,
                cursor,
            ),
            None => picture.essential(awaiting(cx, 1, cx.machine().ladder().height())),
        };
    };
    let mut sums = vec![BigUint::ZERO; r as usize];
    for k in row.poly.support().take_while(|&k| k < dropping.end) {
        sums[(k % r) as usize] += row.poly.coefficient(k);
    }
    let bins = Arc::new(Profile::new(Ring::new(n, r).poly(sums), n));
    let landed = changed.filter(|_| dropping.len() == 1).map(|k| k % r);
    picture.essential(one_row("the bins", &bins, Tone::Accent, landed)).inspected(cursor, |bin| {
        format!("So far, the bin of {} holds {}.", raised("X", bin), in_full(&bins.poly.coefficient(bin)))
    })
}
