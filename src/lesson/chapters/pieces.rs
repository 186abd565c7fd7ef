//! Pieces of picture that several chapters use.

use crate::lesson::context::{Context, Pair};
use crate::lesson::library::StepId;
use crate::markup::{Span, Tone};
use crate::picture::{Picture, Strip, Strips, Table};
use crate::proof::Claim;
use crate::wording::{self, in_full};

/// A picture that is only a sentence.
pub fn remark(title: &str, summary: &str, text: &str) -> Picture {
    Picture::new(title, summary).essential(text)
}

/// Two polynomials, with a cursor that reads out both coefficients in full.
pub fn compare(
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

pub fn awaiting(cx: &Context, a: u32, moves: u32) -> String {
    if cx.fetcher.is_live() {
        format!("◌ Computing the coefficients: {} of {moves} moves made.", cx.fetcher.moves_made(a, moves))
    } else {
        "The coefficients are too large to compute for a document.".to_owned()
    }
}

/// `result` is `None` while it is being computed, and holds `None` when it is past the budget.
pub fn side_by_side(
    title: String,
    result: Option<&Option<Pair>>,
    labels: [String; 2],
    variable: char,
    cursor: Option<u32>,
) -> Picture {
    let pair = result.and_then(Option::as_ref);
    let outcome = match pair {
        Some(pair) if pair.mismatches().is_empty() => "the two sides agree",
        Some(_) => "the two sides differ",
        None => "not computed",
    };
    let picture = Picture::new(&title, format!("{title}: {outcome}"));
    match (pair, result) {
        (Some(pair), _) => compare(picture, pair, labels, variable, true, cursor),
        (None, Some(_)) => picture.essential("The two sides are too large to compute."),
        (None, None) => picture.essential("◌ Computing the two sides."),
    }
}

/// Claims with their statuses, with this step's own standing out.
pub fn claim_table(cx: &Context, title: &str, claims: impl Iterator<Item = Claim>) -> Table {
    let row = |claim| {
        let tone = if Some(claim) == cx.claim() { Tone::Strong } else { Tone::Muted };
        vec![
            wording::symbol(&cx.statuses[claim]),
            Span::new(StepId::of_claim(claim).get().title(cx.machine().rule()), tone),
        ]
    };
    Table { head: vec![String::new(), title.to_owned()], rows: claims.map(row).collect(), focus: None }
}
