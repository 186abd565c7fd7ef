//! The algorithm, run on the reader's number.

pub mod congruence;
pub mod order;

use minijinja::{Value, context};
use num_integer::Integer;

use super::{Chapter, USUAL, step};
use crate::aks::{Decision, Finding, State};
use crate::lesson::context::Context;
use crate::lesson::pane::Pane;
use crate::lesson::position::Place;
use crate::markup::{Span, Tone};
use crate::math::residues::residue;
use crate::picture::{Cells, Legend, Mark, Picture, Table};
use crate::wording::{self, in_full, short};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("run-power", Pane::Step, |cx, cursor| {
            (!cx.machine().options().skip.power).then(|| roots(cx, cursor))
        }),
        step("run-r", Pane::H, |cx, cursor| Some(order::orbit(cx, cursor))),
        step("run-gcd", Pane::Step, |cx, cursor| {
            (!cx.machine().options().skip.gcd).then(|| gcds(cx, cursor))
        }),
        step("run-congruence", Pane::Congruence, USUAL)
            .looping(|analysis| Some(analysis.machine().first_a()..=analysis.machine().params().ell)),
        step("run-verdict", Pane::Congruence, congruence::by_factor),
    ],
    values: |cx, name| finding(cx, name).or_else(|| congruence::values(cx, name)),
};

fn finding(cx: &Context, name: &str) -> Option<Value> {
    let (Place::Run(state), n, counter) = (cx.position.place, cx.analysis.n(), cx.turn()?) else {
        return None;
    };
    Some(match (name, cx.machine().finding(state)) {
        ("root_found", Some(Finding::Root { root, exact })) => {
            context! { base => short(&root), power => short(&root.pow(counter)), exact }
        }
        ("candidate", Some(Finding::Order(order))) => {
            context! { order, residue => residue(n, counter), shared => residue(n, counter).gcd(&counter) }
        }
        ("common", Some(Finding::Gcd(value))) => context! { value, is_n => *n == value.into() },
        _ => return None,
    })
}

/// The six steps, with the results of those that have been reached.
pub fn checklist(cx: &Context, current: u8) -> String {
    let (analysis, machine) = (cx.analysis, cx.machine());
    let (params, skip, sweep) = (machine.params(), machine.options().skip, &analysis.sweep);
    let line = |step: u8| {
        let (symbol, text) = match (step, analysis.decision_of(step)) {
            (1, _) if skip.power => ("–", "skipped".to_owned()),
            (3 | 4, _) if skip.gcd => ("–", "skipped".to_owned()),
            _ if step >= current => {
                let name =
                    ["perfect power?", "choose r", "small factor?", "tiny n?", "congruences", "verdict"];
                (if step == current { "▸" } else { "·" }, name[usize::from(step) - 1].to_owned())
            }
            (1, None) => ("✓", "not a perfect power".to_owned()),
            (1, _) => ("✗", "a perfect power: composite".to_owned()),
            (2, _) => ("✓", format!("r = {}", params.r)),
            (3, Some(Decision::Gcd { factor })) => ("✗", format!("the factor {factor}: composite")),
            (3, _) => ("✓", format!("no proper factor up to {}", machine.gcd_limit())),
            (4, None) => ("✓", format!("n is above {}", machine.gcd_limit())),
            (4, _) => ("✓", format!("n is at most {}", machine.gcd_limit())),
            _ => match &sweep.failure {
                Some(failure) => ("✗", format!("fails at a = {}: composite", failure.a)),
                None => (
                    if sweep.passed == sweep.ell { "✓" } else { "◌" },
                    format!("{} of {} hold", sweep.passed, sweep.ell),
                ),
            },
        };
        if step == current {
            format!("**{symbol} {step}\u{a0} {text}**")
        } else {
            format!("{symbol} {step}\u{a0} {text}")
        }
    };
    (1..=6).map(line).collect::<Vec<_>>().join("\\\n")
}

fn roots(cx: &Context, cursor: Option<u32>) -> Picture {
    let (machine, turn) = (cx.machine(), cx.position.counter());
    let root = |exponent| match machine.finding(State::Power { exponent }) {
        Some(Finding::Root { root, exact }) => Some((root, exact)),
        _ => None,
    };
    let row = |exponent| {
        let (root, exact) = root(exponent)?;
        let verdict =
            if exact { Span::new("✗ equals n", Tone::Bad) } else { Span::new("✓ below n", Tone::Good) };
        let plain = |text| Span::new(text, Tone::Plain);
        Some(vec![
            plain(format!("{exponent}")),
            plain(wording::abridged(&root, 11)),
            plain(wording::abridged(&root.pow(exponent), 15)),
            verdict,
        ])
    };
    let rows: Vec<_> = (2..=turn.unwrap_or(machine.last_exponent())).filter_map(row).collect();
    if rows.is_empty() {
        return Picture::default();
    }
    let focus = turn.or(cx.analysis.decision_of(1).and_then(Decision::counter)).map(|exponent| exponent - 2);
    Picture::default()
        .helpful(Table { head: ["e", "b", "bᵉ", ""].map(String::from).into(), rows, focus })
        .inspected(cursor, |index| {
            let root = root(index + 2).map(|(root, _)| in_full(&root)).unwrap_or_default();
            format!("For e = {}, the largest b with bᵉ ≤ n is {root}.", index + 2)
        })
}

fn gcds(cx: &Context, cursor: Option<u32>) -> Picture {
    let (n, limit, turn) = (cx.analysis.n(), cx.machine().gcd_limit(), cx.position.counter());
    let gcd = |a: u32| residue(n, a).gcd(&a);
    let mark = |a: u32| match if a > turn.unwrap_or(limit) { 0 } else { gcd(a) } {
        0 => Mark::Empty,
        common if common > 1 && *n != common.into() => Mark::Fail,
        _ => Mark::Pass,
    };
    let marks: Vec<Mark> = (2..=limit).map(mark).collect();
    let legend = Legend::of(
        &marks,
        &[
            (Mark::Pass, "no proper factor"),
            (Mark::Fail, "gives a proper factor"),
            (Mark::Empty, "not tried yet"),
        ],
    );
    Picture::default()
        .helpful(Cells { first: 2, marks, focus: turn.map(|a| a - 2), path: None })
        .inspected(cursor, |index| format!("gcd({}, n) = {}.", index + 2, gcd(index + 2)))
        .helpful(legend)
}
