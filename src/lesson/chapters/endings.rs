//! How each kind of number escapes the clash, and which check each one shows the need for.

use std::sync::Arc;

use super::{Chapter, step};
use crate::analysis::{Analysis, BUDGETED};
use crate::lesson::context::Context;
use crate::lesson::example::Example;
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone};
use crate::picture::{Object, Picture, Table};
use crate::proof::Claim;
use crate::wording;

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("endings", Pane::Picture, |cx, _| endings(cx)),
        step("hypotheses", Pane::Picture, |cx, _| hypotheses(cx)),
    ],
    values: |_, _| None,
};

fn analyses(cx: &Context, names: [&'static str; 4]) -> Option<Arc<Vec<&'static Analysis>>> {
    let of = |name| Some(Example::named(name).ok()?.analysis());
    cx.fetcher.fetch(names, BUDGETED, |_| Ok(names.into_iter().filter_map(of).collect()))
}

/// `87 = 3·29`, or a prime alone.
fn with_factors(analysis: &Analysis) -> String {
    match analysis.factors.as_deref().filter(|_| analysis.is_composite()) {
        Some(factors) => format!("{} = {}", analysis.n(), wording::factorisation(factors)),
        None => analysis.n().to_string(),
    }
}

fn endings(cx: &Context) -> Option<Picture> {
    let row = |analysis: &&Analysis| {
        let (statuses, ell) = (analysis.known().statuses(), analysis.machine().params().ell);
        let crossing = analysis.bounds()?.crossing.filter(|&a| a <= ell);
        let (gives, outcome) = match crossing {
            None => ("nothing", "t and ℓ are too small"),
            Some(_) if statuses[Claim::NIntrospective].is_false() => ("a congruence", "step 5 catches it"),
            Some(_) if statuses[Claim::NoPower].is_false() => ("the supposition", "step 1 catches it"),
            Some(_) => ("the supposition", "it is prime"),
        };
        let crossing =
            crossing.map_or(Span::new("no", Tone::Muted), |a| Object::Floor.span(format!("from a = {a}")));
        let outcome = if cx.is_predicting() { "" } else { outcome };
        let name = Span::new(analysis.n().to_string(), Tone::Strong);
        Some(vec![name, crossing, Span::new(gives, Tone::Accent), Span::new(outcome, Tone::Plain)])
    };
    let rows = analyses(cx, ["87", "74513", "31", "546121"])?.iter().map(row).collect::<Option<_>>()?;
    let head = ["n", "do they cross?", "what gives", ""].map(String::from).into();
    let picture = Picture::new("Four numbers, and how each gets out", "only a prime passes every step");
    Some(picture.essential(Table { head, rows, focus: None }))
}

/// Each check, and once the text has reached it, the number on which that check is the first to fail.
fn hypotheses(cx: &Context) -> Option<Picture> {
    const CHECKS: [(&str, Claim); 4] = [
        ("1  no perfect power", Claim::NoPower),
        ("2  a large order", Claim::OrderLarge),
        ("3  no small factor", Claim::NoSmallFactor),
        ("5  the congruences", Claim::Congruences),
    ];
    let numbers = analyses(cx, ["561", "74513", "546121", "2704801"])?;
    let row = |(part, (check, claim)): (usize, (&str, Claim))| {
        let breaker = numbers.iter().find(|each| each.known().statuses().first_broken() == Some(claim))?;
        let number = match cx.has_reached(part) {
            true => {
                Span::new(with_factors(breaker), if cx.is_at(part) { Tone::Changed } else { Tone::Strong })
            }
            false => Span::new("?", Tone::Muted),
        };
        Some(vec![Span::new(check, Tone::Plain), number])
    };
    let rows = (1..).zip(CHECKS).map(row).collect::<Option<_>>()?;
    let head = ["without step", "the proof cannot rule out"].map(String::from).into();
    Some(Picture::new("What each check is for", "each check has a number that needs it").essential(Table {
        head,
        rows,
        focus: None,
    }))
}
