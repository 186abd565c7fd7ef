//! Tables as aligned columns with no borders.

use pulldown_cmark::Alignment;

use super::line::{Glyph, width_of};
use super::wrap::Flow;

const GAP: usize = 2;
/// Below this many characters a column, the cells are stacked instead.
const NARROWEST: usize = 3;

#[derive(Debug, Default)]
pub(super) struct Table {
    pub alignments: Vec<Alignment>,
    pub rows: Vec<Vec<Flow>>,
}

impl Table {
    pub fn rows(&self, width: usize) -> Vec<Vec<Glyph>> {
        let Some(widths) = self.column_widths(width) else {
            return self.rows.iter().flatten().flat_map(|cell| cell.rows(width)).collect();
        };
        self.rows.iter().flat_map(|cells| self.side_by_side(cells, &widths)).collect()
    }

    /// Narrows the widest column until all fit, splitting a word or formula only as a last resort.
    fn column_widths(&self, width: usize) -> Option<Vec<usize>> {
        let columns = self.alignments.len();
        let room = width.checked_sub(GAP * columns.saturating_sub(1))?;
        let measure = |size: fn(&Flow) -> usize| -> Vec<usize> {
            let widest = |column| self.rows.iter().filter_map(|cells| cells.get(column)).map(size).max();
            (0..columns).map(|column| widest(column).unwrap_or(0).clamp(1, room.max(1))).collect()
        };
        let (mut widths, unbroken) = (measure(Flow::width), measure(Flow::widest_word));
        for _ in room..widths.iter().sum() {
            let narrowable = (0..columns).filter(|&column| widths[column] > NARROWEST);
            let column =
                narrowable.max_by_key(|&column| (widths[column] > unbroken[column], widths[column]))?;
            widths[column] -= 1;
        }
        Some(widths)
    }

    /// The rows of text for one row of cells: none, if all the cells are empty.
    fn side_by_side(&self, cells: &[Flow], widths: &[usize]) -> Vec<Vec<Glyph>> {
        let mut rows: Vec<Vec<Glyph>> = Vec::new();
        let mut left_edge = 0;
        for ((cell, &width), alignment) in cells.iter().zip(widths).zip(&self.alignments) {
            let parts = cell.rows(width);
            rows.resize(rows.len().max(parts.len()), Vec::new());
            for (row, part) in rows.iter_mut().zip(parts) {
                let slack = width - width_of(&part);
                let indent = match alignment {
                    Alignment::None | Alignment::Left => 0,
                    Alignment::Center => slack / 2,
                    Alignment::Right => slack,
                };
                row.extend(std::iter::repeat_n(Glyph::SPACE, left_edge + indent - width_of(row)));
                row.extend(part);
            }
            left_edge += width + GAP;
        }
        rows
    }
}
