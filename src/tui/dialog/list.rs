//! Rows to choose from, with headings between them.

use super::Action;
use crate::drawing::{LineFormat, Sheet, window};
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::{self, *};

const PAGE: usize = 10;

#[derive(Clone, Debug)]
pub struct Row {
    /// Each is a column, lined up with those of the other rows.
    pub cells: Vec<Span>,
    /// A heading has none.
    pub action: Option<Action>,
}

impl Row {
    pub fn heading(text: impl Into<String>) -> Self {
        Self { cells: vec![Span::new(text, Tone::Heading)], action: None }
    }

    pub fn choice(cells: impl Into<Vec<Span>>, action: Action) -> Self {
        Self { cells: cells.into(), action: Some(action) }
    }
}

#[derive(Clone, Debug)]
pub struct List {
    pub rows: Vec<Row>,
    /// Never a heading.
    pub selected: Option<usize>,
}

impl List {
    /// Selects the first choice.
    pub fn new(rows: Vec<Row>) -> Self {
        Self { selected: rows.iter().position(|row| row.action.is_some()), rows }
    }

    pub fn action(&self) -> Option<Action> {
        self.rows.get(self.selected?)?.action.clone()
    }

    /// Moves the selection, and says whether the key was one that does.
    pub fn press(&mut self, key: DialogKey) -> bool {
        let choices: Vec<usize> =
            (0..self.rows.len()).filter(|&row| self.rows[row].action.is_some()).collect();
        let (count, place) =
            (choices.len().max(1), choices.iter().position(|&row| Some(row) == self.selected));
        let place = match key {
            Down => place.map_or(0, |place| (place + 1) % count),
            Up => (place.unwrap_or(0) + count - 1) % count,
            PageDown => (place.unwrap_or(0) + PAGE).min(count - 1),
            PageUp => place.unwrap_or(0).saturating_sub(PAGE),
            First => 0,
            Last => count - 1,
            _ => return false,
        };
        self.selected = choices.get(place).copied();
        true
    }

    pub fn lines(&self, format: LineFormat, height: usize) -> Vec<Line> {
        let choices = || self.rows.iter().filter(|row| row.action.is_some());
        let columns = choices().map(|row| row.cells.len()).max().unwrap_or(0);
        let mut widths: Vec<usize> = (0..columns)
            .map(|column| format.widest(choices().filter_map(|row| Some(&row.cells.get(column)?.text))))
            .collect();
        let wanted = widths.iter().map(|width| width + 2).sum::<usize>() + 2;
        let width = wanted.min(format.width);
        // The widest column gives way, so that the short ones after it stay whole.
        widths
            .iter_mut()
            .max()
            .into_iter()
            .for_each(|widest| *widest = widest.saturating_sub(wanted - width));
        let shown = window(self.rows.len(), height, self.selected.unwrap_or(0));
        let mut sheet = Sheet::new(LineFormat { width, ..format }, shown.len());
        for (y, index) in shown.clone().enumerate() {
            let (row, selected) = (&self.rows[index], self.selected == Some(index));
            if selected {
                (0..width).for_each(|x| sheet.glyph(x, y, if x == 0 { '▸' } else { ' ' }, Tone::Cursor));
            }
            let mut x = if row.action.is_some() { 2 } else { 0 };
            for (cell, width) in row.cells.iter().zip(&widths) {
                let tone = if selected { Tone::Cursor } else { cell.tone };
                let end = sheet.text(x, y, &cell.text, tone);
                if row.action.is_some() && format.measure(&cell.text) > *width {
                    (x + width..end).for_each(|x| sheet.glyph(x, y, ' ', tone));
                    sheet.glyph((x + width).saturating_sub(1), y, '…', tone);
                }
                x += width + 2;
            }
        }
        sheet.scroll_marks(&shown, self.rows.len(), 0);
        sheet.into_lines()
    }
}
