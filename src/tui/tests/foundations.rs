//! The foundations: getting there and back, and changing their numbers.

use super::*;
use crate::lesson::Track;
use crate::lesson::tests::settings;
use crate::picture::Figure;
use crate::tui::layout::SMALLEST;

fn at(step: &str) -> Driver {
    Driver::open(Request::plain(31u32), step, SMALL)
}

#[test]
fn the_foundations_lead_into_the_main_walk_and_not_back() {
    let mut driver = Driver::start_screen(SMALL);
    driver.keys("Down Down Down Enter").shows("a number and its length").shows("[Fast]").shows(" 1/46");
    driver.keys("End").shows("recap: counting").keys("Right").shows("divisors").shows("[Idea]").shows(" 2/");
    driver.keys("Left").shows("recap: counting").keys("Home").shows("a number and its length");
    at("answer").keys("Left ,").shows("the answer").keys("Right Home").shows("the answer");
}

#[test]
fn the_proof_offers_its_background_and_escape_returns() {
    let mut driver = Driver::open(Request::plain(31u32), "run-gcd", LARGE);
    let before = driver.shows("Background: Euclid’s algorithm").screen();
    driver.keys("r").shows("the gcd is 7").keys("Up Esc Esc");
    assert_eq!(driver.screen(), before);
}

#[test]
fn arrows_alone_change_each_number_and_it_stays_changed() {
    // Orders from PARI/GP: 4 mod 13, then 5 mod 13, then 5 mod 14.
    let mut driver = at("order");
    driver.shows("ord₁₃(4) = 6").keys("Enter Enter Right Up").shows("u = [5]").shows("ord₁₃(5) = 4");
    driver.keys("Left Up").shows("ord₁₄(5) = 6").keys("Right Right").shows("Step · groups");
    driver.keys("Left").shows("ord₁₄(5) = 6").keys("Down").shows("ord₁₃(5) = 4");
}

#[test]
fn a_typed_number_is_taken_or_refused_with_the_reason() {
    let mut driver = at("rsa-keys");
    driver.keys("91 Enter").shows("p = [91_]").shows("try 89 or 97").shows("n = 2881");
    driver.keys("Backspace 7 Right").shows("n = 6499").keys("q");
    assert!(driver.has_quit);
    let mut driver = at("digits");
    driver.send(Event::Paste("0000000000000031999".to_owned())).keys("Enter").shows("unexpected");
    driver.keys("Esc 2 Enter Down").shows("from 2 to 999999").shows("2 is 10");
}

#[test]
fn every_lesson_and_its_caption_fit_80_by_24_at_any_setting() {
    let mut driver = at("digits");
    for step in Track::Foundations.ids() {
        for settings in settings(step) {
            let walk = driver.program.walk.as_mut().unwrap();
            walk.jump(step.into());
            walk.dials = settings;
            let screen = driver.send(Event::Wake).screen();
            assert!(!screen.contains("↓ more"), "{screen}");
            let page = driver.program.walk.as_ref().unwrap().page.as_ref().unwrap();
            let caption = page.picture(step.pane()).parts.last().filter(|_| !step.dials().is_empty());
            if let Some(Figure::Note(caption)) = caption.map(|part| &part.figure) {
                let lines = caption.lines(78, Charset::Unicode);
                assert!(lines.iter().all(|line| screen.contains(line.to_string().trim())), "{screen}");
            }
        }
    }
}

#[test]
fn every_lesson_can_be_drawn_in_ascii_in_the_smallest_window() {
    let mut driver = at("digits");
    driver.program.look.charset = Charset::Ascii;
    driver.send(Event::Resize(SMALLEST));
    for step in Track::Foundations.ids().filter(|step| !step.dials().is_empty()) {
        driver.program.walk.as_mut().unwrap().jump(step.into());
        let screen = driver.keys("n Up Esc i Down").screen();
        assert!(screen.is_ascii() && screen.contains("Try it"), "{screen}");
    }
}
