//! `course`: the first reading, on the screen or as a document.

use std::io::{self};

use super::environment::has_screen;
use super::explain::Format;
use super::failure::Failure;
use super::options::{Common, setting};
use super::tutor;
use crate::lesson::course::ScreenId;
use crate::lesson::{Setting, SettingName};
use crate::report::course::{Record, Section, write_text};
use crate::report::handout::{self, Handout};
use crate::report::write_json;
use crate::tui::Opening;

const EXAMPLES: &str = "\
Examples:
  aks-tutor course                          Begin, or go on where you stopped
  aks-tutor course --at collision
  aks-tutor course --format html > course.html";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Open at this step, or print it alone; `aks-tutor steps` lists them
    #[arg(long, value_name = "ID", value_parser = setting(SettingName::At))]
    at: Option<Setting>,
    /// Print the course as a document [default: text, where there is no terminal]
    #[arg(long)]
    format: Option<Format>,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let start = match self.at {
            Some(Setting::At(step)) => Some(ScreenId::teaching(step).ok_or_else(|| {
                let id = &step.get().id;
                Failure::Input(format!(
                    "the course does not stop at '{id}'; the walk does: aks-tutor 31 --at {id}"
                ))
            })?),
            _ => None,
        };
        let Some(format) = self.format.or((!has_screen()).then_some(Format::Text)) else {
            return tutor::open(Opening::Course(start), common);
        };
        let is_wanted = |screen: &ScreenId| start.is_none_or(|start| start.stop().step == screen.stop().step);
        let sections = Section::all(ScreenId::all().filter(|screen| screen.starts_stop()).filter(is_wanted));
        let (mut out, charset) = (io::stdout().lock(), common.charset());
        Ok(match format {
            Format::Text => write_text(&mut out, &sections, charset),
            Format::Json => write_json(&mut out, &Record::new(&sections, charset)),
            Format::Markdown => {
                Handout::of_course(sections).write(&mut out, handout::Format::Markdown, charset)
            }
            Format::Html => Handout::of_course(sections).write(&mut out, handout::Format::Html, charset),
        }?)
    }
}
