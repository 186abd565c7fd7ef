//! The Congruence pane before the algorithm: row n of Pascal's triangle, and its folding.

use std::sync::Arc;

use num_bigint::BigUint;

use super::congruence::{awaiting, compare};
use super::remark;
use crate::lesson::moment::{Folding, Moment};
use crate::lesson::picture::{Picture, Profile, Rank, Strip, Strips};
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, counted, in_full, power, raised};
use crate::markup::Tone;
use crate::math::ring::Ring;

const COMPUTING: &str = "◌ Computing the row.";

fn left_side(moment: &Moment) -> String {
    power("(X + 1)", wording::or_symbol(moment.dossier.n(), "n"))
}

pub fn row(moment: &Moment, cursor: Option<u32>) -> Picture {
    let (folding, n) = (Folding::of(moment.machine()), wording::or_symbol(moment.dossier.n(), "n"));
    let start = if folding.whole { "" } else { "the start of " };
    let title = format!("{start}row {n} of Pascal’s triangle, mod {n}");
    let Some(row) = moment.pascal() else { return remark(&title, COMPUTING, COMPUTING) };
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
    let (summary, note) = if moment.scene() == Scene::Opening {
        (
            "coming up: polynomials, with a bar for each coefficient".to_owned(),
            "Coming up: polynomials, with a bar for each coefficient and a dot for each zero.".to_owned(),
        )
    } else {
        (format!("row {n}: {census}"), format!("Mod n, {census}."))
    };
    let tone = if moment.scene() == Scene::Opening { Tone::Muted } else { Tone::Accent };
    let strips = Strips {
        variable: 'X',
        rows: vec![Strip::new(&left_side(moment), &row, tone)],
        focus: survivors.first().copied(),
        mismatches: if moment.scene() == Scene::Opening { Vec::new() } else { survivors },
    };
    Picture::new(title, summary)
        .essential(strips)
        .inspected(cursor, |k| format!("C(n, {k}) mod n is {}.", in_full(&row.poly.coefficient(k))))
        .with(Rank::Helpful, note)
}

pub fn fold(moment: &Moment, cursor: Option<u32>) -> Picture {
    let (folding, n, r) = (Folding::of(moment.machine()), moment.dossier.n(), moment.params().r);
    let title = format!("row {} folded into {r} bins", wording::or_symbol(n, "n"));
    let summary = format!("(X + 1)ⁿ folded into {r} bins");
    let Some(row) = moment.pascal() else { return remark(&title, COMPUTING, COMPUTING) };
    let dropping = moment.position.counter().map(|turn| folding.dropping(turn));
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
        return match moment.congruence_at(1, moment.machine().ladder().height()) {
            Some(pair) => compare(
                picture,
                &pair,
                ["its bins".to_owned(), "a prime’s bins".to_owned()],
                'X',
                true,
                cursor,
            ),
            None => picture.essential(awaiting(moment, 1, moment.machine().ladder().height())),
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
