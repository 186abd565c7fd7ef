//! Drawing the numbers of a question, and working out its answer.
//!
//! Makers run between two keys, so all their numbers are small enough for pencil and paper.

mod algebra;
mod counting;
mod dice;
mod graph;
mod numbers;
mod objects;
mod runs;
mod witnesses;

use minijinja::Value;

pub use self::dice::Dice;
use crate::analysis::Analysis;
use crate::lesson::StepId;

pub type Maker = fn(&mut Source) -> Instance;

/// What a maker draws on.
pub struct Source<'a> {
    pub dice: Dice,
    /// The step that asks.
    pub recap: StepId,
    /// The number under study, unless a fresh one is wanted.
    pub own: Option<&'a Analysis>,
}

#[derive(Default)]
pub struct Instance {
    /// The names that the question's templates may use.
    pub values: Value,
    /// A proof exercise has none.
    pub key: Option<Answer>,
    /// Where the answer is a residue, any number congruent to it will do.
    pub modulus: Option<u32>,
}

pub enum Answer {
    Number(u32),
    Choice { options: Vec<Value>, right: u32 },
}

/// The maker of the question file with this name.
pub fn find(file: &str) -> Option<Maker> {
    all().find_map(|&(name, maker)| (name == file).then_some(maker))
}

pub fn all() -> impl Iterator<Item = &'static (&'static str, Maker)> {
    [numbers::ALL, witnesses::ALL, algebra::ALL, counting::ALL, runs::ALL, objects::ALL, graph::ALL]
        .into_iter()
        .flatten()
}

impl Source<'_> {
    /// The number under study, if it is at most `most`.
    fn own_n(&self, most: u32) -> Option<u32> {
        u32::try_from(self.own?.n()).ok().filter(|&n| n <= most)
    }
}

impl Instance {
    fn number(values: Value, answer: u32) -> Self {
        Self { values, key: Some(Answer::Number(answer)), modulus: None }
    }

    fn residue(values: Value, answer: u32, modulus: u32) -> Self {
        Self { modulus: Some(modulus), ..Self::number(values, answer) }
    }

    /// A choice in which the right option hides among the first three wrong ones.
    fn hidden<T: Into<Value>>(
        dice: &mut Dice,
        values: Value,
        right: T,
        wrong: impl IntoIterator<Item = T>,
    ) -> Self {
        let mut options = dice.shuffled(wrong.into_iter().take(3));
        let place = dice.roll(0..=options.len() as u32);
        options.insert(place as usize, right);
        Self::choice(values, options, place)
    }

    /// A choice whose options keep their order.
    fn choice(values: Value, options: impl IntoIterator<Item: Into<Value>>, right: u32) -> Self {
        Self {
            values,
            key: Some(Answer::Choice { options: options.into_iter().map(Into::into).collect(), right }),
            modulus: None,
        }
    }
}

impl Answer {
    /// The right number, or the place of the right option.
    pub fn answer(&self) -> u32 {
        match *self {
            Self::Number(answer) | Self::Choice { right: answer, .. } => answer,
        }
    }

    /// An answer as a template sees it.
    pub fn value_of(&self, given: u32) -> Value {
        match self {
            Self::Number(_) => given.into(),
            Self::Choice { options, .. } => options.get(given as usize).cloned().unwrap_or_default(),
        }
    }
}
