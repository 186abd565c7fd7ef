//! The menus: the start screen's, every action, the ways into a step, and what a step rests on.

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply};
use crate::aks::Rule;
use crate::analysis::Request;
use crate::lesson::{Address, Library, Pane, Position, StepId, Track};
use crate::markup::{Span, Tone};
use crate::quiz::questions_of;
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Command, Hint, KeyEvent, Keymap};
use crate::tui::walk::Walk;
use crate::wording;

pub const START_WIDTH: u16 = 56;

pub struct Menu {
    title: &'static str,
    list: List,
}

impl Menu {
    fn new(title: &'static str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { title, list: List::new(rows.into_iter().collect()) }
    }

    /// With this choice, if there is one, on top and selected.
    pub fn headed_by(self, choice: Option<Row>) -> Self {
        Self::new(self.title, choice.into_iter().chain(self.list.rows))
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.list.rows.iter().flat_map(|row| &row.action)
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.list.rows.iter().flat_map(|row| row.cells.first()).map(|cell| cell.text.as_str())
    }
}

fn row(label: &str, remark: &str, action: Action) -> Row {
    Row::choice([Span::new(label, Tone::Plain), Span::new(remark, Tone::Muted)], action)
}

/// The foundations lead on into the walk, with the number last studied if there is one.
pub fn start(first_step: StepId, last: Option<Request>) -> Menu {
    let rows = [
        row(
            "Begin with 31",
            "small enough to check by eye",
            Action::Open(Address::new(Address::default().request, Position::start_of(first_step))),
        ),
        row(
            "The foundations",
            "the background, from the start",
            Action::Open(Address::new(
                last.unwrap_or(Address::default().request),
                Track::Foundations.first(),
            )),
        ),
        row("Type a number", "such as 561 or 2^67-1", Action::Command(Command::Number)),
        row("The gallery", "primes, impostors and liars", Action::Gallery),
        row(
            "The glossary",
            &format!("{} opens it at any step", Command::Glossary.key()),
            Action::Command(Command::Glossary),
        ),
        row("Progress", "what is saved, and resetting it", Action::Command(Command::Progress)),
        row("Help", "the keys, and how to read the panes", Action::Command(Command::Help)),
        row("Quit", "", Action::Command(Command::Quit)),
    ];
    Menu::new("", rows)
}

/// Everything that has a key, for keyboards on which the letters do not work.
pub fn every_action() -> Menu {
    use Command::{Back, Down, Into, Next, Out, Up};
    let lettered = Command::BINDINGS
        .iter()
        .filter(|binding| ![Next, Back, Into, Out, Up, Down].contains(&binding.command));
    let mut rows: Vec<_> = lettered
        .map(|binding| row(binding.meaning, &binding.command.key(), Action::Command(binding.command)))
        .collect();
    // Esc leaves a focused pane, so Tab's later stops cannot be reached by way of this menu.
    let focus =
        rows.iter().position(|row| matches!(row.action, Some(Action::Command(Command::Focus)))).unwrap_or(0);
    rows.splice(
        focus..=focus,
        Pane::LIVE.map(|pane| {
            row(&format!("Focus the {} pane", pane.name()), &Command::Focus.key(), Action::Focus(pane))
        }),
    );
    Menu::new("Menu", rows)
}

pub fn ways_in(walk: &Walk) -> Menu {
    let position = walk.position();
    let cell = (position.step.leads_to().is_some() && position.is_outside())
        .then(|| row("pick a cell", "", Action::Command(Command::Inspect)));
    let questions = questions_of(position.step).next().map(|_| row("questions", "", Action::Questions));
    let dials = (position.is_outside() && !position.step.dials().is_empty())
        .then(|| row("change the numbers", "", Action::Command(Command::Number)));
    let cursor = (dials.is_some() && walk.probe().is_some())
        .then(|| row("inspect the picture", "", Action::Command(Command::Inspect)));
    let doors =
        position.ways_in(&walk.analysis).into_iter().map(|way| row(way.label, "", Action::Go(way.to)));
    let mut rows: Vec<Row> =
        cell.into_iter().chain(questions).chain(dials).chain(doors).chain(cursor).collect();
    // Inside a step, Enter only ever goes further in.
    if rows.is_empty() && position.is_outside() {
        rows.extend(
            linked(walk).map(|step| row(step.get().title(Rule::default()), "", Action::Visit(step.into()))),
        );
    }
    Menu::new("Look inside", rows)
}

/// The steps that the text on screen links to.
fn linked(walk: &Walk) -> impl Iterator<Item = StepId> {
    let ids = walk.page.iter().flat_map(|page| Vec::from_iter(page.text().links()));
    ids.filter_map(|id| Library::get().find(&id).ok())
}

/// The premises of the step's claim, the other steps that its text links to, and then its background.
pub fn rests_on(walk: &Walk) -> Menu {
    let rule = walk.analysis.machine().rule();
    let mut rows = Vec::new();
    if let Some(page) = &walk.page {
        let premises = page.position.step.get().claim(rule).map_or(&[][..], |claim| claim.premises(rule));
        let mut steps: Vec<StepId> = premises.iter().map(|&premise| StepId::of_claim(premise)).collect();
        for link in linked(walk).chain(page.position.step.background()) {
            if !steps.contains(&link) {
                steps.push(link);
            }
        }
        rows.extend(steps.into_iter().map(|step| {
            let status = step.get().claim(rule).map(|claim| wording::symbol(&page.statuses[claim]));
            let title = Span::new(step.get().title(rule), Tone::Plain);
            let remark = (step.track() != page.position.step.track() && step.track() == Track::Foundations)
                .then(|| Span::new("background", Tone::Muted));
            let cells = [status.unwrap_or(Span::new(" ", Tone::Plain)), title].into_iter().chain(remark);
            Row::choice(cells.collect::<Vec<_>>(), Action::Visit(step.into()))
        }));
    }
    Menu::new("This step rests on, or refers to", rows)
}

impl Dialog for Menu {
    fn press(&mut self, key: KeyEvent, _: Context) -> Reply {
        match key.into() {
            other if self.list.press(other) => Reply::Stay,
            Accept | Right | Forward => self.list.action().map_or(Reply::Stay, Reply::Do),
            Cancel | Left => Reply::Close,
            _ => Reply::Pass,
        }
    }

    fn view(&self, context: Context) -> DialogView {
        let (format, last) = match context.walk {
            Some(_) => (context.format, Cancel.hint("close")),
            None => (context.format.at_most(START_WIDTH.into()), Command::Quit.hint("quit")),
        };
        let hints = vec![Hint::choose(), Accept.hint("go"), last];
        DialogView { title: self.title.to_owned(), lines: self.list.lines(format, context.height), hints }
    }
}
