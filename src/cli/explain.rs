//! `explain` and `steps`: the walk as a document, and its table of contents.

use std::io::{self, Write};

use clap::ValueEnum;
use serde::Serialize;

use super::failure::Failure;
use super::options::{Common, RunOptions, parse_step};
use super::progress::Progress;
use crate::aks::Rule;
use crate::lesson::{Dossier, Library, Page, StepId, Subject, Track};
use crate::report::explain::{Record, Section, write_text};
use crate::report::handout::{self, Handout};
use crate::report::write_json;

const EXAMPLES: &str = "\
Examples:
  aks-tutor explain 561
  aks-tutor explain 2704801 --r 10 --at bounds-cross
  aks-tutor explain 31 --format html > 31.html
  aks-tutor explain 31 --format json";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The number, from 2 to 2^512-1
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// Print this step alone; `aks-tutor steps` lists them
    #[arg(long, value_name = "ID", value_parser = parse_step)]
    at: Option<StepId>,
    /// The form of the document
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: RunOptions,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    Text,
    Markdown,
    Html,
    Json,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        explain(self.options.subject(&self.n)?, self.at, self.format, common)
    }
}

pub fn explain(subject: Subject, at: Option<StepId>, format: Format, common: &Common) -> Result<(), Failure> {
    let progress = Progress::start(common);
    let dossier = Dossier::complete(subject, &common.effort(), |sweep| progress.sweep(sweep))?;
    drop(progress);
    let steps = Library::get().ids().filter(|&step| at.map_or(step.track() == Track::Main, |at| at == step));
    let sections = steps.map(|step| Section::new(&dossier, step));
    let (mut out, charset) = (io::stdout().lock(), common.charset());
    let answer = at.is_none().then(|| Page::short_answer(&dossier));
    let form = match format {
        Format::Text => return Ok(write_text(&mut out, answer.as_deref(), sections, charset)?),
        Format::Json => return Ok(write_json(&mut out, &Record::new(&dossier, sections, charset))?),
        Format::Markdown => handout::Format::Markdown,
        Format::Html => handout::Format::Html,
    };
    Ok(Handout::of_walk(&dossier.subject, answer, sections).write(&mut out, form, charset)?)
}

#[derive(Debug, clap::Args)]
pub struct StepsArgs {
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

impl StepsArgs {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        #[derive(Serialize)]
        struct Listed<'a> {
            id: &'a str,
            title: &'a str,
        }
        let (mut out, charset) = (io::stdout().lock(), common.charset());
        for step in Library::get().ids().map(StepId::get) {
            let heading = step.heading(Rule::Standard);
            let listed = Listed { id: &step.id, title: &charset.spell(&heading) };
            if self.json {
                write_json(&mut out, &listed)?;
            } else {
                writeln!(out, "{}\t{}", listed.id, listed.title)?;
            }
        }
        Ok(())
    }
}
