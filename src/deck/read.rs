//! From TOML to slides. Reading goes on past a problem, so that all of them are found at once.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::problem::Problem;
use super::slide::{Counters, Depth, Slide, SourceLines};
use super::text::{self, QUOTE_ADVICE, printable};
use super::values::{self, Refusal};
use super::{Deck, VERSION, fingerprint, placeholders};
use crate::input::words::no_such;
use crate::lesson::course::ScreenId;
use crate::lesson::{Address, Setting, SettingName, StepId};
use crate::markup::{self, Macros};
use crate::proof::check_p;

const DECK_KEYS: [&str; 3] = ["version", "title", "slide"];
const DECK_KEYS_OF_VERSION_2: [&str; 5] = ["author", "date", "macros", "default_n", "appendix"];
pub(super) const SLIDE_KEYS_OF_VERSION_2: [&str; 5] = ["question", "part", "then", "optional", "default_n"];
pub(super) const SLIDE_KEYS: [&str; 14] = [
    "n", "variant", "r", "ell", "p", "skip", "at", "zoom", "turn", "move", "deeper", "title", "text", "notes",
];

impl Deck {
    pub fn parse(source: &str) -> Self {
        let line_ends = source.match_indices('\n').map(|(end, _)| end).collect();
        let deck = Self { edition: fingerprint(source), ..Self::default() };
        let mut reader = Reader { source, line_ends, has_number: true, deck, ..Reader::default() };
        reader.read();
        reader.deck.faults.sort_by_key(|problem| problem.line);
        reader.deck.flaws.sort();
        reader.deck
    }
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    line_ends: Vec<usize>,
    /// What carries over to the next slide.
    address: Address,
    /// False from a refused `n` to the next one.
    has_number: bool,
    /// Whether the number that carries over is the audience's.
    is_asked: bool,
    /// Stands in for the audience's number.
    default_n: Option<Setting>,
    is_version_1: bool,
    macros: Macros,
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

