//! The keys worth knowing right now, most useful first.

use super::{App, tuning};
use crate::lesson::{OnCourse, Pane, Place, Track, course};
use crate::tui::dialog;
use crate::tui::keys::{Command, Hint, Keymap};
use crate::tui::walk::{PaneMode, Walk};
use crate::wording;

impl App {
    pub fn hints(&self) -> Vec<Hint> {
        let Some(walk) = &self.walk else { return Vec::new() };
        let position = walk.shown_position();
        if walk.playing {
            let speed = format!("{} {}", Command::Slower.key(), Command::Faster.key());
            return vec![
                Command::Play.hint("pause"),
                Hint::new(speed, format!("speed {}", self.speed.name())),
            ];
        }
        if let Some(tuning) = &walk.tuning {
            return tuning::hints(tuning, walk.position().step.dials());
        }
        if walk.mode == PaneMode::Inspecting {
            let open = if walk.leads_to().is_some() { "open this congruence" } else { "read in full" };
            return vec![
                Hint::of([Command::Back, Command::Up, Command::Down, Command::Next], "move"),
                Command::Into.hint(open),
                Command::Out.hint("done"),
            ];
        }
        if let Some(course) =
            walk.on_course().filter(|_| walk.focus.is_none() && walk.mode == PaneMode::Overview)
        {
            return self.course_hints(walk, course);
        }
        let focused = walk.focus.is_some_and(|pane| pane != Pane::Step);
        let ways_in = dialog::ways_in(walk);
        let menu_title = ways_in.title().to_lowercase();
        let enter = match ways_in.labels().collect::<Vec<_>>()[..] {
            _ if focused => walk.probe().map(|_| "inspect"),
            [] => None,
            [only] => Some(only),
            _ => Some(&menu_title[..]),
        };
        let is_inside = walk.focus.is_some() || walk.mode == PaneMode::Zoomed || !position.is_outside();
        let leads_to_course = !is_inside && self.bookmarks.is_empty() && self.is_away_from_course();
        let out = if is_inside {
            "back out"
        } else if leads_to_course {
            "back to the course"
        } else if self.bookmarks.is_empty() {
            "menu"
        } else {
            "return"
        };
        let has_loop = position.loop_ends(&walk.analysis).is_some();
        let rests = dialog::rests_on(walk).actions().next().is_some();
        let in_main = position.step.track() == Track::Main;
        let has_dials = position.is_outside() && !position.step.dials().is_empty();
        let has_background = position.step.background().next().is_some();
        let onward = if position.place == Place::Deeper { "read on" } else { "move" };
        let is_cramped = walk.page.as_ref().is_some_and(|page| {
            page.picture(walk.subject_pane()).is_partial || page.subject() != position.step.pane()
        });
        let example = match &self.own_request {
            _ if self.reading.is_some() => None,
            Some(own) => Some(format!("back to {}", wording::abridged(&own.n, 9))),
            None => course::example_for(position.step)
                .filter(|example| {
                    is_cramped
                        && position.place != Place::Deeper
                        && example.request != walk.analysis.subject.request
                })
                .map(|example| format!("see it on {}", example.request.n)),
        };
        let is_crowded = example.is_some() && has_background && self.size.width < 100;
        let tunable = has_dials && !focused && walk.mode == PaneMode::Overview;
        [
            Some(Hint::of([Command::Back, Command::Next], onward)),
            leads_to_course.then(|| Command::Out.hint(out)),
            example.map(|action| Command::Example.hint(&action)),
            tunable.then(|| Hint::of([Command::Up, Command::Down], "try numbers")),
            enter.map(|action| Command::Into.hint(if is_crowded { "more" } else { action })),
            has_background.then(|| Command::RestsOn.hint("background")),
            (!leads_to_course).then(|| Command::Out.hint(out)),
            (rests && !has_background).then(|| Command::RestsOn.hint("links")),
            has_loop.then(|| Command::Play.hint("play")),
            in_main.then(|| Command::Number.hint("number")),
            Some(Command::GoTo.hint("go to")),
            Some(Command::Glossary.hint("define")),
            in_main.then(|| Command::Calculator.hint("calculate")),
            has_dials.then(|| Command::Inspect.hint("inspect")).filter(|_| walk.probe().is_some()),
            Some(Command::Zoom.hint("zoom")),
            in_main.then(|| Command::Focus.hint("pane")),
            in_main.then(|| Command::Options.hint("sandbox")),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    fn course_hints(&self, walk: &Walk, course: &OnCourse) -> Vec<Hint> {
        let reading = self.reading.as_ref();
        let out = Command::Out.hint(if reading.is_some_and(|reading| reading.revising_from.is_some()) {
            "return"
        } else {
            "menu"
        });
        if let Some(posed) = course.question() {
            let has_options = !posed.form.options().is_empty();
            let hints = [
                Some(Command::Into.hint("check")),
                has_options.then(Hint::choose),
                Some(Command::Next.hint("show me")),
                Some(Command::Back.hint("back")),
                Some(out),
                Some(Command::Calculator.hint_while_typing("calculate")),
                Some(Command::Glossary.hint_while_typing("define")),
                Some(Command::Example.hint_while_typing("your number")),
            ];
            return hints.into_iter().flatten().collect();
        }
        let onward = if course.screen.next().is_some_and(|next| next.starts_chapter()) {
            "next chapter"
        } else {
            "go on"
        };
        let enter = match self.revision() {
            Some(_) => Some("see where this was taught"),
            None => dialog::ways_in(walk).labels().next().map(|_| "more"),
        };
        let own = reading.and_then(|reading| reading.own_request.as_ref());
        let own = own.map_or("your number".to_owned(), |own| format!("on {}", wording::abridged(&own.n, 9)));
        let hints = [
            Some(Hint::of([Command::Back, Command::Next], onward)),
            enter.map(|action| Command::Into.hint(action)),
            course.screen.stop().step.background().next().map(|_| Command::RestsOn.hint("background")),
            Some(out),
            course.screen.stop().example.map(|_| Command::Example.hint(own)),
            Some(Command::Calculator.hint("calculate")),
            Some(Command::Glossary.hint("define")),
            Some(Command::GoTo.hint("contents")),
        ];
        hints.into_iter().flatten().collect()
    }
}
