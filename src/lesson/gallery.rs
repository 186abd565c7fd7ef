//! Numbers worth a look, from `assets/gallery.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::library::{Library, StepId, asset};
use super::subject::Request;
use crate::aks::Options;
use crate::input;

#[derive(Debug, Deserialize)]
pub struct Group {
    pub title: String,
    #[serde(rename = "entry")]
    pub entries: Vec<Entry>,
}

/// The file also lists each entry's facts, which only the tests read.
#[derive(Debug, Deserialize)]
pub struct Entry {
    /// As a person would type it.
    n: String,
    r: Option<u32>,
    at: String,
    /// What to look for.
    pub look: String,
}

pub fn groups() -> &'static [Group] {
    #[derive(Deserialize)]
    struct Gallery {
        group: Vec<Group>,
    }
    static GALLERY: LazyLock<Gallery> = LazyLock::new(|| {
        toml::from_str(asset("gallery.toml").unwrap_or_default())
            .expect("the gallery is checked by the tests")
    });
    &GALLERY.group
}

impl Entry {
    pub fn name(&self) -> String {
        self.r.map_or_else(|| self.n.clone(), |r| format!("{}, r = {r}", self.n))
    }

    /// The number with its options, and the step at which it gets interesting.
    pub fn destination(&self) -> Option<(Request, StepId)> {
        let request = Request {
            options: Options { r: self.r, ..Options::default() },
            ..Request::plain(input::number(&self.n).ok()?)
        };
        Some((request, Library::get().find(&self.at).ok()?))
    }
}
