//! The ways to begin: the start screen's menu, and the contents of the course.

use super::Action;
use super::list::Row;
use super::menu::{Menu, row};
use crate::aks::Rule;
use crate::lesson::course::ScreenId;
use crate::lesson::{Address, Position, StepId, Track};
use crate::markup::{Span, Tone};
use crate::progress::Progress;
use crate::tui::keys::{Command, Keymap};
use crate::wording;

/// A step asked for by name comes before the saved one.
pub fn start(first_step: StepId, progress: &Progress) -> Menu {
    let asked = Some(first_step).filter(|&step| step != StepId::default());
    let course = match asked.and_then(ScreenId::teaching).or(progress.course_screen()) {
        Some(screen) if screen > ScreenId::default() => {
            row("The course", &format!("go on with “{}”", screen.chapter()), Action::Course(screen))
        }
        _ => row("The course", "start here: the proof, by examples", Action::Course(ScreenId::default())),
    };
    let last = progress.resumption();
    let resume = last.clone().map(|Address { request, position, .. }| {
        let (step, label) =
            (asked.unwrap_or(position.step), format!("Resume {}", wording::abridged(&request.n, 9)));
        row(
            &label,
            &step.get().heading(Rule::default()),
            Action::Open(Address::new(request, Position::start_of(step))),
        )
    });
    // The foundations lead on into the walk, with the number last studied if there is one.
    let foundations = Address::new(last.unwrap_or_default().request, Track::Foundations.first());
    let rest = [
        row("Type a number", "such as 31, 561 or 2^67-1", Action::Command(Command::Number)),
        row("The gallery", "primes, impostors and liars", Action::Gallery),
        row("The foundations", "the background, from the start", Action::Open(foundations.clone())),
        row(
            "The glossary",
            &format!("{} opens it on any screen", Command::Glossary.key()),
            Action::Command(Command::Glossary),
        ),
        row("Progress", "what is saved, and resetting it", Action::Command(Command::Progress)),
        row("Help", "the keys, and how to read the panes", Action::Command(Command::Help)),
        row("Quit", "", Action::Command(Command::Quit)),
    ];
    // Someone who has only ever walked through a number of their own is offered that.
    let is_walker = resume.is_some() && progress.course_screen().is_none();
    let menu = Menu::new("", [course].into_iter().chain(resume).chain(rest));
    match is_walker {
        true => menu.selecting(|action| matches!(action, Action::Open(to) if *to != foundations)),
        false => menu,
    }
}

pub fn course_contents(here: ScreenId, progress: &Progress) -> Menu {
    let rows = |screen: ScreenId| {
        let stop = screen.stop();
        let right = stop.predictions.iter().filter(|prediction| progress.has_solved(&prediction.id)).count();
        let score = match stop.predictions.len() {
            0 => Span::new("", Tone::Muted),
            all => Span::new(
                format!("{right} of {all} right"),
                if right == all { Tone::Good } else { Tone::Muted },
            ),
        };
        let example = stop.example.map(|example| format!("on {}", example.request.n)).unwrap_or_default();
        let cells = [Span::new(&stop.title, Tone::Plain), Span::new(example, Tone::Muted), score];
        let heading = screen.starts_chapter().then(|| Row::heading(screen.chapter()));
        heading.into_iter().chain([Row::choice(cells, Action::Course(screen))])
    };
    let menu = Menu::new("The course", ScreenId::all().filter(|screen| screen.starts_stop()).flat_map(rows));
    menu.selecting(|action| matches!(action, Action::Course(screen) if *screen <= here))
}
