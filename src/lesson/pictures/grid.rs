//! The H pane's grid Î of exponents.

use crate::lesson::moment::Moment;
use crate::lesson::picture::{Grid, Legend, Mark, Picture};
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, in_full};
use crate::markup::{Span, Tone};
use crate::math::residues::{mul_mod, residue};
use crate::proof::Cell;

pub fn picture(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    let (grid, prime, t) = (moment.dossier.grid()?, moment.dossier.prime()?, moment.dossier.t()?);
    let (side, r) = (usize::from(grid.side), moment.params().r);
    let index = |cell: Cell| usize::from(cell.i) * side + usize::from(cell.j);
    let cell_at = |index: usize| Cell { i: (index / side) as u16, j: (index % side) as u16 };
    let turn = moment.turn_of(Scene::Collision);

    // Where cell (1, 0) repeats cell (0, j), each row is the one above moved j places to the left.
    let is_repeat =
        |cell: Cell| grid.repeat.is_some_and(|[first, _]| cell.i > 0 && cell.j + first.j < grid.side);
    let whole = |index| if is_repeat(cell_at(index)) { Mark::Repeat } else { Mark::Primary };
    let mut marks: Vec<Mark> = (0..side * side).map(whole).collect();
    let filled = &grid.filling[..turn.map_or(grid.filling.len(), |turn| turn as usize + 1)];
    let collision = grid
        .collision
        .as_ref()
        .filter(|_| moment.scene() > Scene::Grid && filled.len() == grid.filling.len());
    if moment.scene() > Scene::Grid {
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
