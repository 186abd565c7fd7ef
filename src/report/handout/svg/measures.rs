//! Figures with a scale: bars and curves.

use super::{Anchor, CHARACTER, Fill, LINE, Svg, WIDTH, at, text_width};
use crate::markup::Tone;
use crate::picture::{Bars, Chart};

const ROW: f64 = 24.0;
const PLOT_HEIGHT: f64 = 170.0;

pub fn bars(bars: &Bars) -> Svg {
    let labels = text_width(bars.rows.iter().map(|bar| &bar.label)) + CHARACTER;
    let left = labels + text_width(bars.rows.iter().map(|bar| &bar.formula)) + CHARACTER;
    let room = (WIDTH - left - text_width(bars.rows.iter().map(|bar| &bar.value)) - 2.0 * CHARACTER).max(0.0);
    let width = |length: f64| room * (length / bars.reach.max(1e-9)).clamp(0.0, 1.0);
    let mut svg = Svg::new(bars.rows.len() as f64 * ROW);
    for (index, bar) in bars.rows.iter().enumerate() {
        let middle = (index as f64 + 0.5) * ROW;
        svg.text(at(0.0, middle), Anchor::Start, &bar.label, Tone::Plain);
        svg.text(at(labels, middle), Anchor::Start, &bar.formula, Tone::Plain);
        for (length, fill) in [(bar.hollow_to, Fill::Hollow), (bar.length, Fill::Solid)] {
            if length > 0.0 {
                svg.rectangle(at(left, middle - ROW / 3.0), width(length), ROW / 1.5, fill, bar.tone);
            }
        }
        if bar.length.max(bar.hollow_to) > bars.reach * 1.001 {
            svg.text(at(left + room + 2.0, middle), Anchor::Start, "▸", bar.tone);
        }
        svg.text(at(WIDTH, middle), Anchor::End, &bar.value, bar.tone);
    }
    svg
}

pub fn chart(chart: &Chart) -> Svg {
    let points = || chart.curves.iter().flat_map(|curve| &curve.points);
    let (x_least, x_most) =
        points().fold((f64::MAX, f64::MIN), |(low, high), &(x, _)| (low.min(x), high.max(x)));
    let y_most = points().map(|&(_, y)| y).fold(1.0, f64::max).ceil();
    let top_label = format!("{y_most:.0}");
    let (left, right, top) = (text_width([&top_label]) + CHARACTER, WIDTH - CHARACTER, 1.5 * LINE);
    let bottom = top + PLOT_HEIGHT;
    let across =
        |x: f64| left + (right - left) * ((x - x_least) / (x_most - x_least).max(1e-9)).clamp(0.0, 1.0);
    let place = |&(x, y): &(f64, f64)| at(across(x), bottom - PLOT_HEIGHT * (y / y_most).max(0.0));

    let mut svg = Svg::new(bottom + LINE + 2.0);
    svg.line([at(left, top), at(left, bottom), at(right, bottom)], Tone::Muted);
    svg.text(at(0.0, LINE / 2.0), Anchor::Start, &chart.y_label, Tone::Muted);
    svg.text(at(left - 4.0, top), Anchor::End, &top_label, Tone::Muted);
    svg.text(at(left - 4.0, bottom), Anchor::End, "0", Tone::Muted);
    svg.text(at(left, bottom + LINE * 0.7), Anchor::Start, &format!("{x_least:.0}"), Tone::Muted);
    svg.text(
        at(right, bottom + LINE * 0.7),
        Anchor::End,
        &format!("{} = {x_most:.0}", chart.x_label),
        Tone::Muted,
    );
    let mut key_x = text_width([&chart.y_label]) + 2.0 * CHARACTER;
    for curve in &chart.curves {
        let (glyph, tone) = (curve.mark.glyph(), curve.mark.tone());
        let key = format!("{glyph} {}", curve.label);
        svg.text(at(key_x, LINE / 2.0), Anchor::Start, &key, tone);
        key_x += text_width([&key]) + CHARACTER;
        svg.line(curve.points.iter().map(place), tone);
        // The symbol at its end tells the curves apart without colour.
        if let Some(end) = curve.points.last() {
            svg.text(place(end), Anchor::Middle, &glyph.to_string(), tone);
        }
    }
    for (index, post) in chart.posts.iter().enumerate() {
        let (x, y) = (across(post.x), top + (index as f64 + 0.5) * LINE);
        svg.line([at(x, top), at(x, bottom)], Tone::Muted);
        match x - left > text_width([&post.label]) {
            true => svg.text(at(x - 4.0, y), Anchor::End, &post.label, Tone::Strong),
            false => svg.text(at(x + 4.0, y), Anchor::Start, &post.label, Tone::Strong),
        }
    }
    svg
}
