//! What each entry comes to for one number.

use std::collections::HashMap;
use std::sync::LazyLock;

use minijinja::Error;
use serde::Deserialize;

use super::{Entry, EntryId, entries, load};
use crate::lesson::desk::{Clerk, Patience};
use crate::lesson::moment::Moment;
use crate::lesson::page::FAULT;
use crate::lesson::template::render;
use crate::lesson::{Dossier, Position, wording};

/// A longer h loses its middle. The step on the field shows all of it.
const MOST_TERMS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// It means the same for every number.
    Constant,
    Pending,
    /// It does not exist or cannot be found, for this reason, in Markdown.
    Lacking(String),
    Known {
        /// A formula to follow the name, such as `= 28`. It may be empty.
        is: String,
        /// Markdown.
        sentence: String,
    },
}

/// One for each entry.
#[derive(Clone, Debug)]
pub struct Values {
    values: Vec<Value>,
    /// Whether more patience would leave fewer pending.
    pub unfinished: bool,
}

/// Something that values depend on.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Need {
    met: String,
    awaited: Option<String>,
    lack: String,
}

impl Values {
    pub fn of(dossier: &Dossier, patience: Patience) -> Self {
        let clerk = Clerk::new(&dossier.desk, patience);
        let moment = Moment::new(dossier, Position::default(), &clerk);
        let value = |entry| {
            value(entry, &moment).unwrap_or_else(|error| Value::Lacking(format!("{FAULT} `{error}`")))
        };
        Self { values: entries().iter().map(value).collect(), unfinished: clerk.gave_up() }
    }

    pub fn get(&self, id: EntryId) -> &Value {
        &self.values[id.0]
    }
}

fn value(entry: &Entry, moment: &Moment) -> Result<Value, Error> {
    static NEEDS: LazyLock<HashMap<String, Need>> = LazyLock::new(|| load("needs"));
    let Some(here) = &entry.here else { return Ok(Value::Constant) };
    let holds = |condition: &str| {
        fill(moment, &format!("<% if {condition} %>yes<% endif %>")).map(|text| text == "yes")
    };
    for need in entry.needs.iter().map(|name| &NEEDS[name]) {
        if !holds(&need.met)? {
            let is_awaited = need.awaited.as_deref().map_or(Ok(false), holds)?;
            return Ok(if is_awaited { Value::Pending } else { Value::Lacking(fill(moment, &need.lack)?) });
        }
    }
    Ok(Value::Known {
        is: fill(moment, entry.is.as_deref().unwrap_or_default())?,
        sentence: fill(moment, here)?,
    })
}

/// The names of the lessons, and two that no lesson needs.
fn fill(moment: &Moment, template: &str) -> Result<String, Error> {
    let dossier = moment.dossier;
    render(template, |name| match name {
        "h" => {
            Ok(dossier.in_field().map(|found| wording::polynomial("X", found.field.h(), MOST_TERMS).into()))
        }
        "s" => Ok(dossier.t().map(|t| dossier.machine().scale().floor_times_root(t).into())),
        _ => moment.lookup(name),
    })
}
