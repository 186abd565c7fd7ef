//! The symbols and terms of the lessons, from `assets/glossary`.

mod mentions;
#[cfg(test)]
mod tests;
mod value;

use std::sync::LazyLock;

use serde::Deserialize;

use self::mentions::Mentions;
pub use self::value::{Value, Values};
use crate::aks::Rule;
use crate::lesson::assets::asset;
use crate::lesson::{Library, StepId, Track};
use crate::markup::{self, Charset, Text};

const FILES: [&str; 4] = ["symbols", "signs", "terms", "background"];
/// A shorter search would be found in nearly every definition.
const SHORTEST_SEARCH_OF_PROSE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TermId(usize);

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    pub name: String,
    /// A few words, for a list.
    pub gloss: String,
    /// The step of the walk that introduces it.
    step: Option<String>,
    /// The lesson of the foundations that teaches it.
    primer: Option<String>,
    /// How formulas of the walk write it. The foundations have their own uses for these letters.
    #[serde(default)]
    letters: Vec<String>,
    /// How any formula writes it.
    #[serde(default)]
    signs: Vec<String>,
    /// How prose writes it.
    #[serde(default)]
    words: Vec<String>,
    /// Phrases in which those words mean something else.
    #[serde(default)]
    except: Vec<String>,
    meaning: String,
    /// What must be known before `is` and `here` can be filled in.
    #[serde(default)]
    needs: Vec<String>,
    /// A template for the formula that follows the name in a list, such as `= 28`.
    is: Option<String>,
    /// A template for a sentence on its value.
    here: Option<String>,
    paper: Option<String>,
    kedlaya: Option<String>,
    dictionary: Option<Dictionary>,
}

/// A table that translates to the paper and to Kedlaya's notes.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Dictionary {
    Symbols,
    Steps,
}

fn terms() -> &'static [Term] {
    #[derive(Deserialize)]
    struct File {
        entry: Vec<Term>,
    }
    static TERMS: LazyLock<Vec<Term>> =
        LazyLock::new(|| FILES.into_iter().flat_map(|name| load::<File>(name).entry).collect());
    &TERMS
}

fn load<T: serde::de::DeserializeOwned>(name: &str) -> T {
    toml::from_str(asset(&format!("glossary/{name}.toml")).unwrap_or_default())
        .expect("the glossary is checked by the tests")
}

/// Symbols first, in the order of the walk; then terms, in the order of the alphabet.
pub fn ids() -> impl Iterator<Item = TermId> {
    static ORDER: LazyLock<Vec<TermId>> = LazyLock::new(|| {
        let mut ids: Vec<_> = (0..terms().len()).map(TermId).collect();
        ids.sort_by_cached_key(|id| {
            let term = id.get();
            (!term.is_symbol()).then(|| term.name.trim_start_matches("the ").to_lowercase())
        });
        ids
    });
    ORDER.iter().copied()
}

/// What a step introduces, and then what else this text of it uses.
pub fn of_step(step: StepId, text: &Text) -> Vec<TermId> {
    let mentions = Mentions::new(step, text);
    let is_new = |id: TermId| id.get().steps().contains(&step);
    // The foundations use words such as "floor" in their everyday sense.
    let applies = |term: &Term| step.track() == Track::Main || term.primer.is_some();
    let is_used = |id: TermId| applies(id.get()) && mentions.include(id.get());
    let mut found: Vec<_> = ids().filter(|&id| is_new(id) || is_used(id)).collect();
    found.sort_by_key(|&id| !is_new(id));
    found
}

/// The entries that match, best first.
pub fn search(text: &str) -> Vec<(Match, TermId)> {
    let mut found: Vec<_> = ids().filter_map(|id| Some((id.get().matching(text.trim())?, id))).collect();
    found.sort_by_key(|&(quality, _)| quality);
    found
}

/// How an term matches a search, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Match {
    Exactly,
    NameElsewhere,
    ButForCase,
    StartOfName,
    StartOfWord,
    InProse,
}

