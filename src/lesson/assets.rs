//! The files under `assets`, embedded in the binary.

use include_dir::{Dir, include_dir};
use serde::de::DeserializeOwned;

pub static ASSETS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets");

/// The text of an embedded file.
pub fn asset(path: &str) -> Result<&'static str, String> {
    ASSETS.get_file(path).and_then(|file| file.contents_utf8()).ok_or(format!("{path} is missing"))
}

/// The form that lessons and questions share: front matter, a main text, and named sections.
pub struct Document<Front> {
    pub front: Front,
    pub main: String,
    pub sections: Vec<(String, String)>,
}

/// A passage that several lessons share, from `assets/passages`.
pub fn passage(name: &str) -> &'static str {
    asset(&format!("passages/{name}.md")).unwrap_or_default()
}

impl<Front: DeserializeOwned> Document<Front> {
    pub fn parse(source: &str) -> Result<Self, String> {
        // A checkout on Windows may have changed the line ends.
        let source = source.replace("\r\n", "\n");
        let (front, body) = source
            .strip_prefix("+++\n")
            .and_then(|rest| rest.split_once("\n+++\n"))
            .ok_or("the front matter must stand between two lines of +++")?;
        let mut parts = body.split("\n=== ");
        let section = |part: &str| {
            let (name, text) = part.split_once('\n').unwrap_or((part, ""));
            (name.to_owned(), text.to_owned())
        };
        Ok(Self {
            front: toml::from_str(front).map_err(|error| error.to_string())?,
            main: parts.next().unwrap_or_default().to_owned(),
            sections: parts.map(section).collect(),
        })
    }
}
