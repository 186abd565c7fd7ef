//! The glossary: a list of symbols and terms, over the definition of the one that is selected.

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply};
use crate::aks::Rule;
use crate::drawing::LineFormat;
use crate::glossary::{self, TermId, Value};
use crate::lesson::{Address, StepId, Track};
use crate::markup::{self, Line, Span, Tone};
use crate::proof::Status;
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::tui::walk::Walk;
use crate::wording;

/// Fixed, so that the list stays still when the values arrive.
const NAME_WIDTH: usize = 26;
/// Enough for any definition but a table, in the usual 80 columns.
const DEFINITION_LINES: usize = 9;
/// The search and the divider.
const FRAMING_LINES: usize = 2;

pub struct Glossary {
    /// The track of the step underneath.
    track: Track,
    of_step: Vec<TermId>,
    search: TextField,
    selected: Option<TermId>,
    /// Which screenful of a long definition is on show.
    page: usize,
}

impl Glossary {
    pub fn new(walk: Option<&Walk>, selected: Option<TermId>) -> Self {
        let page = walk.and_then(|walk| walk.page.as_ref());
        let of_step =
            page.map(|page| glossary::of_step(page.position.step, &page.text())).unwrap_or_default();
        Self {
            track: page.map(|page| page.position.step.track()).unwrap_or_default(),
            selected: selected.or(of_step.first().copied()).or(glossary::ids().next()),
            of_step,
            search: TextField::default(),
            page: 0,
        }
    }

    fn list(&self, context: Context) -> List {
        let row = |id| self.row(id, context);
        let mut rows = Vec::new();
        if self.search.text().trim().is_empty() {
            let others = glossary::ids().filter(|id| !self.of_step.contains(id));
            let (symbols, terms): (Vec<_>, _) = others.partition(|id| id.get().is_symbol());
            for (heading, ids) in [("In this step", &self.of_step), ("Symbols", &symbols), ("Terms", &terms)]
            {
                rows.extend((!ids.is_empty()).then(|| Row::heading(heading)));
                rows.extend(ids.iter().copied().map(row));
            }
        } else {
            rows.extend(glossary::search(self.search.text()).into_iter().map(|(_, id)| row(id)));
        }
        let selected = rows.iter().position(|row| entry_of(row.action.as_ref()) == self.selected);
        List { rows, selected }
    }

    /// The foundations have numbers of their own, which the walk's values would seem to contradict.
    fn row(&self, id: TermId, context: Context) -> Row {
        let entry = id.get();
        let value = match context.values.filter(|_| self.track == Track::Main).map(|values| values.get(id)) {
            Some(Value::Known { is, .. }) => markup::formula(is, context.format.charset),
            Some(Value::Pending) => wording::symbol(&Status::Pending).text,
            _ => String::new(),
        };
        let name = context.format.charset.spell(&format!("{} {}", entry.name, value.trim())).into_owned();
        let cells =
            [Span::new(format!("{name:NAME_WIDTH$}"), Tone::Strong), Span::new(&entry.gloss, Tone::Plain)];
        Row::choice(cells, Action::Define(id))
    }

    fn searched(&mut self) {
        let found = glossary::search(self.search.text()).first().map(|&(_, id)| id);
        self.selected =
            self.of_step.first().copied().filter(|_| self.search.text().trim().is_empty()).or(found);
        self.page = 0;
    }

    /// Where the selected entry is introduced, with the reader's own track first.
    fn sources(&self) -> Vec<StepId> {
        let mut steps = self.selected.map(|id| id.get().steps()).unwrap_or_default();
        steps.sort_by_key(|step| step.track() != self.track);
        steps
    }

    fn visit(&self, source: usize, context: Context) -> Reply {
        match (self.sources().get(source), context.walk) {
            (None, _) => Reply::Stay,
            (Some(&step), Some(_)) => Reply::Do(Action::Visit(step.into())),
            (Some(&step), None) => Reply::Do(Action::Open(Address::new(Address::default().request, step))),
        }
    }

