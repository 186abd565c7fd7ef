//! What each command does.

use super::{App, Effect};
use crate::lesson::{Address, Pane, Position, course};
use crate::tui::dialog::{self, Action, GoTo, Reader, Sandbox};
use crate::tui::keys::{Command, DialogKey, Keymap};
use crate::tui::walk::PaneMode;
use crate::tui::{layout, view};

impl App {
    pub(super) fn execute(&mut self, command: Command) {
        self.walk.iter_mut().for_each(|walk| walk.tuning = None);
        if !matches!(
            command,
            Command::Play | Command::Faster | Command::Slower | Command::Zoom | Command::Focus
        ) {
            self.walk.iter_mut().for_each(|walk| walk.playing = false);
        }
        match command {
            Command::Quit => self.effects.push(Effect::Quit),
            Command::Suspend => self.effects.push(Effect::Suspend),
            Command::Help => self.show(Reader::help()),
            Command::Glossary => self.toggle_glossary(),
            Command::Progress => self.show(dialog::ProgressReport::default()),
            Command::Number => self.ask_number(""),
            Command::Keep => self.keep(),
            Command::Example if self.course_screen().is_none() => self.toggle_example(),
            Command::Faster => self.speed = self.speed.changed(1),
            Command::Slower => self.speed = self.speed.changed(-1),
            _ => {
                if !self.inspect(command) && !self.steer_course(command) {
                    self.navigate(command);
                    self.rejoin_course(command);
                }
            }
        }
    }

    /// While inspecting, the keys that would walk move the cursor. Says whether the command was one of them.
    fn inspect(&mut self, command: Command) -> bool {
        let Some(walk) = self.walk.as_mut().filter(|walk| walk.mode == PaneMode::Inspecting) else {
            return false;
        };
        let stride = view::stride(walk, self.size, self.look.charset) as i32;
        match command {
            Command::Next => walk.move_cursor(1),
            Command::Back => walk.move_cursor(-1),
            Command::Down => walk.move_cursor(stride),
            Command::Up => walk.move_cursor(-stride),
            Command::First => walk.move_cursor(i32::MIN),
            Command::Last => walk.move_cursor(i32::MAX),
            Command::Out | Command::Inspect | Command::Zoom => walk.show_all_panes(),
            Command::Into => self.open_reading(),
            _ => return false,
        }
        true
    }

    /// An item opens the screen that it leads to, or else its whole text.
    fn open_reading(&mut self) {
        let Some((walk, page)) = self.walk.as_ref().and_then(|walk| Some((walk, walk.page.as_ref()?))) else {
            return;
        };
        let Some(reading) = walk.probe().and_then(|probe| probe.reading.as_ref()) else { return };
        match walk.leads_to().and_then(|address_of| address_of(&walk.analysis, reading.at)) {
            Some(address) => self.visit(|_| address),
            None => self.show(Reader::new(&page.title_of(walk.subject_pane()), reading.text.clone())),
        }
    }

