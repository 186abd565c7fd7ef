//! The whole walk as a linear document: for pipes, screen readers and scripts.

use std::io::{self, Write};

use serde::Serialize;

use super::run::RunRecord;
use super::words::in_words;
use crate::lesson::picture::{Pane, Picture, Rank};
use crate::lesson::{Dossier, Page, Patience, Place, Position, StepId};
use crate::markup::{self, Charset};
use crate::proof::Summary;

const WIDTH: usize = 78;

/// One step, with its full argument.
pub struct Section {
    pub page: Page,
    /// Markdown.
    pub deeper: Option<String>,
}

impl Section {
    pub fn new(dossier: &Dossier, step: StepId) -> Self {
        let position = Position::from(step);
        let deeper = position.doors(dossier).into_iter().find(|door| door.to.place == Place::Deeper);
        Self {
            page: Page::build(dossier, position, None, Patience::Bounded),
            deeper: deeper.map(|door| Page::text_at(dossier, door.to)),
        }
    }

    /// The picture under the text, without the spare parts that would come again at every step.
    pub fn step_picture(&self) -> Picture {
        let mut picture = self.page.picture(Pane::Step).clone();
        picture.parts.retain(|part| part.rank != Rank::Spare);
        picture
    }

    fn heading(&self) -> String {
        let (step, remark) =
            (self.page.position.step, if self.page.hypothetical { " (had we gone on)" } else { "" });
        format!("{}. {}{remark} [{}]", step.number(), self.page.heading, step.get().id)
    }

    /// The text, what the pictures say in words, and the full argument.
    fn markdown(&self) -> String {
        let subject = self.page.position.step.scene().pane();
        let mut blocks = vec![self.page.text.clone()];
        blocks.extend(in_words(&self.step_picture()));
        if subject != Pane::Step {
            let picture = self.page.picture(subject);
            let summary = picture.summary.to_lowercase();
            blocks.push(format!("{}: {}.", self.page.name(subject), markup::escape(&picture.summary)));
            blocks.extend(in_words(picture).filter(|words| !words.to_lowercase().contains(&summary)));
        }
        blocks.extend(self.deeper.iter().map(|deeper| format!("In full:\n\n{deeper}")));
        blocks.join("\n\n")
    }
}

fn plain(markdown: &str, charset: Charset) -> String {
    let lines = markup::layout(markdown, WIDTH, charset);
    lines.iter().map(|line| line.to_string().trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

/// The short answer, if it is wanted, and then each section as soon as it is ready.
pub fn write_text(
    out: &mut impl Write,
    answer: Option<&str>,
    sections: impl Iterator<Item = Section>,
    charset: Charset,
) -> io::Result<()> {
    let mut blocks = answer.map(|answer| plain(answer, charset)).into_iter().chain(sections.map(|section| {
        let heading = charset.spell(&section.heading()).into_owned();
        format!("{heading}\n{}\n{}", "=".repeat(heading.chars().count()), plain(&section.markdown(), charset))
    }));
    blocks.next().map_or(Ok(()), |first| writeln!(out, "{first}"))?;
    blocks.try_for_each(|block| writeln!(out, "\n\n{block}"))
}

/// The object that `explain --format json` prints.
#[derive(Serialize)]
pub struct Record {
    run: RunRecord,
    #[serde(flatten)]
    proof: Summary,
    steps: Vec<StepRecord>,
}

#[derive(Serialize)]
struct StepRecord {
    id: &'static str,
    title: String,
    text: String,
}

impl Record {
    pub fn new(dossier: &Dossier, sections: impl Iterator<Item = Section>, charset: Charset) -> Self {
        let step = |section: Section| StepRecord {
            id: &section.page.position.step.get().id,
            title: charset.spell(&section.page.heading).into_owned(),
            text: plain(&section.markdown(), charset),
        };
        Self {
            run: RunRecord::new(dossier.machine(), &dossier.outcome()),
            proof: dossier.known().summary(),
            steps: sections.map(step).collect(),
        }
    }
}
