//! The Congruence pane during step 5: the ladder of exponents, and both sides of one congruence.

use super::remark;
use crate::aks::State;
use crate::lesson::moment::{Moment, Pair};
use crate::lesson::picture::{Chain, Picture, Rank, Strip, Strips, Table, Track};
use crate::lesson::position::Place;
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, in_full, power};
use crate::markup::{Span, Tone};
use crate::math::ladder::Move;

/// No line is wide enough for more exponents than this on either side of the current one.
const CHAIN_REACH: u32 = 30;

pub fn preview(moment: &Moment) -> Picture {
    let text = "Step 5 will raise X + a to the power n here, by way of these exponents, and show every coefficient after every move.";
    remark("the powers of X + a", "appears with the test’s step 5: both sides, term by term", text)
        .helpful(exponents(moment, None))
}

/// Two polynomials, with a cursor that reads out both coefficients in full.
pub(super) fn compare(
    picture: Picture,
    pair: &Pair,
    labels: [String; 2],
    variable: char,
    flagged: bool,
    cursor: Option<u32>,
) -> Picture {
    let mismatches = if flagged { pair.mismatches() } else { Vec::new() };
    let tone = if flagged && mismatches.is_empty() { Tone::Good } else { Tone::Accent };
    let rows =
        vec![Strip::new(&labels[0], &pair.left, tone), Strip::new(&labels[1], &pair.right, Tone::Second)];
    picture.essential(Strips { variable, rows, focus: mismatches.first().copied(), mismatches }).inspected(
        cursor,
        |index| {
            let [left, right] = [&pair.left, &pair.right].map(|side| in_full(&side.poly.coefficient(index)));
            format!(
                "The coefficient of {} is {left} in {}, and {right} in {}.",
                wording::raised(&variable.to_string(), index),
                labels[0],
                labels[1]
            )
        },
    )
}

fn exponents(moment: &Moment, current: Option<u32>) -> Chain {
    let (ladder, middle) = (moment.machine().ladder(), current.unwrap_or(0));
    let first = middle.saturating_sub(CHAIN_REACH);
    let items = (first..=ladder.height().min(middle + CHAIN_REACH))
        .map(|done| wording::abridged(&ladder.exponent_after(done), 11));
    Chain {
        label: "exponent".to_owned(),
        items: items.collect(),
        joint: " → ",
        current: current.map(|done| (done - first) as usize),
    }
}

fn bits(moment: &Moment, moves: u32) -> Chain {
    let squarings =
        moment.machine().ladder().moves().iter().take(moves as usize).filter(|&&step| step == Move::Square);
    let items = moment.dossier.n().to_str_radix(2).chars().map(String::from).collect();
    Chain { label: "n in binary".to_owned(), items, joint: " ", current: Some(squarings.count()) }
}

fn track(moment: &Moment, a: u32, finished: bool) -> Track {
    let sweep = &moment.dossier.sweep;
    let in_loop = moment.turn_of(Scene::Congruence).is_some();
    let reached = if in_loop { a.saturating_sub(u32::from(!finished)) } else { sweep.ell };
    let passed = sweep.passed.min(reached);
    let failed = sweep.failure.as_ref().map(|failure| failure.a as u32).filter(|&failed| failed <= reached);
    let caption = match failed {
        Some(failed) => format!("fails at a = {failed} of {}", sweep.ell),
        None => format!("{passed} of {} hold", sweep.ell),
    };
    Track { ell: sweep.ell, passed, failed, current: in_loop.then_some(a), caption }
}

pub fn ladder(moment: &Moment, cursor: Option<u32>) -> Picture {
    let ((a, moves), machine) = (moment.rung(), moment.machine());
    let finished = moves == machine.ladder().height();
    let track = track(moment, a, finished);
    let ring =
        format!("mod ({}, {} − 1)", wording::or_symbol(machine.n(), "n"), power("X", moment.params().r));
    let mut picture = Picture::new(format!("a = {a}, {ring}"), format!("step 5: {}", track.caption));
    let climbing = matches!(moment.position.place, Place::Run(State::Congruence { .. }));
    if climbing {
        picture = picture.helpful(bits(moment, moves)).essential(exponents(moment, Some(moves)));
    }
    let exponent =
        wording::or_symbol(&machine.ladder().exponent_after(moves), if finished { "n" } else { "k" });
    let labels = [power(&format!("({})", wording::shifted("X", a)), exponent), moment.target()];
    let picture = match moment.congruence() {
        Some(pair) => compare(picture, &pair, labels, 'X', finished, cursor),
        None => picture.essential(awaiting(moment, a, moves)),
    };
    picture.with(if climbing { Rank::Spare } else { Rank::Helpful }, track)
}

pub(super) fn awaiting(moment: &Moment, a: u32, moves: u32) -> String {
    if moment.clerk.is_live() {
        format!("◌ Computing the coefficients: {} of {moves} moves made.", moment.clerk.moves_made(a, moves))
    } else {
        "The coefficients are too large to compute for a document.".to_owned()
    }
}

/// The failed congruence modulo each known factor of n.
pub fn autopsy(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    let (autopsy, r) =
        (moment.autopsy().filter(|autopsy| !autopsy.reductions.is_empty())?, moment.params().r);
    let modulus = |index: usize| {
        let reduction = &autopsy.reductions[index];
        power(&wording::abridged(&reduction.prime, 15), reduction.exponent)
    };
    let rows = autopsy.reductions.iter().enumerate().map(|(index, reduction)| {
        let name = Span::new(format!("mod {}", modulus(index)), Tone::Strong);
        match &reduction.mismatch {
            None => vec![
                name,
                Span::new("✓ holds", Tone::Good),
                Span::new("this factor sees nothing wrong", Tone::Plain),
            ],
            Some(first) => {
                let [left, right] = [&first.left, &first.right].map(|value| wording::abridged(value, 13));
                let detail = format!(
                    "{} of {r} differ; at {}, {left} ≠ {right}",
                    reduction.differing,
                    wording::raised("X", first.index)
                );
                vec![name, Span::new("✗ fails", Tone::Bad), Span::new(detail, Tone::Plain)]
            }
        }
    });
    let telling: Vec<_> = (0..autopsy.reductions.len())
        .filter(|&index| autopsy.reductions[index].mismatch.is_some())
        .map(modulus)
        .collect();
    let summary = match telling.as_slice() {
        [] => format!("a = {} holds modulo each known factor", autopsy.a),
        _ => format!("a = {} fails mod {}", autopsy.a, telling.join(", mod ")),
    };
    let labels = [format!("({})ⁿ", wording::shifted("X", moment.rung().0)), moment.target()];
    let picture =
        Picture::new(format!("a = {}, and modulo each factor found on the side", autopsy.a), summary);
    let picture = picture.essential(Table { rows: rows.collect(), ..Table::default() });
    Some(compare(picture, &moment.congruence()?, labels, 'X', true, cursor))
}
