//! The Congruence pane's views of the other tests, and of the weakened ones.

use super::remark;
use crate::aks::Verdict;
use crate::explore::liar_map::{Cell, LiarMap};
use crate::explore::pseudoprime::Testimony;
use crate::explore::rivals::{BaseTest, Work};
use crate::lesson::moment::Moment;
use crate::lesson::picture::{Grid, Legend, Mark, Picture, Table};
use crate::lesson::wording::{self, raised, rounded, short};
use crate::markup::{Span, Tone};
use crate::math::log::log2;

fn row(test: &str, verdict: Verdict, reason: String, work: &Work) -> Vec<Span> {
    let (word, tone) = match (verdict, work) {
        (Verdict::Composite, _) => ("composite", Tone::Bad),
        (Verdict::Prime, _) => ("prime", Tone::Good),
        (Verdict::Inconclusive, Work::Counted(_)) => ("no proof", Tone::Warning),
        (Verdict::Inconclusive, _) => ("not finished", Tone::Muted),
    };
    let amount = if work.operations().bits() <= 20 {
        work.operations().to_string()
    } else {
        rounded(log2(work.operations()))
    };
    let amount = match work {
        Work::Counted(_) => amount,
        Work::Estimated(_) => format!("estimate: {amount}"),
        Work::AtMost(_) => format!("estimate: ≤ {amount}"),
    };
    vec![
        Span::new(test, Tone::Strong),
        Span::new(word, tone),
        Span::new(amount, Tone::Plain),
        Span::new(reason, Tone::Plain),
    ]
}

fn base_row(test: &str, run: &BaseTest) -> Vec<Span> {
    let reason = match run.first_conviction() {
        Some(base) if base.testimony == Testimony::SharesFactor => {
            format!("base {} shares a factor", base.base)
        }
        Some(base) => format!("fails to base {}", base.base),
        None => format!("passes {}", wording::counted(run.bases.len() as u64, "base")),
    };
    row(test, run.verdict, reason, &run.work)
}

pub fn table(moment: &Moment, cursor: Option<u32>) -> Picture {
    const TITLE: &str = "five tests on the same n";
    let Some(rivals) = moment.rivals() else {
        return remark(TITLE, "the rivals are running", "◌ Running the rivals.");
    };
    let (division, identity, outcome) = (&rivals.trial_division, &rivals.identity, moment.dossier.outcome());
    let factor = division.factor.as_ref().map(|factor| format!("factor {}", wording::abridged(factor, 13)));
    let survivor = identity
        .survivor
        .as_ref()
        .map(|term| format!("{} survives", raised("X", wording::abridged(&term.k, 11))));
    let step = outcome.decision.as_ref().map(|decision| format!("at step {}", decision.step()));
    let rows = vec![
        row("trial division", division.verdict, factor.unwrap_or_default(), &division.work),
        base_row("Fermat", &rivals.fermat),
        base_row("strong test", &rivals.strong),
        row("the identity", identity.verdict, survivor.unwrap_or_default(), &identity.work),
        row(
            "AKS",
            outcome.verdict,
            step.unwrap_or_default(),
            &Work::of_aks(moment.machine(), &moment.dossier.sweep),
        ),
    ];
    let tests = [&rivals.fermat, &rivals.strong];
    let liars = tests.map(|test| test.bases.iter().filter(|base| base.testimony == Testimony::Liar).count());
    let summary = format!(
        "of {} bases, {} lie to Fermat and {} to the strong test",
        rivals.fermat.bases.len(),
        liars[0],
        liars[1]
    );
    let picture = Picture::new(TITLE, summary).essential(Table {
        head: ["test", "verdict", "work", ""].map(String::from).into(),
        rows,
        focus: None,
    });
    let bases: Vec<_> = tests.iter().flat_map(|test| &test.bases).collect();
    if bases.is_empty() {
        return picture;
    }
    let mark = |testimony| match testimony {
        Testimony::Witness => Mark::Miss,
        Testimony::SharesFactor => Mark::Empty,
        Testimony::Liar => Mark::Liar,
        Testimony::Passes => Mark::Pass,
    };
    let marks: Vec<Mark> = bases.iter().map(|base| mark(base.testimony)).collect();
    let legend = Legend::of(
        &marks,
        &[
            (Mark::Liar, "a liar"),
            (Mark::Pass, "passes"),
            (Mark::Miss, "catches n"),
            (Mark::Empty, "shares a factor with n"),
        ],
    );
    let row_heads = ["Fermat", "strong"].map(|name| Span::new(name, Tone::Strong)).into();
    picture
        .helpful(Grid { corner: "base".to_owned(), row_heads, first_column: 2, marks, ..Grid::default() })
        .inspected(cursor, |index| {
            let base = bases[index as usize];
            let powers = base.powers.iter().map(short).collect::<Vec<_>>().join(", ");
            match (index as usize) < rivals.fermat.bases.len() {
                true => format!("{}ⁿ⁻¹ ≡ {powers} (mod n). A prime gives 1.", base.base),
                false => format!(
                    "Base {}, squaring mod n: {powers}. A prime starts at 1, or reaches n − 1.",
                    base.base
                ),
            }
        })
        .helpful(legend)
}

