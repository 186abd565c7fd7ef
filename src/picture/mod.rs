//! Pictures as data. How they are drawn is up to the reader: a terminal or a document.

mod diagram;
mod figure;
mod mark;
mod object;

pub use self::diagram::*;
pub use self::figure::*;
pub use self::mark::Mark;
pub use self::object::{Object, tint};

/// A note that keeps the place of one still to come, so that the figure above it keeps its size.
pub const BLANK_LINE: &str = "\u{a0}";

/// The contents of a pane.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// Follows the pane's name.
    pub title: String,
    /// Stands in for the whole picture where there is only one line. It is empty while the object is still to come.
    pub summary: String,
    pub parts: Vec<Part>,
    pub probe: Option<Probe>,
    pub columns: Option<Columns>,
    /// Whether the object is too large to see, so that this is an excerpt or a summary.
    pub is_partial: bool,
}

/// Where the parts may be set in two columns, if there is more width than height.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    /// The first part of the right column.
    pub second: usize,
    pub left_percent: usize,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub rank: Rank,
    pub figure: Figure,
    /// Whether it only says how to read a drawing, so that it means nothing without one.
    pub is_key: bool,
}

/// Which parts give way when room is short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Essential,
    Helpful,
    /// Shown when the pane is zoomed, or has room to spare.
    Spare,
}

/// The items of one part that a cursor can visit.
#[derive(Clone, Debug)]
pub struct Probe {
    pub part: usize,
    pub len: u32,
    /// Where the cursor first appears.
    pub home: u32,
    pub reading: Option<Reading>,
}

/// Everything about the item under the cursor.
#[derive(Clone, Debug)]
pub struct Reading {
    pub at: u32,
    /// Markdown.
    pub text: String,
}

impl Picture {
    pub fn new(title: impl Into<String>, summary: impl Into<String>) -> Self {
        Self { title: title.into(), summary: summary.into(), ..Self::default() }
    }

    pub fn with(mut self, rank: Rank, figure: impl Into<Figure>) -> Self {
        self.parts.push(Part { rank, figure: figure.into(), is_key: false });
        self
    }

    pub fn essential(self, figure: impl Into<Figure>) -> Self {
        self.with(Rank::Essential, figure)
    }

    pub fn helpful(self, figure: impl Into<Figure>) -> Self {
        self.with(Rank::Helpful, figure)
    }

    pub fn spare(self, figure: impl Into<Figure>) -> Self {
        self.with(Rank::Spare, figure)
    }

    /// Says how to read the drawing.
    pub fn keyed(mut self, key: impl Into<Figure>) -> Self {
        self.parts.push(Part { rank: Rank::Helpful, figure: key.into(), is_key: true });
        self
    }

    /// The parts from here on may stand to the right of those so far, which keep this share of the width.
    pub fn beside(self, left_percent: usize) -> Self {
        Self { columns: Some(Columns { second: self.parts.len(), left_percent }), ..self }
    }

    /// Whether there is more to it than words.
    pub fn has_figure(&self) -> bool {
        self.parts.iter().any(|part| !matches!(part.figure, Figure::Note(_)))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.parts[..], [Part { figure: Figure::Table(_) | Figure::Bars(_), .. }])
    }

    pub fn is_to_come(&self) -> bool {
        self.summary.is_empty()
    }

    /// Whether it has a column for each of many items, so that it goes under the text and not beside it.
    pub fn wants_width(&self) -> bool {
        let is_wide = |part: &Part| {
            matches!(part.figure, Figure::Strips(_) | Figure::Grid(_) | Figure::Cells(_) | Figure::Row(_))
        };
        self.parts.iter().any(is_wide)
    }

    /// With this part, if there is one.
    pub fn and(self, rank: Rank, figure: Option<impl Into<Figure>>) -> Self {
        figure.into_iter().fold(self, |picture, figure| picture.with(rank, figure))
    }

    pub fn partial(self, is_partial: bool) -> Self {
        Self { is_partial, ..self }
    }

    /// Lets a cursor visit the items of the part added last.
    pub fn inspected(mut self, cursor: Option<u32>, read: impl FnOnce(u32) -> String) -> Self {
        let Some((len, home)) = self.parts.last().and_then(|part| part.figure.items()) else { return self };
        let reading = cursor.map(|at| at.min(len - 1)).map(|at| Reading { at, text: read(at) });
        self.probe = Some(Probe { part: self.parts.len() - 1, len, home: home.min(len - 1), reading });
        self
    }
}
