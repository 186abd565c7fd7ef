//! Lines finer than a character. A terminal gets them as Braille dots, and a document as they are.

use std::collections::BTreeMap;

use crate::markup::{Charset, Hue, Tone};

/// In columns and rows from the top left corner. A row is twice as tall as a column is wide.
pub type Point = (f64, f64);

/// The bit of each dot in a Braille character, by row and column.
const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The length of an arrow's barbs in columns, and their angle to its shaft.
const BARB: (f64, f64) = (2.0, 0.5);

pub struct Stroke {
    pub points: Vec<Point>,
    pub tone: Tone,
    pub is_arrow: bool,
}

pub fn centre(x: usize, y: usize) -> Point {
    (x as f64 + 0.5, y as f64 + 0.5)
}

/// The point this far along the way from `from` to `to`.
pub fn along(from: Point, to: Point, share: f64) -> Point {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

/// In columns.
pub fn distance(from: Point, to: Point) -> f64 {
    libm::hypot(to.0 - from.0, 2.0 * (to.1 - from.1))
}

impl Stroke {
    pub fn line(points: impl IntoIterator<Item = Point>, tone: Tone) -> Self {
        Self { points: points.into_iter().collect(), tone, is_arrow: false }
    }

    pub fn arrow(points: impl IntoIterator<Item = Point>, tone: Tone) -> Self {
        Self { is_arrow: true, ..Self::line(points, tone) }
    }

    /// The head of an arrow, as one line through its tip.
    pub fn head(&self) -> Option<[Point; 3]> {
        let &[.., from, tip] = self.points.as_slice() else { return None };
        let back = libm::atan2(2.0 * (from.1 - tip.1), from.0 - tip.0);
        let barb = |angle: f64| (tip.0 + BARB.0 * libm::cos(angle), tip.1 + BARB.0 * libm::sin(angle) / 2.0);
        self.is_arrow.then(|| [barb(back - BARB.1), tip, barb(back + BARB.1)])
    }
}

/// The points of a segment, close enough to leave no dot out, and only those right of and below the corner.
fn dots(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let steps = (2.0 * (to.0 - from.0).abs()).max(4.0 * (to.1 - from.1).abs()).ceil().clamp(1.0, 2048.0);
    (0..=steps as usize)
        .map(move |step| along(from, to, step as f64 / steps))
        .filter(|&(x, y)| x >= 0.0 && y >= 0.0)
}

/// The character for each column and row that a stroke passes through. The last stroke gives it its colour.
pub fn in_characters(strokes: &[Stroke], charset: Charset) -> BTreeMap<(usize, usize), (char, Tone)> {
    let mut cells = BTreeMap::new();
    for stroke in strokes {
        match charset {
            Charset::Unicode => add_braille(stroke, &mut cells),
            Charset::Ascii => add_ascii(stroke, &mut cells),
        }
    }
    cells
}

fn add_braille(stroke: &Stroke, cells: &mut BTreeMap<(usize, usize), (char, Tone)>) {
    let head = stroke.head().map(Vec::from).unwrap_or_default();
    for (x, y) in stroke.points.windows(2).chain(head.windows(2)).flat_map(|pair| dots(pair[0], pair[1])) {
        let bit = u32::from(BITS[(4.0 * y) as usize % 4][(2.0 * x) as usize % 2]);
        let cell = cells.entry((x as usize, y as usize)).or_insert(('\u{2800}', stroke.tone));
        let kept = if cell.1 == stroke.tone || !matches!(cell.1, Tone::Muted | Tone::Hue(Hue::Grey)) {
            u32::from(cell.0)
        } else {
            0x2800
        };
        *cell = (char::from_u32(kept | bit).unwrap_or(cell.0), stroke.tone);
    }
}

fn add_ascii(stroke: &Stroke, cells: &mut BTreeMap<(usize, usize), (char, Tone)>) {
    for (index, pair) in stroke.points.windows(2).enumerate() {
        let (across, down) = (pair[1].0 - pair[0].0, 2.0 * (pair[1].1 - pair[0].1));
        let glyph = match (across.abs(), down.abs()) {
            _ if stroke.tone == Tone::Muted => '.',
            (wide, tall) if wide > 1.5 * tall => '-',
            (wide, tall) if tall > 3.0 * wide => '|',
            _ if across * down > 0.0 => '\\',
            _ => '/',
        };
        let steps = across.abs().max(down.abs() / 2.0).ceil().clamp(1.0, 1024.0);
        let cell = |step: usize| along(pair[0], pair[1], step as f64 / steps);
        cells.extend(
            (0..=steps as usize).map(cell).map(|(x, y)| ((x as usize, y as usize), (glyph, stroke.tone))),
        );
        if stroke.is_arrow && index + 2 == stroke.points.len() {
            let tips = if across.abs() > down.abs() { (across, ['<', '>']) } else { (down, ['^', 'v']) };
            cells.insert(
                (pair[1].0 as usize, pair[1].1 as usize),
                (tips.1[usize::from(tips.0 > 0.0)], stroke.tone),
            );
        }
    }
}
