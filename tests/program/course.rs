//! The whole course in a real terminal, against the answers that PARI/GP gives.

use std::collections::BTreeMap;
use std::process::Command;

use serde_json::Value;

use crate::pty::{Pty, command};

const PROGRAM: &str = env!("CARGO_BIN_EXE_aks-tutor");
const RIGHT_ARROW: &str = "\x1b[C";

/// Reads output to the end of the frame that is arriving.
pub fn whole_frame(pty: &mut Pty) -> &vt100::Screen {
    pty.read_until(|pty| pty.written.ends_with(b"\x1b[?2026l")).emulator.screen()
}

/// The independent answers, in the order in which the course asks.
fn answers() -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let rows =
        include_str!("../data/course.jsonl").lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut by_id: BTreeMap<_, _> = rows.map(|row| (text(&row["id"]), text(&row["answer"]))).collect();
    let output = Command::new(PROGRAM).args(["course", "--format", "json"]).output().unwrap();
    let course: Value = serde_json::from_slice(&output.stdout).unwrap();
    let asked =
        course["steps"].as_array().unwrap().iter().flat_map(|step| step["predictions"].as_array().unwrap());
    let answers = asked.map(|prediction| by_id.remove(&text(&prediction["id"])).unwrap()).collect();
    assert!(by_id.is_empty(), "never asked: {by_id:?}");
    answers
}

/// Plays from the start screen to the end. `reply` deals with each question, and is given its answer.
fn play(reply: impl Fn(&mut Pty, &str)) -> Pty {
    let (mut pty, mut answers) = (Pty::spawn(command(PROGRAM, ""), 80, 24), answers().into_iter());
    let header = whole_frame(pty.shows("The course").press("\r").shows(" 1/")).contents();
    let screens: usize =
        header.split_once(" 1/").unwrap().1.split_whitespace().next().unwrap().parse().unwrap();
    for number in 1..=screens {
        let screen = whole_frame(pty.shows(&format!(" {number}/{screens}"))).contents();
        assert!(!screen.contains("↓ more"), "{screen}");
        if screen.contains("Enter check") {
            reply(&mut pty, &answers.next().unwrap());
        } else {
            pty.press(RIGHT_ARROW);
        }
    }
    assert_eq!(answers.next(), None);
    pty
}

#[test]
fn the_course_accepts_every_right_answer() {
    let mut pty = play(|pty, answer| _ = pty.press(answer).press("\r").shows(&format!("✓ Right: {answer}.")));
    pty.shows(&format!("The end: {0} of {0} predictions right", answers().len()));
}

#[test]
fn the_right_arrow_alone_shows_every_answer() {
    play(|pty, answer| _ = pty.press(RIGHT_ARROW).shows(&format!("Answer: {answer}.")))
        .shows("The end: 0 of");
}
