//! Progress as a value, and as the text of its file.
//!
//! Ids and names stay as text and unknown keys are carried along, so that whatever a later release
//! adds to version 1 survives a save by this one.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::error::StoreError;
use crate::analysis::Request;
use crate::lesson::course::{Bookmark, ScreenId};
use crate::lesson::{Address, Library, Reach, SettingName, StepId};
use crate::wording;

const VERSION: i64 = 1;

/// Either all that has been done, or an addition to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The ids of steps.
    read: BTreeSet<String>,
    /// The ids of questions and exercises.
    solved: BTreeSet<String>,
    /// The settings of an address.
    last: Option<Table>,
    /// The screen of the course that was last on show. It is read only when it is wanted.
    course: Option<Value>,
    #[serde(flatten)]
    unknown: Table,
}

impl Progress {
    /// The addition that a step makes by being on screen.
    pub fn reaching(request: &Request, step: StepId) -> Self {
        let stop = Address::new(request.clone(), step);
        let last =
            stop.settings().map(|setting| setting.written()).map(|(name, value)| (name.to_owned(), value));
        Self { read: [step.get().id.clone()].into(), last: Some(last.collect()), ..Self::default() }
    }

    /// The addition that a screen of the course makes.
    pub fn reaching_screen(screen: ScreenId) -> Self {
        let read = [screen.stop().step.get().id.clone()].into();
        Self { read, course: Value::try_from(screen.bookmark()).ok(), ..Self::default() }
    }

    /// Where the course was left, unless this release has no such stop.
    pub fn course_screen(&self) -> Option<ScreenId> {
        self.course.clone()?.try_into::<Bookmark>().ok()?.screen()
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
    pub fn resumption(&self) -> Option<Address> {
        let mut last = self.last.clone()?;
        // A step of a later release is no reason to lose the number.
        last.retain(|key, value| {
            is_saved(key)
                && (key != SettingName::At.name()
                    || value.as_str().is_some_and(|id| Library::get().find(id).is_ok()))
        });
        Address::read(&last).ok().filter(|_| last.contains_key(SettingName::N.name()))
    }

    /// How much has been done, in a sentence.
    pub fn summary(&self) -> String {
        // A reader who only ever goes forward can reach the total.
        let steps = || {
            Library::get().ids().filter(|&step| step.get().front.route == Reach::Walk || self.has_read(step))
        };
        let read = steps().filter(|&step| self.has_read(step)).count();
        let solved = wording::counted(self.solved.len() as u64, "question");
        format!("{read} of {} steps read, and {solved} answered.", steps().count())
    }

    /// Nothing is lost but the last stops, where `later` has them.
    pub fn absorb(&mut self, later: Self) {
        self.read.extend(later.read);
        self.solved.extend(later.solved);
        self.unknown.extend(later.unknown);
        self.course = later.course.or(self.course.take());
        if let Some(mut stop) = later.last {
            stop.extend(self.last.take().into_iter().flatten().filter(|(key, _)| !is_saved(key)));
            self.last = Some(stop);
        }
    }

    pub(super) fn from_toml(text: &str) -> Result<Self, StoreError> {
        let damaged = |error: toml::de::Error| {
            let line =
                error.span().and_then(|span| text.get(..span.start)).map(|seen| seen.split('\n').count());
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            StoreError::Damaged(format!("{place}{}", error.message()))
        };
        // The version comes first, as a newer file may use the same keys in other ways.
        match text.parse::<Table>().map_err(damaged)?.get("version").and_then(Value::as_integer) {
            Some(VERSION) => {}
            Some(version) if version > VERSION => return Err(StoreError::Newer(version)),
            _ => return Err(StoreError::Damaged(format!("it does not say version = {VERSION}"))),
        }
        let mut progress: Self = toml::from_str(text).map_err(damaged)?;
        progress.unknown.remove("version");
        Ok(progress)
    }

    pub(super) fn to_toml(&self) -> Result<String, toml::ser::Error> {
        Ok(format!("version = {VERSION}\n{}", toml::to_string_pretty(self)?))
    }
}

/// The last stop is a number with its options and a step, and no place inside that.
fn is_saved(key: &str) -> bool {
    use SettingName::*;
    [N, Variant, R, Ell, P, Skip, At].iter().any(|name| name.name() == key)
}
