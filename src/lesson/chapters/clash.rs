//! The clash: the floor, the ceiling and the true size, on one scale of bits.

use num_bigint::BigUint;

use super::pieces::remark;
use super::{Chapter, USUAL, step};
use crate::aks::State;
use crate::lesson::context::Context;
use crate::lesson::library::Notion;
use crate::lesson::pane::Pane;
use crate::lesson::position::Place;
use crate::markup::{Charset, Span, Tone, formula};
use crate::math::binomial::binomial;
use crate::math::log::log2;
use crate::picture::{Bar, Bars, Chart, Curve, Mark, Picture, Post, Rank, Table};
use crate::proof::{Bounds, Claim, Status};
use crate::wording::{self, in_full};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[step("bounds-cross", Pane::K, USUAL)],
    values: |cx, name| {
        (name == "crossing").then(|| cx.analysis.bounds().and_then(|bounds| bounds.crossing).into())
    },
};

const TITLE: &str = "how large is it? (in bits)";
const EARLY_TITLE: &str = "a group for the proof, in bits";
/// The true size may run off the scale, so that the two bounds stay readable.
const LONGEST_SCALE: f64 = 3.0;
/// A number of more bits than this is not written out.
const MOST_WRITTEN_BITS: f64 = 4e6;

pub fn preview(cx: &Context) -> Picture {
    let text = "From the test’s step 5, two bounds on the size of a group K will appear here. The proof is the clash between them.";
    let picture =
        remark(EARLY_TITLE, "appears with the test’s step 5: two bounds that the proof will use", text);
    let Some(bounds) = cx.analysis.bounds() else { return picture };
    let bar = |label, bound| Bar { hollow_to: log2(bound), ..Bar::solid(label, 0.0, Tone::Muted, "") };
    let rows = vec![bar("at least", &bounds.lower), bar("at most", &bounds.upper)];
    picture.helpful(Bars { rows, reach: log2(&bounds.lower).max(log2(&bounds.upper)) })
}

/// How many congruences are behind the floor at this point of step 5. `None` outside the run.
fn congruences_so_far(cx: &Context) -> Option<u32> {
    let reached = match cx.position.place {
        Place::Run(State::Congruence { a, moves }) if moves < cx.machine().ladder().height() => {
            a.saturating_sub(1)
        }
        Place::Run(State::Congruence { a, .. }) | Place::Turn(a) => a,
        _ => u32::MAX,
    };
    (!cx.knows(Notion::Proof)).then(|| reached.min(cx.analysis.sweep.passed))
}

