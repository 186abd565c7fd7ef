//! Figures as SVG. Each is as wide as the page, and takes its colours from the style sheet.

mod marks;
mod measures;
mod strips;

pub use self::marks::{cells, grid, track};
pub use self::measures::{bars, chart};
pub use self::strips::strips;
use super::figure::class;
use super::html::escape;
use crate::markup::Tone;

const WIDTH: f64 = 640.0;
/// The height of a line of text.
const LINE: f64 = 18.0;
/// A generous width for one character.
const CHARACTER: f64 = 7.2;

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

const fn at(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// Which end of a text stands at its point.
#[derive(Clone, Copy)]
enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
enum Fill {
    Solid,
    Pale,
    Hollow,
}

pub struct Svg {
    height: f64,
    shapes: String,
}

fn text_width<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    texts.into_iter().map(|text| text.chars().count()).max().unwrap_or(0) as f64 * CHARACTER
}

impl Svg {
    fn new(height: f64) -> Self {
        Self { height, shapes: String::new() }
    }

    /// `place` is halfway up the text.
    fn text(&mut self, place: Point, anchor: Anchor, text: &str, tone: Tone) {
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => " middle",
            Anchor::End => " end",
        };
        let Point { x, y } = place;
        self.shapes += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" class=\"{}{anchor}\">{}</text>",
            class(tone),
            escape(text)
        );
    }

    fn rectangle(&mut self, corner: Point, width: f64, height: f64, fill: Fill, tone: Tone) {
        let fill = match fill {
            Fill::Solid => "",
            Fill::Pale => " pale",
            Fill::Hollow => " hollow",
        };
        let Point { x, y } = corner;
        self.shapes += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" class=\"{}{fill}\"/>",
            class(tone)
        );
    }

    /// A muted line is drawn thin.
    fn line(&mut self, points: impl IntoIterator<Item = Point>, tone: Tone) {
        let points = Vec::from_iter(points.into_iter().map(|Point { x, y }| format!("{x:.1},{y:.1}")));
        self.shapes += &format!("<polyline points=\"{}\" class=\"{}\"/>", points.join(" "), class(tone));
    }

    pub fn finish(self, description: &str) -> String {
        let (height, description) = (self.height, escape(description));
        format!(
            "<svg viewBox=\"0 0 {WIDTH} {height:.0}\" role=\"img\" aria-label=\"{description}\">{}</svg>\n",
            self.shapes
        )
    }
}
