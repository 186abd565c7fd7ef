//! How far a learner has come with one question.

use num_integer::Integer;
use num_traits::Signed;

use super::bank::Question;
use super::problem::{Form, Problem};
use crate::analysis::Analysis;
use crate::input::answer;
use crate::lesson::StepId;
use crate::markup::escape;
use crate::math::residues::residue;

/// How many draws are made in search of a problem that differs from the last.
const REDRAWS: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Open,
    Solved,
    /// The solution was asked for, so an answer would now show nothing.
    Shown,
}

/// The next help on offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Help {
    Hint { number: usize, of: usize },
    Solution,
}

/// All texts are Markdown.
pub struct Attempt {
    pub problem: Problem,
    pub standing: Standing,
    /// The wrong answers so far.
    pub rejected: Vec<u32>,
    /// Why the last answer was not accepted.
    pub objection: Option<String>,
    /// The hints that have been asked for.
    pub hints: Vec<String>,
    /// Once it is earned or asked for.
    pub solution: Option<String>,
    recap: StepId,
    seed: u64,
}

impl Attempt {
    /// The first problem is about the number under study where it can be, and varies with it otherwise.
    pub fn new(question: &'static Question, recap: StepId, analysis: &Analysis) -> Self {
        let seed = u64::from(residue(analysis.n(), u32::MAX)) << 32;
        Self::of(Problem::pose(question, recap, seed, Some(analysis)), recap, seed)
    }

    fn of(problem: Problem, recap: StepId, seed: u64) -> Self {
        let (rejected, hints) = Default::default();
        Self {
            problem,
            standing: Standing::Open,
            rejected,
            objection: None,
            hints,
            solution: None,
            recap,
            seed,
        }
    }

    /// Starts again with fresh numbers.
    pub fn redraw(&mut self) {
        let Problem { question, statement, form, .. } = &self.problem;
        let fresh = (self.seed + 1..=self.seed + REDRAWS)
            .map(|seed| (seed, Problem::pose(question, self.recap, seed, None)))
            .find(|(_, problem)| (&problem.statement, &problem.form) != (statement, form));
        if let Some((seed, problem)) = fresh {
            *self = Self::of(problem, self.recap, seed);
        }
    }

    /// Answers with a number, or with the option in that place.
    pub fn give(&mut self, given: u32) {
        self.objection = self.problem.objection(given);
        match self.objection {
            Some(_) => self.rejected.push(given),
            None => self.close(Standing::Solved),
        }
    }

    /// Answers with a number in any form that the tutor reads. Says whether it could be read.
    pub fn give_typed(&mut self, text: &str) -> bool {
        let typed = self.meaning_of(text);
        match &typed {
            Ok(given) => self.give(*given),
            Err(reason) => self.objection = Some(reason.clone()),
        }
        typed.is_ok()
    }

    /// The number that the text stands for in this question, or why it stands for none.
    fn meaning_of(&self, text: &str) -> Result<u32, String> {
        if text.trim().is_empty() {
            return Err("Type a number first, or press `↓` for a hint.".to_owned());
        }
        let own = self.problem.instance.modulus;
        let value = answer::whole(text, own).map_err(|reason| format!("Not read: {}.", escape(&reason)))?;
        let value = own.map_or(value.clone(), |own| value.mod_floor(&own.into()));
        let reason =
            if value.is_negative() { "The answer is not negative." } else { "That is far too large." };
        value.try_into().map_err(|_| reason.to_owned())
    }

    /// Takes the learner's word that a proof is done.
    pub fn declare_done(&mut self) {
        if self.problem.form == Form::Proof {
            self.close(Standing::Solved);
        }
    }

    pub fn next_help(&self) -> Option<Help> {
        let (number, of) = (self.hints.len() + 1, self.problem.hints().len());
        self.solution.is_none().then_some(if number <= of {
            Help::Hint { number, of }
        } else {
            Help::Solution
        })
    }

    pub fn take_help(&mut self) {
        match self.next_help() {
            Some(Help::Hint { number, .. }) => self.hints = self.problem.hints().take(number).collect(),
            Some(Help::Solution) => self.close(Standing::Shown),
            None => {}
        }
    }

    fn close(&mut self, standing: Standing) {
        (self.standing, self.objection, self.solution) = (standing, None, Some(self.problem.solution()));
    }
}
