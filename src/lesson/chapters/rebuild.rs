//! Rebuilding the proof: its map, filled in a claim at a time, and the squeeze as a worksheet.

use itertools::Itertools;

use super::pieces::missing;
use super::{Chapter, board, clash, step};
use crate::lesson::context::{Context, Occasion};
use crate::lesson::library::StepId;
use crate::lesson::pane::Pane;
use crate::markup::{Hue, Span, Tone};
use crate::picture::{Flow, Node, Object, Picture, Rank, Table};
use crate::proof::Claim;
use crate::wording::is;

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("rebuild", Pane::Picture, |cx, _| Some(map(cx))),
        step("worksheet", Pane::Picture, |cx, _| {
            Some(working(cx).or_else(|| worksheet(cx)).unwrap_or_else(|| missing(cx, "The squeeze")))
        }),
    ],
    values: |_, _| None,
};

/// A claim on the map.
pub struct Entry {
    pub claim: Claim,
    /// The part of the text that fills it in.
    part: usize,
    row: usize,
    column: usize,
    label: &'static str,
    /// What proves it.
    pub tool: &'static str,
    /// The neighbours on the map that it rests on.
    pub from: &'static [Claim],
}

const fn entry(
    claim: Claim,
    part: usize,
    [row, column]: [usize; 2],
    [label, tool]: [&'static str; 2],
    from: &'static [Claim],
) -> Entry {
    Entry { claim, part, row, column, label, tool, from }
}

pub const MAP: [Entry; 12] = {
    use Claim::*;
    [
        entry(Congruences, 0, [0, 0], ["congruences hold", ""], &[]),
        entry(Suppose, 0, [0, 1], ["n is no power of p", ""], &[]),
        entry(OrderLarge, 0, [0, 2], ["order above L²", ""], &[]),
        entry(Closure, 1, [1, 0], ["I is introspective", "undo, multiply"], &[Congruences]),
        entry(ProductsDistinct, 2, [2, 0], ["products differ", "roots ≤ degree"], &[Closure]),
        entry(LowerBound, 3, [3, 0], ["▲ floor", "stars and bars"], &[ProductsDistinct]),
        entry(Collision, 4, [1, 1], ["m₁ ≡ m₂ mod r", "pigeonholes"], &[Suppose]),
        entry(CommonRoots, 5, [2, 1], ["one equation for K", "introspection"], &[Collision, Closure]),
        entry(UpperBound, 6, [3, 1], ["▼ ceiling", "roots ≤ degree"], &[CommonRoots]),
        entry(BoundsCross, 7, [3, 2], ["floor > ceiling", "the race"], &[OrderLarge]),
        entry(PrimePower, 8, [4, 1], ["n is a power of p", "absurd"], &[LowerBound, UpperBound, BoundsCross]),
        entry(Prime, 8, [5, 1], ["n = p", "step 1"], &[PrimePower]),
    ]
};

fn map(cx: &Context) -> Picture {
    let node = |entry: &Entry| {
        let tone = match entry.claim {
            _ if entry.part > 0 && cx.is_at(entry.part) => Tone::Changed,
            Claim::LowerBound => Tone::Tile(Object::Floor.hue()),
            Claim::UpperBound => Tone::Tile(Object::Ceiling.hue()),
            _ => Tone::Tile(Hue::Grey),
        };
        let (label, tool) = match cx.has_reached(entry.part) {
            true => (Span::new(entry.label, tone), entry.tool),
            false if cx.has_reached(entry.part - 1) => (Span::new(" ? ", Tone::Warning), ""),
            false => (Span::new("", Tone::Muted), ""),
        };
        let from = MAP.iter().positions(|other| entry.from.contains(&other.claim)).collect();
        Node { row: entry.row, column: entry.column, label, tool: tool.to_owned(), from }
    };
    Picture::new("What rests on what", "three lines of argument meet in one contradiction")
        .essential(Flow(MAP.iter().map(node).collect()))
}

/// Once a line has been worked out, the picture that bears it out.
fn working(cx: &Context) -> Option<Picture> {
    let of = |step: StepId| super::picture(&cx.at(step.into()), step.pane(), None);
    match cx.position.part() {
        _ if cx.occasion != Occasion::Course => None,
        1 => Some(super::groups::subgroup::group(cx, None)),
        3 => of(StepId::of_claim(Claim::Collision)),
        4 => Some(clash::size_of_k(cx, None)),
        _ => None,
    }
}

fn worksheet(cx: &Context) -> Option<Picture> {
    const MOST_LISTED: u32 = 8;
    let (group, bounds, grid) = (cx.analysis.subgroup()?, cx.analysis.bounds()?, cx.analysis.grid()?);
    let members = match group.size {
        ..=MOST_LISTED => format!("= {{{}}}, so t = {}", group.ascending().join(", "), group.size),
        t => format!("has t = {t} members"),
    };
    let collision = grid.collision.as_ref();
    let lines = [
        (Object::H.span("● H"), members),
        (Object::Floor.span("▲ floor"), is(&bounds.lower)),
        (
            Span::new("  m₁", Tone::Strong),
            collision.map_or("does not exist".to_owned(), |pair| {
                format!("{}, and m₂ {}", is(&pair.m1), is(&pair.m2))
            }),
        ),
        (Object::Ceiling.span("▼ ceiling"), is(&bounds.upper)),
    ];
    let row = |(part, (name, value)): (usize, (Span, String))| match cx.has_reached(part) {
        true => vec![name, Span::new(value, if cx.is_at(part) { Tone::Changed } else { Tone::Plain })],
        false => vec![name, Span::new("?", Tone::Muted)],
    };
    let size = board::size_of_k(cx).filter(|_| cx.has_reached(4)).map(|size| {
        let mark = if cx.is_true(&[Claim::LowerBound, Claim::UpperBound]) { "✓ " } else { "" };
        format!("{mark}Computing in F gives ■ |K| {size}.")
    });
    let table = Table { rows: (1..).zip(lines).map(row).collect(), ..Table::default() };
    Some(Picture::new("The squeeze", "its four numbers").essential(table).and(Rank::Essential, size))
}
