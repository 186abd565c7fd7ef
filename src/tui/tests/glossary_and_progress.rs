//! The glossary and saved progress, as the keys reach them.

use std::fs;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::*;
use crate::glossary;
use crate::lesson::tests::{request, with_r};
use crate::progress::{Progress, SaveEvent, Store, StoreError};
use crate::quiz::questions_of;
use crate::tui::saving::Saving;

fn on(n: u32, at: &str) -> Driver {
    Driver::open(Request::plain(n), at, SMALL)
}

#[test]
fn the_glossary_lists_the_terms_of_the_step_first_with_their_values() {
    let mut driver = Driver::open(request("74513", with_r(13)), "group-h", SMALL);
    driver.keys("d").shows("In this step").shows("▸ H ").shows("t = 6").shows("6 of the 12 units mod 13");
    driver.keys("Down").shows("in the paper, t; in Kedlaya’s notes, d");
    insta::assert_snapshot!("glossary", driver.screen());
}

#[test]
fn enter_visits_the_step_of_a_term_and_escape_returns() {
    let mut driver = on(31, "bounds-cross");
    let before = driver.screen();
    driver.keys("d zeta Enter").shows("Step · F is a field").keys("Esc");
    assert_eq!(driver.screen(), before);
    driver.keys("d coset Tab").shows("Foundations").shows("Lagrange").keys("Esc");
    assert_eq!(driver.screen(), before);
    driver.keys("d xyzzy").shows("No symbol or term matches").keys("Enter Down Tab Right Esc");
    assert_eq!(driver.screen(), before);
}

#[test]
fn the_glossary_opens_over_anything_and_leaves_it_as_it_was() {
    let control_d = || Event::Key(KeyEvent::new(KeyCode::Char('d'), crossterm::event::KeyModifiers::CONTROL));
    let mut driver = on(31, "fold");
    let help = driver.keys("? Down").screen();
    assert_eq!(driver.keys("d").shows("Glossary").keys("Esc").screen(), help);
    driver.keys("Esc n 56").send(control_d()).shows("Glossary").send(control_d()).shows("n = 56");
    driver.send(Event::Key(KeyCode::F(2).into())).shows("Glossary");
    let question = on(31, "recap-idea").keys("Enter").screen();
    assert_eq!(on(31, "recap-idea").keys("Enter d").shows("Glossary").keys("Esc").screen(), question);
    Driver::start_screen(SMALL).keys("d pigeon").shows("boxes").keys("Enter").shows("two exponents collide");
}

#[test]
fn the_glossary_follows_the_number() {
    on(31, "fold").keys("d").shows("r = 29").keys("Esc n 561 Enter d").shows("r = 89");
}

#[test]
fn search_finds_terms_among_the_steps() {
    let mut driver = on(31, "fold");
    driver.keys("g zeta").shows("glossary").keys("Enter").shows("Glossary").shows("a root of h");
    driver.keys("Esc g field Enter").shows("Step · F is a field");
}

#[test]
fn only_a_table_needs_more_than_one_screenful_and_all_of_it_can_be_read() {
    let mut driver = on(74513, "fold");
    driver.keys("d");
    let long = glossary::ids().filter(|_| driver.keys("Down").screen().contains("read on")).count();
    assert_eq!(long, 2);
    driver.keys("notation").shows("m₂").send(Event::Resize(Size { width: 60, height: 16 }));
    assert!(!driver.screen().contains("m₂"));
    driver.keys("Right Right Right").shows("m₂");
}

#[test]
fn the_glossary_and_the_progress_report_work_at_any_size() {
    for (width, height) in [(60, 16), (61, 17), (200, 70), (3, 2), (0, 0)] {
        for keys in ["d", "d notation Right Right Right", "s"] {
            let mut driver = on(31, "field");
            let screen = driver.keys(keys).send(Event::Resize(Size { width, height })).keys("Down").screen();
            assert_eq!(screen.contains("Esc close"), width >= 60, "{screen}");
        }
    }
}

/// The tutor on its start screen, and the events from the thread that saves.
fn saving_to(store: &Store) -> (Driver<Saving>, Receiver<Event>) {
    let (sender, events) = mpsc::channel();
    let program = Saving::new(App::new(LOOK, SMALL, Default::default()), Ok(store.clone()), &sender);
    (Driver::new(program, SMALL), events)
}

/// Passes on that thread's events until the screen has this text.
fn await_text((driver, events): &mut (Driver<Saving>, Receiver<Event>), text: &str) {
    while !driver.screen().contains(text) {
        let event = events.recv_timeout(Duration::from_secs(30));
        driver.send(event.unwrap_or_else(|_| panic!("no '{text}' in\n{}", driver.screen())));
    }
}