impl TermId {
    pub fn get(self) -> &'static Term {
        &terms()[self.0]
    }
}

impl Term {
    pub fn is_symbol(&self) -> bool {
        !self.letters.is_empty() || !self.signs.is_empty()
    }

    /// Where it is introduced: in the walk, in the foundations, or in both in that order.
    pub fn steps(&self) -> Vec<StepId> {
        self.step.iter().chain(&self.primer).filter_map(|id| Library::get().find(id).ok()).collect()
    }

    /// The definition, as Markdown.
    pub fn definition(&self) -> String {
        let table = self.dictionary.map(|dictionary| format!("\n\n{}", dictionary.table()));
        self.meaning.clone() + &table.unwrap_or_default()
    }

    /// What the other two accounts call it, as Markdown.
    pub fn elsewhere(&self) -> Option<String> {
        let (paper, kedlaya) = self.paper.as_ref().zip(self.kedlaya.as_ref())?;
        Some(format!("in the paper, {paper}; in Kedlaya’s notes, {kedlaya}."))
    }

    /// A symbol can be typed as it looks, as ASCII spells it, or by its LaTeX name.
    fn matching(&self, search: &str) -> Option<Match> {
        let plain = |text: &str| Charset::Ascii.spell(text).replace('_', "");
        let typed = plain(search);
        let commands = self.letters.iter().chain(&self.signs).filter_map(|latex| latex.strip_prefix('\\'));
        let mut names = vec![plain(&self.name)];
        names.extend(self.name.split(", ").filter(|_| !self.name.contains('(')).map(plain));
        names.extend(commands.filter(|command| !command.contains('{')).map(str::to_owned));
        let elsewhere = self.paper.iter().chain(&self.kedlaya);
        let is_name_elsewhere = elsewhere
            .flat_map(|text| mentions::formulas(&text.into()))
            .any(|latex| markup::formula(&latex, Charset::Ascii).split('_').next() == Some(&typed));
        let lower = typed.to_lowercase();
        let has_words = |text: &str| {
            let text = plain(text).to_lowercase();
            let words = || text.split(|symbol: char| !symbol.is_alphanumeric()).chain(text.split(' '));
            lower.split_whitespace().all(|start| words().any(|word| word.starts_with(start)))
        };
        let is_long = typed.len() >= SHORTEST_SEARCH_OF_PROSE;
        let tests = [
            (Match::Exactly, names.contains(&typed)),
            (Match::NameElsewhere, is_name_elsewhere),
            (Match::ButForCase, names.iter().chain(&self.words).any(|name| name.to_lowercase() == lower)),
            (Match::StartOfName, names.iter().any(|name| name.to_lowercase().starts_with(&lower))),
            (Match::StartOfWord, has_words(&format!("{} {}", self.name, self.words.join(" ")))),
            (Match::InProse, is_long && has_words(&format!("{} {} {}", self.name, self.gloss, self.meaning))),
        ];
        tests.into_iter().find_map(|(quality, passes)| passes.then_some(quality))
    }
}

impl Dictionary {
    fn table(self) -> String {
        let row = |here: &str, paper: &Option<String>, kedlaya: &Option<String>| {
            let [paper, kedlaya] = [paper, kedlaya].map(Option::as_deref);
            let [in_paper, in_notes] = [paper, kedlaya].map(Option::unwrap_or_default);
            paper.or(kedlaya).map(|_| format!("| {} | {in_paper} | {in_notes} |\n", markup::escape(here)))
        };
        let rows: String = match self {
            Self::Symbols => {
                terms().iter().filter_map(|term| row(&term.name, &term.paper, &term.kedlaya)).collect()
            }
            Self::Steps => (Library::get().ids().map(StepId::get))
                .filter_map(|step| row(step.title(Rule::default()), &step.front.paper, &step.front.kedlaya))
                .collect(),
        };
        format!("| here | the paper | Kedlaya |\n| --- | --- | --- |\n{rows}")
    }
}
