//! Screens in the order in which they are read.

use super::address::Address;
use super::library::{Reach, StepId, Track};
use crate::analysis::Request;

/// Never empty.
#[derive(Clone, Debug)]
pub struct Route(Vec<Address>);

impl Route {
    /// The steps of one track, all on one number.
    pub fn along(track: Track, request: &Request) -> Self {
        let steps = track.ids().filter(|step| step.get().front.route != Reach::Course);
        Self(steps.map(|step| Address::new(request.clone(), step)).collect())
    }

    pub fn steps(&self) -> impl DoubleEndedIterator<Item = StepId> {
        self.0.iter().map(|address| address.position.step)
    }

    /// Without the steps that stand aside.
    pub fn direct(mut self) -> Self {
        self.0.retain(|address| address.position.step.get().front.route == Reach::Walk);
        self
    }

    /// The step after this one. The foundations lead on into the walk, past its answer.
    pub fn after(&self, step: StepId) -> Option<StepId> {
        self.steps()
            .find(|&later| later > step)
            .or_else(|| Track::Main.ids().nth(1).filter(|_| step.track() == Track::Foundations))
    }

    pub fn before(&self, step: StepId) -> Option<StepId> {
        self.steps().rfind(|&earlier| earlier < step)
    }

    /// The start of the next chapter.
    pub fn chapter_after(&self, step: StepId) -> Option<StepId> {
        self.after(self.steps().rfind(|other| other.get().chapter == step.get().chapter).unwrap_or(step))
    }
}
