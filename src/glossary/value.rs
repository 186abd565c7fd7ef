//! What each term comes to for one number.

use std::collections::HashMap;
use std::sync::LazyLock;

use minijinja::Error;
use serde::Deserialize;

use super::{Term, TermId, load, terms};
use crate::analysis::{Analysis, WorkLimit};
use crate::lesson::template::FAULT;
use crate::lesson::{Context, Position};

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

/// One for each term.
#[derive(Clone, Debug)]
pub struct Values {
    values: Vec<Value>,
    /// Whether a higher limit would leave fewer pending.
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
    pub fn of(analysis: &Analysis, limit: WorkLimit) -> Self {
        let cx = Context::new(analysis, Position::default(), limit);
        let value =
            |term| value(term, &cx).unwrap_or_else(|error| Value::Lacking(format!("{FAULT} `{error}`")));
        Self { values: terms().iter().map(value).collect(), unfinished: cx.fetcher.gave_up() }
    }

    pub fn get(&self, id: TermId) -> &Value {
        &self.values[id.0]
    }
}

fn value(term: &Term, cx: &Context) -> Result<Value, Error> {
    static NEEDS: LazyLock<HashMap<String, Need>> = LazyLock::new(|| load("needs"));
    let Some(here) = &term.here else { return Ok(Value::Constant) };
    let holds =
        |condition: &str| cx.fill(&format!("<% if {condition} %>yes<% endif %>")).map(|text| text == "yes");
    for need in term.needs.iter().map(|name| &NEEDS[name]) {
        if !holds(&need.met)? {
            let is_awaited = need.awaited.as_deref().map_or(Ok(false), holds)?;
            return Ok(if is_awaited { Value::Pending } else { Value::Lacking(cx.fill(&need.lack)?) });
        }
    }
    Ok(Value::Known { is: cx.fill(term.is.as_deref().unwrap_or_default())?, sentence: cx.fill(here)? })
}
