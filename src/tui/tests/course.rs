//! Reading the course: answering, leaving it, and coming back.

use super::*;

#[test]
fn a_wrong_answer_gets_its_slip_and_an_unfinished_one_stays_open() {
    let mut driver = Driver::course("p-introspective", SMALL);
    driver.keys("Enter").shows("Type an answer");
    driver.keys("what Enter").shows("Not read").keys("Backspace Backspace Backspace Backspace");
    driver.keys("15 Enter").shows("now reduce it mod 13").shows("Enter check");
    driver.keys("Backspace Backspace 8 Enter").shows("You said “8”. Cubing multiplies").shows("Answer: 2.");
    assert!(!driver.program.memory.progress.has_solved("cubing"));
    driver.keys("Left 2 Right").shows("✓ Right: 2.");
    assert!(driver.program.memory.progress.has_solved("cubing"));
}

#[test]
fn letters_go_to_an_open_answer_and_arrows_pick_an_option() {
    let mut driver = Driver::course("rebuild", SMALL);
    assert!(!driver.keys("q").shows("? q").has_quit);
    driver.keys("Up Enter").shows("✓ Right: p.");
}

#[test]
fn a_miss_leads_to_the_screen_that_teaches_it_and_back() {
    let mut driver = Driver::course("rebuild", SMALL);
    let missed = driver.keys("a Enter").shows("see where this was taught").screen();
    driver.keys("Enter").shows("p is introspective").shows("Esc return").keys("Right Right Esc");
    assert_eq!(driver.screen(), missed);
}

#[test]
fn one_key_shows_the_step_on_the_readers_number_and_returns() {
    let mut driver = Driver::course("collision", SMALL);
    driver.keys("e 74513 Enter").shows("n = 74513").shows("back to the course");
    driver.keys("e").shows("Course · K is small").shows("n = 87").shows("e on 74513");
    driver.keys("e").shows("n = 74513").keys("Esc").shows("Course · K is small");
}

#[test]
fn the_full_argument_and_the_calculator_are_one_key_away() {
    let mut driver = Driver::course("quotient-introspective", SMALL);
    driver.keys("F(3) (x+1)^29 Enter").shows("X³ + 1").keys("Esc").shows("What is U?");
    let here = driver.keys("Right").screen();
    driver.keys("Enter Down Enter").shows("back out").keys("Esc");
    assert_eq!(driver.screen(), here);
}

#[test]
fn the_contents_and_the_chapter_keys_move_about() {
    let mut driver = Driver::course("collision", SMALL);
    driver.keys(".").shows("Course · The squeeze").keys("g Down Enter").shows("Course · The race");
}

#[test]
fn every_screen_fits_and_can_be_spelt_in_ascii() {
    for size in [SMALL, LARGE] {
        let mut driver = Driver::course("theorem", size);
        for _ in ScreenId::all() {
            let screen = driver.screen();
            assert!(!screen.contains("↓ more"), "{screen}");
            driver.program.look.charset = Charset::Ascii;
            let ascii = driver.screen();
            // A symbol with no spelling would come out as a question mark.
            assert!(
                ascii.is_ascii() && ascii.matches('?').count() <= screen.matches('?').count() + 1,
                "{ascii}"
            );
            driver.program.look = LOOK;
            driver.keys("Right");
        }
    }
}

#[test]
fn the_course_looks_like_this() {
    for (name, at, keys) in [("question", "collision", "Right"), ("map", "rebuild", &"Right ".repeat(15))] {
        insta::assert_snapshot!(name, Driver::course(at, SMALL).keys(keys).screen());
    }
}
