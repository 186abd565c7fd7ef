//! Curves over an axis.

use super::sheet::{Heights, Sheet};
use super::strokes::Stroke;
use crate::markup::Tone;
use crate::picture::Chart;

pub const HEIGHTS: Heights = Heights { least: 6, most: 36 };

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

    let key: usize = chart.curves.iter().map(|curve| sheet.format.measure(&curve.label) + 4).sum();
    let mut x = 0;
    if key + sheet.format.measure(&chart.y_label) < sheet.width() {
        x = sheet.text(0, 0, &chart.y_label, Tone::Muted) + 3;
    } else {
        sheet.text(left + 1, 1 + chart.posts.len(), &chart.y_label, Tone::Muted);
    }
    for curve in &chart.curves {
        sheet.glyph(x, 0, curve.mark.glyph(), curve.mark.tone());
        x = sheet.text(x + 2, 0, &curve.label, curve.mark.tone()) + 2;
    }
    (1..axis).for_each(|y| sheet.glyph(left - 1, y, '│', Tone::Muted));
    (left..sheet.width()).for_each(|x| sheet.glyph(x, axis, '─', Tone::Muted));
    sheet.glyph(left - 1, axis, '└', Tone::Muted);
    sheet.text_ending(left - 1, 1, &top_label, Tone::Muted);
    sheet.text_ending(left - 1, height, "0", Tone::Muted);
    sheet.text_ending(sheet.width(), axis, &format!(" {} up to {x_most:.0}", chart.x_label), Tone::Muted);

    sheet.text(left, axis, &format!("{x_least:.0} "), Tone::Muted);

    for post in &chart.posts {
        let x = column(post.x) as f64 + 0.5;
        sheet.strokes.push(Stroke::line([(x, 1.0), (x, axis as f64 - 0.1)], post.tone));
        sheet.glyph(column(post.x), axis, '┴', post.tone);
    }
    for curve in &chart.curves {
        let place = |&(x, y): &(f64, f64)| {
            (
                left as f64 + 0.5 + across(x) * (width - 1) as f64,
                1.0 + (1.0 - y / y_most).min(1.0) * (height as f64 - 0.1),
            )
        };
        sheet.strokes.push(Stroke::line(curve.points.iter().map(place), curve.mark.tone()));
        // The symbol at its end tells the curves apart without colour.
        if let Some((x, y)) = curve.points.last().map(place) {
            sheet.glyph(x as usize, y as usize, curve.mark.glyph(), curve.mark.tone());
        }
    }
    // Each post has a line of its own for its label, since posts may stand close together.
    for (index, post) in chart.posts.iter().enumerate() {
        let (x, label) = (column(post.x), format!(" {} ", post.label));
        if x >= left + sheet.format.measure(&label) {
            sheet.text_ending(x, 1 + index, &label, post.tone);
        } else {
            sheet.text(x + 1, 1 + index, &label, post.tone);
        }
    }
}