    fn definition(&self, context: Context) -> Vec<Line> {
        let Some(id) = self.selected else { return Vec::new() };
        let value = context.values.and_then(|values| match values.get(id) {
            Value::Constant => None,
            Value::Pending => Some("Still being computed."),
            Value::Lacking(text) | Value::Known { sentence: text, .. } => Some(text),
        });
        let place = if self.track == Track::Main { "Here" } else { "In the main walk" };
        let rule = context.walk.map_or(Rule::default(), |walk| walk.analysis.machine().rule());
        let source = |(step, key): (StepId, String)| {
            let role = if step.track() == Track::Main { "Introduced in" } else { "Taught in" };
            format!("**{role}** “{}” (`{key}`).", markup::escape(&step.get().heading(rule)))
        };
        let facts = (value.map(|value| format!("**{place}:** {value}")).into_iter())
            .chain(id.get().elsewhere().map(|names| format!("**Elsewhere:** {names}")))
            .chain(self.sources().into_iter().zip([Accept.key(), NextField.key()]).map(source));
        let mut lines = context.format.layout(&id.get().definition());
        lines.push(Line::default());
        lines.extend(facts.flat_map(|fact| context.format.layout(&fact)));
        lines
    }

    /// The definition's share of the room, and the number of screenfuls that it takes.
    fn pages(&self, context: Context) -> (usize, usize) {
        let length = self.definition(context).len();
        let usual = DEFINITION_LINES.min(context.height / 2 + 1);
        let left_by_list = context.height.saturating_sub(FRAMING_LINES + self.list(context).rows.len());
        let height = usual.max(length.min(left_by_list));
        (height, length.div_ceil(height).max(1))
    }

    fn search_line(&self, format: LineFormat) -> Line {
        let is_typing = !self.search.text().is_empty();
        let label = Span::new(if is_typing { "search: " } else { "type to search" }, Tone::Muted);
        self.search.line([label], format, is_typing)
    }

    /// A rule across the dialog, with the selected entry's name in it.
    fn divider(&self, format: LineFormat, more: &str) -> Line {
        let span = |text: &str, tone| Span::new(format.charset.spell(text), tone);
        let name = self.selected.map(|id| format!(" {} ", id.get().name)).unwrap_or_default();
        let mut line =
            Line(vec![span("──", Tone::Muted), span(&name, Tone::Heading), span(more, Tone::Warning)]);
        line.0.insert(2, span(&"─".repeat(format.width.saturating_sub(line.width())), Tone::Muted));
        line
    }
}

fn entry_of(action: Option<&Action>) -> Option<TermId> {
    match action? {
        Action::Define(id) => Some(*id),
        _ => None,
    }
}

impl Dialog for Glossary {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        let mut list = self.list(context);
        let last_page = self.pages(context).1 - 1;
        match key.into() {
            Cancel => return Reply::Close,
            Accept => return self.visit(0, context),
            NextField => return self.visit(1, context),
            Function => return Reply::Pass,
            Right => self.page = (self.page + 1).min(last_page),
            Left => self.page = self.page.min(last_page).saturating_sub(1),
            other if list.press(other) => (self.selected, self.page) = (entry_of(list.action().as_ref()), 0),
            _ if self.search.press(key) => self.searched(),
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let (height, pages) = self.pages(context);
        let page = self.page.min(pages - 1);
        let list_height = context.height.saturating_sub(height + FRAMING_LINES);
        let mut lines = vec![self.search_line(context.format)];
        lines.extend(match self.selected {
            Some(_) => self.list(context).lines(context.format, list_height),
            None => vec![Line(vec![Span::new("No symbol or term matches.", Tone::Muted)])],
        });
        lines.resize(list_height + 1, Line::default());
        let more = if pages > 1 { format!(" {} of {pages} ", page + 1) } else { String::new() };
        lines.push(self.divider(context.format, &more));
        lines.extend(self.definition(context).into_iter().skip(page * height).take(height));
        lines.resize(context.height, Line::default());
        let hints = [
            Some(Hint::choose()),
            (pages > 1).then(|| Hint::of([Left, Right], "read on")),
            self.selected.map(|_| Accept.hint("visit its step")),
            Some(Cancel.hint("close")),
        ];
        DialogView { title: "Glossary".to_owned(), lines, hints: hints.into_iter().flatten().collect() }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.search.paste(text);
        self.searched();
        true
    }

    fn shows_values(&self) -> bool {
        true
    }
}
