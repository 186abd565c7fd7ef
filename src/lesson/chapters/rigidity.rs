//! Rigidity: f(X)ᵐ beside f(Xᵐ), for the exponents that pass through a polynomial.

use std::sync::Arc;

use minijinja::{Value, context};
use num_bigint::BigUint;
use num_traits::One;

use super::pieces::{compare, side_by_side};
use super::{Chapter, each_shift, step};
use crate::aks::Mismatch;
use crate::analysis::BUDGETED;
use crate::lesson::context::{Context, Pair};
use crate::lesson::pane::Pane;
use crate::markup::{Charset, formula};
use crate::math::cost::power_work;
use crate::math::residues::{mul_mod, residue};
use crate::picture::{Chain, Picture, Profile};
use crate::proof::{Claim, Sides};
use crate::wording::{self, power, raised};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("n-introspective", Pane::Congruence, picture).looping(each_shift),
        step("p-introspective", Pane::Congruence, picture).looping(each_shift),
        step("quotient-introspective", Pane::Congruence, picture).looping(each_shift),
        step("closure", Pane::Congruence, picture).looping(|analysis| analysis.grid().map(|_| 0..=3)),
    ],
    values,
};

fn values(cx: &Context, name: &str) -> Option<Value> {
    Some(match name {
        "sides" => {
            let example = example(cx)?;
            let sides = sides(cx, &example.m, &example.shifts);
            let pair = sides.as_deref().and_then(Option::as_ref);
            context! {
                m => example.name,
                f => wording::product("X", &example.shifts),
                known => pair.is_some(),
                coming => sides.is_none(),
                differences => pair.map(|pair| pair.mismatches().len()),
            }
        }
        _ => return None,
    })
}

/// One case of "m is introspective for f".
struct Example {
    m: BigUint,
    /// m in terms of n and p.
    name: &'static str,
    /// f is the product of X + a over these.
    shifts: Vec<u32>,
}

/// The case of introspection on show: outside the loop, one that fails if there is one.
fn example(cx: &Context) -> Option<Example> {
    let (n, prime) = (cx.analysis.n(), cx.analysis.prime().filter(|_| cx.params().order.is_some())?);
    let (p, turn) = (&prime.p, cx.position.counter());
    let evidence = cx.analysis.evidence.as_ref();
    let shift =
        |failure: Option<&Mismatch>| vec![turn.unwrap_or(failure.map_or(1, |failure| failure.a as u32))];
    let last = prime.last_shift(cx.params().ell);
    let product = |shifts: &[u32]| shifts.iter().map(|&a| a.min(last)).collect();
    let (m, name, shifts) = match (cx.position.step.backdrop().get().claim(cx.machine().rule())?, turn) {
        (Claim::NIntrospective, _) => {
            (n.clone(), "n", shift(evidence.and_then(|found| found.n_introspective.failure.as_ref())))
        }
        (Claim::PIntrospective, None) => (p.clone(), "p", product(&[1, 2, 3, 5])),
        (Claim::PIntrospective, _) => (p.clone(), "p", shift(None)),
        (Claim::QuotientIntrospective, _) => (
            prime.quotient.clone(),
            "n/p",
            shift(evidence.and_then(|found| found.quotient_introspective.failure.as_ref())),
        ),
        (Claim::Closure, Some(0)) => (n.clone(), "n", product(&[1, 2])),
        (Claim::Closure, Some(1)) => (p * p, "p^2", product(&[1])),
        (Claim::Closure, Some(2)) => (n * p, "np", product(&[1])),
        (Claim::Closure, _) => (n * p, "np", product(&[0, 1, 2, 2])),
        _ => return None,
    };
    Some(Example { m, name, shifts })
}

/// f(X)ᵐ and f(Xᵐ) mod p. The inner `None` says that they are past the budget.
fn sides(cx: &Context, m: &BigUint, shifts: &[u32]) -> Option<Arc<Option<Pair>>> {
    let (p, r) = (&cx.analysis.prime()?.p, cx.params().r);
    let work = power_work(p, r, (m.bits() + 2) * shifts.len() as u64).min(BUDGETED);
    cx.fetcher.fetch((m.clone(), shifts.to_vec()), work, |cancel| {
        let sides = Sides::new(m, shifts, p, r, cancel)?;
        Ok(sides.map(|Sides { left, right }| Pair {
            left: Profile::new(left, p).into(),
            right: Profile::new(right, p).into(),
        }))
    })
}

fn picture(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    let (example, p, r) = (example(cx)?, &cx.analysis.prime()?.p, cx.params().r);
    let ring = format!("mod ({}, {} − 1)", wording::or_symbol(p, "p"), power("X", r));
    let f = wording::product("X", &example.shifts);
    let sides = sides(cx, &example.m, &example.shifts);
    if cx.claim() == Some(Claim::PIntrospective) && !cx.position.in_loop() {
        return Some(shuffle(cx, format!("f = {f}, {ring}"), &example.shifts, sides.as_deref(), cursor));
    }
    let title = format!("m = {}, f = {f}, {ring}", formula(example.name, Charset::Unicode));
    Some(side_by_side(title, sides.as_deref(), ["f(X)ᵐ", "f(Xᵐ)"].map(String::from), 'X', cursor))
}

/// A polynomial above its p-th power, which has the same coefficients in other places.
fn shuffle(
    cx: &Context,
    title: String,
    shifts: &[u32],
    sides: Option<&Option<Pair>>,
    cursor: Option<u32>,
) -> Picture {
    let labels = ["f(X)", "f(X)ᵖ"].map(String::from);
    let (plain, r) = (self::sides(cx, &One::one(), shifts), cx.params().r);
    let (Some(Some(plain)), Some(Some(raised_to_p)), Some(prime)) =
        (plain.as_deref(), sides, cx.analysis.prime())
    else {
        return side_by_side(title, sides.filter(|sides| sides.is_none()), labels, 'X', cursor);
    };
    let p = residue(&prime.p, r);
    let items = plain
        .left
        .poly
        .support()
        .map(|i| format!("{} → {}", raised("X", i), raised("X", mul_mod(i, p, r))))
        .collect();
    let picture = Picture::new(title, "the p-th power shuffles the coefficients of f");
    let pair = Pair { left: plain.left.clone(), right: raised_to_p.left.clone() };
    compare(picture, &pair, labels, 'X', false, cursor).helpful(Chain {
        label: "moves".to_owned(),
        items,
        joint: "   ",
        current: None,
    })
}
