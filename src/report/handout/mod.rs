//! The course, the walk or a lecture as a document to hand out, in Markdown or HTML.
//!
//! All Markdown passes through [`safe`] on its way to either form, so a deck's text stays text.

mod escape;
mod figure;
mod html;
mod markdown;
mod safe;
mod svg;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use super::course::{self, Piece};
use super::explain::Section;
use crate::analysis::Subject;
use crate::deck::{ComputedSlide, Deck, Slide, View};
use crate::lesson::{Example, Library, Pane, Place, StepId, Track};
use crate::markup::{self, Charset, Text};
use crate::picture::Picture;
use crate::wording;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Format {
    Markdown,
    Html,
}

/// Its title and its headings are lines of Markdown.
pub struct Handout {
    title: String,
    preface: Option<Text>,
    items: Vec<Item>,
}

/// A step or a slide.
struct Item {
    /// The step that it shows, for links to lead to.
    step: Option<StepId>,
    /// The chapter that it starts.
    chapter: Option<&'static str>,
    heading: String,
    /// Whether its letters are the proof's objects, which keep their colours.
    is_tinted: bool,
    blocks: Vec<Block>,
}

enum Block {
    Text(Text),
    /// Small print.
    Remark(Text),
    Picture(Picture),
    Question(Text),
    Aside {
        label: &'static str,
        text: Text,
    },
}

const HYPOTHETICAL: &str = "The run has ended before this step. This is what it would find, had we gone on.";

impl Handout {
    /// The walk, after the short answer if it is whole.
    pub fn of_walk(subject: &Subject, answer: Option<Text>, sections: impl Iterator<Item = Section>) -> Self {
        let item = |section: Section| {
            let (under_text, Section { page, deeper }) = (section.step_picture(), section);
            let step = page.position.step;
            let subject = Some(step.pane()).filter(|&pane| pane != Pane::Step);
            let pictures = [under_text].into_iter().chain(subject.map(|pane| page.picture(pane).clone()));
            let blocks = (page.hypothetical.then(|| Block::Remark(HYPOTHETICAL.into())).into_iter())
                .chain([Block::Text(page.text())])
                .chain(pictures.filter(|picture| !picture.parts.is_empty()).map(Block::Picture))
                .chain(deeper.map(|text| Block::Aside { label: "In full", text }));
            let starts_chapter = answer.is_some() && step == step.chapter_start();
            Item {
                step: Some(step),
                chapter: starts_chapter.then(|| Library::get().chapters[step.get().chapter].title.as_str()),
                heading: step.number().map(|number| format!("{number}\\. ")).unwrap_or_default()
                    + &markup::escape(&page.heading),
                is_tinted: step.track() == Track::Main,
                blocks: blocks.collect(),
            }
        };
        let items = sections.map(item).collect();
        let title = format!("The AKS test and its proof, for $n = {}$", wording::short(subject.machine.n()));
        Self { title, preface: answer.map(|answer| Text::from_iter([answer, parameters(subject)])), items }
    }

    pub fn of_course(sections: Vec<course::Section>) -> Self {
        let answers = Some(course::answers(&sections)).filter(|answers| !answers.is_empty());
        let mut book = Self { title: course::TITLE.to_owned(), preface: None, items: Vec::new() };
        for (number, section) in (1..).zip(sections) {
            let block = |piece| match piece {
                Piece::Text(text) => Block::Text(text),
                Piece::Picture(picture) => Block::Picture(picture),
                Piece::Prediction(number, posed) => {
                    Block::Question(course::numbered_question(number, &posed))
                }
            };
            let (start, example) = (section.start, section.example().map(Block::Remark));
            book.items.push(Item {
                step: Some(start.stop().step).filter(|&step| !book.has_step(step)),
                chapter: start.starts_chapter().then(|| start.chapter()),
                heading: format!("{number}\\. {}", markup::escape(&section.heading)),
                is_tinted: true,
                blocks: example.into_iter().chain(section.pieces.into_iter().map(block)).collect(),
            });
        }
        book.items.extend(answers.map(|answers| Item {
            step: None,
            chapter: Some(course::ANSWERS),
            heading: "The predictions".to_owned(),
            is_tinted: true,
            blocks: vec![Block::Text(answers)],
        }));
        book
    }

    pub fn for_deck(deck: &Deck) -> Self {
        let preface = (!deck.credits.is_empty()).then(|| deck.credits.join("\\\n").into());
        Self { title: deck.title.clone().unwrap_or("Lecture".to_owned()), preface, items: Vec::new() }
    }

    pub fn add_appendix(&mut self, deck: &Deck) {
        let blocks = deck.appendix.as_ref().map(|text| vec![Block::Text(text.into())]);
        let item = |blocks| Item {
            step: None,
            chapter: None,
            heading: "Appendix".to_owned(),
            is_tinted: true,
            blocks,
        };
        self.items.extend(blocks.map(item));
    }

