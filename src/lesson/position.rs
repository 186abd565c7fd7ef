//! A step, and a place inside it.

use super::library::StepId;
use crate::aks::State;

/// A few integers that say what is on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub step: StepId,
    pub place: Place,
}

/// How deep inside a step the reader is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Place {
    /// The step unfolded as far as the part with this index, which is not its last.
    Part(usize),
    /// The whole step.
    #[default]
    Top,
    /// The full argument.
    Deeper,
    /// One turn of the step's loop.
    Turn(u32),
    /// One state of the machine.
    Run(State),
}

impl From<StepId> for Position {
    fn from(step: StepId) -> Self {
        Self { step, place: Place::Top }
    }
}

impl Position {
    /// Where a step starts to unfold.
    pub fn start_of(step: StepId) -> Self {
        Self::from(step).at_part(0)
    }

    pub fn at_part(self, index: usize) -> Self {
        self.at(if index + 1 < self.step.get().parts.len() { Place::Part(index) } else { Place::Top })
    }

    /// The index of the last part on show. Inside a step, all of it has been seen.
    pub fn part(self) -> usize {
        match self.place {
            Place::Part(index) => index,
            _ => self.step.get().parts.len() - 1,
        }
    }

    /// Whether this is the step's main text, and no loop or argument inside it.
    pub fn is_outside(self) -> bool {
        self.outside().is_none()
    }

    pub fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    pub fn in_loop(self) -> bool {
        matches!(self.place, Place::Turn(_) | Place::Run(_))
    }

    /// The turn of this step's loop at which the counter is `turn`.
    pub fn at_turn(self, turn: u32) -> Self {
        let state = self.step.run_step().and_then(|step| State::in_loop(step, turn));
        self.at(state.map_or(Place::Turn(turn), Place::Run))
    }

    /// Whether each turn is a congruence, with squarings and multiplications inside it.
    pub fn has_moves(self) -> bool {
        self.step.run_step() == Some(5)
    }

    pub fn at_move(self, a: u32, moves: u32) -> Self {
        self.at(Place::Run(State::Congruence { a, moves }))
    }

    /// One level up.
    pub fn outside(self) -> Option<Self> {
        match self.place {
            Place::Part(_) | Place::Top => None,
            Place::Run(State::Congruence { a, .. }) => Some(self.at(Place::Turn(a))),
            Place::Deeper | Place::Turn(_) | Place::Run(_) => Some(self.at(Place::Top)),
        }
    }

    /// The counter of the loop that this position is in.
    pub fn counter(self) -> Option<u32> {
        match self.place {
            Place::Turn(turn) => Some(turn),
            Place::Run(state) => state.counter(),
            Place::Part(_) | Place::Top | Place::Deeper => None,
        }
    }
}