/// The r and a of the liar map's item with this index.
pub fn liar_map_cell(index: u32) -> (u32, u32) {
    let columns = LiarMap::A.count() as u32;
    (LiarMap::R.start() + index / columns, LiarMap::A.start() + index % columns)
}

pub fn liar_map(moment: &Moment, cursor: Option<u32>) -> Picture {
    const TITLE: &str = "which pass: r down, a = 1, 2, 3, … across";
    let Some(map) = moment.liar_map() else {
        return remark(TITLE, "the map is being computed", "◌ Computing the map.");
    };
    let threshold = moment.dossier.subject.facts.floor_l_squared;
    let passing = if moment.dossier.is_composite() { Mark::Liar } else { Mark::Pass };
    let mark = |cell: &Cell| match cell {
        Cell::Holds => passing,
        Cell::Fails => Mark::Empty,
        Cell::Untried => Mark::Void,
    };
    let row_heads = map.rows.iter().map(|row| match row.order {
        Some(order) if order > threshold => Span::new(format!("{:2} ▲{order:2}", row.r), Tone::Good),
        Some(1) => Span::new(format!("{:2}   1", row.r), Tone::Warning),
        Some(order) => Span::new(format!("{:2} {order:3}", row.r), Tone::Plain),
        None => Span::new(format!("{:2}   –", row.r), Tone::Muted),
    });
    let marks: Vec<Mark> = map.rows.iter().flat_map(|row| row.cells.iter().map(mark)).collect();
    let summary = format!(
        "{} of {} congruences with small r pass",
        marks.iter().filter(|&&mark| mark == passing).count(),
        marks.len()
    );
    let square = wording::scale(moment.machine(), 2);
    let above = if map.rows.iter().any(|row| row.order > Some(threshold)) {
        "▲ marks an order"
    } else {
        "No order here is"
    };
    let untried = if marks.contains(&Mark::Void) { " Blank: not tried." } else { "" };
    let cells: Vec<Cell> = map.rows.iter().flat_map(|row| row.cells.iter().copied()).collect();
    Picture::new(TITLE, summary)
        .essential(Grid {
            corner: "r ord".to_owned(),
            row_heads: row_heads.collect(),
            first_column: *LiarMap::A.start(),
            marks,
            ..Grid::default()
        })
        .inspected(cursor, |index| {
            let (r, a) = liar_map_cell(index);
            let outcome = match cells[index as usize] {
                Cell::Holds => "holds",
                Cell::Fails => "fails",
                Cell::Untried => "was not tried",
            };
            format!("With r = {r} and a = {a}, the congruence {outcome}.")
        })
        .essential(format!(
            "{} passes, · fails, – no order. {above} above L² = {square}.{untried}",
            passing.glyph()
        ))
}
