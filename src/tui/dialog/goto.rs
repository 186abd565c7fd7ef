//! Going to any step: by the contents, by a search, or by the map of the proof.

use crossterm::event::{KeyCode, KeyEvent};

use super::field::Field;
use super::list::{List, Row};
use super::{Action, Dialog, Face, Reply, Room, proof_map};
use crate::aks::Rule;
use crate::lesson::{Library, StepId, wording};
use crate::markup::{Line, Span, Tone};
use crate::proof::{Claim, Statuses};
use crate::tui::figure::{PROSE_WIDTH, Paper};
use crate::tui::keys::Hint;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Contents,
    Map,
}

pub struct GoTo {
    tab: Tab,
    rule: Rule,
    search: Field,
    step: StepId,
    claim: Claim,
}

impl GoTo {
    /// On a claim's step the map opens first.
    pub fn new(step: StepId, rule: Rule) -> Self {
        let claim = step.get().claim(rule).filter(|claim| claim.is_used(rule));
        let tab = if claim.is_some() { Tab::Map } else { Tab::Contents };
        Self { tab, rule, search: Field::default(), step, claim: claim.unwrap_or(Claim::NoPower) }
    }

    /// The steps that match the search, best first; with no search, all of them in order.
    fn found(&self) -> Vec<StepId> {
        let mut found: Vec<_> = Library::get()
            .ids()
            .filter_map(|id| Some((id.get().relevance(self.search.text())?, id)))
            .collect();
        found.sort();
        found.into_iter().map(|(_, id)| id).collect()
    }

    fn contents(&self, statuses: Option<&Statuses>) -> List {
        let mut list = List::new(Vec::new());
        for id in self.found() {
            let step = id.get();
            if self.search.text().is_empty() && id == id.chapter_start() {
                list.rows.push(Row::heading(&Library::get().chapters[step.chapter].title));
            }
            if id == self.step {
                list.selected = Some(list.rows.len());
            }
            let status = statuses
                .zip(step.claim(self.rule))
                .map(|(statuses, claim)| wording::symbol(&statuses[claim]));
            let cells = [
                status.unwrap_or(Span::new(" ", Tone::Plain)),
                Span::new(step.heading(self.rule), Tone::Plain),
                Span::new(&step.id, Tone::Muted),
            ];
            list.rows.push(Row::choice(cells, Action::Go(id.into())));
        }
        list
    }

    fn searched(&mut self) {
        self.tab = Tab::Contents;
        self.step = self.found().first().copied().unwrap_or(self.step);
    }

    fn tabs(&self, paper: Paper) -> Line {
        let tab = |tab, name| Span::new(name, if tab == self.tab { Tone::Cursor } else { Tone::Muted });
        let gap = Span::new("  ", Tone::Plain);
        let mut line =
            Line(vec![tab(Tab::Contents, " Contents "), gap.clone(), tab(Tab::Map, " Proof map "), gap]);
        line.0.push(Span::new(
            if self.search.text().is_empty() { "  type to search" } else { "  search: " },
            Tone::Muted,
        ));
        let width = paper.width.saturating_sub(line.width());
        line.0.extend(self.search.spans(Paper { width, ..paper }, !self.search.text().is_empty()));
        line.0.push(Span::new(" ".repeat(paper.width.saturating_sub(line.width())), Tone::Plain));
        line
    }
}

impl Dialog for GoTo {
    fn press(&mut self, key: KeyEvent, _: Room) -> Reply {
        let mut list = match self.tab {
            Tab::Contents => self.contents(None),
            Tab::Map => {
                let rows = Claim::graph(self.rule)
                    .map(|claim| Row::choice([], Action::Go(StepId::of_claim(claim).into())));
                List {
                    rows: rows.collect(),
                    selected: Claim::graph(self.rule).position(|claim| claim == self.claim),
                }
            }
        };
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Enter => return list.action().map_or(Reply::Stay, Reply::Do),
            KeyCode::Left | KeyCode::Right | KeyCode::Tab => {
                self.tab = if self.tab == Tab::Map { Tab::Contents } else { Tab::Map };
            }
            code if list.press(code) => {
                if let Some(Action::Go(position)) = list.action() {
                    self.step = position.step;
                    self.claim = self
                        .step
                        .get()
                        .claim(self.rule)
                        .filter(|claim| claim.is_used(self.rule))
                        .unwrap_or(self.claim);
                }
            }
            _ if self.search.press(key) => self.searched(),
            _ => {}
        }
        Reply::Stay
    }

    fn face(&self, room: Room) -> Face {
        let statuses = room.walk.and_then(|walk| walk.page.as_ref()).map(|page| &page.statuses);
        let paper = Paper { width: room.paper.width.min(PROSE_WIDTH + 10), ..room.paper };
        let height = room.height.saturating_sub(1);
        let mut lines = vec![self.tabs(paper)];
        lines.extend(match (self.tab, statuses) {
            (Tab::Map, Some(statuses)) => proof_map::lines(self.rule, statuses, self.claim, paper, height),
            _ if self.found().is_empty() => vec![Line(vec![Span::new("No step matches.", Tone::Muted)])],
            _ => self.contents(statuses).lines(paper, height),
        });
        lines.resize(room.height, Line::default());
        let hints = [("↑↓", "choose"), ("←→", "contents or map"), ("Enter", "go"), ("Esc", "close")];
        Face {
            title: "Go to".to_owned(),
            lines,
            hints: hints.map(|(key, action)| Hint::new(key, action)).into(),
        }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.search.paste(text);
        self.searched();
        true
    }
}
