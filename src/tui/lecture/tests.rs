//! Talks driven by keys, with the real threads that compute ahead and tell the notes.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Size;

use super::slide_layout::{self, STANDARD, SlideLayout};
use super::*;
use crate::aks::Effort;
use crate::analysis::Request;
use crate::deck::SlideBuilder;
use crate::lesson::Library;
use crate::markup::Charset;
use crate::tui::event::Event;
use crate::tui::keys::{Command, Keymap, RETURN, RETURN_ALWAYS, TalkCommand};
use crate::tui::runtime::Program;
use crate::tui::tests::{Driver, LOOK};

/// Only a hung thread takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

struct Rig<P> {
    driver: Driver<P>,
    events: Receiver<Event>,
}

impl<P: Program> Rig<P> {
    #[track_caller]
    fn until(&mut self, is_done: impl Fn(&Driver<P>) -> bool) -> &mut Driver<P> {
        while !is_done(&self.driver) {
            let Ok(event) = self.events.recv_timeout(PATIENCE) else {
                panic!("stuck at\n{}", self.driver.screen())
            };
            self.driver.send(event);
        }
        &mut self.driver
    }

    #[track_caller]
    fn comes_to_show(&mut self, text: &str) -> &mut Driver<P> {
        self.until(|driver| driver.screen().contains(text))
    }
}

impl Rig<Presenter> {
    fn talk(deck: Deck, file: Option<TalkFile>, path: Option<PathBuf>) -> Self {
        let (sender, events) = mpsc::channel();
        let edits = Edits::follow(path.clone(), deck.edition, &sender);
        let (cache, announcer) =
            (SlideCache::start(deck, NonZeroUsize::MIN, &sender), file.map(|file| file.publish().unwrap()));
        let mut rig = Self {
            driver: Driver::new(Presenter::new(cache, edits, announcer, path, LOOK, STANDARD), STANDARD),
            events,
        };
        rig.keys("");
        rig
    }

    fn keys(&mut self, keys: &str) -> &mut Driver<Presenter> {
        self.driver.keys(keys);
        self.until(|driver| driver.program.live().is_some())
    }
}

impl Rig<Notes> {
    fn notes(deck: Deck, file: TalkFile) -> Self {
        let (sender, events) = mpsc::channel();
        let notes = Notes::new(
            SlideCache::start(deck, NonZeroUsize::MIN, &sender),
            Edits::default(),
            file.follow(&sender),
            LOOK,
            STANDARD,
        );
        Self { driver: Driver::new(notes, STANDARD), events }
    }
}

fn fixture() -> Deck {
    Deck::parse(include_str!("../../../tests/data/deck-v1.toml"))
}

#[test]
fn a_clicker_goes_through_the_built_in_lecture_and_back_with_nothing_overflowing() {
    let deck = Deck::built_in().for_audience(Some(91u32.into()));
    assert_eq!([&deck.faults[..], &deck.flaws].concat(), []);
    let (count, mut rig) = (deck.slides.len(), Rig::talk(deck, None, None));
    // The first screen's hint goes with the first click.
    let mut screens = vec![rig.keys("PageDown PageUp").screen()];
    while rig.driver.program.slide + 1 < count || rig.driver.program.clicks_left() > 0 {
        let driver = rig.keys("PageDown");
        let (talk, screen) = (&driver.program, driver.screen());
        let (slide, live) = (&talk.deck().slides[talk.slide], talk.live().unwrap());
        assert_eq!((overflow(slide, live, Charset::Unicode), &live.problem), (Vec::new(), &None));
        assert!(
            !slide.notes.is_empty() && screen.ends_with(&format!(" {}/{count}", talk.slide + 1)),
            "{screen}"
        );
        for line in talk.shown().unwrap().lines {
            assert!(screen.contains(line.to_string().trim_end()), "'{line}' is cut off in\n{screen}");
        }
        assert_ne!(screens.last(), Some(&screen), "a click did nothing");
        screens.push(screen);
    }
    assert_eq!(Some(rig.keys("PageDown").screen()), screens.pop());
    for screen in screens.iter().rev() {
        assert_eq!(&rig.keys("PageUp").screen(), screen);
    }
}

#[test]
fn the_room_is_asked_for_its_number_once_and_the_notes_get_it() {
    let (home, deck) =
        (tempfile::tempdir().unwrap(), Deck::parse(include_str!("../../../tests/data/deck-v2.toml")));
    let file = TalkFile::within(home.path().into(), None).unwrap();
    let (mut notes, mut talk) =
        (Rig::notes(deck.clone(), file.clone()), Rig::talk(deck.clone(), Some(file), None));
    talk.keys("Down Down").shows("A number from the room").shows("we take 91");
    talk.keys("1 Enter").shows("neither prime nor").keys("Backspace").send(Event::Paste("56".into()));
    talk.keys("1 Enter").shows("Your 561");
    notes.comes_to_show("It has the factors 3·11·17");
    talk.keys("End").shows("n = 561  r = 7");
    talk.keys("a 97 Enter").shows("n = 97  r = 7").keys("g").send(Event::Paste("fold".into()));
    talk.keys("").shows("(optional)").keys("Enter");
    talk.keys("").shows("4/5");
    // A clicker alone gets past the question, either way.
    let mut talk = Rig::talk(deck, None, None);
    talk.keys("Down Down PageUp").shows("2/5");
    talk.keys("g").shows("Your …").keys("Esc");
    talk.keys("PageDown PageDown").shows("Your 91");
}

