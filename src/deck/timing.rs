//! How long a talk takes, by a fixed rule.

use std::fmt;
use std::ops::Add;

use super::{ComputedSlide, Slide};

/// A word on a slide or in its notes is spoken, at the pace of someone explaining mathematics.
const WORDS_A_MINUTE: usize = 100;
const SECONDS_A_CLICK: usize = 15;
const SECONDS_A_QUESTION: usize = 30;

#[derive(Clone, Copy, Debug, Default)]
pub struct Timing {
    words: usize,
    clicks: usize,
    questions: usize,
}

impl Timing {
    /// A text that stays on screen from click to click is read once.
    pub fn of(slide: &Slide, computed: &ComputedSlide, clicks: usize) -> Self {
        let shown =
            computed.views.iter().flat_map(|view| [&view.lead, &view.verdict]).map(ToString::to_string);
        let texts = std::collections::BTreeSet::from_iter(shown.chain([slide.notes.clone()]));
        let words = texts
            .iter()
            .flat_map(|text| text.split_whitespace())
            .filter(|word| word.contains(char::is_alphanumeric));
        Self { words: words.count(), clicks, questions: slide.question.is_some().into() }
    }

    pub fn minutes(self) -> usize {
        (self.words * 60 / WORDS_A_MINUTE
            + self.clicks * SECONDS_A_CLICK
            + self.questions * SECONDS_A_QUESTION)
            .div_ceil(60)
    }
}

impl Add for Timing {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            words: self.words + other.words,
            clicks: self.clicks + other.clicks,
            questions: self.questions + other.questions,
        }
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let counted = |count: usize, noun| crate::wording::counted(count as u64, noun);
        write!(
            out,
            "about {}: {} at {WORDS_A_MINUTE} a minute, {} at {SECONDS_A_CLICK} s, and {} at {SECONDS_A_QUESTION} s",
            counted(self.minutes(), "minute"),
            counted(self.words, "word"),
            counted(self.clicks, "click"),
            counted(self.questions, "question"),
        )
    }
}
