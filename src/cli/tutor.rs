//! With no command: the tutor, or `explain` where there is no terminal to show it on.

use std::io::{self, IsTerminal};

use super::explain::{Format, explain};
use super::failure::{Failure, tell};
use super::options::{Common, RunOptions, parse_step};
use super::place::Inside;
use crate::lesson::StepId;
use crate::tui;

#[derive(Debug, Default, PartialEq, clap::Args)]
pub struct Args {
    /// The number to study, from 2 to 2^512-1; with none, the start screen
    #[arg(allow_negative_numbers = true)]
    n: Option<String>,
    /// Open at this step; `aks-tutor steps` lists them
    #[arg(long, value_name = "ID", value_parser = parse_step)]
    at: Option<StepId>,
    #[command(flatten)]
    inside: Inside,
    #[command(flatten)]
    options: RunOptions,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let subject = self.n.as_deref().map(|n| self.options.subject(n)).transpose()?;
        let refusal = match (subject, io::stdout().is_terminal()) {
            (Some(subject), false) => return explain(subject, self.at, Format::Text, common),
            (None, false) => {
                "the tutor needs a terminal: give a number to have it explained as text, or see --help"
            }
            (None, true) if self.options != RunOptions::default() => {
                "these options need a number, as in: aks-tutor 1729 --r 3"
            }
            (subject, true) => {
                let at = self.inside.of(self.at.unwrap_or_default());
                let last = tui::run(subject, at, self.inside.zoom, common.look(), common.effort().threads)?;
                if let Some(screen) = last {
                    tell(&format!("To come back to that screen: {}", screen.command()), common.charset());
                }
                return Ok(());
            }
        };
        Err(Failure::Input(refusal.to_owned()))
    }
}