    fn navigate(&mut self, command: Command) {
        let Some(walk) = self.walk.as_mut() else { return };
        let charset = self.look.charset;
        let slot =
            layout::slots(walk, self.size, charset).into_iter().next().filter(|slot| slot.inner().height > 0);
        let height =
            |(slot, content): (layout::Slot, _)| slot.prose(content).height_in(slot.inner().height.into());
        let text = slot.zip(layout::Content::of(walk, charset)).map(height).unwrap_or_default();
        let position = walk.position();
        let route = walk.route();
        let ends = position.loop_ends(&walk.analysis).filter(|_| position.in_loop());
        let in_picture =
            walk.subject_pane() != Pane::Step && (walk.focus.is_some() || walk.mode == PaneMode::Zoomed);
        let turns_a_dial =
            position.is_outside() && text.lines <= text.visible && !position.step.dials().is_empty();
        match command {
            Command::Next if walk.after(position).is_none() && position.is_outside() => {
                let menu = format!("{} opens the menu", Command::Out.key());
                self.notice =
                    Some(format!("That was the last screen. Try another number, or the sandbox: {menu}."));
            }
            Command::Next => walk.next(text),
            Command::Back => walk.back(text),
            Command::Down if in_picture => walk.move_cursor(1),
            Command::Up if in_picture => walk.move_cursor(-1),
            Command::Up | Command::Down if turns_a_dial => {
                self.begin_tuning("");
                self.tune(if command == Command::Up { DialogKey::Up } else { DialogKey::Down }, None);
            }
            Command::Down => walk.scroll(1, text),
            Command::Up => walk.scroll(-1, text),
            Command::First => walk.jump(
                ends.map_or(Position::start_of(route.steps().next().unwrap_or_default()), |[first, _]| first),
            ),
            Command::Last => {
                walk.jump(ends.map_or(route.steps().next_back().unwrap_or_default().into(), |[_, last]| last))
            }
            Command::NextChapter => {
                walk.jump(route.chapter_after(position.step).map_or(position, Position::start_of))
            }
            Command::PreviousChapter => walk.jump(Position::start_of(
                route.before(position.step).unwrap_or(position.step).chapter_start(),
            )),
            Command::Play if walk.playing => walk.playing = false,
            Command::Play => walk.play(),
            Command::Focus => walk.focus_next(),
            Command::Zoom => {
                walk.mode =
                    if walk.mode == PaneMode::Overview { PaneMode::Zoomed } else { PaneMode::Overview }
            }
            Command::Into if walk.focus.is_none() || !in_picture => self.enter(),
            Command::Into | Command::Inspect if walk.probe().is_some() => {
                walk.mode = PaneMode::Inspecting;
                walk.move_cursor(0);
            }
            Command::Into | Command::Inspect => {
                let key = Command::Focus.key();
                self.notice = Some(format!("This pane has nothing to inspect here. {key} focuses another."));
            }
            Command::Out => self.leave(),
            Command::GoTo => {
                let dialog = GoTo::new(position.step, walk.analysis.machine().rule());
                self.show(dialog);
            }
            Command::Options => {
                let dialog = Sandbox::new(&walk.analysis, position);
                self.show(dialog);
            }
            Command::Calculator => {
                let dialog = dialog::Calculator::new(walk);
                self.show(dialog);
            }
            Command::Restore => {
                let request = walk.analysis.subject.request.restored();
                self.open(Address::new(request, position));
            }
            Command::RestsOn => {
                let choice = dialog::rests_on(walk);
                self.offer(choice, "This rests on nothing else.");
            }
            Command::Faster
            | Command::Slower
            | Command::Keep
            | Command::Example
            | Command::Number
            | Command::Glossary
            | Command::Progress
            | Command::Help
            | Command::Suspend
            | Command::Quit => {}
        }
    }

    /// Shows the same place on the step's example, or on the reader's own number again.
    fn toggle_example(&mut self) {
        if self.reading.is_some() {
            return self.return_to_course();
        }
        let Some(here) = self.address() else { return };
        let position = if here.position.in_loop() { here.position.step.into() } else { here.position };
        match (self.own_request.take(), course::example_for(position.step)) {
            (Some(own), _) => self.open(Address::new(own, position)),
            (None, Some(example)) if example.request != here.request => {
                self.own_request = Some(here.request);
                self.open(Address::new(example.request.clone(), position));
            }
            (None, Some(_)) => self.notice = Some("This number is the example.".to_owned()),
            (None, None) => self.notice = Some("This screen has no example of its own.".to_owned()),
        }
    }

    fn enter(&mut self) {
        let Some(walk) = &self.walk else { return };
        let if_none = format!("There is nothing further inside. {} goes on.", Command::Next.key());
        self.offer(dialog::ways_in(walk), &if_none);
    }

    /// A choice of one is taken without asking.
    fn offer(&mut self, menu: dialog::Menu, if_none: &str) {
        match menu.actions().collect::<Vec<&Action>>()[..] {
            [] => self.notice = Some(if_none.to_owned()),
            [only] => self.act(only.clone()),
            _ => self.show(menu),
        }
    }

    /// Undoes the innermost of: a focus or zoom, a loop, a visit. With none left, it opens the menu.
    fn leave(&mut self) {
        let Some(walk) = self.walk.as_mut() else { return };
        let visiting_other =
            self.bookmarks.last().is_some_and(|mark| mark.request != walk.analysis.subject.request);
        let outside =
            walk.outside(walk.position()).filter(|outside| !(visiting_other && outside.is_outside()));
        if walk.focus.is_some() || walk.mode != PaneMode::Overview {
            walk.show_all_panes();
        } else if let Some(outside) = outside {
            walk.jump(outside);
        } else if let Some(bookmark) = self.bookmarks.pop() {
            self.open(bookmark);
        } else if self.is_away_from_course() {
            self.return_to_course();
        } else {
            self.show(dialog::every_action(Some(self.memory.progress.course_screen().unwrap_or_default())));
        }
    }
}
