//! From TOML to slides. Reading goes on past a problem, so that all of them are found at once.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::problem::Problem;
use super::slide::{Counters, Depth, Slide, SourceLines};
use super::text::{self, QUOTE_ADVICE, printable};
use super::values::{self, Refusal};
use super::{Deck, VERSION, fingerprint};
use crate::input::words::no_such;
use crate::lesson::{Address, Setting, SettingName, StepId};
use crate::proof::check_p;

const DECK_KEYS: [&str; 3] = ["version", "title", "slide"];
pub(super) const SLIDE_KEYS: [&str; 14] = [
    "n", "variant", "r", "ell", "p", "skip", "at", "zoom", "turn", "move", "deeper", "title", "text", "notes",
];

impl Deck {
    pub fn parse(source: &str) -> Self {
        let line_ends = source.match_indices('\n').map(|(end, _)| end).collect();
        let deck = Self { edition: fingerprint(source), ..Self::default() };
        let mut reader = Reader { source, line_ends, address: Address::default(), has_number: true, deck };
        reader.read();
        reader.deck.faults.sort_by_key(|problem| problem.line);
        reader.deck
    }
}

struct Reader<'a> {
    source: &'a str,
    line_ends: Vec<usize>,
    /// What carries over to the next slide.
    address: Address,
    /// False from a refused `n` to the next one.
    has_number: bool,
    deck: Deck,
}