    fn refuse_other_keys(&mut self, table: &DeTable, older: &[&str], newer: &[&str]) {
        let known = [older, if self.is_version_1 { &[] } else { newer }].concat();
        for key in table.keys().filter(|key| !known.contains(&key.get_ref().as_ref())) {
            let message = match key.get_ref().as_ref() {
                name if newer.contains(&name) => format!("{name} needs version = 2"),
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
            version => self.is_version_1 = version == Some(1),
        }
        errors.iter().for_each(|error| self.syntax_error(error));
        let syntax_faults = self.deck.faults.len();
        self.refuse_other_keys(table, &DECK_KEYS, &DECK_KEYS_OF_VERSION_2);
        self.front_matter(table);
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

    fn front_matter(&mut self, table: &DeTable) {
        let left_over = self.markdown(table, "macros");
        if left_over.is_some_and(|text| {
            !text.trim().lines().all(|line| line.trim().is_empty() || line.trim().starts_with('%'))
        }) && self.deck.flaws.is_empty()
        {
            self.fault(
                self.line_of(table, "macros").unwrap_or(1),
                "macros: expected only definitions, each starting a line",
            );
        }
        let [title, author, date] =
            ["title", "author", "date"].map(|key| self.markdown(table, key).map(|text| one_line(&text)));
        (self.deck.title, self.deck.credits) = (title, author.into_iter().chain(date).collect());
        self.deck.appendix = self.markdown(table, "appendix");
        self.read_default_n(table);
        if !self.deck.credits.is_empty() {
            let (title, text) = (self.deck.title.clone(), Some(self.deck.credits.join("\\\n")));
            let lines = SourceLines { start: 1, title: 1, text: 1, depth: 1 };
            self.deck.slides.push(Slide { title, text, depth: Depth::NoStep, lines, ..Slide::default() });
        }
    }

    fn read_default_n(&mut self, table: &DeTable) {
        let given = self.get(table, "default_n", |value| values::setting(SettingName::N, value));
        self.default_n = given.or(self.default_n.take());
    }

    fn markdown(&mut self, table: &DeTable, key: &str) -> Option<String> {
        let text = self.get(table, key, |value| match value {
            DeValue::Datetime(date) if key == "date" => Ok(date.to_string()),
            _ => values::string(value).map(|text| text.replace("\r\n", "\n")),
        })?;
        let span = table.get(key)?.span();
        let (written, first, last) =
            (self.source.get(span.clone()).unwrap_or_default(), self.line(span.start), self.line(span.end));
        let (markdown, mistakes) = markup::authored(&printable(&text), &mut self.macros);
        // TOML drops a line end that comes straight after the opening quotes.
        let start = first + usize::from(written.get(3..).is_some_and(|rest| rest.starts_with(['\n', '\r'])));
        let mistakes =
            mistakes.into_iter().map(|(line, mistake)| (last.min(start + line), mistake.to_string()));
        let all = text::damage(&text, written).map(|damage| (first, damage)).into_iter().chain(mistakes);
        self.deck.flaws.extend(all.map(|(line, mistake)| Problem::new(line, format!("{key}: {mistake}"))));
        Some(markdown).filter(|text| !text.trim().is_empty())
    }

    /// A prediction brings its own number and step.
    fn question(&mut self, table: &DeTable) -> Option<ScreenId> {
        let screen = self.get(table, "question", |value| {
            match ["n", "variant", "r", "ell", "p", "skip", "at"]
                .into_iter()
                .find(|key| table.contains_key(*key))
            {
                Some(key) => Err(format!("it brings its own number and step, so {key} cannot go with it")),
                None => ScreenId::asking(values::string(value)?),
            }
        })?;
        self.address = Address::new(screen.stop().subject().request.clone(), screen.stop().step);
        (self.has_number, self.is_asked) = (true, false);
        Some(screen)
    }

    fn slide(&mut self, slide: &Spanned<DeValue>) {
        let start = self.line(slide.span().start);
        let Some(table) = slide.get_ref().as_table() else {
            return self.fault(start, "a slide is a table of keys, under a line [[slide]]");
        };
        self.refuse_other_keys(table, &SLIDE_KEYS, &SLIDE_KEYS_OF_VERSION_2);
        self.read_default_n(table);
        self.update_request(table);
        let question = self.question(table);
        let (mut title, mut text) = (self.markdown(table, "title"), self.markdown(table, "text"));
        if let Some((heading, rest)) =
            text.as_deref().and_then(text::split_heading).filter(|_| title.is_none())
        {
            (title, text) =
                (Some(heading.to_owned()), Some(rest.to_owned()).filter(|rest| !rest.trim().is_empty()));
        }
        let zoom = self.setting(table, SettingName::Zoom);
        let (then, notes) = (self.markdown(table, "then"), self.markdown(table, "notes").unwrap_or_default());
        let is_optional = self.get(table, "optional", values::flag).unwrap_or(false);
        let first_line =
            |keys: &[&str]| keys.iter().find_map(|key| self.line_of(table, key)).unwrap_or(start);
        let lines = SourceLines {
            start,
            title: first_line(&["title", "text"]),
            text: first_line(&["text"]),
            depth: first_line(&["move", "turn", "deeper", "part"]),
        };
        let depth = self.depth(table, lines.depth);
        let is_text_alone = (title.is_some() || text.is_some()) && zoom.is_none() && depth == Depth::Top;
        let step = match self.setting(table, SettingName::At) {
            None if table.contains_key("at") => return,
            None if question.is_some() => Some(Setting::At(self.address.position.step)),
            None if is_text_alone => None,
            step => step.or(Some(Setting::At(StepId::of_run_step(6)))),
        };
        let depth = if step.is_some() { depth } else { Depth::NoStep };
        self.apply(step);
        if self.has_number {
            let (address, title) =
                (zoom.into_iter().fold(self.address.clone(), Address::with), title.as_deref().map(one_line));
            let has_placeholders = !self.is_version_1
                && [&title, &text, &then]
                    .into_iter()
                    .flatten()
                    .chain([&notes])
                    .any(|text| placeholders::are_in(text));
            let is_asked =
                self.is_asked && (depth != Depth::NoStep || has_placeholders || table.contains_key("n"));
            self.deck.slides.push(Slide {
                address,
                depth,
                title,
                text,
                then,
                question,
                is_asked,
                has_placeholders,
                is_optional,
                notes,
                lines,
            });
        }
    }

    fn setting(&mut self, table: &DeTable, name: SettingName) -> Option<Setting> {
        let (n, is_asked) = (self.has_number.then(|| self.address.request.n.clone()), self.is_asked);
        self.get(table, name.name(), |value| match (values::setting(name, value)?, n) {
            (Setting::P(_), _) if is_asked => {
                Err("the audience's number may not have that factor".to_owned())
            }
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
            let asks = name == N
                && table.get("n").and_then(|n| n.get_ref().as_str()).is_some_and(|n| n.trim() == "ask");
            let setting = match (asks, self.is_version_1) {
                (true, false) => self.default_n.clone().or(Some(Setting::N(Address::default().request.n))),
                (true, true) => self.get(table, "n", |_| Err("\"ask\" needs version = 2".to_owned())),
                (false, _) => self.setting(table, name),
            };
            if name == N {
                (self.has_number, self.is_asked) = (setting.is_some(), asks);
            }
            self.apply(setting);
        }
    }

    fn depth(&mut self, table: &DeTable, line: usize) -> Depth {
        let deeper = self.get(table, "deeper", values::flag).unwrap_or(false);
        if let Some(parts) = self.get(table, "part", |value| {
            match ["turn", "move", "deeper"].iter().find(|key| table.contains_key(**key)) {
                Some(key) => Err(format!("{key} cannot go with it")),
                None => values::counters(value),
            }
        }) {
            return Depth::Parts(parts);
        }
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