#[test]
fn saving_the_deck_updates_the_talk_in_place_unless_it_has_a_mistake() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("deck.toml");
    let save = |slides: &str| {
        std::fs::write(&path, format!("version = 2\n{}", slides.replace('|', "\n[[slide]]\n"))).unwrap()
    };
    save("|title = 'One'|title = 'Two'\ntext = 'old'");
    let mut talk = Rig::talk(Deck::load(&path).unwrap(), None, Some(path.clone()));
    talk.keys("End").shows("old");
    save("|title = 'Zero'|title = 'One'|title = 'Two'\ntext = 'new'|title = 'Three'");
    talk.comes_to_show("new").shows("3/4");
    for (slides, reason) in [
        ("|titel = 'x'", "line 4: there is no key"),
        ("|text = '$\\no$'", "\\no is not known"),
        ("", "no slides"),
    ] {
        save(slides);
        talk.comes_to_show(reason).shows("new");
    }
    save("|title = 'Two'\ntext = 'mended'");
    assert!(!talk.comes_to_show("mended").screen().contains("not reloaded"));
}

#[test]
fn a_slide_is_revealed_a_part_at_a_time_with_the_verdict_last() {
    let mut rig = Rig::talk(fixture(), None, None);
    rig.keys("PageDown").shows("floor = 2\n").keys("PageDown").shows("floor = 23\n");
    assert!(!rig.keys("PageDown").shows("floor = 44\n").screen().contains("Fails here"));
    rig.keys("PageDown").shows("Fails here").shows("2/5");
}

#[test]
fn slides_are_found_by_number_or_title_and_the_screen_blanks() {
    let mut rig = Rig::talk(fixture(), None, None);
    rig.keys("4 Enter").shows("4/5");
    rig.keys("g ПОСЛЕДНЕЕ Enter").shows("3/5");
    rig.keys("g zzz").shows("No slide matches").keys("Enter Esc");
    let before = rig.keys("").shows("3/5").screen();
    assert_eq!(rig.keys("b").screen().trim(), "");
    assert_eq!(rig.keys("PageDown").screen(), before);
    rig.keys("Esc").shows("Blank the screen");
    rig.keys("PageDown").shows("4/5");
}

#[test]
fn one_key_returns_from_off_script_to_the_same_click() {
    assert!([RETURN, RETURN_ALWAYS].iter().all(|key| Command::of(*key).is_none()));
    let mut rig = Rig::talk(fixture(), None, None);
    rig.keys("4 Enter");
    let before = rig.keys("PageUp PageUp").shows("[15]").screen();
    rig.keys("Enter").shows("[15]").shows("t back to talk").keys("Right Right").shows("[31]");
    assert_eq!(rig.keys("t").screen(), before);
    rig.keys("n 561 Enter").shows("n = 561");
    assert_eq!(rig.keys("q").screen(), before);
    rig.keys("o").shows("F5 back to talk").send(Event::Key(KeyCode::F(5).into()));
    assert_eq!((rig.driver.screen(), rig.driver.has_quit), (before, false));
    assert!(
        rig.keys("Enter").send(Event::Key(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL))).has_quit
    );
}

#[test]
fn coming_slides_are_ready_before_they_are_asked_for() {
    let (sender, events) = mpsc::channel();
    let mut cache = SlideCache::start(fixture(), NonZeroUsize::MIN, &sender);
    cache.refresh(0);
    for slide in 0..5 {
        events.recv_timeout(PATIENCE).unwrap();
        cache.refresh(0);
        assert!(cache.get(slide).is_some());
    }
}

#[test]
fn text_that_overflows_is_reported_and_still_shown_in_full() {
    let paragraphs = String::from_iter((1..=15).map(|count| format!("Point {count}.\n\n")));
    let deck = Deck::parse(&format!(
        "version = 1\n[[slide]]\ntitle = '{}'\ntext = '''{paragraphs}'''\n",
        "long ".repeat(16)
    ));
    let live = SlideBuilder::default().compute(&deck.slides[0], &Effort::default()).unwrap();
    let problems =
        Vec::from_iter(overflow(&deck.slides[0], &live, Charset::Unicode).iter().map(ToString::to_string));
    let expected = [
        "line 3: the title overflows: 76 columns fit at 80×24",
        "line 4: the text overflows a screen of 80×24 by 9 lines",
    ];
    assert_eq!(problems, expected);
    let mut rig = Rig::talk(deck, None, None);
    for count in 1..=15 {
        rig.driver.shows(&format!("Point {count}.")).keys("PageDown");
    }
}

