//! Step 5's most telling congruence, seen mod each factor of n.

use std::sync::Arc;

use itertools::Itertools;
use minijinja::{Value, context};
use num_bigint::BigUint;
use num_traits::Zero;

use super::algorithm::congruence::{congruence, target};
use super::pieces::{compare, remark};
use super::rigidity::row_folded_mod;
use super::{Chapter, step};
use crate::aks::Decision;
use crate::explore::by_factor::{ByFactor, Giveaway, Reduction};
use crate::lesson::context::{Context, Pair};
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone};
use crate::picture::{Picture, Table};
use crate::wording::{self, abridged, power, short};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("by-factor", Pane::Picture, picture),
        step("run-verdict", Pane::Congruence, beside_congruence),
    ],
    values,
};

/// Only once step 5 has ended is it known which congruence that is.
fn reduced(cx: &Context) -> Option<Arc<ByFactor>> {
    let analysis = cx.analysis;
    let factors = analysis.factors.as_ref().filter(|factors| !factors.primes.is_empty())?;
    let (a, Pair { left, right }) =
        (analysis.failing_or_first_a(), analysis.sweep.decision().and_then(|_| congruence(cx))?);
    let work = u64::from(cx.params().r) * 40 * factors.primes.len() as u64;
    cx.fetcher.fetch("by factor", work, |cancel| {
        ByFactor::of(analysis.n(), a.into(), &left.poly, &right.poly, factors, cancel)
    })
}

/// The outer `None` says that it is not known whether the failed congruence gives a factor away.
fn giveaway(cx: &Context) -> Option<Option<Giveaway>> {
    let (n, first) = (cx.analysis.n(), cx.analysis.sweep.failure.as_ref()?);
    Giveaway::at(n, first.index, &first.left, &first.right).map(Some).or_else(|| {
        let Pair { left, right } = cx.congruence_at(first.a as u32, cx.machine().ladder().height())?;
        let work = u64::from(cx.params().r) * n.bits() * 8;
        cx.fetcher
            .fetch("giveaway", work, |cancel| Giveaway::among(n, &left.poly, &right.poly, cancel))
            .as_deref()
            .cloned()
    })
}

/// A proper factor that the run itself gave away.
pub fn factor_from_run(cx: &Context) -> Option<BigUint> {
    match cx.analysis.outcome().decision? {
        Decision::PerfectPower { base, .. } => Some(base),
        Decision::Gcd { factor } => Some(factor.into()),
        Decision::Congruence(_) => Some(giveaway(cx)??.factor),
        Decision::SmallN | Decision::AllCongruences => None,
    }
}

fn modulus(reduction: &Reduction) -> String {
    power(&abridged(&reduction.prime, 13), reduction.exponent)
}

fn values(cx: &Context, name: &str) -> Option<Value> {
    Some(match name {
        "giveaway" => match giveaway(cx) {
            None => context! { known => false, factor => () },
            Some(None) => context! { known => true, factor => () },
            Some(Some(Giveaway { index, difference, factor })) => {
                context! { known => true, index, difference => short(&difference), factor => short(&factor) }
            }
        },
        "reduced" => reduced(cx)
            .map(|by_factor| {
                let named = |is_it: fn(&&Reduction) -> bool| {
                    by_factor.reductions.iter().filter(is_it).map(modulus).collect::<Value>()
                };
                context! {
                    a => by_factor.a,
                    failing => named(|each| each.mismatch.is_some()),
                    cancelling => named(|each| each.mismatch.is_none() && !each.survivors.is_zero()),
                    empty => named(|each| each.survivors.is_zero()),
                    drawn => folded(cx, &by_factor, None).map(|(prime, _)| short(prime)),
                }
            })
            .into(),
        _ => return None,
    })
}

fn table(cx: &Context, by_factor: &ByFactor) -> Picture {
    let row = |reduction: &Reduction| {
        let terms = match reduction.survivors.is_zero() {
            true => "none".to_owned(),
            false => {
                let first = wording::raised("X", abridged(&reduction.first_survivor, 13));
                format!("{}, from {first}", abridged(&reduction.survivors, 13))
            }
        };
        let outcome = match reduction.differing {
            0 => Span::new("✓ holds", Tone::Good),
            wrong => Span::new(format!("✗ {wrong} of {} wrong", cx.params().r), Tone::Bad),
        };
        vec![
            Span::new(format!("mod {}", modulus(reduction)), Tone::Strong),
            Span::new(terms, Tone::Plain),
            outcome,
        ]
    };
    let failing =
        by_factor.reductions.iter().filter(|each| each.mismatch.is_some()).map(modulus).collect_vec();
    let summary = match failing.as_slice() {
        [] => format!("a = {} holds modulo each known factor", by_factor.a),
        _ => format!("a = {} fails mod {}", by_factor.a, failing.join(", mod ")),
    };
    let head = ["", "inner terms left in row n", "bins, once folded"].map(String::from).into();
    let table = Table { head, rows: by_factor.reductions.iter().map(row).collect(), focus: None };
    Picture::new(format!("a = {}, modulo each factor found on the side", by_factor.a), summary)
        .essential(table)
}

/// The row falling into its bins, mod the prime that leaves the fewest terms but some.
fn folded<'a>(cx: &Context, by_factor: &'a ByFactor, cursor: Option<u32>) -> Option<(&'a BigUint, Picture)> {
    let drawable = by_factor
        .reductions
        .iter()
        .filter(|each| by_factor.a == 1 && each.exponent == 1 && !each.survivors.is_zero());
    let prime = &drawable.min_by_key(|each| &each.survivors)?.prime;
    Some((prime, row_folded_mod(cx, prime, true, cursor)?))
}

fn picture(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let Some(by_factor) = reduced(cx) else {
        let is_coming = cx.analysis.sweeping
            || cx.analysis.factors.is_none()
            || cx.fetcher.gave_up() && cx.fetcher.is_live();
        return is_coming.then(|| {
            remark("Mod each factor", "being computed", "◌ Waiting for step 5, and for the factors.")
        });
    };
    let folded = cx.is_at(1).then(|| folded(cx, &by_factor, cursor)).flatten();
    Some(folded.map_or_else(|| table(cx, &by_factor), |(_, picture)| picture))
}

/// The failed congruence, under the same table.
fn beside_congruence(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let by_factor = cx.analysis.sweep.failure.as_ref().and_then(|_| reduced(cx))?;
    let labels = [format!("({})ⁿ", wording::shifted("X", by_factor.a as u32)), target(cx)];
    Some(compare(table(cx, &by_factor), &congruence(cx)?, labels, 'X', true, cursor))
}
