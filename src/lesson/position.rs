//! Places on the timeline, and the moves between them.

use super::dossier::Dossier;
use super::library::{Section, StepId};
use super::scene::Scene;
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
    #[default]
    Top,
    /// The full argument.
    Deeper,
    /// One turn of the step's loop.
    Turn(u32),
    /// One state of the machine.
    Run(State),
}

/// A way further in.
#[derive(Clone, Debug)]
pub struct Door {
    pub label: &'static str,
    pub to: Position,
}

impl From<StepId> for Position {
    fn from(step: StepId) -> Self {
        Self { step, place: Place::Top }
    }
}

impl Position {
    fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    pub fn in_loop(self) -> bool {
        matches!(self.place, Place::Turn(_) | Place::Run(_))
    }

    /// The next turn of a loop, and after its last turn the next step.
    pub fn next(self, dossier: &Dossier) -> Option<Self> {
        let within = match self.place {
            Place::Turn(turn) => self.has_turn(turn + 1, dossier),
            Place::Run(state) => {
                dossier.machine().forward(state).filter(|next| next.step() == state.step()).map(Place::Run)
            }
            Place::Top | Place::Deeper => None,
        };
        within.map(|place| self.at(place)).or_else(|| self.step.next().map(Self::from))
    }

    /// The previous turn of a loop, and before its first turn the way in.
    pub fn previous(self, dossier: &Dossier) -> Option<Self> {
        let within = match self.place {
            Place::Turn(turn) => turn.checked_sub(1).and_then(|turn| self.has_turn(turn, dossier)),
            Place::Run(state) => {
                dossier.machine().back(state).filter(|back| back.step() == state.step()).map(Place::Run)
            }
            Place::Top | Place::Deeper => None,
        };
        within
            .map(|place| self.at(place))
            .or_else(|| self.outside())
            .or_else(|| self.step.previous().map(Self::from))
    }

    fn has_turn(self, turn: u32, dossier: &Dossier) -> Option<Place> {
        self.step.scene().turns(dossier)?.contains(&turn).then_some(Place::Turn(turn))
    }

    /// One level up.
    pub fn outside(self) -> Option<Self> {
        match self.place {
            Place::Top => None,
            Place::Run(State::Congruence { a, .. }) => Some(self.at(Place::Turn(a))),
            Place::Deeper | Place::Turn(_) | Place::Run(_) => Some(self.at(Place::Top)),
        }
    }

    /// The first and last turn of the loop that this position is in, or that its step has.
    pub fn loop_ends(self, dossier: &Dossier) -> Option<[Self; 2]> {
        let (scene, machine) = (self.step.scene(), dossier.machine());
        let places = match (self.place, scene) {
            (Place::Run(State::Congruence { a, .. }), _) => {
                [0, machine.ladder().height()].map(|moves| Place::Run(State::Congruence { a, moves }))
            }
            (_, Scene::Power | Scene::Order | Scene::Gcd) => {
                let span = machine.span(scene.run_step()?)?;
                [span.first, span.last].map(Place::Run)
            }
            _ => scene.turns(dossier).map(|turns| [*turns.start(), *turns.end()])?.map(Place::Turn),
        };
        Some(places.map(|place| self.at(place)))
    }

    /// The counter of the loop that this position is in.
    pub fn counter(self) -> Option<u32> {
        match self.place {
            Place::Turn(turn) => Some(turn),
            Place::Run(State::Power { exponent }) => Some(exponent),
            Place::Run(State::Order { r }) => Some(r),
            Place::Run(State::Gcd { a }) => Some(a),
            Place::Run(State::Congruence { moves, .. }) => Some(moves),
            Place::Top | Place::Deeper | Place::Run(State::Small | State::Verdict) => None,
        }
    }

    /// How many turns that loop has.
    pub fn loop_length(self, dossier: &Dossier) -> Option<u32> {
        let [first, last] = self.loop_ends(dossier).filter(|_| self.in_loop())?;
        Some(last.counter()? - first.counter()? + 1)
    }

    /// The ways further in from here, loops first.
    pub fn doors(self, dossier: &Dossier) -> Vec<Door> {
        let step = self.step.get();
        let moves = |a| Door {
            label: "each square and multiply",
            to: self.at(Place::Run(State::Congruence { a, moves: 0 })),
        };
        match (self.place, step.front.scene) {
            (Place::Top, scene) => {
                let turns = step.front.turns.as_deref().zip(self.loop_ends(dossier));
                let deeper = step.section(Section::Deeper).map(|_| Door {
                    label: step.front.deeper.as_deref().unwrap_or("the full argument"),
                    to: self.at(Place::Deeper),
                });
                (scene == Scene::Congruence)
                    .then(|| moves(dossier.telling_a()))
                    .into_iter()
                    .chain(turns.map(|(label, [to, _])| Door { label, to }))
                    .chain(deeper)
                    .collect()
            }
            (Place::Turn(a), Scene::Congruence) => vec![moves(a)],
            _ => Vec::new(),
        }
    }

    /// The position to keep for another number: the last move stays the last, however many there are.
    pub fn portable(self, dossier: &Dossier) -> Self {
        match self.place {
            Place::Run(State::Congruence { a, moves }) if moves == dossier.machine().ladder().height() => {
                self.at(Place::Run(State::Congruence { a, moves: u32::MAX }))
            }
            _ => self,
        }
    }

    /// The nearest position that exists for this subject, after a change of number or options.
    pub fn settled(self, dossier: &Dossier) -> Self {
        let (machine, top) = (dossier.machine(), Self::from(self.step));
        let place = match (self.place, top.loop_ends(dossier).map(|ends| ends.map(|end| end.place))) {
            (Place::Top | Place::Deeper, _) => self.place,
            (Place::Turn(turn), Some([Place::Turn(first), Place::Turn(last)])) => {
                Place::Turn(turn.clamp(first, last))
            }
            (Place::Run(State::Congruence { a, moves }), Some([Place::Turn(first), Place::Turn(last)])) => {
                Place::Run(State::Congruence {
                    a: a.clamp(first, last),
                    moves: moves.min(machine.ladder().height()),
                })
            }
            (Place::Run(state), Some([Place::Run(first), Place::Run(last)])) => {
                Place::Run(state.clamp(first, last))
            }
            _ => Place::Top,
        };
        self.at(place)
    }
}
