//! The course as a short book, with its predictions in place and their answers at the end.

use std::io::{self, Write};

use itertools::Itertools;
use serde::Serialize;

use super::explain::plain;
use super::words::captioned;
use crate::lesson::course::{Posed, ScreenId, Shown};
use crate::lesson::{Controls, Page, Pane};
use crate::markup::{Charset, Text};
use crate::picture::Picture;

pub const TITLE: &str = "PRIMES is in P: a first reading";
pub const ANSWERS: &str = "Answers";

/// One stop.
pub struct Section {
    pub start: ScreenId,
    pub heading: String,
    pub pieces: Vec<Piece>,
}

pub enum Piece {
    Text(Text),
    Picture(Picture),
    /// With its number in the book.
    Prediction(usize, Box<Posed>),
}

pub fn numbered_question(number: usize, posed: &Posed) -> Text {
    format!("**Prediction {number}.** {}", posed.with_options()).into()
}

impl Section {
    /// A stop has the picture that its first question is about, and its last.
    pub fn all(starts: impl Iterator<Item = ScreenId>) -> Vec<Self> {
        let mut count = 0;
        let section = |start: ScreenId| {
            let page_of = |screen| Page::of_screen(screen, &Controls::default());
            let (first, mut pieces) = (page_of(start), Vec::new());
            let predictions = first.course.iter().flat_map(|course| &course.predictions).collect_vec();
            for (view, text) in first.parts.iter().enumerate() {
                pieces.push(Piece::Text(text.clone()));
                let is_drawn = view + 1 == first.parts.len()
                    || predictions.first().is_some_and(|posed| posed.after == view);
                // The last screen of a view is the one that asks.
                let page = start.siblings().rfind(|screen| is_drawn && screen.view() == view).map(page_of);
                let picture = page
                    .filter(|page| page.subject() != Pane::Step)
                    .map(|page| page.picture(page.subject()).clone());
                pieces.extend(picture.map(Piece::Picture));
                for &posed in predictions.iter().filter(|posed| posed.after == view) {
                    count += 1;
                    pieces.push(Piece::Prediction(count, Box::new(posed.clone())));
                }
            }
            Self { start, heading: first.heading, pieces }
        };
        starts.map(section).collect()
    }

    pub fn predictions(&self) -> impl Iterator<Item = (usize, &Posed)> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Prediction(number, posed) => Some((*number, &**posed)),
            _ => None,
        })
    }

    /// The example's numbers, in Markdown.
    pub fn example(&self) -> Option<Text> {
        let Shown { n, r, ell, p } = self.start.stop().shown()?;
        let values = [
            ("n", Some(n.to_string())),
            ("r", r.map(|r| r.to_string())),
            (r"\ell", ell.map(|ell| ell.to_string())),
            ("p", p.map(|p| p.to_string())),
        ];
        let values = values.into_iter().filter_map(|(name, value)| Some(format!("${name} = {}$", value?)));
        Some(format!("Example: {}.", { values }.join(", ")).into())
    }

    fn text(&self, keeps: impl Fn(&Piece) -> bool) -> Text {
        let words = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Picture(picture) => captioned(picture),
            Piece::Prediction(number, posed) => numbered_question(*number, posed),
        };
        self.pieces.iter().filter(|piece| keeps(piece)).map(words).collect()
    }
}

pub fn answers(sections: &[Section]) -> Text {
    let item = |(number, posed): (usize, &Posed)| format!("{number}. {}\n", posed.solution());
    String::from_iter(sections.iter().flat_map(Section::predictions).map(item)).into()
}

pub fn write_text(out: &mut impl Write, sections: &[Section], charset: Charset) -> io::Result<()> {
    let underlined = |heading: &str, rule: &str| {
        let heading = charset.spell(heading);
        format!("{heading}\n{}", rule.repeat(heading.chars().count()))
    };
    writeln!(out, "{}", charset.spell(TITLE))?;
    for section in sections {
        if section.start.starts_chapter() {
            writeln!(out, "\n\n{}", underlined(section.start.chapter(), "="))?;
        }
        let heading = format!("{} [{}]", section.heading, section.start.stop().step.get().id);
        let text = section.example().into_iter().chain([section.text(|_| true)]).collect();
        writeln!(out, "\n{}\n{}", underlined(&heading, "-"), plain(&text, charset))?;
    }
    match answers(sections) {
        answers if answers.is_empty() => Ok(()),
        answers => writeln!(out, "\n\n{}\n{}", underlined(ANSWERS, "="), plain(&answers, charset)),
    }
}

/// The object that `course --format json` prints.
#[derive(Serialize)]
pub struct Record {
    steps: Vec<StepRecord>,
}

#[derive(Serialize)]
struct StepRecord {
    id: &'static str,
    chapter: &'static str,
    title: String,
    text: String,
    n: Option<String>,
    r: Option<u32>,
    ell: Option<u32>,
    p: Option<String>,
    predictions: Vec<PredictionRecord>,
}

#[derive(Serialize)]
struct PredictionRecord {
    id: &'static str,
    question: String,
    answer: String,
    explanation: String,
}

impl Record {
    pub fn new(sections: &[Section], charset: Charset) -> Self {
        let line = |markdown: String| plain(&markdown.into(), charset).replace('\n', " ");
        let prediction = |(_, posed): (usize, &Posed)| PredictionRecord {
            id: posed.id,
            question: line(posed.with_options()),
            answer: charset.spell(&posed.answer()).into_owned(),
            explanation: line(posed.solution()),
        };
        let step = |section: &Section| {
            let (stop, shown) = (section.start.stop(), section.start.stop().shown());
            StepRecord {
                id: &stop.step.get().id,
                chapter: section.start.chapter(),
                title: charset.spell(&section.heading).into_owned(),
                text: plain(&section.text(|piece| matches!(piece, Piece::Text(_))), charset),
                n: shown.as_ref().map(|shown| shown.n.to_string()),
                r: shown.as_ref().and_then(|shown| shown.r),
                ell: shown.as_ref().and_then(|shown| shown.ell),
                p: shown.and_then(|shown| shown.p).map(ToString::to_string),
                predictions: section.predictions().map(prediction).collect(),
            }
        };
        Self { steps: sections.iter().map(step).collect() }
    }
}
