//! The names that every lesson may use. Each is computed only when a template asks for it.
//!
//! A value that is not known is `none`, which a template must test for before showing it.

mod proof;
mod run;

use minijinja::Value;

use super::assets::passage;
use super::chapters;
use super::context::Context;
use super::template::render;

impl Context<'_> {
    pub fn fill(&self, template: &str) -> Result<String, minijinja::Error> {
        render(template, |name| self.lookup(name))
    }

    pub(super) fn lookup(&self, name: &str) -> Result<Option<Value>, minijinja::Error> {
        let front = &self.position.step.get().front;
        Ok(match name {
            "answer" | "decision" | "comparison" | "fermat_trial" | "strong_trial" => {
                Some(self.fill(passage(name))?.into())
            }
            "paper" => Some(front.paper.as_deref().into()),
            "notes" => Some(front.kedlaya.as_deref().into()),
            "turn" => Some(self.position.counter().into()),
            "live" => Some(self.fetcher.is_live().into()),
            _ => run::lookup(self, name)
                .or_else(|| proof::lookup(self, name))
                .or_else(|| chapters::value(self, name)),
        })
    }
}