/// Quits, and waits for the thread however busy the machine is.
fn quit((driver, events): (Driver<Saving>, Receiver<Event>)) {
    drop(driver);
    events.iter().for_each(drop);
}

#[test]
fn the_next_start_resumes_and_the_contents_show_what_was_read() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    let mut tutor = saving_to(&store);
    assert!(!tutor.0.screen().contains("Resume"));
    let last = tutor.0.keys("561 Enter Right Right Right Right Right Right Right").screen();
    quit(tutor);
    let mut tutor = saving_to(&store);
    await_text(&mut tutor, "▸ Resume 561");
    assert_eq!(tutor.0.keys("Enter").screen(), last);
    let contents = tutor.0.keys("g").screen();
    let read = contents.lines().filter_map(|line| line.split_once(" read  ")?.1.split_whitespace().next());
    assert_eq!(Vec::from_iter(read), ["answer", "theorem", "fermat", "identity"]);
    quit(tutor);
}

#[test]
fn the_contents_count_the_questions_answered() {
    let mut driver = on(31, "recap-idea");
    let questions = Vec::from_iter(questions_of(Library::get().find("recap-idea").unwrap()));
    driver.program.on_progress_news(SaveEvent::Loaded(Box::new(Progress::solving(questions[0]))));
    driver.keys("g").shows(&format!("the idea · 1 of {} answered", questions.len()));
}

#[test]
fn a_reset_needs_confirming() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    store.add(Progress::solving("some-question")).unwrap();
    let mut tutor = saving_to(&store);
    tutor.0.keys("s");
    await_text(&mut tutor, "1 question answered");
    tutor.0.shows("progress.toml").keys("Down Enter").shows("cannot be undone").keys("Enter s");
    tutor.0.shows("1 question answered").keys("Down Enter Down Enter");
    await_text(&mut tutor, "has been erased");
    tutor.0.keys("Esc s").shows("0 questions answered");
    quit(tutor);
    assert!(!store.file().exists());
}

#[test]
fn the_course_resumes_on_the_screen_where_it_was_left() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    let mut tutor = saving_to(&store);
    tutor.0.keys("Enter Right 2^10 Enter . Right Right").shows("Course · The algorithm").shows(" 17/");
    quit(tutor);
    let mut tutor = saving_to(&store);
    await_text(&mut tutor, "go on with “The algorithm”");
    tutor.0.keys("Enter").shows(" 17/");
    quit(tutor);
    assert!(store.load().unwrap().has_solved("longer-input"));
}

#[test]
fn a_damaged_file_is_reported_once_and_a_reset_gets_saving_going_again() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    fs::write(store.file(), "version = 1\nread = [").unwrap();
    let mut tutor = saving_to(&store);
    await_text(&mut tutor, "not being saved");
    assert!(
        !tutor
            .0
            .keys("31 Enter Right Right Right Right")
            .shows("fingerprint")
            .screen()
            .contains("not being saved")
    );
    tutor.0.keys("s").shows("damaged (line 2").keys("Down Enter").shows("renamed").keys("Down Enter");
    await_text(&mut tutor, "starts afresh");
    tutor.0.keys("Esc Right Right Right");
    quit(tutor);
    assert_eq!(
        fs::read_to_string(folder.path().join("progress.old-1.toml")).unwrap(),
        "version = 1\nread = ["
    );
    assert_eq!(store.load().unwrap().resumption().unwrap().position.step.get().id, "identity");
}

#[test]
fn a_saved_number_that_cannot_be_opened_is_refused_with_the_reason() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(folder.path());
    fs::write(store.file(), "version = 1\nlast = { n = '31', p = '7', at = 'fold' }").unwrap();
    let mut tutor = saving_to(&store);
    await_text(&mut tutor, "Resume 31");
    tutor.0.keys("Enter").shows("7 does not divide 31").keys("Up Enter").shows("divisors");
    quit(tutor);
}

#[test]
fn an_app_alone_saves_nothing_and_offers_no_reset() {
    let mut driver = on(31, "fold");
    driver.keys("Right s").shows("Nothing is saved here");
    assert!(!driver.screen().contains("Reset") && driver.program.memory.take_orders().is_empty());
    driver
        .keys("Esc")
        .send(Event::Saving(SaveEvent::Failing(StoreError::Homeless)))
        .keys("s")
        .shows("no home folder");
}
