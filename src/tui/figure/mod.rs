//! Pictures drawn in characters, to fit whatever room a pane has.

mod bars;
mod cells;
mod chart;
mod dots;
mod grid;
mod lines;
mod sheet;
mod strips;
mod table;

use self::sheet::Heights;
pub use self::sheet::{LineFormat, Sheet, window};
use crate::markup::Line;
use crate::picture::{Figure, Picture, Rank};

/// A picture as lines of text.
pub struct Drawing {
    pub lines: Vec<Line>,
    /// Whether a part was left out for want of room.
    pub abridged: bool,
    /// How many items a vertical move of the cursor passes.
    pub stride: u32,
}

/// The lines that the essential parts need.
pub fn least_height(picture: &Picture, format: LineFormat) -> usize {
    let essential = picture.parts.iter().filter(|part| part.rank == Rank::Essential);
    essential.map(|part| heights(&part.figure, format).least).sum()
}

/// Draws as many parts as fit, by rank, and lets the figures grow into the room that is left.
pub fn draw(picture: &Picture, format: LineFormat, height: usize) -> Drawing {
    let wishes: Vec<Heights> = picture.parts.iter().map(|part| heights(&part.figure, format)).collect();
    let mut given = vec![0; wishes.len()];
    let mut room = height;
    for rank in [Rank::Essential, Rank::Helpful, Rank::Spare] {
        for index in (0..wishes.len()).filter(|&index| picture.parts[index].rank == rank) {
            if rank == Rank::Essential || wishes[index].least <= room {
                given[index] = wishes[index].least.min(room);
                room -= given[index];
            }
        }
        // Figures get a readable size before the next rank has its turn.
        let comfortable = match rank {
            Rank::Essential => 4,
            Rank::Helpful => 13,
            Rank::Spare => 0,
        };
        grow(&mut given, &wishes, &mut room, comfortable);
    }
    let gaps = given.iter().filter(|&&lines| lines > 0).count().saturating_sub(1);
    // A figure that could be drawn whole but for the gaps gets their lines.
    let wanted: usize = wishes
        .iter()
        .zip(&given)
        .filter(|(_, lines)| **lines > 0)
        .map(|(wish, lines)| wish.most - lines)
        .sum();
    let reserved = if room < gaps || (room - gaps..=room).contains(&wanted) { 0 } else { gaps };
    room -= reserved;
    grow(&mut given, &wishes, &mut room, usize::MAX);

    let mut stride = 1;
    let mut drawn = Vec::new();
    for (index, part) in picture.parts.iter().enumerate().filter(|&(index, _)| given[index] > 0) {
        let probe = picture.probe.as_ref().filter(|probe| probe.part == index);
        if probe.is_some() {
            stride = stride_of(&part.figure, format, given[index]) as u32;
        }
        let cursor = probe.and_then(|probe| probe.reading.as_ref()).map(|reading| reading.at);
        drawn.push(draw_figure(&part.figure, format, given[index], cursor));
    }
    let airy = drawn.iter().map(Vec::len).sum::<usize>() + gaps <= height;
    let lines = if airy { drawn.join(&Line::default()) } else { drawn.concat() };
    let abridged = wishes.iter().zip(&given).any(|(wish, &lines)| lines < wish.least);
    Drawing { lines, abridged, stride }
}

/// Hands out spare lines in turn to the parts that are shown, up to `limit` lines each.
fn grow(given: &mut [usize], wishes: &[Heights], room: &mut usize, limit: usize) {
    loop {
        let before = *room;
        for (lines, wish) in given.iter_mut().zip(wishes) {
            if *room > 0 && *lines > 0 && *lines < wish.most.min(limit) {
                *lines += 1;
                *room -= 1;
            }
        }
        if *room == before {
            return;
        }
    }
}

/// Prose is hard to read in lines longer than this.
pub const PROSE_WIDTH: usize = 76;

fn heights(figure: &Figure, format: LineFormat) -> Heights {
    match figure {
        Figure::Note(note) => Heights::exactly(note.lines(format.width, format.charset).len()),
        Figure::Legend(legend) => Heights::exactly(lines::legend_height(legend, format)),
        Figure::Chain(_) | Figure::Checklist(_) => Heights::exactly(1),
        Figure::Strips(strips) => strips::heights(strips),
        Figure::Cells(cells) => cells::heights(cells, format),
        Figure::Grid(grid) => grid::heights(grid),
        Figure::Bars(bars) => Heights::exactly(bars.rows.len()),
        Figure::Chart(_) => chart::HEIGHTS,
        Figure::Table(table) => table::heights(table),
    }
}

fn stride_of(figure: &Figure, format: LineFormat, height: usize) -> usize {
    match figure {
        Figure::Strips(strips) => strips::stride(strips),
        Figure::Cells(cells) => cells::stride(cells, format, height),
        Figure::Grid(grid) => grid.columns(),
        _ => 1,
    }
}

fn draw_figure(figure: &Figure, format: LineFormat, height: usize, cursor: Option<u32>) -> Vec<Line> {
    let mut sheet = Sheet::new(format, height);
    match figure {
        Figure::Note(note) => {
            return note.lines(format.width, format.charset).into_iter().take(height).collect();
        }
        Figure::Legend(legend) => lines::legend(legend, &mut sheet),
        Figure::Chain(chain) => lines::chain(chain, &mut sheet),
        Figure::Checklist(track) => lines::track(track, &mut sheet),
        Figure::Strips(strips) => strips::draw(strips, &mut sheet, cursor),
        Figure::Cells(cells) => cells::draw(cells, &mut sheet, cursor),
        Figure::Grid(grid) => grid::draw(grid, &mut sheet, cursor),
        Figure::Bars(bars) => bars::draw(bars, &mut sheet, cursor),
        Figure::Chart(chart) => chart::draw(chart, &mut sheet),
        Figure::Table(table) => table::draw(table, &mut sheet, cursor),
    }
    sheet.into_lines()
}
