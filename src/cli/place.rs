//! The options that open the tutor inside a step. They have the names of a deck's keys.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::aks::State;
use crate::deck::place_in_loop;
use crate::input::{self, NumberError};
use crate::lesson::picture::Pane;
use crate::lesson::{Place, Position, Scene, Section, StepId};

#[derive(Debug, Default, PartialEq, clap::Args)]
pub struct Inside {
    /// Open at this turn of the step's loop, or the nearest
    #[arg(long, value_name = "K", requires_all = ["n", "at"], value_parser = parse_counter)]
    turn: Option<u32>,
    /// In step 5, open after this many squarings and multiplications
    #[arg(long = "move", value_name = "K", requires = "turn", value_parser = parse_counter)]
    moves: Option<u32>,
    /// Open at the step's full argument
    #[arg(long, requires_all = ["n", "at"], conflicts_with = "turn")]
    deeper: bool,
    /// Open with this pane zoomed
    #[arg(long, value_name = "PANE", requires = "n", value_parser = pane_parser())]
    pub zoom: Option<Pane>,
}

impl Inside {
    pub fn of(&self, step: StepId) -> Position {
        let place = match (self.turn, self.moves.filter(|_| step.scene() == Scene::Congruence)) {
            (Some(a), Some(moves)) => Place::Run(State::Congruence { a, moves }),
            (Some(turn), None) => place_in_loop(step, turn),
            (None, _) if self.deeper && step.get().section(Section::Deeper).is_some() => Place::Deeper,
            (None, _) => Place::Top,
        };
        Position { step, place }
    }
}

fn parse_counter(text: &str) -> Result<u32, NumberError> {
    input::bounded(text, 0..=u32::MAX)
}

fn pane_parser() -> impl TypedValueParser<Value = Pane> {
    let named = |name: String| Pane::ALL.into_iter().find(|pane| pane.name().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(["step", "h", "k", "congruence"])
        .try_map(move |name| named(name).ok_or("no such pane"))
}
