//! `explain` and `steps`: the walk as a document, and its table of contents.

use std::io::{self, Write};

use clap::ValueEnum;
use serde::Serialize;

use super::failure::Failure;
use super::options::{Common, RunOptions, parse_n, setting, subject};
use super::progress_bar::ProgressBar;
use crate::aks::Rule;
use crate::analysis::Analysis;
use crate::lesson::{Address, Library, Page, Route, Setting, SettingName, StepId, Track};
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
    #[arg(long, value_name = "ID", value_parser = setting(SettingName::At))]
    at: Option<Setting>,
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
        explain(&self.options.address(parse_n(&self.n)?)?, self.at.as_ref(), self.format, common)
    }
}

/// The whole walk on the address's number, or just its step.
pub fn explain(
    address: &Address,
    at: Option<&Setting>,
    format: Format,
    common: &Common,
) -> Result<(), Failure> {
    let (subject, progress) = (subject(address)?, ProgressBar::start(common));
    let analysis = Analysis::complete(subject, &common.effort(), |sweep| progress.sweep(sweep))?;
    drop(progress);
    let steps = match at {
        Some(Setting::At(step)) => vec![*step],
        _ => {
            let is_wanted = |step: &StepId| matches!(format, Format::Json) || step.number().is_some();
            Route::along(Track::Main, &address.request).steps().filter(is_wanted).collect()
        }
    };
    let sections = steps.into_iter().map(|step| Section::new(&analysis, step));
    let (mut out, charset) = (io::stdout().lock(), common.charset());
    let answer = at.is_none().then(|| Page::short_answer(&analysis));
    let form = match format {
        Format::Text => return Ok(write_text(&mut out, answer.as_ref(), sections, charset)?),
        Format::Json => return Ok(write_json(&mut out, &Record::new(&analysis, sections, charset))?),
        Format::Markdown => handout::Format::Markdown,
        Format::Html => handout::Format::Html,
    };
    Ok(Handout::of_walk(&analysis.subject, answer, sections).write(&mut out, form, charset)?)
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
            let heading = step.heading(Rule::default());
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
