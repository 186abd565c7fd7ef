//! One slide as it is written, before anything is computed.

use crate::aks::Rule;
use crate::lesson::course::ScreenId;
use crate::lesson::{Address, StepId};
use crate::markup;

/// No slide takes more clicks than this to go through a loop.
pub const MOST_TURNS: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Slide {
    /// With all that has carried over from the slides before, and at the top of its step.
    pub address: Address,
    pub depth: Depth,
    /// One line of Markdown.
    pub title: Option<String>,
    /// Markdown, in place of the step's own text.
    pub text: Option<String>,
    /// Markdown, in place of `text` on the slide's last click.
    pub then: Option<String>,
    /// The screen of the course whose prediction is put to the room first.
    pub question: Option<ScreenId>,
    /// Whether its number is the audience's.
    pub is_asked: bool,
    /// Whether its texts may name values, as `{{n}}` does.
    pub has_placeholders: bool,
    /// Whether it can be skipped when time is short.
    pub is_optional: bool,
    /// Markdown.
    pub notes: String,
    pub lines: SourceLines,
}

/// Where the slide's parts stand in the file. A part that is left out has the slide's first line.
#[derive(Clone, Copy, Debug, Default)]
pub struct SourceLines {
    pub start: usize,
    pub title: usize,
    pub text: usize,
    pub depth: usize,
}

/// How far inside its step a slide is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    /// Text alone. Its address is where the talk was last.
    NoStep,
    #[default]
    Top,
    /// These parts of the step, counted from 1.
    Parts(Counters),
    Deeper,
    Turns(Counters),
    /// The squarings and multiplications of step 5, for this a or else the most telling one.
    Moves {
        a: Option<u32>,
        moves: Counters,
    },
}

/// The values of a loop's counter to show, one a click.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Counters {
    All,
    Listed(Vec<u32>),
}

impl Slide {
    /// Whether its first click shows all of its first view, and not a paragraph at a time.
    pub fn opens_whole(&self) -> bool {
        self.question.is_some() || matches!(self.depth, Depth::Parts(_))
    }

    pub fn step(&self) -> Option<StepId> {
        (self.depth != Depth::NoStep).then_some(self.address.position.step)
    }

    /// One line of Markdown: the slide's own title, or else its step's.
    pub fn heading(&self, rule: Rule) -> String {
        let of_step = || Some(markup::escape(&self.step()?.get().heading(rule)));
        let title = self.title.clone().or_else(of_step).unwrap_or_default();
        if self.has_placeholders { super::placeholders::elide(&title) } else { title }
    }
}
