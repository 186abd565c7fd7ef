//! K is small: the grid Î of exponents, its collision, and the equation that all of K solves.

use std::sync::Arc;

use minijinja::{Value, context};

use super::pieces::side_by_side;
use super::{Chapter, USUAL, counting, each_shift, step};
use crate::analysis::BUDGETED;
use crate::lesson::context::{Context, Pair};
use crate::lesson::pane::Pane;
use crate::markup::{Span, Tone};
use crate::math::field::Element;
use crate::math::residues::{mul_mod, residue};
use crate::math::ring::Ring;
use crate::picture::{Grid, Legend, Mark, Picture, Profile};
use crate::proof::Cell;
use crate::wording::{self, equals, in_full};

pub(super) const CHAPTER: Chapter = Chapter {
    steps: &[
        step("grid-distinct", Pane::H, |cx, cursor| grid(cx, false, cursor)),
        step("collision", Pane::H, |cx, cursor| grid(cx, true, cursor))
            .looping(|analysis| counting(analysis.grid()?.filling.len())),
        step("common-roots", Pane::Congruence, roots)
            .looping(|analysis| analysis.in_field()?.common_roots.as_ref().and(each_shift(analysis))),
        step("upper-bound", Pane::K, USUAL),
    ],
    values,
};

fn values(cx: &Context, name: &str) -> Option<Value> {
    let (analysis, turn) = (cx.analysis, cx.turn().unwrap_or(0));
    Some(match name {
        "grid" => {
            analysis.grid().map(|grid| context! { side => grid.side, distinct => grid.distinct }).into()
        }
        "collision" => analysis
            .grid()
            .and_then(|grid| grid.collision.as_ref())
            .map(|pair| {
                context! {
                    form1 => wording::cell(pair.cell1), m1 => equals(&pair.m1),
                    form2 => wording::cell(pair.cell2), m2 => equals(&pair.m2),
                    residue => pair.residue,
                }
            })
            .into(),
        "cell" => {
            let grid = analysis.grid()?;
            let cell = *grid.filling.get(turn as usize)?;
            context! {
                form => wording::cell(cell),
                value => equals(&grid.value(cell)),
                residue => grid.residue(cell),
                last => turn as usize + 1 == grid.filling.len(),
            }
        }
        "roots" => {
            let powers = both_powers(cx);
            let equal = powers.as_deref().and_then(Option::as_ref).map(|pair| pair.mismatches().is_empty());
            context! { base => wording::shifted(r"\zeta", turn), known => equal.is_some(), equal }
        }
        _ => return None,
    })
}

/// The grid mod r, with its members `filling` the residues in ascending order, or all alike.
fn grid(cx: &Context, filling: bool, cursor: Option<u32>) -> Option<Picture> {
    let (grid, prime, t) = (cx.analysis.grid()?, cx.analysis.prime()?, cx.analysis.t()?);
    let (side, r) = (usize::from(grid.side), cx.params().r);
    let index = |cell: Cell| usize::from(cell.i) * side + usize::from(cell.j);
    let cell_at = |index: usize| Cell { i: (index / side) as u16, j: (index % side) as u16 };
    let turn = cx.turn();

    // Where cell (1, 0) repeats cell (0, j), each row is the one above moved j places to the left.
    let is_repeat =
        |cell: Cell| grid.repeat.is_some_and(|[first, _]| cell.i > 0 && cell.j + first.j < grid.side);
    let whole = |index| if is_repeat(cell_at(index)) { Mark::Repeat } else { Mark::Primary };
    let mut marks: Vec<Mark> = (0..side * side).map(whole).collect();
    let filled = &grid.filling[..turn.map_or(grid.filling.len(), |turn| turn as usize + 1)];
    let collision = grid.collision.as_ref().filter(|_| filling && filled.len() == grid.filling.len());
    if filling {
        marks.iter_mut().filter(|mark| **mark == Mark::Primary).for_each(|mark| *mark = Mark::Empty);
        filled.iter().for_each(|&cell| marks[index(cell)] = Mark::Primary);
        collision
            .iter()
            .flat_map(|pair| [pair.cell1, pair.cell2])
            .for_each(|cell| marks[index(cell)] = Mark::Hit);
    }
    let p = residue(&prime.p, r);
    let row = |i| {
        std::iter::successors(Some(grid.residue(Cell { i, j: 0 })), move |&u| Some(mul_mod(u, p, r)))
            .take(side)
    };
    let summary = match collision {
        Some(pair) => format!(
            "m₁ = {} and m₂ = {} are both {} mod {r}",
            wording::cell_text(pair.cell1),
            wording::cell_text(pair.cell2),
            pair.residue
        ),
        None => format!("the grid has {} different members, and t = {t}", grid.distinct),
    };
    let member = if collision.is_some() { "below m₁" } else { "a member" };
    let rest = if collision.is_some() { "above m₁" } else { "still to come" };
    let meanings = [
        (Mark::Primary, member),
        (Mark::Hit, "m₁ and m₂"),
        (Mark::Repeat, "repeats a number above"),
        (Mark::Empty, rest),
    ];
    let legend = Legend::of(&marks, &meanings);
    let figure = Grid {
        corner: "i\\j".to_owned(),
        row_heads: (0..side).map(|i| Span::new(i.to_string(), Tone::Muted)).collect(),
        first_column: 0,
        marks,
        labels: (0..grid.side).flat_map(row).collect(),
        focus: turn.and(filled.last()).map(|&cell| index(cell) as u32),
        home: collision.map(|pair| index(pair.cell1) as u32),
    };
    let picture = Picture::new(format!("the grid (n/p)ⁱpʲ, mod {r}"), summary).essential(figure).inspected(
        cursor,
        |index| {
            let cell = cell_at(index as usize);
            format!(
                "{} is {} mod {r}. It is {}",
                wording::cell_text(cell),
                grid.residue(cell),
                in_full(&grid.value(cell))
            )
        },
    );
    Some(picture.helpful(legend))
}

/// The generator ζ + a on show: outside the loop, one that is no root if there is one.
fn generator(cx: &Context) -> u32 {
    let non_root = cx.analysis.in_field().and_then(|found| found.common_roots.as_ref()?.failure.as_ref());
    cx.position.counter().or(non_root.map(|non_root| non_root.a)).unwrap_or(1)
}

/// That generator to the powers m₁ and m₂.
fn both_powers(cx: &Context) -> Option<Arc<Option<Pair>>> {
    let (a, found, p) = (generator(cx), cx.analysis.in_field()?, &cx.analysis.prime()?.p);
    let collision = cx.analysis.grid()?.collision.as_ref()?;
    let work = found.field.power_work(&collision.m1).saturating_mul(2).min(BUDGETED);
    cx.fetcher.fetch(("roots", a), work, |cancel| {
        let ring = Ring::new(p, found.field.degree());
        let profile =
            |power: Element| Profile::new(ring.poly(power.coefficients().iter().cloned()), p).into();
        let powers = found.power(a, &collision.m1, cancel)?.zip(found.power(a, &collision.m2, cancel)?);
        Ok(powers.map(|(left, right)| Pair { left: profile(left), right: profile(right) }))
    })
}

fn roots(cx: &Context, cursor: Option<u32>) -> Option<Picture> {
    cx.analysis.in_field()?.common_roots.as_ref()?;
    let title = format!("y = {}, in the field F", wording::shifted("ζ", generator(cx)));
    Some(side_by_side(title, both_powers(cx).as_deref(), ["y^m₁", "y^m₂"].map(String::from), 'ζ', cursor))
}
