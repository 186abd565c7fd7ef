//! What the proof starts from: the facts of the run, and the prime p.

use super::algorithm::order::orbit;
use super::pieces::claim_table;
use super::{Chapter, USUAL, step};
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone, subscript};
use crate::math::primality::Primality;
use crate::math::residues::{order, residue};
use crate::picture::{Picture, Table};
use crate::proof::{Claim, Role};
use crate::wording::{self, in_full};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("no-power", Pane::Step, facts),
        step("order-large", Pane::H, |cx, cursor| Some(orbit(cx, cursor))),
        step("no-small-factor", Pane::Step, facts),
        step("ell-standard", Pane::Step, facts),
        step("congruences", Pane::Congruence, USUAL),
        step("choose-p", Pane::Step, factors),
        step("shifts-distinct", Pane::Step, factors),
        step("suppose", Pane::Step, factors),
    ],
    values: |_, _| None,
};

fn facts(cx: &Context, _: Option<u32>) -> Option<Picture> {
    let rule = cx.machine().rule();
    let listed = Claim::graph(rule).filter(|claim| claim.role(rule) == Role::Fact);
    Some(Picture::default().helpful(claim_table(cx, "the facts of the run", listed)))
}

fn factors(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let factors = cx.analysis.factors.as_ref()?;
    let (r, p) = (cx.params().r, cx.analysis.prime().map(|prime| &prime.p));
    let primes = factors.primes.iter().map(|found| {
        let remark = match (Some(&found.prime) == p, Primality::of(&found.prime)) {
            (true, Primality::Probable) => "◀ p, probably prime",
            (true, _) => "◀ p",
            (false, Primality::Probable) => "probably prime",
            (false, _) => "",
        };
        (&found.prime, found.exponent, remark)
    });
    let parts: Vec<_> =
        primes.chain(factors.cofactor.iter().map(|rest| (rest, 1, "composite, not split"))).collect();
    let rows = parts.iter().map(|&(factor, exponent, remark)| {
        let order = order(residue(factor, r), r).map_or("–".to_owned(), |order| order.to_string());
        let times = if exponent > 1 { format!(", {exponent} times") } else { String::new() };
        let name = wording::abridged(factor, 15) + &times;
        let cells = [name, residue(factor, r).to_string(), order];
        cells
            .map(|text| Span::new(text, Tone::Plain))
            .into_iter()
            .chain([Span::new(remark, Tone::Accent)])
            .collect()
    });
    let head =
        vec!["factor of n".to_owned(), format!("mod {r}"), format!("ord{}", subscript(&r.to_string()))];
    Some(
        Picture::default()
            .helpful(Table { head, rows: rows.collect(), focus: None })
            .inspected(cursor, |index| in_full(parts[index as usize].0)),
    )
}
