//! A step's text wrapped part by part, and the window on it that a pane has room for.

use super::guess::Guess;
use crate::drawing::LineFormat;
use crate::lesson::course::{Moment, ScreenId};
use crate::lesson::{OnCourse, Page};
use crate::markup::{Line, Text};

pub struct Prose {
    /// The parts that have unfolded, with a question or an answer among them.
    blocks: Vec<Vec<Line>>,
    /// The first block that the last key brought.
    newest: usize,
    whole_height: usize,
    tallest_news: usize,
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

/// With a blank line between each two.
fn height(blocks: &[Vec<Line>]) -> usize {
    blocks.iter().map(|lines| lines.len() + 1).sum::<usize>().saturating_sub(1)
}

impl Prose {
    pub fn new(page: &Page, guess: &Guess, format: LineFormat) -> Self {
        let wrap = |(index, part): (usize, &Text)| {
            let has_finding = index + 1 == page.parts.len() && page.position.is_outside();
            let text =
                Text::from_iter([part.clone()].into_iter().chain(has_finding.then(|| page.finding.clone())));
            text.lines(format.width, format.charset)
        };
        let mut parts: Vec<_> = page.parts.iter().enumerate().map(wrap).collect();
        let (whole_height, tallest_news) = (height(&parts), parts.iter().map(Vec::len).max().unwrap_or(0));
        let Some(course) = &page.course else {
            parts.truncate(page.shown().len());
            return Self { newest: parts.len() - 1, blocks: parts, whole_height, tallest_news };
        };
        let (blocks, newest) = with_prediction(&parts, course, course.screen, guess, format);
        // The text keeps one height throughout the stop, unless an answer needs more.
        let others = course
            .screen
            .siblings()
            .map(|other| with_prediction(&parts, course, other, &Guess::default(), format));
        let news = others.map(|(blocks, newest)| height(&blocks[newest..]));
        let tallest_news = news.fold(height(&blocks[newest..]), usize::max);
        Self { whole_height: whole_height.max(tallest_news), blocks, newest, tallest_news }
    }

    pub fn shown(&self) -> Vec<Line> {
        self.blocks.join(&Line::default())
    }

    fn start_of(&self, block: usize) -> usize {
        height(&self.blocks[..block]) + usize::from(block > 0)
    }

    /// The line at which the newest part starts, if there are older ones.
    pub fn newest(&self) -> Option<usize> {
        (self.newest > 0).then(|| self.start_of(self.newest))
    }

    pub fn whole_height(&self) -> usize {
        self.whole_height
    }

    /// The most that any one key brings.
    pub fn tallest_news(&self) -> usize {
        self.tallest_news
    }

    pub fn height_in(&self, visible: usize) -> TextHeight {
        let lines = height(&self.blocks);
        let home = (0..=self.newest).map(|block| self.start_of(block)).find(|start| lines - start <= visible);
        TextHeight { lines, visible, home: home.or(self.newest()).unwrap_or(0) }
    }
}

/// The blocks of a screen of the course, and the first of them that is new.
fn with_prediction(
    parts: &[Vec<Line>],
    course: &OnCourse,
    screen: ScreenId,
    guess: &Guess,
    format: LineFormat,
) -> (Vec<Vec<Line>>, usize) {
    let (view, mut blocks) = (screen.view(), parts[..=screen.view()].to_vec());
    let is_fresh = screen.starts_stop() || screen.previous().is_some_and(|previous| previous.view() < view);
    let (Moment::Asking(index) | Moment::Telling(index)) = screen.moment() else { return (blocks, view) };
    let Some(posed) = course.predictions.get(index) else { return (blocks, view) };
    if screen.moment() == Moment::Asking(index) {
        blocks.push(guess.question(posed, format));
        (blocks, view + usize::from(!is_fresh))
    } else {
        blocks.insert(posed.after + 1, guess.answer(posed, format));
        (blocks, posed.after + 1)
    }
}