pub fn bounds(cx: &Context, cursor: Option<u32>) -> Picture {
    let (analysis, ell) = (cx.analysis, cx.params().ell);
    let (Some(bounds), Some(t)) = (analysis.bounds(), analysis.t()) else {
        return match (cx.params().order, &analysis.group) {
            (None, _) => remark(
                TITLE,
                "does not exist: r shares a factor with n",
                "r shares a factor with n, so there is no group K, and no bounds on it.",
            ),
            (_, None) => remark(
                TITLE,
                "waiting for a prime factor p",
                "The bounds need t, and so a prime factor p. We are looking for one, on the side.",
            ),
            _ => remark(
                TITLE,
                "not known: no prime factor p was found",
                "The bounds need t, and so a prime factor p. The search on the side found none that will do.",
            ),
        };
    };
    let is_true = |claims: &[Claim]| claims.iter().all(|&claim| cx.statuses[claim].is_true());
    let (lower, upper) = (log2(&bounds.lower), log2(&bounds.upper));
    let so_far = congruences_so_far(cx);
    // The floor's argument works with the congruences that have passed, as long as their X + a are distinct.
    let floor_applies = match so_far {
        Some(a) => is_true(&[Claim::GroupK]) && analysis.prime().is_some_and(|prime| prime.p > a.into()),
        None => is_true(&[Claim::ProductsDistinct, Claim::GroupK]),
    };
    let ceiling_applies = is_true(&[Claim::CommonRoots, Claim::GroupK]);
    let floor = so_far.map_or(lower, |a| Bounds::lower_bits(t, a));
    let bound = |label: &str, formula: String, bits: f64, whole: f64, applies: bool, tone| Bar {
        label: label.to_owned(),
        formula,
        length: if applies { bits } else { 0.0 },
        hollow_to: whole,
        tone: if applies { tone } else { Tone::Muted },
        value: if applies { format!("{bits:.1}") } else { format!("({bits:.1})") },
    };
    let shifts = so_far.filter(|&a| a < ell).map_or("ℓ".to_owned(), |a| a.to_string());
    let mut rows = vec![
        bound("at least", format!("C(t+{shifts}, t−1)"), floor, lower, floor_applies, Tone::Accent),
        bound("at most", "n^⌊√t⌋".to_owned(), upper, upper, ceiling_applies, Tone::Second),
    ];
    let size = analysis.evidence.as_ref().map(|evidence| &evidence.size);
    rows.extend(size.map(|size| match &size.exact {
        Some(exact) => Bar {
            formula: "|K|".to_owned(),
            ..Bar::solid("actually", log2(exact), Tone::Good, &format!("{:.1}", log2(exact)))
        },
        None => {
            let known = Bar::solid(
                "actually",
                log2(&size.floor),
                Tone::Good,
                &format!("≥ {:.1}", (log2(&size.floor) * 10.0).floor() / 10.0),
            );
            Bar { formula: "|K|".to_owned(), hollow_to: size.ceiling_bits(), ..known }
        }
    }));
    let widest = rows.iter().map(|bar| bar.length).fold(lower.max(upper), f64::max);
    let reach = widest.min(LONGEST_SCALE * lower.max(upper))
        * if size.is_some_and(|size| size.exact.is_none()) { 1.1 } else { 1.0 };

    let standing = |applies| if applies { "" } else { " (unproved)" };
    let introduced = cx.knows(Notion::K);
    let summary = match so_far {
        _ if introduced => format!(
            "floor {floor:.1} bits{}, ceiling {upper:.1} bits{}",
            standing(floor_applies),
            standing(ceiling_applies)
        ),
        Some(_) if floor_applies => {
            format!("a group that the proof will count: at least {floor:.1} bits so far")
        }
        _ => "a group that the proof will count".to_owned(),
    };
    let title = if introduced { TITLE } else { EARLY_TITLE };
    let mut picture = Picture::new(title, summary).essential(Bars { rows, reach }).inspected(cursor, |row| {
        match (row, size) {
            (0, _) => format!(
                "C(t+{shifts}, t−1) = {}",
                written(floor, || binomial(t + so_far.unwrap_or(ell), t - 1))
            ),
            (2, Some(size)) => match &size.exact {
                Some(exact) => format!("|K| = {}", in_full(exact)),
                None => format!(
                    "|K| is below pᵈ, which has {:.0} bits, and at least {}",
                    size.ceiling_bits().ceil(),
                    written(log2(&size.floor), || size.floor.clone())
                ),
            },
            _ => format!("n^⌊√t⌋ = {}", written(upper, || bounds.upper.clone())),
        }
    });
    if cx.claim() == Some(Claim::BoundsCross) {
        picture = picture.helpful(chain(cx, bounds, t));
    }
    for (applies, note) in [(floor_applies, why_no_floor(cx, so_far)), (ceiling_applies, why_no_ceiling(cx))]
    {
        if !applies {
            picture = picture.helpful(note);
        }
    }
    let crossing = match bounds.crossing {
        Some(0) => "“At least” is above “at most” from the start.".to_owned(),
        Some(a) if a <= ell => {
            format!("“At least” overtakes “at most” when the congruences hold up to a = {a}.")
        }
        _ => format!("With ℓ = {ell}, “at least” does not get above “at most”."),
    };
    let rank = if so_far.is_some() { Rank::Helpful } else { Rank::Spare };
    picture.with(rank, crossing).spare(curves(cx, t))
}

fn written(bits: f64, number: impl FnOnce() -> BigUint) -> String {
    if bits > MOST_WRITTEN_BITS { format!("a number of about {bits:.0} bits") } else { in_full(&number()) }
}

