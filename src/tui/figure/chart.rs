//! Curves over an axis.

use super::dots::Dots;
use super::sheet::{Heights, Sheet};
use crate::markup::Tone;
use crate::picture::Chart;

pub const HEIGHTS: Heights = Heights { least: 6, most: 26 };

pub fn draw(chart: &Chart, sheet: &mut Sheet) {
    let points = || chart.curves.iter().flat_map(|curve| &curve.points);
    let (x_least, x_most) =
        points().fold((f64::MAX, f64::MIN), |(low, high), &(x, _)| (low.min(x), high.max(x)));
    let y_most = points().map(|&(_, y)| y).fold(1.0, f64::max).ceil();
    let top_label = format!("{y_most:.0}");
    let left = top_label.len() + 1;
    let (width, height) = (sheet.width().saturating_sub(left), sheet.height().saturating_sub(2));
    if width < 2 || height < 1 {
        return;
    }
    let across = |x: f64| (x - x_least) / (x_most - x_least).max(1e-9);
    let column = |x: f64| left + (across(x).clamp(0.0, 1.0) * (width - 1) as f64).round() as usize;
    let axis = height + 1;

    let mut x = sheet.text(0, 0, &chart.y_label, Tone::Muted) + 3;
    for curve in &chart.curves {
        sheet.glyph(x, 0, curve.mark.glyph(), curve.mark.tone());
        x = sheet.text(x + 2, 0, &curve.label, curve.mark.tone()) + 2;
    }
    (1..axis).for_each(|y| sheet.glyph(left - 1, y, '│', Tone::Muted));
    (left..sheet.width()).for_each(|x| sheet.glyph(x, axis, '─', Tone::Muted));
    sheet.glyph(left - 1, axis, '└', Tone::Muted);
    sheet.text_ending(left - 1, 1, &top_label, Tone::Muted);
    sheet.text_ending(left - 1, height, "0", Tone::Muted);
    sheet.text_ending(sheet.width(), axis, &format!(" {} = {x_most:.0}", chart.x_label), Tone::Muted);

    for post in &chart.posts {
        (1..axis).for_each(|y| sheet.glyph(column(post.x), y, '┊', Tone::Muted));
        sheet.glyph(column(post.x), axis, '┴', Tone::Muted);
    }
    for curve in &chart.curves {
        let place = |&(x, y): &(f64, f64)| (across(x), 1.0 - y / y_most);
        let mut dots = Dots::new(width, height);
        curve.points.windows(2).for_each(|pair| dots.line(place(&pair[0]), place(&pair[1])));
        dots.print(sheet, left, 1, curve.mark.glyph(), curve.mark.tone());
        // The symbol at its end tells the curves apart without colour.
        if let Some(end) = curve.points.last() {
            let y = 1 + (place(end).1 * (4 * height - 1) as f64).round() as usize / 4;
            sheet.glyph(column(end.0), y, curve.mark.glyph(), curve.mark.tone());
        }
    }
    // Each post has a line of its own for its label, since posts may stand close together.
    for (index, post) in chart.posts.iter().enumerate() {
        let x = column(post.x);
        if x >= left + sheet.format.measure(&post.label) {
            sheet.text_ending(x, 1 + index, &post.label, Tone::Strong);
        } else {
            sheet.text(x + 1, 1 + index, &post.label, Tone::Strong);
        }
    }
}