#[test]
fn every_step_makes_a_slide_that_stays_inside_any_room() {
    let slides = Library::get().ids().map(|step| format!("[[slide]]\nat = '{}'\n", step.get().id));
    let (deck, mut builder) =
        (Deck::parse(&format!("version = 1\n{}", String::from_iter(slides))), SlideBuilder::default());
    for live in deck.slides.iter().map(|slide| builder.compute(slide, &Effort::default()).unwrap()) {
        for (width, height) in [(40, 10), (60, 16), (80, 24), (200, 60)] {
            let room = slide_layout::area(Size { width, height }).as_size();
            let layout = SlideLayout::new(&live, room, Charset::Ascii);
            for lines in (0..layout.clicks()).map(|click| layout.shown(click).unwrap().lines) {
                assert!(!lines.is_empty() && lines.len() <= room.height.into(), "{}", live.heading);
                assert!(lines.iter().all(|line| line.width() <= room.width.into()), "{}", live.heading);
            }
        }
    }
}

#[test]
fn no_size_and_no_text_can_break_the_screen() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#""\u001b]0;x\u0007 &#27;[2J \u009b 合同式""#;
    let deck = Deck::parse(&format!(
        "version = 1\n[[slide]]\nat = 'fold'\ntitle = {text}\ntext = {text}\nnotes = {text}\n[[slide]]\n"
    ));
    let mut notes = Rig::notes(deck.clone(), TalkFile::within(folder.path().into(), None).unwrap());
    let mut talk = Rig::talk(deck, None, None);
    for (width, height) in [(0, 0), (1, 1), (39, 30), (40, 10), (59, 15), (80, 24), (300, 90)] {
        let resize = || Event::Resize(Size { width, height });
        let mut screens = vec![notes.driver.send(resize()).screen(), talk.driver.send(resize()).screen()];
        screens
            .extend(["PageDown", "g", "Esc ?", "Esc Enter", "t Home"].map(|keys| talk.keys(keys).screen()));
        assert!(!screens.concat().contains(|symbol: char| symbol.is_control() && symbol != '\n'));
    }
}

#[test]
fn the_notes_follow_a_talk_whichever_starts_or_ends_first() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("talks");
    let file = || TalkFile::within(folder.clone(), None).unwrap();
    let mut early = Rig::notes(fixture(), file());
    early.comes_to_show("waiting for the talk").shows("Next: The floor is above the ceiling");
    let mut talk = Rig::talk(fixture(), Some(file()), None);
    talk.keys("PageDown");
    early.comes_to_show("3 clicks to go").shows("Ask what went wrong").shows("2/5");
    assert!(early.driver.program.elapsed().is_some());
    drop(early);
    talk.keys("4 Enter b");
    let mut late = Rig::notes(fixture(), file());
    late.comes_to_show("the screen is blank").shows("4/5");
    Rig::notes(Deck::built_in(), file()).comes_to_show("another edition");
    drop(talk);
    late.comes_to_show("waiting for the talk").keys("Left Left").shows("Ask what went wrong");
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&folder.metadata().unwrap()) & 0o077, 0);
}

#[test]
fn a_screen_is_added_to_a_deck_and_only_the_first_asks_where() {
    let folder = tempfile::tempdir().unwrap();
    let (path, key) = (folder.path().join("deck.toml"), Command::Keep.key());
    let name = |tutor: &mut Driver, path: &Path| {
        let clear_line = KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL);
        tutor.send(Event::Key(clear_line)).send(Event::Paste(path.display().to_string())).keys("Enter");
    };
    let mut tutor = Driver::open(Request::plain(31u32), "run-r", STANDARD);
    name(tutor.keys(&key).shows("deck.toml"), folder.path());
    name(tutor.shows("Nothing was written: it is not a file"), &path);
    tutor.shows("Kept as slide 1").keys("p p Right z").keys(&key).shows("Kept as slide 2");
    assert_eq!(tutor.program.address().unwrap().command(), "aks-tutor 31 --at run-r --turn 3 --zoom h");
    let mut talk = Rig::talk(Deck::load(&path).unwrap(), None, Some(path));
    talk.keys("End").shows("mod 3").keys("Enter").keys(&key).shows("Kept as slide 3");
}

#[test]
fn the_manual_lists_every_key() {
    let manual = include_str!("../../../docs/lecturing.md");
    for row in TalkCommand::table().lines().skip(2) {
        assert!(manual.contains(row), "{row}");
    }
    assert!(manual.contains(&format!("`{}` adds the screen", Command::Keep.key())));
}
