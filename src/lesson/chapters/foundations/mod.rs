//! The live pictures of the foundations. Each is a function of a few small numbers that the learner sets.

mod counting;
mod dial;
mod euclid;
mod fast;
mod fermat;
mod illustration;
mod polynomial;
mod rings;
mod roots;
mod rsa;
#[cfg(test)]
pub mod tests;

use std::collections::HashMap;
use std::sync::Arc;

pub use self::dial::Dial;
use self::illustration::Illustration;
use crate::lesson::library::{Section, StepId};
use crate::lesson::template::{or_fault, render};
use crate::picture::Picture;

/// The value of each dial of one picture, in order. The places left over hold 0.
pub type Values = [u32; 4];

/// The picture of one lesson. It must make sense for every combination of values that its dials allow.
struct Model {
    step: &'static str,
    dials: &'static [Dial],
    show: fn(Values) -> Illustration,
}

const CHAPTERS: [&[Model]; 7] = [
    fast::MODELS,
    euclid::MODELS,
    fermat::MODELS,
    rsa::MODELS,
    rings::MODELS,
    roots::MODELS,
    counting::MODELS,
];

impl StepId {
    fn model(self) -> Option<&'static Model> {
        CHAPTERS.into_iter().flatten().find(|model| model.step == self.get().id)
    }

    /// The numbers that the learner can change at this step.
    pub fn dials(self) -> &'static [Dial] {
        self.model().map_or(&[], |model| model.dials)
    }
}

/// Where the learner has left the dials of each lesson.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DialValues(Arc<HashMap<StepId, Values>>);

impl DialValues {
    pub fn values(&self, step: StepId) -> Values {
        let start = |index| step.dials().get(index).map_or(0, |dial: &Dial| dial.start);
        self.0.get(&step).copied().unwrap_or_else(|| std::array::from_fn(start))
    }

    /// The value must be one that the dial has given out.
    pub fn set(&mut self, step: StepId, dial: usize, value: u32) {
        let mut values = self.values(step);
        values[dial] = value;
        Arc::make_mut(&mut self.0).insert(step, values);
    }
}

/// The step's picture, with its `here` section for a caption. A recap has none.
pub fn picture(step: StepId, settings: &DialValues, cursor: Option<u32>) -> Option<Picture> {
    let (model, values) = (step.model()?, settings.values(step));
    let illustration = (model.show)(values);
    let named = || model.dials.iter().map(|dial| dial.name).zip(values);
    let caption = render(step.get().section(Section::Here).unwrap_or_default(), |name| {
        Ok(named().find(|&(dial, _)| dial == name).map(|(_, value)| value.into()).or(illustration.fact(name)))
    });
    let summary: Vec<_> = named().map(|(name, value)| format!("{name} = {value}")).collect();
    let picture = Picture::new("Try it", summary.join(", "));
    Some(illustration.drawn_on(picture, cursor).essential(or_fault(caption)))
}
