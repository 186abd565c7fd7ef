//! The menus: every action, the ways into a step, and what a step rests on.

use itertools::Itertools;

use super::list::{List, Row};
use super::{Action, Context, Dialog, DialogView, Reply};
use crate::aks::Rule;
use crate::lesson::course::ScreenId;
use crate::lesson::{Library, Pane, Position, StepId, Track};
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
    pub(super) fn new(title: &'static str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { title, list: List::new(rows.into_iter().collect()) }
    }

    /// With the selection on the last choice that passes the check.
    pub(super) fn selecting(mut self, check: impl Fn(&Action) -> bool) -> Self {
        self.list.selected = self
            .list
            .rows
            .iter()
            .rposition(|row| row.action.as_ref().is_some_and(&check))
            .or(self.list.selected);
        self
    }

    pub fn title(&self) -> &'static str {
        self.title
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.list.rows.iter().flat_map(|row| &row.action)
    }

    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.list.rows.iter().flat_map(|row| row.cells.first()).map(|cell| cell.text.as_str())
    }
}

pub(super) fn row(label: &str, remark: &str, action: Action) -> Row {
    Row::choice([Span::new(label, Tone::Plain), Span::new(remark, Tone::Muted)], action)
}

/// Everything that has a key, for keyboards on which the letters do not work; and the way into the course.
pub fn every_action(course: Option<ScreenId>) -> Menu {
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
    rows.extend(course.map(|screen| row("The course", "", Action::Course(screen))));
    Menu::new("Menu", rows)
}

pub fn ways_in(walk: &Walk) -> Menu {
    let position = if walk.on_course().is_some() { walk.position().step.into() } else { walk.position() };
    let cell = (position.step.leads_to().and(walk.probe()).is_some() && position.is_outside())
        .then(|| row("pick a cell", "", Action::Command(Command::Inspect)));
    let questions =
        position.step.recap().filter(|&recap| position.is_outside() && questions_of(recap).next().is_some());
    let questions = questions.map(|_| row("questions", "", Action::Questions));
    let dials = (position.is_outside() && !position.step.dials().is_empty())
        .then(|| row("change the numbers", "", Action::Command(Command::Number)));
    let cursor = (dials.is_some() && walk.probe().is_some())
        .then(|| row("inspect the picture", "", Action::Command(Command::Inspect)));
    let doors =
        position.ways_in(&walk.analysis).into_iter().map(|way| row(way.label, "", Action::Go(way.to)));
    let rows: Vec<Row> = cell.into_iter().chain(questions).chain(dials).chain(doors).chain(cursor).collect();
    // Inside a step, Enter only ever goes further in.
    if rows.is_empty() && position.is_outside() {
        let visit = |step: StepId| {
            let to = if step.get().claim(Rule::default()).is_some() {
                step.into()
            } else {
                Position::start_of(step)
            };
            row(step.get().title(walk.analysis.machine().rule()), "", Action::Visit(to))
        };
        return Menu::new("Visit", linked(walk).unique().map(visit));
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
    Menu::new("This rests on, or refers to", rows)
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
