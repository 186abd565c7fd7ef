//! Lines finer than a character, from Braille dots.

use super::sheet::Sheet;
use crate::markup::{Charset, Tone};

/// The bit of each dot in a Braille character, by row and column.
const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// Dots on a rectangle of characters, addressed from (0, 0) at top left to (1, 1).
pub struct Dots {
    width: usize,
    height: usize,
    cells: Vec<u8>,
}

impl Dots {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, cells: vec![0; width * height] }
    }

    pub fn line(&mut self, from: (f64, f64), to: (f64, f64)) {
        let (across, down) = ((2 * self.width) as f64 - 1.0, (4 * self.height) as f64 - 1.0);
        let length = ((to.0 - from.0) * across).abs().max(((to.1 - from.1) * down).abs());
        let steps = length.ceil().clamp(1.0, 4096.0);
        for step in 0..=steps as usize {
            let part = step as f64 / steps;
            let (x, y) = (from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part);
            if (0.0..=1.0).contains(&x) && (0.0..=1.0).contains(&y) {
                let (x, y) = ((x * across).round() as usize, (y * down).round() as usize);
                if let Some(cell) = self.cells.get_mut(y / 4 * self.width + x / 2) {
                    *cell |= BITS[y % 4][x % 2];
                }
            }
        }
    }

    /// Copies the dots to the sheet. Without Unicode, `plain` stands for any of them.
    pub fn print(&self, sheet: &mut Sheet, left: usize, top: usize, plain: char, tone: Tone) {
        for (index, &bits) in self.cells.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            let glyph = match sheet.format.charset {
                Charset::Unicode => char::from_u32(0x2800 + u32::from(bits)).unwrap_or(plain),
                Charset::Ascii => plain,
            };
            sheet.glyph(left + index % self.width, top + index / self.width, glyph, tone);
        }
    }
}
