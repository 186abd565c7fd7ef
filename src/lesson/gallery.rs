//! Numbers worth a look, from `assets/gallery.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

use super::address::Address;
use super::assets::asset;

#[derive(Debug, Deserialize)]
pub struct Group {
    pub title: String,
    #[serde(rename = "entry")]
    pub examples: Vec<Example>,
}

/// The file also lists each entry's facts, which only the tests read.
#[derive(Debug, Deserialize)]
pub struct Example {
    #[serde(flatten)]
    settings: toml::Table,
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

impl Example {
    /// With n as the file writes it.
    pub fn name(&self) -> String {
        let n = self.settings.get("n").and_then(toml::Value::as_str).unwrap_or_default();
        self.settings.get("r").map_or_else(|| n.to_owned(), |r| format!("{n}, r = {r}"))
    }

    /// The number with its options, and the step at which it gets interesting.
    pub fn address(&self) -> Option<Address> {
        Address::read(&self.settings).ok()
    }
}
