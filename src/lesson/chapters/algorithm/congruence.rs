//! Step 5: the ladder of exponents, and both sides of one congruence.

use minijinja::{Value, context};
use num_bigint::BigUint;

use crate::aks::State;
use crate::lesson::chapters::pieces::{awaiting, compare};
use crate::lesson::context::{Context, Occasion, Pair};
use crate::lesson::position::Place;
use crate::markup::Tone;
use crate::math::ladder::Move;
use crate::math::residues::residue;
use crate::picture::{Chain, Checklist, Picture, Rank, Strip, Strips};
use crate::wording::{self, power, short};

/// No line is wide enough for more exponents than this on either side of the current one.
const CHAIN_REACH: u32 = 30;

/// The a and the number of moves of the congruence on show: outside the loop, the most telling one.
fn a_and_moves(cx: &Context) -> (u32, u32) {
    let height = cx.machine().ladder().height();
    match (cx.position.place, cx.turn().filter(|_| cx.position.has_moves())) {
        (Place::Run(State::Congruence { a, moves }), _) => (a, moves),
        (_, Some(a)) => (a, height),
        _ => (cx.analysis.failing_or_first_a(), height),
    }
}

/// That power of X + a, beside the right side of its congruence.
pub fn congruence(cx: &Context) -> Option<Pair> {
    let (a, moves) = a_and_moves(cx);
    cx.congruence_at(a, moves)
}

/// The right side, folded, as text.
pub fn target(cx: &Context) -> String {
    let (n, (a, _)) = (cx.analysis.n(), a_and_moves(cx));
    match residue(n, cx.params().r) {
        0 => ((BigUint::from(a) + 1u32) % n).to_string(),
        exponent => wording::shifted(&wording::power("X", exponent), a),
    }
}

pub(super) fn values(cx: &Context, name: &str) -> Option<Value> {
    let (machine, counter) = (cx.machine(), cx.turn().unwrap_or(0));
    Some(match name {
        "congruence" => {
            let pair = congruence(cx);
            context! {
                base => wording::shifted("X", a_and_moves(cx).0),
                target => target(cx),
                known => pair.is_some(),
                terms => pair.as_ref().map(|pair| pair.left.terms()),
                differences => pair.as_ref().map(|pair| pair.mismatches().len()),
            }
        }
        "wrong_bins" => cx
            .congruence_at(a_and_moves(cx).0, machine.ladder().height())
            .map(|pair| pair.mismatches().len())
            .into(),
        "move" => {
            let (ladder, exponent) = (machine.ladder(), machine.ladder().exponent_after(counter));
            context! {
                made => counter,
                left => ladder.height().saturating_sub(counter),
                square => counter.checked_sub(1).and_then(|last| ladder.moves().get(last as usize)) == Some(&Move::Square),
                folded => exponent >= machine.params().r.into(),
                exponent => short(&exponent),
                next => short(&ladder.exponent_after(ladder.height().min(counter + 1))),
            }
        }
        _ => return None,
    })
}

fn exponents(cx: &Context, middle: u32) -> Chain {
    let ladder = cx.machine().ladder();
    let first = middle.saturating_sub(CHAIN_REACH);
    let items = (first..=ladder.height().min(middle + if cx.is_predicting() { 0 } else { CHAIN_REACH }))
        .map(|done| wording::abridged(&ladder.exponent_after(done), 11));
    Chain {
        label: "exponent".to_owned(),
        items: items.collect(),
        joint: " → ",
        current: Some((middle - first) as usize),
    }
}

fn bits(cx: &Context, moves: u32) -> Chain {
    let squarings =
        cx.machine().ladder().moves().iter().take(moves as usize).filter(|&&step| step == Move::Square);
    let items = cx.analysis.n().to_str_radix(2).chars().map(String::from).collect();
    Chain { label: "n in binary".to_owned(), items, joint: " ", current: Some(squarings.count()) }
}

fn track(cx: &Context, a: u32, finished: bool) -> Checklist {
    let sweep = &cx.analysis.sweep;
    let in_loop = cx.position.has_moves() && cx.position.in_loop();
    let reached = if in_loop { a.saturating_sub(u32::from(!finished)) } else { sweep.ell };
    let passed = sweep.passed.min(reached);
    let failed = sweep.failure.as_ref().map(|failure| failure.a as u32).filter(|&failed| failed <= reached);
    let caption = match failed {
        Some(failed) => format!("fails at a = {failed} of {}", sweep.ell),
        None => tally(passed, sweep.ell),
    };
    Checklist { len: sweep.ell, passed, failed, current: in_loop.then_some(a), caption }
}

/// Short of the end, "3 of 26 hold" would read as if the others failed.
pub(super) fn tally(passed: u32, ell: u32) -> String {
    format!("{passed} of {ell} {}", if passed == ell { "hold" } else { "checked" })
}

pub fn ladder(cx: &Context, cursor: Option<u32>) -> Picture {
    let ((a, moves), machine) = (a_and_moves(cx), cx.machine());
    let finished = moves == machine.ladder().height();
    let track = track(cx, a, finished);
    let ring = cx.ring(machine.n(), "n");
    let mut picture = Picture::new(format!("a = {a}, {ring}"), format!("step 5: {}", track.caption));
    let climbing = matches!(cx.position.place, Place::Run(State::Congruence { .. }));
    if climbing {
        picture = picture.helpful(bits(cx, moves)).essential(exponents(cx, moves));
    }
    let exponent =
        wording::or_symbol(&machine.ladder().exponent_after(moves), if finished { "n" } else { "k" });
    let labels = [power(&format!("({})", wording::shifted("X", a)), exponent), target(cx)];
    let picture = match congruence(cx) {
        Some(pair) if cx.occasion != Occasion::Walk && !finished => {
            let rows = vec![Strip::new(&labels[0], &pair.left, Tone::Accent)];
            picture.essential(Strips { variable: 'X', rows, focus: None, mismatches: Vec::new() })
        }
        Some(pair) => compare(picture, &pair, labels, 'X', finished, cursor),
        None => picture.essential(awaiting(cx, a, moves)),
    };
    picture.with(if climbing { Rank::Spare } else { Rank::Helpful }, track)
}
