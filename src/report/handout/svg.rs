//! A drawn figure as SVG: its strokes and frames as lines, its blocks as rectangles, and the rest as text.

use std::fmt::Write;

use itertools::Itertools;

use super::escape::{class, escape};
use crate::drawing::{self, LineFormat};
use crate::markup::{Charset, Span, Tone};
use crate::picture::{Figure, tint};

const COLUMNS: usize = 84;
const MOST_ROWS: usize = 17;
/// The size of a character.
const WIDE: f64 = 8.0;
const TALL: f64 = 16.0;

/// The characters that are lines, with their arms to the left, right, top and bottom.
const ARMS: [(&str, [bool; 4]); 11] = {
    const O: bool = false;
    const I: bool = true;
    [
        ("─━┄╍", [I, I, O, O]),
        ("│", [O, O, I, I]),
        ("╭", [O, I, O, I]),
        ("╮", [I, O, O, I]),
        ("╰└", [O, I, I, O]),
        ("╯", [I, O, I, O]),
        ("├", [O, I, I, I]),
        ("┤", [I, O, I, I]),
        ("┬", [I, I, O, I]),
        ("┴", [I, I, I, O]),
        ("┼", [I, I, I, I]),
    ]
};

pub fn figure(figure: &Figure, description: &str, is_tinted: bool) -> String {
    let sheet = drawing::at_ease(figure, LineFormat { width: COLUMNS, charset: Charset::Unicode }, MOST_ROWS);
    let mut svg = Svg::default();
    for stroke in &sheet.strokes {
        svg.line(&stroke.points, stroke.tone, "");
        stroke.head().into_iter().for_each(|head| svg.line(&head, stroke.tone, ""));
    }
    for (y, row) in sheet.rows().iter().enumerate() {
        let (mut line, mut x) = (drawing::line_of(row), 0);
        if is_tinted {
            tint(&mut line);
        }
        for span in &line.0 {
            svg.span(span, x as f64, y as f64);
            x += span.text.chars().count();
        }
    }
    let (width, height) = (COLUMNS as f64 * WIDE, svg.bottom.ceil() * TALL);
    format!(
        "<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{}\">{}</svg>\n",
        escape(description),
        svg.shapes
    )
}

/// Places are in columns and rows.
#[derive(Default)]
struct Svg {
    shapes: String,
    bottom: f64,
}

impl Svg {
    fn add(&mut self, bottom: f64, shape: std::fmt::Arguments) {
        self.bottom = self.bottom.max(bottom);
        // Writing to a string cannot fail.
        let _ = self.shapes.write_fmt(shape);
    }

    fn line(&mut self, points: &[(f64, f64)], tone: Tone, style: &str) {
        let bottom = points.iter().map(|&(_, y)| y).fold(0.0, f64::max);
        let points = points.iter().map(|(x, y)| format!("{:.1},{:.1}", x * WIDE, y * TALL)).join(" ");
        self.add(bottom, format_args!("<polyline points=\"{points}\" class=\"{}{style}\"/>", class(tone)));
    }

    /// It stands on the bottom of row `y`.
    fn rectangle(&mut self, x: f64, y: f64, (width, height): (f64, f64), class: &str) {
        let (left, top, width, tall) = (x * WIDE, (y + 1.0 - height) * TALL, width * WIDE, height * TALL);
        self.add(
            y + 1.0,
            format_args!(
                "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{tall}\" class=\"{class}\"/>"
            ),
        );
    }

    fn span(&mut self, span: &Span, mut x: f64, y: f64) {
        let (tone, glyphs) = (span.tone, span.text.chars().collect_vec());
        if matches!(tone, Tone::Tile(_) | Tone::Changed | Tone::Cursor) {
            self.rectangle(x, y, (glyphs.len() as f64, 1.0), &format!("{} pale", class(tone)));
        } else if tone != Tone::Plain && span.text.starts_with(' ') && !span.text.trim().is_empty() {
            // A label with a margin covers the line that it stands on.
            self.rectangle(x, y, (glyphs.len() as f64, 1.0), "paper");
        }
        let is_drawn = |glyph: char| ('\u{2500}'..='\u{259f}').contains(&glyph);
        for run in glyphs
            .chunk_by(|&a, &b| a == b || [a, b].into_iter().all(|glyph| !is_drawn(glyph) && glyph != ' '))
        {
            match run[0] {
                ' ' => {}
                glyph if is_drawn(glyph) => self.drawn(glyph, run.len() as f64, (x, y), tone),
                _ => {
                    let (middle, text) =
                        ((x + run.len() as f64 / 2.0) * WIDE, escape(&String::from_iter(run)));
                    let down = (y + 0.5) * TALL;
                    self.add(
                        y + 1.0,
                        format_args!(
                            "<text x=\"{middle}\" y=\"{down}\" class=\"{}\">{text}</text>",
                            class(tone)
                        ),
                    );
                }
            }
            x += run.len() as f64;
        }
    }

    /// A run of one character that is a block or a line.
    fn drawn(&mut self, glyph: char, count: f64, (x, y): (f64, f64), tone: Tone) {
        let eighths = |glyphs: &str| {
            glyphs.chars().position(|each| each == glyph).map(|place| (place + 1) as f64 / 8.0)
        };
        if let Some((_, [left, right, up, down])) =
            ARMS.into_iter().find(|(glyphs, _)| glyphs.contains(glyph))
        {
            let reach = |has_arm: bool| if has_arm { 0.5 } else { 0.0 };
            let style = match glyph {
                '━' => " heavy",
                '╍' => " heavy dashed",
                '┄' => " dashed",
                _ => "",
            };
            if left || right {
                self.line(
                    &[(x + 0.5 - reach(left), y + 0.5), (x + count - 0.5 + reach(right), y + 0.5)],
                    tone,
                    style,
                );
            }
            for x in (0..count as usize).map(|place| x + place as f64 + 0.5).filter(|_| up || down) {
                self.line(&[(x, y + 0.5 - reach(up)), (x, y + 0.5 + reach(down))], tone, style);
            }
        } else if let Some(height) = eighths("▁▂▃▄▅▆▇█") {
            self.rectangle(x, y, (count, height), class(tone));
        } else if let Some(width) = eighths("▏▎▍▌▋▊▉") {
            self.rectangle(x, y, (count * width, 1.0), class(tone));
        } else {
            self.rectangle(x, y, (count, 1.0), &format!("{} pale", class(tone)));
        }
    }
}
