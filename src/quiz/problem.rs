//! One instance of a question, in words.

use minijinja::Value;

use super::bank::Question;
use super::makers::{Answer, Dice, Instance, Source};
use crate::analysis::Analysis;
use crate::lesson::template::or_fault;
use crate::lesson::template::render;
use crate::lesson::{StepId, arithmetic};

/// How a problem is answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Number,
    /// The options, as Markdown.
    Choice(Vec<String>),
    /// On paper, with the learner as judge.
    Proof,
}

/// All texts are Markdown.
pub struct Problem {
    pub question: &'static Question,
    pub statement: String,
    pub form: Form,
    pub(super) instance: Instance,
}

impl Problem {
    /// The same arguments give the same problem. It is about `own` if that number suits the question.
    pub fn pose(question: &'static Question, recap: StepId, seed: u64, own: Option<&Analysis>) -> Self {
        let instance = match question.maker() {
            Some(make) => make(&mut Source { dice: Dice::new(seed), recap, own }),
            None => Instance::default(),
        };
        let form = match &instance.key {
            None => Form::Proof,
            Some(Answer::Number(_)) => Form::Number,
            Some(Answer::Choice { options, .. }) => Form::Choice(
                options.iter().map(|option| fill(&question.text.choice, &instance, Some(option))).collect(),
            ),
        };
        Self { question, statement: fill(&question.text.statement, &instance, None), form, instance }
    }

    pub fn hints(&self) -> impl ExactSizeIterator<Item = String> {
        self.question.text.hints.iter().map(|hint| fill(hint, &self.instance, None))
    }

    pub fn solution(&self) -> String {
        fill(&self.question.text.solution, &self.instance, None)
    }

    /// The right number, or the place of the right option.
    pub fn answer(&self) -> Option<u32> {
        self.instance.key.as_ref().map(Answer::answer)
    }

    /// What is wrong with a number, or with the option in that place. `None` if it is right.
    pub fn objection(&self, given: u32) -> Option<String> {
        let key = self.instance.key.as_ref().filter(|key| key.answer() != given)?;
        Some(fill(&self.question.text.wrong, &self.instance, Some(&key.value_of(given))))
    }
}

fn fill(template: &str, instance: &Instance, given: Option<&Value>) -> String {
    or_fault(render(template, |name| {
        Ok(match name {
            "given" => given.cloned(),
            "answer" => instance.key.as_ref().map(|key| key.value_of(key.answer())),
            _ => {
                let drawn = instance.values.get_attr(name).ok().filter(|value| !value.is_undefined());
                drawn.or_else(|| arithmetic::lookup(name))
            }
        })
    }))
}
