//! With no command: the tutor, or `explain` where there is no terminal to show it on.

use super::environment::has_screen;
use super::explain::{Format, explain};
use super::failure::{Failure, tell};
use super::options::{Common, RunOptions, one_of, parse_n, setting, subject};
use crate::input::words;
use crate::lesson::{Address, Pane, Setting, SettingName};
use crate::tui::{self, Opening};

#[derive(Debug, Default, PartialEq, clap::Args)]
pub struct Args {
    /// The number to study, from 2 to 2^512-1; with none, the start screen
    #[arg(allow_negative_numbers = true)]
    n: Option<String>,
    /// Open at this step; `aks-tutor steps` lists them
    #[arg(long, value_name = "ID", value_parser = setting(SettingName::At))]
    at: Option<Setting>,
    /// Open at this turn of the step's loop, or the nearest
    #[arg(long, value_name = "K", requires_all = ["n", "at"], value_parser = setting(SettingName::Turn))]
    turn: Option<Setting>,
    /// In step 5, open after this many squarings and multiplications
    #[arg(long = "move", value_name = "K", requires = "turn", value_parser = setting(SettingName::Move))]
    moves: Option<Setting>,
    /// Open at the step's full argument
    #[arg(long, requires_all = ["n", "at"], conflicts_with = "turn")]
    deeper: bool,
    /// Open with this pane zoomed
    #[arg(long, value_name = "PANE", requires = "n", value_parser = one_of(SettingName::Zoom, words::names::<Pane>()))]
    zoom: Option<Setting>,
    #[command(flatten)]
    options: RunOptions,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let start = self.n.as_deref().map(|n| self.options.address(parse_n(n)?)).transpose()?;
        let refusal = match (start, has_screen()) {
            (Some(start), false) => return explain(&start, self.at.as_ref(), Format::Text, common),
            (None, false) => {
                "the tutor needs a terminal: give a number to have it explained as text, or see --help"
            }
            (None, true) if self.options != RunOptions::default() => {
                "these options need a number, as in: aks-tutor 1729 --r 3"
            }
            (start, true) => {
                let subject = start.as_ref().map(subject).transpose()?;
                let place =
                    [&self.at, &self.turn, &self.moves, &Some(Setting::Deeper(self.deeper)), &self.zoom];
                let start = Address { request: start.unwrap_or_default().request, ..Address::default() };
                let address = place.into_iter().flatten().cloned().fold(start, Address::with);
                let opening = match subject {
                    Some(subject) => Opening::Walk(Box::new(subject), address),
                    None => Opening::Start(address.position.step),
                };
                return open(opening, common);
            }
        };
        Err(Failure::Input(refusal.to_owned()))
    }
}

pub fn open(opening: Opening, common: &Common) -> Result<(), Failure> {
    if let Some(command) = tui::run(opening, common.look(), common.effort().threads)? {
        tell(&format!("To come back to that screen: {command}"), common.charset());
    }
    Ok(())
}
