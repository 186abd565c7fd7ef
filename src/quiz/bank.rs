//! The question files, put in order by `assets/questions/contents.toml`.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::makers::{self, Maker};
use crate::lesson::StepId;
use crate::lesson::assets::{Document, asset};

#[derive(Debug)]
pub struct Question {
    /// Progress files keep it, so it never changes.
    pub id: String,
    pub title: String,
    /// The name of its file, which several questions may share.
    pub(super) file: String,
    pub(super) text: Templates,
}

/// The sections of a question file. Each but the first starts at a line `=== name`.
#[derive(Debug, Default)]
pub(super) struct Templates {
    pub statement: String,
    /// Names the option `given`.
    pub choice: String,
    /// Says why `given` is not the answer.
    pub wrong: String,
    pub hints: Vec<String>,
    pub solution: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Listing {
    Own(String),
    Shared { id: String, file: String },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FrontMatter {
    title: String,
}

/// The questions by the id of their recap step.
pub(super) static BANK: LazyLock<HashMap<String, Vec<Question>>> =
    LazyLock::new(|| load().expect("the embedded questions are checked by the tests"));

/// The ids of the questions that a step offers. Only a recap has any.
pub fn questions_of(step: StepId) -> impl Iterator<Item = &'static str> + Clone {
    Question::all_of(step).iter().map(|question| question.id.as_str())
}

fn load() -> Result<HashMap<String, Vec<Question>>, String> {
    let contents: HashMap<String, Vec<Listing>> =
        toml::from_str(asset("questions/contents.toml")?).map_err(|error| error.to_string())?;
    let read = |entry| {
        let (id, file) = match entry {
            Listing::Own(id) => (id.clone(), id),
            Listing::Shared { id, file } => (id, file),
        };
        Question::read(&id, &file).map_err(|error| format!("{file}: {error}"))
    };
    contents
        .into_iter()
        .map(|(recap, entries)| Ok((recap, entries.into_iter().map(read).collect::<Result<_, String>>()?)))
        .collect()
}

impl Question {
    pub fn all_of(step: StepId) -> &'static [Self] {
        BANK.get(&step.get().id).map_or(&[], Vec::as_slice)
    }

    /// A proof exercise has none.
    pub(super) fn maker(&self) -> Option<Maker> {
        makers::find(&self.file)
    }

    fn read(id: &str, file: &str) -> Result<Self, String> {
        let Document { front: FrontMatter { title }, main, sections } =
            Document::parse(asset(&format!("questions/{file}.md"))?)?;
        let mut text = Templates { statement: main, ..Templates::default() };
        for (name, section) in sections {
            match name.as_str() {
                "choice" => text.choice = section,
                "wrong" => text.wrong = section,
                "hint" => text.hints.push(section),
                "solution" => text.solution = section,
                _ => return Err(format!("there is no section '{name}'")),
            }
        }
        Ok(Self { id: id.to_owned(), title, file: file.to_owned(), text })
    }
}