impl Reader<'_> {
    fn line(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|&end| end < offset)
    }

    fn line_of(&self, table: &DeTable, key: &str) -> Option<usize> {
        table.get(key).map(|value| self.line(value.span().start))
    }

    /// A line has one fault at most, as the later ones tend to be echoes of the first.
    fn fault(&mut self, line: usize, message: impl Display) {
        if self.deck.faults.last().is_none_or(|last| last.line != line) {
            self.deck.faults.push(Problem::new(line, message));
        }
    }

    /// The value of a key, if it is there and `read` accepts it.
    fn get<T>(
        &mut self,
        table: &DeTable,
        key: &str,
        read: impl FnOnce(&DeValue) -> Result<T, Refusal>,
    ) -> Option<T> {
        let value = table.get(key)?;
        let line = self.line(value.span().start);
        read(value.get_ref()).map_err(|reason| self.fault(line, format!("{key}: {reason}"))).ok()
    }

    fn refuse_other_keys(&mut self, table: &DeTable, known: &[&str]) {
        for key in table.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            let message = match key.get_ref().as_ref() {
                name if SLIDE_KEYS.contains(&name) => format!("{name} belongs under a line [[slide]]"),
                name => format!("{}, of {}", no_such("key", name, known.iter().copied()), known.join(", ")),
            };
            self.fault(self.line(key.span().start), message);
        }
    }

    fn read(&mut self) {
        let (table, errors) = DeTable::parse_recoverable(self.source);
        let table = table.get_ref();
        match self.get(table, "version", |value| values::bounded(value, 1..=u32::MAX)) {
            Some(newer) if newer > VERSION => {
                let message = format!("the deck is of version {newer}, and needs a newer aks-tutor");
                return self.fault(self.line_of(table, "version").unwrap_or(1), message);
            }
            None if errors.is_empty() && !table.contains_key("version") => {
                self.fault(1, format!("the deck must start with: version = {VERSION}"));
            }
            _ => {}
        }
        errors.iter().for_each(|error| self.syntax_error(error));
        let syntax_faults = self.deck.faults.len();
        self.refuse_other_keys(table, &DECK_KEYS);
        self.deck.title = self.markdown(table, "title").map(|title| one_line(&title));
        match table.get("slide").map(|slides| (slides.get_ref(), slides.span().start)) {
            Some((DeValue::Array(slides), _)) => slides.iter().for_each(|slide| self.slide(slide)),
            Some((_, start)) => {
                self.fault(self.line(start), "a slide starts with [[slide]], in double brackets")
            }
            None => {}
        }
        // The parser guesses at the value on a line that it cannot read, and the guess is not worth a message.
        let mut later = self.deck.faults.split_off(syntax_faults);
        self.deck.faults.sort_by_key(|fault| fault.line);
        later.retain(|fault| self.deck.faults.binary_search_by_key(&fault.line, |known| known.line).is_err());
        self.deck.faults.append(&mut later);
    }

    fn syntax_error(&mut self, error: &toml::de::Error) {
        let start = error.span().map_or(0, |span| span.start);
        let found = self.source.get(start..).unwrap_or_default();
        let advice = if error.message().contains("escape") || error.message().contains("unicode") {
            format!(": {QUOTE_ADVICE}")
        } else if found.starts_with(['“', '”', '‘', '’', '„', '«']) {
            ": TOML needs straight quotes".to_owned()
        } else {
            String::new()
        };
        self.fault(self.line(start), format!("{}{advice}", error.message()));
    }

    fn markdown(&mut self, table: &DeTable, key: &str) -> Option<String> {
        let text =
            self.get(table, key, |value| values::string(value).map(|text| text.replace("\r\n", "\n")))?;
        let span = table.get(key)?.span();
        let line = self.line(span.start);
        let mistakes = text::mistakes(&text, self.source.get(span).unwrap_or_default());
        self.deck
            .flaws
            .extend(mistakes.iter().map(|mistake| Problem::new(line, format!("{key}: {mistake}"))));
        Some(printable(&text)).filter(|text| !text.trim().is_empty())
    }

    fn slide(&mut self, slide: &Spanned<DeValue>) {
        let start = self.line(slide.span().start);
        let Some(table) = slide.get_ref().as_table() else {
            return self.fault(start, "a slide is a table of keys, under a line [[slide]]");
        };
        self.refuse_other_keys(table, &SLIDE_KEYS);
        self.update_request(table);
        let (mut title, mut text) = (self.markdown(table, "title"), self.markdown(table, "text"));
        if let Some((heading, rest)) =
            text.as_deref().and_then(text::split_heading).filter(|_| title.is_none())
        {
            (title, text) =
                (Some(heading.to_owned()), Some(rest.to_owned()).filter(|rest| !rest.trim().is_empty()));
        }
        let zoom = self.setting(table, SettingName::Zoom);
        let notes = self.markdown(table, "notes").unwrap_or_default();
        let first_line =
            |keys: &[&str]| keys.iter().find_map(|key| self.line_of(table, key)).unwrap_or(start);
        let lines = SourceLines {
            start,
            title: first_line(&["title", "text"]),
            text: first_line(&["text"]),
            depth: first_line(&["move", "turn", "deeper"]),
        };
        let depth = self.depth(table, lines.depth);
        let is_text_alone = (title.is_some() || text.is_some()) && zoom.is_none() && depth == Depth::Top;
        let step = match self.setting(table, SettingName::At) {
            None if table.contains_key("at") => return,
            None if is_text_alone => None,
            step => step.or(Some(Setting::At(StepId::of_run_step(6)))),
        };
        let depth = if step.is_some() { depth } else { Depth::NoStep };
        self.apply(step);
        if self.has_number {
            let (address, title) =
                (zoom.into_iter().fold(self.address.clone(), Address::with), title.as_deref().map(one_line));
            self.deck.slides.push(Slide { address, depth, title, text, notes, lines });
        }
    }

    fn setting(&mut self, table: &DeTable, name: SettingName) -> Option<Setting> {
        let n = self.has_number.then(|| self.address.request.n.clone());
        self.get(table, name.name(), |value| match (values::setting(name, value)?, n) {
            (Setting::P(p), Some(n)) => {
                check_p(&n, &p).map(|()| Setting::P(p)).map_err(|error| error.to_string())
            }
            (setting, _) => Ok(setting),
        })
    }

    fn apply(&mut self, setting: Option<Setting>) {
        self.address = setting.into_iter().fold(self.address.clone(), Address::with);
    }

    fn update_request(&mut self, table: &DeTable) {
        use SettingName::*;
        for name in [N, Variant, R, Ell, Skip, P].into_iter().filter(|name| table.contains_key(name.name())) {
            let setting = self.setting(table, name);
            if name == N {
                self.has_number = setting.is_some();
            }
            self.apply(setting);
        }
    }

    fn depth(&mut self, table: &DeTable, line: usize) -> Depth {
        let deeper = self.get(table, "deeper", values::flag).unwrap_or(false);
        let refusal = match (
            deeper,
            self.get(table, "turn", values::counters),
            self.get(table, "move", values::counters),
        ) {
            (false, None, None) => return Depth::Top,
            (true, None, None) => return Depth::Deeper,
            (false, Some(turns), None) => return Depth::Turns(turns),
            (false, None, Some(moves)) => return Depth::Moves { a: None, moves },
            (false, Some(Counters::Listed(turns)), Some(moves)) if turns.len() == 1 => {
                return Depth::Moves { a: turns.first().copied(), moves };
            }
            (false, ..) => "with move, turn is a single value of a",
            (true, ..) => "deeper cannot go with turn or move",
        };
        self.fault(line, refusal);
        Depth::Top
    }
}

fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}
