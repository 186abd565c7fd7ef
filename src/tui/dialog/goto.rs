//! Going to any step: by the contents, by a search of steps and terms, or by the map of the proof.

use std::ops::RangeInclusive;

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply, proof_map};
use crate::aks::Rule;
use crate::drawing::{LineFormat, PROSE_WIDTH};
use crate::glossary::{self, Match, TermId};
use crate::lesson::{Library, Position, StepId};
use crate::markup::{Line, Span, Tone};
use crate::proof::Claim;
use crate::quiz::questions_of;
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::wording;

/// From this relevance on, a step has the search in its text but not in its id or title.
const FOUND_IN_TEXT: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Contents,
    Map,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Find {
    Step(StepId),
    Term(TermId),
}

pub struct GoTo {
    tab: Tab,
    rule: Rule,
    search: TextField,
    selected: Find,
    claim: Claim,
}

impl GoTo {
    /// On a claim's step the map opens first.
    pub fn new(step: StepId, rule: Rule) -> Self {
        let claim = claim_on_map(step, rule);
        let tab = if claim.is_some() { Tab::Map } else { Tab::Contents };
        Self {
            tab,
            rule,
            search: TextField::default(),
            selected: Find::Step(step),
            claim: claim.unwrap_or(Claim::NoPower),
        }
    }

    /// What matches the search, best first; with no search, every step in order.
    fn found(&self) -> Vec<Find> {
        let search = self.search.text().trim();
        let mut steps: Vec<_> =
            Library::get().ids().filter_map(|id| Some((id.get().relevance(search)?, id))).collect();
        steps.sort();
        let terms = if search.is_empty() { Vec::new() } else { glossary::search(search) };
        let terms_within = |qualities: RangeInclusive<Match>| {
            terms
                .iter()
                .filter(move |(quality, _)| qualities.contains(quality))
                .map(|&(_, id)| Find::Term(id))
        };
        // A word that is only somewhere in a lesson's text ranks below a term of that name.
        let named = steps.partition_point(|&(relevance, _)| relevance < FOUND_IN_TEXT);
        let as_finds =
            |steps: &[(usize, StepId)]| Vec::from_iter(steps.iter().map(|&(_, id)| Find::Step(id)));
        let mut found = as_finds(&steps[..named]);
        let exact_id = steps.first().filter(|(_, id)| id.get().id == search).map_or(0, |_| 1);
        found.splice(exact_id..exact_id, terms_within(Match::Exactly..=Match::Exactly));
        found.extend(terms_within(Match::NameElsewhere..=Match::StartOfWord));
        found.extend(as_finds(&steps[named..]));
        found.extend(terms_within(Match::InProse..=Match::InProse));
        found
    }

    fn contents(&self, context: Context) -> List {
        let mut list = List::new(Vec::new());
        for find in self.found() {
            if let Find::Step(id) = find
                && self.search.text().trim().is_empty()
                && id == id.chapter_start()
            {
                list.rows.push(Row::heading(&Library::get().chapters[id.get().chapter].title));
            }
            if find == self.selected {
                list.selected = Some(list.rows.len());
            }
            list.rows.push(match find {
                Find::Step(id) => self.step_row(id, context),
                Find::Term(id) => term_row(id),
            });
        }
        list
    }

    fn step_row(&self, id: StepId, context: Context) -> Row {
        let step = id.get();
        let page = context.walk.and_then(|walk| walk.page.as_ref());
        let status =
            page.zip(step.claim(self.rule)).map(|(page, claim)| wording::symbol(&page.statuses[claim]));
        let questions = questions_of(id);
        let score = match (
            questions.clone().filter(|question| context.solved(question)).count(),
            questions.count(),
        ) {
            (_, 0) => String::new(),
            (answered, asked) => format!(" · {answered} of {asked} answered"),
        };
        let cells = [
            status.unwrap_or(Span::new(" ", Tone::Plain)),
            Span::new(step.heading(self.rule) + &score, Tone::Plain),
            Span::new(if context.memory.progress.has_read(id) { "read" } else { "    " }, Tone::Good),
            Span::new(&step.id, Tone::Muted),
        ];
        Row::choice(cells, Action::Go(Position::start_of(id)))
    }

    fn searched(&mut self) {
        self.tab = Tab::Contents;
        self.selected = self.found().first().copied().unwrap_or(self.selected);
    }

    fn tabs(&self, format: LineFormat) -> Line {
        let tab = |tab, name| Span::new(name, if tab == self.tab { Tone::Cursor } else { Tone::Muted });
        let gap = Span::new("  ", Tone::Plain);
        let is_typing = !self.search.text().is_empty();
        let prompt = Span::new(if is_typing { "  search: " } else { "  type to search" }, Tone::Muted);
        let label =
            [tab(Tab::Contents, " Contents "), gap.clone(), tab(Tab::Map, " Proof map "), gap, prompt];
        let mut line = self.search.line(label, format, is_typing);
        line.0.push(Span::new(" ".repeat(format.width.saturating_sub(line.width())), Tone::Plain));
        line
    }
}

fn claim_on_map(step: StepId, rule: Rule) -> Option<Claim> {
    step.get().claim(rule).filter(|claim| claim.is_used(rule))
}

fn term_row(id: TermId) -> Row {
    let blank = Span::new("", Tone::Plain);
    let name = Span::new(&id.get().name, Tone::Strong);
    Row::choice([blank.clone(), name, blank, Span::new("glossary", Tone::Muted)], Action::Define(id))
}

impl Dialog for GoTo {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        let mut list = match self.tab {
            Tab::Contents => self.contents(context),
            Tab::Map => {
                let rows = Claim::graph(self.rule)
                    .map(|claim| Row::choice([], Action::Go(Position::start_of(StepId::of_claim(claim)))));
                List {
                    rows: rows.collect(),
                    selected: Claim::graph(self.rule).position(|claim| claim == self.claim),
                }
            }
        };
        match key.into() {
            Cancel => return Reply::Close,
            Accept => return list.action().map_or(Reply::Stay, Reply::Do),
            Left | Right | NextField => {
                self.tab = if self.tab == Tab::Map { Tab::Contents } else { Tab::Map };
            }
            other if list.press(other) => match list.action() {
                Some(Action::Go(Position { step, .. })) => {
                    self.selected = Find::Step(step);
                    self.claim = claim_on_map(step, self.rule).unwrap_or(self.claim);
                }
                Some(Action::Define(id)) => self.selected = Find::Term(id),
                _ => {}
            },
            _ if self.search.press(key) => self.searched(),
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let statuses = context.walk.and_then(|walk| walk.page.as_ref()).map(|page| &page.statuses);
        let format = context.format.at_most(PROSE_WIDTH + 10);
        let height = context.height.saturating_sub(1);
        let mut lines = vec![self.tabs(format)];
        lines.extend(match (self.tab, statuses) {
            (Tab::Map, Some(statuses)) => proof_map::lines(self.rule, statuses, self.claim, format, height),
            _ if self.found().is_empty() => {
                vec![Line(vec![Span::new("No step or term matches.", Tone::Muted)])]
            }
            _ => self.contents(context).lines(format, height),
        });
        lines.resize(context.height, Line::default());
        let tabs = Hint::of([Left, Right], "contents or map");
        let hints = vec![Hint::choose(), tabs, Accept.hint("go"), Cancel.hint("close")];
        DialogView { title: "Go to".to_owned(), lines, hints }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.search.paste(text);
        self.searched();
        true
    }
}
