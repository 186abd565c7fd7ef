//! Pictures as data. How they are drawn is up to the reader: a terminal or a document.

mod figure;
mod mark;

pub use self::figure::*;
pub use self::mark::Mark;

/// The contents of a pane.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// Follows the pane's name.
    pub title: String,
    /// Stands in for the whole picture where there is only one line.
    pub summary: String,
    pub parts: Vec<Part>,
    pub probe: Option<Probe>,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub rank: Rank,
    pub figure: Figure,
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
        self.parts.push(Part { rank, figure: figure.into() });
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

    /// With the parts of another picture below these.
    pub fn above(mut self, other: Self) -> Self {
        let moved = other.probe.map(|probe| Probe { part: probe.part + self.parts.len(), ..probe });
        self.parts.extend(other.parts);
        Self { probe: moved.or(self.probe), ..self }
    }

    /// Lets a cursor visit the items of the part added last.
    pub fn inspected(mut self, cursor: Option<u32>, read: impl FnOnce(u32) -> String) -> Self {
        let Some((len, home)) = self.parts.last().and_then(|part| part.figure.items()) else { return self };
        let reading = cursor.map(|at| at.min(len - 1)).map(|at| Reading { at, text: read(at) });
        self.probe = Some(Probe { part: self.parts.len() - 1, len, home: home.min(len - 1), reading });
        self
    }
}