/// The first of these claims that is not true, as a reason why a bound does not apply.
fn obstacle(cx: &Context, reasons: &[(Claim, &str)]) -> String {
    let first = |wanted: fn(&Status) -> bool| reasons.iter().find(|(claim, _)| wanted(&cx.statuses[*claim]));
    match (first(Status::is_false), first(|status| *status == Status::Pending)) {
        (Some((_, reason)), _) => format!("does not apply: {reason}."),
        (None, Some(_)) => "waits for checks that are still running.".to_owned(),
        (None, None) if cx.analysis.prime().is_none() => {
            "is not known to apply: no factor p was found.".to_owned()
        }
        (None, None) => "is not known to apply.".to_owned(),
    }
}

fn why_no_floor(cx: &Context, so_far: Option<u32>) -> String {
    let zero = (Claim::GroupK, "one generator is zero");
    let repeats = (Claim::ShiftsDistinct, "the X + a repeat mod p");
    let reason = match so_far {
        Some(_) => obstacle(cx, &[zero, repeats]),
        None => obstacle(cx, &[zero, repeats, (Claim::Closure, "a congruence fails mod p")]),
    };
    format!("░ “At least” {reason}")
}

fn why_no_ceiling(cx: &Context) -> String {
    let reasons = [
        (Claim::GroupK, "one generator is zero"),
        (Claim::Collision, "it needs a second prime factor"),
        (Claim::CommonRoots, "it needs every congruence to hold"),
    ];
    format!("░ “At most” {}", obstacle(cx, &reasons))
}

/// The argument of `bounds-cross`, with this n's numbers.
fn chain(cx: &Context, bounds: &Bounds, t: u32) -> Table {
    let (chain, ell) = (&bounds.chain, cx.params().ell);
    let s = chain.s;
    let link = |holds: bool, text: String, value: &BigUint| {
        let mark = if holds { Span::new("✓", Tone::Good) } else { Span::new("✗", Tone::Bad) };
        let value = formula(&wording::equals(value), Charset::Unicode);
        vec![mark, Span::new(text, Tone::Plain), Span::new(value, Tone::Plain)]
    };
    let mut first = link(true, format!("  C({}, {})", t + ell, t - 1), &bounds.lower);
    first[0] = Span::new(" ", Tone::Plain);
    let mut second = link(bounds.lower >= chain.central, format!("≥ C({}, {s})", 2 * s + 1), &chain.central);
    let lack = if !chain.t_suffices {
        format!("t − 1 < s = {s}")
    } else if !chain.ell_suffices {
        format!("ℓ < s = {s}")
    } else {
        format!("s = {s}")
    };
    second.push(Span::new(lack, Tone::Muted));
    let power = BigUint::from(2u32) << s;
    let rows = vec![
        first,
        second,
        link(chain.central_exceeds_power, format!("> {}", wording::power("2", s + 1)), &power),
        link(power > bounds.upper, format!("> {}", wording::power("n", bounds.root)), &bounds.upper),
    ];
    Table { rows, ..Table::default() }
}

/// Both bounds as t varies, with this run's n and ℓ.
fn curves(cx: &Context, t: u32) -> Chart {
    let (n, ell) = (cx.analysis.n(), cx.params().ell);
    let last = (t + t / 4).max(12);
    let step = last.div_ceil(400) as usize;
    let sample = |bits: &dyn Fn(u32) -> f64| {
        (1..=last).step_by(step).map(|t| (f64::from(t), bits(t))).collect::<Vec<_>>()
    };
    let (lower, upper) = (sample(&|t| Bounds::lower_bits(t, ell)), sample(&|t| Bounds::upper_bits(n, t)));
    let last_below = lower.iter().zip(&upper).rposition(|(lower, upper)| lower.1 <= upper.1 + 1e-9);
    let crossing = last_below
        .and_then(|index| lower.get(index + 1))
        .map(|&(x, _)| Post { x, label: format!("cross at t {} {x}", if step == 1 { "=" } else { "≈" }) });
    Chart {
        x_label: "t".to_owned(),
        y_label: format!("bits, for ℓ = {ell}"),
        curves: vec![
            Curve { label: "C(t+ℓ, t−1)".to_owned(), mark: Mark::Primary, points: lower },
            Curve { label: "n^⌊√t⌋".to_owned(), mark: Mark::Secondary, points: upper },
        ],
        posts: [Post { x: t.into(), label: format!("this t = {t}") }].into_iter().chain(crossing).collect(),
    }
}
