//! A question about what the next screen will show. The engine works out its answer, and each known slip.

use itertools::Itertools;
use minijinja::Error;
use serde::Deserialize;

use super::answer::{Form, Meaning};
use super::values::{evaluate, fault, fill};
use crate::lesson::context::Context;
use crate::lesson::library::{Library, StepId};
use crate::markup::{Text, escape};

/// As its file has it. The texts are templates.
#[derive(Debug, Deserialize)]
pub struct Prediction {
    /// Progress files keep it, so it never changes.
    pub id: String,
    /// The place of the view that it follows.
    pub after: usize,
    question: String,
    #[serde(flatten)]
    key: Key,
    /// An answer in the key's form, and what went wrong for someone who gives it. One that is right but for
    /// being reduced is sent back to be finished.
    #[serde(default)]
    slips: Vec<[String; 2]>,
    /// Makes sense alone, as the question has gone by then.
    because: String,
    /// The step that a miss leads back to.
    taught_at: Option<String>,
}

/// The right answer: an expression, or for a polynomial a template that spells it.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Key {
    Number(String),
    Exponent(String),
    Residue(String),
    Set(String),
    Polynomial(String),
    Element(String),
    Whether(String),
    Options(Vec<Choice>),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Choice {
    text: String,
    /// True of just one option.
    when: String,
    slip: Option<String>,
}

/// A prediction worked out for its example.
#[derive(Clone, Debug)]
pub struct Posed {
    pub id: &'static str,
    pub after: usize,
    pub question: Text,
    pub form: Form,
    pub taught_at: Option<StepId>,
    because: String,
    right: Meaning,
    pub(super) slips: Vec<(Meaning, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Right,
    /// What was given, as plain text, and the slip behind it if that is a known one.
    Wrong {
        given: String,
        slip: Option<String>,
    },
}

impl Prediction {
    pub fn pose(&'static self, cx: &Context) -> Result<Posed, Error> {
        let (r, analysis) = (cx.params().r, cx.analysis);
        let p = analysis.prime().filter(|_| cx.position.step.chapter().modulo_p).map(|prime| prime.p.clone());
        let mut slips = Vec::from_iter(self.slips.iter().map(|[answer, reason]| (answer, reason)));
        let (form, key) = match &self.key {
            Key::Number(key) => (Form::Number, key),
            Key::Exponent(key) => (Form::Exponent, key),
            Key::Residue(key) => (Form::Residue { r }, key),
            Key::Set(key) => (Form::Set { r }, key),
            Key::Polynomial(key) => (Form::Polynomial { modulus: p.unwrap_or(analysis.n().clone()), r }, key),
            Key::Element(key) => {
                let (p, found) = p.zip(analysis.in_field()).ok_or(fault("there is no field"))?;
                (Form::Element { p, field: found.field.clone() }, key)
            }
            Key::Whether(key) => (Form::YesOrNo, key),
            Key::Options(options) => {
                let truths: Vec<_> = options.iter().map(|option| evaluate(cx, &option.when)).try_collect()?;
                let right = truths.iter().positions(|truth| truth.is_true()).exactly_one();
                let right = right.map_err(|_| fault("exactly one option must be true"))?;
                slips.extend(options.iter().filter_map(|option| Some((&option.text, option.slip.as_ref()?))));
                (
                    Form::Choice(options.iter().map(|option| option.text.clone()).collect()),
                    &options[right].text,
                )
            }
        };
        let meaning = |source: &String| {
            let text = match form {
                Form::Choice(_) => source.clone(),
                Form::Polynomial { .. } | Form::Element { .. } => fill(cx, source)?,
                Form::YesOrNo => if evaluate(cx, source)?.is_true() { "yes" } else { "no" }.to_owned(),
                _ => evaluate(cx, source)?.to_string(),
            };
            form.read(&text).map_err(fault)
        };
        let slips =
            slips.into_iter().map(|(answer, reason)| Ok::<_, Error>((meaning(answer)?, fill(cx, reason)?)));
        Ok(Posed {
            id: &self.id,
            after: self.after,
            question: fill(cx, &self.question)?.into(),
            taught_at: self
                .taught_at
                .as_deref()
                .map(|id| Library::get().find(id))
                .transpose()
                .map_err(fault)?,
            because: fill(cx, &self.because)?,
            right: meaning(key)?,
            slips: slips.try_collect()?,
            form,
        })
    }
}

impl Posed {
    /// The right answer as plain text, which can be typed back.
    pub fn answer(&self) -> String {
        self.form.write(&self.right)
    }

    /// An error, in Markdown, says why the text is not yet an answer.
    pub fn judge(&self, typed: &str) -> Result<Outcome, String> {
        let given = self.form.read(typed).map_err(|reason| format!("Not read: {}.", escape(&reason)))?;
        let slip = |is_it: &dyn Fn(&Meaning) -> bool| {
            self.slips.iter().find(|(slip, _)| is_it(slip)).map(|(_, reason)| reason.clone())
        };
        if self.form.is_unworked(typed) {
            Err("Work it out, so that no brackets are left.".to_owned())
        } else if given.reduced == self.right.reduced {
            slip(&|slip| *slip == given).map_or(Ok(Outcome::Right), Err)
        } else {
            Ok(Outcome::Wrong {
                given: self.form.write(&given),
                slip: slip(&|slip| slip.reduced == given.reduced),
            })
        }
    }

    /// The question with its options, in Markdown.
    pub fn with_options(&self) -> String {
        let options = self.form.options().into_iter().filter(|_| matches!(self.form, Form::Choice(_)));
        let options = options.map(|(letter, text)| format!(" ({letter})\u{a0}{}", escape(text))).join(";");
        format!("{}{options}", self.question)
    }

    /// The answer with its reason, in Markdown.
    pub fn solution(&self) -> String {
        format!("**{}**. {}", escape(&self.answer()), self.because).trim_end().to_owned()
    }

    /// The solution as it is told to someone with this outcome, or to someone who passed.
    pub fn telling(&self, outcome: Option<&Outcome>) -> Text {
        const LONGEST_ECHO: usize = 32;
        let solution = self.solution();
        Text::from(match outcome {
            None => format!("Answer: {solution}"),
            Some(Outcome::Right) => format!("✓ Right: {solution}"),
            Some(Outcome::Wrong { given, slip }) => {
                let given = if given.chars().count() <= LONGEST_ECHO {
                    format!(" “{}”", escape(given))
                } else {
                    " that".to_owned()
                };
                format!("✗ You said{given}. {} Answer: {solution}", slip.as_deref().unwrap_or_default())
            }
        })
    }
}
