//! Answering questions with the keys.

use proptest::prelude::*;

use super::*;
use crate::quiz::tests::all;
use crate::quiz::{Attempt, Form, Question};
use crate::testing::seeded;

fn at(recap: &str) -> Driver {
    let mut driver = Driver::open(Request::plain(31u32), recap, SMALL);
    driver.shows("Enter questions").keys("Enter");
    driver
}

fn has_solved(driver: &Driver, id: &str) -> bool {
    driver.program.context().solved(id)
}

#[test]
fn a_wrong_answer_gets_its_reason_then_hints_and_a_right_one_is_recorded() {
    let mut driver = at("recap-fast");
    driver.shows("How many bits does 31 have").keys("4 Enter").shows("only up to 2⁴ − 1 = 15");
    driver.keys("Down Enter").shows("Hint 1.").shows("Hint 2 of 2");
    assert!(!driver.screen().contains("Hint 2.") && !has_solved(&driver, "bit-length"));
    driver.keys("2^2+1 Enter").shows("✓ Right.").shows("11111");
    assert!(has_solved(&driver, "bit-length"));
    driver.keys("Esc Enter").shows("Question 2 of 4");
}

#[test]
fn text_that_is_no_answer_is_kept_and_explained() {
    let mut driver = at("recap-fast");
    driver.keys("Enter").shows("Type a number first");
    for (typed, reason) in
        [("-1", "not negative"), ("2.5", "a whole number"), ("x", "unexpected 'x'"), ("9^9^9", "too large")]
    {
        driver.keys(typed).keys("Enter").shows(reason).shows(&format!("Answer: {typed}"));
        driver.keys(&"Backspace ".repeat(typed.len()));
    }
    driver.send(Event::Paste("５".to_owned())).keys("Enter").shows("✓ Right.");
}

#[test]
fn reading_the_solution_solves_nothing_but_another_one_can_be_tried() {
    let mut driver = at("recap-fast");
    driver.keys("Down Enter Enter Enter").shows("Solution.").keys("5");
    assert!(!has_solved(&driver, "bit-length"));
    driver.shows("▸ Another one").keys("Enter").shows("Hint 1 of 2");
    assert!(!driver.screen().contains("does 31 have"));
}

#[test]
fn a_proof_counts_only_when_the_learner_says_so() {
    let mut driver = at("recap-rsa");
    driver.keys("Down Left Enter Down Left Left Enter").shows("prove it");
    driver.keys("Enter Enter Enter").shows("Solution.").shows("▸ Walk on");
    assert!(!has_solved(&driver, "factors-from-phi"));
    driver.keys("Left Enter").shows("✓ Done.");
    assert!(has_solved(&driver, "factors-from-phi"));
}

#[test]
fn questions_never_block_the_walk() {
    let mut driver = Driver::open(Request::plain(31u32), "recap-algorithm", SMALL);
    let recap = driver.screen();
    assert_eq!(driver.keys("Enter Esc").screen(), recap);
    let next = driver.keys("Right").screen();
    driver.keys("Left Enter Right Left Enter Right Left Left Enter Right Left Left Enter");
    assert_eq!(driver.screen(), next);
}

/// Answers the question on show, which must have its options or its field in view.
fn solve(driver: &mut Driver, attempt: &Attempt) {
    assert!(!driver.screen().contains("↓ more"), "{}", driver.screen());
    let answer = attempt.problem.answer().unwrap_or_default();
    match attempt.problem.form {
        Form::Number => driver.keys(&format!("{answer} Enter")),
        Form::Choice(_) => driver.keys(&"Down ".repeat(answer as usize)).keys("Enter"),
        Form::Proof => driver.keys("Right Enter"),
    };
}

#[test]
fn every_question_fits_80_by_24_and_its_solution_can_be_read_to_the_end() {
    let mut driver = Driver::open(Request::plain(31u32), "theorem", SMALL);
    for (recap, question) in all() {
        let walk = driver.program.walk.as_mut().unwrap();
        let attempt = Attempt::new(question, recap, &walk.analysis);
        if Question::all_of(recap)[0].id == question.id {
            walk.jump(recap.into());
            driver.send(Event::Wake).keys("Enter");
        }
        solve(driver.shows(&question.title), &attempt);
        assert!(has_solved(&driver, &question.id), "{}", driver.screen());
        assert!((0..60).any(|_| !driver.keys("Down").screen().contains("↓ more")));
        let solution = crate::markup::layout(&attempt.problem.solution(), 76, Charset::Unicode);
        let last_word = solution.last().unwrap().to_string().rsplit(' ').next().unwrap().to_owned();
        driver.shows(&last_word).keys("Enter");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_keys_at_any_size_cause_a_panic(
        recap in prop::sample::select(all().map(|(recap, _)| recap).collect::<Vec<_>>()),
        keys in prop::collection::vec(
            prop::sample::select(&["Enter", "Enter", "Down", "Up", "Right", "Left", "Tab", "PageDown", "7"][..]),
            30,
        ),
        (width, height) in (55..100u16, 14..30u16),
    ) {
        let mut driver = at(&recap.get().id);
        driver.send(Event::Resize(Size { width, height }));
        for key in keys {
            prop_assert!(!driver.keys(key).screen().contains("could not be filled in"));
        }
    }
}
