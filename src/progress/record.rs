//! Progress as a value, and as the text of its file.
//!
//! Ids and names stay as text and unknown keys are carried along, so that whatever a later release
//! adds to version 1 survives a save by this one.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::store::Trouble;
use crate::aks::{Options, Skip, Variant};
use crate::input;
use crate::lesson::{Library, Request, StepId, wording};

const VERSION: i64 = 1;

/// Either all that has been done, or an addition to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The ids of steps.
    read: BTreeSet<String>,
    /// The ids of questions and exercises.
    solved: BTreeSet<String>,
    last: Option<Stop>,
    #[serde(flatten)]
    unknown: Table,
}

/// A number with its options, and a step. The keys are those of the command line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    n: String,
    variant: Option<String>,
    r: Option<u32>,
    ell: Option<u32>,
    p: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    skip: Vec<String>,
    at: String,
    #[serde(flatten)]
    unknown: Table,
}

impl Progress {
    /// The addition that a step makes by being on screen.
    pub fn reaching(stop: Stop) -> Self {
        Self { read: [stop.at.clone()].into(), last: Some(stop), ..Self::default() }
    }

    /// The addition that a right answer makes.
    pub fn solving(id: &str) -> Self {
        Self { solved: [id.to_owned()].into(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn has_read(&self, step: StepId) -> bool {
        self.read.contains(&step.get().id)
    }

    pub fn has_solved(&self, id: &str) -> bool {
        self.solved.contains(id)
    }

    /// Where to go on from, unless the number or its options mean nothing to this release.
    pub fn resumption(&self) -> Option<(Request, StepId)> {
        let last = self.last.as_ref()?;
        Some((last.request()?, Library::get().find(&last.at).unwrap_or_default()))
    }

    /// How much has been done, in a sentence.
    pub fn summary(&self) -> String {
        let steps = Library::get().ids();
        let read = Library::get().ids().filter(|&step| self.has_read(step)).count();
        let solved = wording::counted(self.solved.len() as u64, "question");
        format!("{read} of {} steps read, and {solved} answered.", steps.count())
    }

    /// Nothing is lost but the last stop, where `later` has one.
    pub fn absorb(&mut self, later: Self) {
        self.read.extend(later.read);
        self.solved.extend(later.solved);
        self.unknown.extend(later.unknown);
        if let Some(mut stop) = later.last {
            stop.unknown.extend(self.last.take().into_iter().flat_map(|earlier| earlier.unknown));
            self.last = Some(stop);
        }
    }

    pub(super) fn from_toml(text: &str) -> Result<Self, Trouble> {
        let damaged = |error: toml::de::Error| {
            let line =
                error.span().and_then(|span| text.get(..span.start)).map(|seen| seen.split('\n').count());
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            Trouble::Damaged(format!("{place}{}", error.message()))
        };
        // The version comes first, as a newer file may use the same keys in other ways.
        match text.parse::<Table>().map_err(damaged)?.get("version").and_then(Value::as_integer) {
            Some(VERSION) => {}
            Some(version) if version > VERSION => return Err(Trouble::Newer(version)),
            _ => return Err(Trouble::Damaged(format!("it does not say version = {VERSION}"))),
        }
        let mut progress: Self = toml::from_str(text).map_err(damaged)?;
        progress.unknown.remove("version");
        Ok(progress)
    }

    pub(super) fn to_toml(&self) -> Result<String, toml::ser::Error> {
        Ok(format!("version = {VERSION}\n{}", toml::to_string_pretty(self)?))
    }
}

impl Stop {
    pub fn new(request: &Request, step: StepId) -> Self {
        let Options { variant, r, ell, skip } = request.options;
        Self {
            n: request.n.to_string(),
            variant: (variant != Variant::default()).then(|| variant.name().to_owned()),
            r,
            ell,
            p: request.p.as_ref().map(ToString::to_string),
            skip: skip.names().map(str::to_owned).collect(),
            at: step.get().id.clone(),
            unknown: Table::new(),
        }
    }

    fn request(&self) -> Option<Request> {
        let variant = self.variant.as_deref().map_or(Some(Variant::default()), Variant::named)?;
        let skip = self.skip.iter().try_fold(Skip::default(), |skip, name| skip.and(name))?;
        Some(Request {
            n: input::number(&self.n).ok()?,
            options: Options { variant, r: self.r, ell: self.ell, skip },
            p: self.p.as_deref().map(input::number).transpose().ok()?,
        })
    }
}