    pub fn add_slide(&mut self, slide: &Slide, live: ComputedSlide, with_notes: bool) {
        let p = live.p.as_ref().map(|p| format!("; $p = {}$", wording::short(p))).unwrap_or_default();
        let mut blocks = Vec::from_iter(
            live.subject.iter().map(|subject| Block::Remark(format!("{}{p}", parameters(subject)).into())),
        );
        blocks.extend(
            live.views.iter().any(|view| view.hypothetical).then(|| Block::Remark(HYPOTHETICAL.into())),
        );
        blocks.extend(if live.opens_whole || slide.then.is_some() {
            story(slide, live.views)
        } else {
            unfolded(slide, live.views)
        });
        blocks.retain(|block| !matches!(block, Block::Text(text) if text.is_empty()));
        let notes = Some(live.notes).filter(|notes| with_notes && !notes.is_empty());
        blocks.extend(notes.map(|text| Block::Aside { label: "Notes", text: text.into() }));
        // A link to a step leads to the first slide that shows it.
        let is_tinted = slide.step().is_some_and(|step| step.track() == Track::Main);
        let step = slide.step().filter(|&step| !self.has_step(step));
        let heading =
            format!("{}\\. {}", self.items.len() + 1 + usize::from(self.preface.is_some()), live.heading);
        self.items.push(Item { step, chapter: None, heading, is_tinted, blocks });
    }

    fn has_step(&self, step: StepId) -> bool {
        self.items.iter().any(|item| item.step == Some(step))
    }

    /// The level of the items' headings: under the title, and under the chapters if there are any.
    fn item_level(&self) -> usize {
        2 + usize::from(self.items.iter().any(|item| item.chapter.is_some()))
    }

    /// In ASCII, other characters are written as references, which both forms read back.
    pub fn write(&self, out: &mut impl Write, format: Format, charset: Charset) -> io::Result<()> {
        let document = match format {
            Format::Markdown => markdown::document(self, charset),
            Format::Html => html::document(self),
        };
        let spell = |symbol: char| {
            if symbol.is_ascii() { symbol.to_string() } else { format!("&#{};", u32::from(symbol)) }
        };
        match charset {
            Charset::Unicode => out.write_all(document.as_bytes()),
            Charset::Ascii => out.write_all(String::from_iter(document.chars().map(spell)).as_bytes()),
        }
    }
}

/// All that a slide says, in order, and its last picture.
fn story(slide: &Slide, views: Vec<View>) -> Vec<Block> {
    let (mut blocks, mut picture, mut last_lead) = (Vec::new(), None, Text::default());
    for (index, view) in views.into_iter().enumerate() {
        let is_new = std::mem::replace(&mut last_lead, view.lead.clone()) != view.lead;
        let (lead, verdict) = (
            is_new.then_some(Block::Text(view.lead)),
            Some(view.verdict).filter(|_| !view.is_verdict_hidden),
        );
        blocks.extend(
            match (slide.question, index) {
                (Some(_), 0) => [lead, verdict.map(Block::Question)],
                (Some(_), 1) => [verdict.map(Block::Question), lead],
                _ => [lead, verdict.map(Block::Text)],
            }
            .into_iter()
            .flatten(),
        );
        picture = view.picture.or(picture);
    }
    blocks.into_iter().chain(picture.map(Block::Picture)).collect()
}

/// On paper a step is whole: all its text, and its last picture. Of a loop there is room for the first turn and the last two.
fn unfolded(slide: &Slide, views: Vec<View>) -> Vec<Block> {
    let (parts, views): (Vec<_>, Vec<_>) =
        views.into_iter().partition(|view| matches!(view.position.place, Place::Part(_)));
    let mut blocks =
        Vec::from_iter(parts.into_iter().filter(|_| slide.text.is_none()).map(|view| Block::Text(view.lead)));
    let left_out = 1..views.len().saturating_sub(2);
    for (index, View { lead, picture, verdict, .. }) in views.into_iter().enumerate() {
        if !left_out.contains(&index) {
            blocks.extend((index == 0 || slide.text.is_none()).then_some(Block::Text(lead)));
            blocks.extend(picture.map(Block::Picture));
            blocks.push(Block::Text(verdict));
        } else if index == left_out.start {
            blocks.push(Block::Remark(
                format!("Left out here: {}.", wording::counted(left_out.len() as u64, "turn")).into(),
            ));
        }
    }
    blocks
}

fn parameters(subject: &Subject) -> Text {
    let (machine, options) = (&subject.machine, subject.machine.options());
    let (n, params) = (wording::short(machine.n()), machine.params());
    let mut parts = vec![format!("$n = {n}$, $r = {}$, $\\ell = {}$", params.r, params.ell)];
    parts.extend(
        (options.variant != Default::default()).then(|| format!("the {} variant", options.variant.name())),
    );
    let kind = if Example::is_scale_model(&subject.request) { "a scale model" } else { "a weakened test" };
    parts.extend((!subject.facts.is_covered()).then(|| kind.to_owned()));
    parts.join("; ").into()
}
