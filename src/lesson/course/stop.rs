//! One step on one example, with what the course says and asks there.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;
use serde::Deserialize;

use super::prediction::Prediction;
use crate::aks::Rule;
use crate::analysis::Analysis;
use crate::lesson::assets::asset;
use crate::lesson::example::Example;
use crate::lesson::library::{Library, Notion, StepId};
use crate::lesson::position::Position;

/// What a step's file calls the script of a stop that has no example.
const NO_EXAMPLE: &str = "any";
/// Such a stop shows nothing of a number, but its page is still built on one.
const STAND_IN: &str = "31";

/// A stop as the route lists it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Listing {
    at: String,
    on: Option<String>,
    why: Option<String>,
    title: Option<String>,
    #[serde(default)]
    covers: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Script {
    /// With none, the parts of the step's text in turn.
    view: Vec<ViewListing>,
    ask: Vec<Prediction>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ViewListing {
    #[serde(default)]
    part: usize,
    turn: Option<u32>,
    #[serde(rename = "move")]
    moves: Option<u32>,
    text: Option<String>,
}

/// One state of the picture.
#[derive(Debug)]
pub struct View {
    pub position: Position,
    /// Stands in for the step's own words.
    pub text: Option<String>,
}

#[derive(Debug)]
pub struct Stop {
    pub chapter: usize,
    pub step: StepId,
    pub example: Option<&'static Example>,
    /// That the example has changed, and why, in Markdown.
    pub announcement: Option<String>,
    /// Not the step's own, where that would give an answer away or be false of the example.
    pub title: String,
    /// Never empty.
    pub views: Vec<View>,
    /// In the order of the views that they follow.
    pub predictions: Vec<Prediction>,
    pub(super) covers: Vec<StepId>,
    subject: &'static Example,
}

/// The numbers of an example that have been introduced by its stop.
pub struct Shown {
    pub n: &'static BigUint,
    pub r: Option<u32>,
    pub ell: Option<u32>,
    pub p: Option<&'static BigUint>,
}

impl Stop {
    pub(super) fn new(listing: Listing, chapter: usize, earlier: &[Self]) -> Result<Self, String> {
        let Listing { at, on, why, title, covers } = listing;
        let (step, name) = (Library::get().find(&at)?, on.as_deref().unwrap_or(NO_EXAMPLE));
        let fault = |fault: &str| format!("{at} on {name}: {fault}");
        let example = on.as_deref().map(Example::named).transpose()?;
        let seen = earlier.iter().filter_map(|stop| stop.example).map(|example| &example.name).collect_vec();
        let change = example.filter(|new| seen.last().is_some_and(|&old| *old != new.name));
        let announcement = match (change, why) {
            (None, None) => None,
            (Some(new), Some(why)) => {
                let opening = if seen.contains(&&new.name) { "Back to" } else { "New example:" };
                Some(format!("**{opening} {}.** {why}", new.request.n))
            }
            _ => return Err(fault("`why` goes with each change of example, and nowhere else")),
        };
        let mut scripts: BTreeMap<String, Script> =
            toml::from_str(asset(&format!("course/{at}.toml")).unwrap_or_default())
                .map_err(|error| fault(&error.to_string()))?;
        let (script, top) = (scripts.remove(name).unwrap_or_default(), Position::from(step));
        let view = |ViewListing { part, turn, moves, text }| {
            let position = match (turn, moves) {
                (Some(a), Some(moves)) => top.at_move(a, moves),
                (Some(turn), None) => top.at_turn(turn),
                (None, _) => top.at_part(part),
            };
            View { position, text }
        };
        let views: Vec<View> = match script.view.is_empty() {
            true => (0..step.get().parts.len())
                .map(|part| View { position: top.at_part(part), text: None })
                .collect(),
            false => script.view.into_iter().map(view).collect(),
        };
        if script.ask.iter().any(|prediction| prediction.after >= views.len()) {
            return Err(fault("a prediction comes after a view that it does not have"));
        }
        Ok(Self {
            chapter,
            step,
            example,
            announcement,
            title: title.unwrap_or_else(|| step.get().heading(Rule::default())),
            views,
            predictions: script.ask.into_iter().sorted_by_key(|prediction| prediction.after).collect(),
            covers: covers.iter().map(|id| Library::get().find(id)).try_collect()?,
            subject: example.map_or_else(|| Example::named(STAND_IN), Ok)?,
        })
    }

    /// The example that its pages are built on.
    pub fn subject(&self) -> &'static Example {
        self.subject
    }

    pub fn analysis(&self) -> &'static Analysis {
        self.subject.analysis()
    }

    pub fn shown(&self) -> Option<Shown> {
        let analysis = self.example?.analysis();
        let params = analysis.machine().params();
        let p = analysis.prime().filter(|_| self.step.chapter().modulo_p).map(|prime| &prime.p);
        let known = |notion, value| self.step.knows(notion).then_some(value);
        Some(Shown { n: analysis.n(), r: known(Notion::R, params.r), ell: known(Notion::Ell, params.ell), p })
    }
}
