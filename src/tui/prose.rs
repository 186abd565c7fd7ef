//! A step's text wrapped part by part, and the window on it that a pane has room for.

use crate::drawing::LineFormat;
use crate::lesson::Page;
use crate::markup::{Line, Text};

pub struct Prose {
    /// Every part, unfolded or not. The last ends with the finding.
    parts: Vec<Vec<Line>>,
    unfolded: usize,
}

/// How a text lies in its pane, in lines.
#[derive(Clone, Copy, Debug, Default)]
pub struct TextHeight {
    pub lines: usize,
    pub visible: usize,
    /// The first line in view before any scrolling. Older parts give way to the newest.
    pub home: usize,
}

impl TextHeight {
    /// The first line in view, after scrolling this far from home.
    pub fn top(self, scroll: isize) -> usize {
        self.home.saturating_add_signed(scroll).min(self.lines.saturating_sub(1))
    }
}

impl Prose {
    pub fn new(page: &Page, format: LineFormat) -> Self {
        let wrap = |(index, part): (usize, &Text)| {
            let has_finding = index + 1 == page.parts.len() && page.position.is_outside();
            let text =
                Text::from_iter([part.clone()].into_iter().chain(has_finding.then(|| page.finding.clone())));
            text.lines(format.width, format.charset)
        };
        Self { parts: page.parts.iter().enumerate().map(wrap).collect(), unfolded: page.shown().len() }
    }

    pub fn shown(&self) -> Vec<Line> {
        self.parts[..self.unfolded].join(&Line::default())
    }

    fn start_of(&self, part: usize) -> usize {
        self.parts[..part].iter().map(|lines| lines.len() + 1).sum()
    }

    /// The line at which the newest part starts, if there are older ones.
    pub fn newest(&self) -> Option<usize> {
        (self.unfolded > 1).then(|| self.start_of(self.unfolded - 1))
    }

    pub fn whole_height(&self) -> usize {
        self.start_of(self.parts.len()) - 1
    }

    pub fn tallest_part(&self) -> usize {
        self.parts.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn height_in(&self, visible: usize) -> TextHeight {
        let lines = self.start_of(self.unfolded) - 1;
        let home = (0..self.unfolded).map(|part| self.start_of(part)).find(|start| lines - start <= visible);
        TextHeight { lines, visible, home: home.or(self.newest()).unwrap_or(0) }
    }
}
