//! The keys worth knowing right now, most useful first.

use super::commands::picks_a_cell;
use super::{App, tuning};
use crate::lesson::picture::Pane;
use crate::lesson::{Place, Track};
use crate::tui::dialog;
use crate::tui::keys::{Command, Hint};
use crate::tui::walk::Gaze;

impl App {
    pub fn hints(&self) -> Vec<Hint> {
        let Some(walk) = &self.walk else { return Vec::new() };
        let position = walk.shown_position();
        if walk.playing {
            let speed = format!("{} {}", Command::Slower.key(), Command::Faster.key());
            return vec![
                Hint::of(Command::Play, "pause"),
                Hint::new(speed, format!("speed {}", self.speed.name())),
            ];
        }
        if let Some(tuning) = &walk.tuning {
            return tuning::hints(tuning, walk.position().step.dials());
        }
        if walk.gaze == Gaze::Inspecting {
            let open = if picks_a_cell(walk) { "open this congruence" } else { "read in full" };
            return vec![
                Hint::new("←↑↓→", "move"),
                Hint::of(Command::Into, open),
                Hint::of(Command::Out, "done"),
            ];
        }
        let focused = walk.focus.is_some_and(|pane| pane != Pane::Step);
        let ways_in = dialog::ways_in(walk);
        let enter = match ways_in.labels().collect::<Vec<_>>()[..] {
            _ if focused => walk.probe().map(|_| "inspect"),
            [] => None,
            [only] => Some(only),
            _ => Some("look inside"),
        };
        let out = if walk.focus.is_some() || walk.gaze == Gaze::Zoomed || position.place != Place::Top {
            "back out"
        } else if self.bookmarks.is_empty() {
            "menu"
        } else {
            "return"
        };
        let has_loop = position.loop_ends(&walk.dossier).is_some();
        let rests = dialog::foundations(walk).actions().next().is_some();
        let in_main = position.step.track() == Track::Main;
        let has_dials = position.place == Place::Top && !position.step.dials().is_empty();
        let has_background = position.step.background().next().is_some();
        [
            Some(Hint::new("←→", if position.place == Place::Deeper { "read on" } else { "step" })),
            (has_dials && !focused && walk.gaze == Gaze::Overview).then(|| Hint::new("↑↓", "try numbers")),
            enter.map(|action| Hint::of(Command::Into, action)),
            Some(Hint::of(Command::Out, out)),
            rests.then(|| Hint::of(Command::RestsOn, if has_background { "background" } else { "links" })),
            has_loop.then(|| Hint::of(Command::Play, "play")),
            in_main.then(|| Hint::of(Command::Number, "number")),
            Some(Hint::of(Command::GoTo, "go to")),
            Some(Hint::of(Command::Glossary, "define")),
            has_dials.then(|| Hint::of(Command::Inspect, "inspect")).filter(|_| walk.probe().is_some()),
            Some(Hint::of(Command::Zoom, "zoom")),
            in_main.then(|| Hint::of(Command::Focus, "pane")),
            in_main.then(|| Hint::of(Command::Options, "sandbox")),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
