//! Moving about inside a step: its parts, its loop, and the ways into it.

use super::library::Section;
use super::position::{Place, Position};
use crate::aks::State;
use crate::analysis::Analysis;

/// A way further in.
#[derive(Clone, Debug)]
pub struct WayIn {
    pub label: &'static str,
    pub to: Position,
}

impl Position {
    /// The next part of the text or turn of the loop, unless this is the last.
    pub fn next_inside(self, analysis: &Analysis) -> Option<Self> {
        self.neighbour(analysis, |turn| turn.checked_add(1), |state| analysis.machine().forward(state))
    }

    /// The previous part or turn, unless this is the first.
    pub fn previous_inside(self, analysis: &Analysis) -> Option<Self> {
        self.neighbour(analysis, |turn| turn.checked_sub(1), |state| analysis.machine().back(state))
    }

    fn neighbour(
        self,
        analysis: &Analysis,
        count: fn(u32) -> Option<u32>,
        run: impl Fn(State) -> Option<State>,
    ) -> Option<Self> {
        let place = match self.place {
            Place::Turn(turn) => count(turn)
                .filter(|turn| self.step.turns(analysis).is_some_and(|all| all.contains(turn)))
                .map(Place::Turn),
            Place::Run(state) => run(state).filter(|other| other.step() == state.step()).map(Place::Run),
            Place::Top | Place::Part(_) => count(self.part() as u32)
                .map(|part| self.at_part(part as usize).place)
                .filter(|&place| place != self.place),
            Place::Deeper => None,
        };
        place.map(|place| self.at(place))
    }

    /// The first and last turn of the loop that this position is in, or that its step has.
    pub fn loop_ends(self, analysis: &Analysis) -> Option<[Self; 2]> {
        let machine = analysis.machine();
        if let Place::Run(State::Congruence { a, .. }) = self.place {
            return Some([0, machine.ladder().height()].map(|moves| self.at_move(a, moves)));
        }
        let ends = match self.step.turns(analysis) {
            Some(turns) => [*turns.start(), *turns.end()],
            None => machine
                .span(self.step.run_step()?)
                .and_then(|span| Some([span.first.counter()?, span.last.counter()?]))?,
        };
        Some(ends.map(|turn| self.at_turn(turn)))
    }

    /// How many turns that loop has.
    pub fn loop_length(self, analysis: &Analysis) -> Option<u32> {
        let [first, last] = self.loop_ends(analysis).filter(|_| self.in_loop())?;
        Some(last.counter()? - first.counter()? + 1)
    }

    /// The ways further in from here, loops first.
    pub fn ways_in(self, analysis: &Analysis) -> Vec<WayIn> {
        let step = self.step.get();
        let moves =
            |a| self.has_moves().then(|| WayIn { label: "each square and multiply", to: self.at_move(a, 0) });
        match self.place {
            Place::Part(_) | Place::Top => {
                let turns = step
                    .front
                    .turns
                    .as_deref()
                    .zip(self.loop_ends(analysis))
                    .map(|(label, [to, _])| WayIn { label, to });
                let label = step.front.deeper.as_deref().unwrap_or("the full argument");
                let deeper =
                    step.section(Section::Deeper).map(|_| WayIn { label, to: self.at(Place::Deeper) });
                [moves(analysis.failing_or_first_a()), turns, deeper].into_iter().flatten().collect()
            }
            Place::Turn(a) => Vec::from_iter(moves(a)),
            Place::Deeper | Place::Run(_) => Vec::new(),
        }
    }

    /// The position to keep for another number: the last move stays the last, however many there are.
    pub fn portable(self, analysis: &Analysis) -> Self {
        match self.place {
            Place::Run(State::Congruence { a, moves }) if moves == analysis.machine().ladder().height() => {
                self.at_move(a, u32::MAX)
            }
            _ => self,
        }
    }

    /// The nearest position that exists for this subject, after a change of number or options.
    pub fn settled(self, analysis: &Analysis) -> Self {
        let (machine, top) = (analysis.machine(), Self::from(self.step));
        let place = match (self.place, top.loop_ends(analysis).map(|ends| ends.map(|end| end.place))) {
            (Place::Part(_) | Place::Top | Place::Deeper, _) => self.place,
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
