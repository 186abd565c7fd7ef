//! Saved progress, with the real program: kills, tutors at once, and the command line.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{PROGRAM, RIGHT};
use crate::pty::{self, PATIENCE, Pty};

const VERSION_1: &str = include_str!("../../data/progress-v1.toml");

/// One state folder, for several runs.
struct Student(TempDir);

impl Student {
    fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    fn with_file(text: &str) -> Self {
        let student = Self::new();
        fs::create_dir(student.folder()).and_then(|()| fs::write(student.file(), text)).expect("a file");
        student
    }

    fn folder(&self) -> PathBuf {
        self.0.path().join("aks-tutor")
    }

    fn file(&self) -> PathBuf {
        self.folder().join("progress.toml")
    }

    /// `env` replaces the folder that each terminal is otherwise given, and then becomes the tutor.
    fn tutor(&self, arguments: &str) -> Pty {
        let mut command = pty::command("env", "");
        command.arg(format!("XDG_STATE_HOME={}", self.0.path().display()));
        command.args([PROGRAM].into_iter().chain(arguments.split_whitespace()));
        Pty::spawn(command, 80, 24)
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split_whitespace()).env("XDG_STATE_HOME", self.0.path());
        command.output().expect("the program runs")
    }

    /// Fails on a file that is there but not whole.
    fn read(&self) -> BTreeSet<String> {
        let Ok(text) = fs::read_to_string(self.file()) else { return BTreeSet::new() };
        let file: toml::Table = text.parse().expect("the file is TOML");
        assert!(file["version"].as_integer() == Some(1) && file["last"].get("at").is_some(), "{text}");
        file["read"].clone().try_into().expect("a list of ids")
    }

    fn await_saved(&self, id: &str) {
        let start = Instant::now();
        while !self.read().contains(id) {
            assert!(start.elapsed() < PATIENCE, "{id} was never saved");
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

#[test]
fn the_move_just_before_quitting_is_resumed() {
    let student = Student::new();
    let mut tutor = student.tutor("1729 --r 3 --at identity");
    tutor.shows("cannot be fooled").press(&format!("{RIGHT}q"));
    assert!(tutor.child.wait().expect("it ends").success());
    student.tutor("").shows("Resume 1729").press("\r").shows("fold it small").shows("r = 3");
}

#[test]
fn a_kill_in_the_middle_of_saving_loses_nothing_that_was_saved() {
    let student = Student::with_file(VERSION_1);
    for (round, at) in (0..).zip(["fold", "plan", "closure", "field", "collision", "cost", "digits", "rings"])
    {
        let mut tutor = student.tutor(&format!("31 --at {at}"));
        student.await_saved(at);
        let mut saved = student.read();
        // Each key starts a save, so the kill lands at a different point of one in each round.
        for _ in 0..=round {
            tutor.press(RIGHT);
            std::thread::sleep(Duration::from_micros(500 * round));
            saved.extend(student.read());
        }
        let id = tutor.child.process_id().expect("it is running").to_string();
        assert!(Command::new("kill").args(["-KILL", &id]).status().expect("kill runs").success());
        tutor.child.wait().expect("it ends");
        assert!(student.read().is_superset(&saved));
    }
    assert!(student.read().contains("a-step-of-a-later-release"));
}

#[test]
fn two_tutors_at_once_both_leave_their_mark() {
    let student = Student::new();
    let mut tutors = [student.tutor("31 --at theorem"), student.tutor("561 --at algorithm")];
    let titles = [
        [("PRIMES is in P", 1), ("the whole algorithm", 1)],
        [("fingerprint of primes", 3), ("is n a perfect power", 1)],
        [("cannot be fooled", 3), ("choose r", 2)],
    ];
    for titles in titles {
        for (tutor, (title, parts)) in tutors.iter_mut().zip(titles) {
            tutor.shows(title).press(&RIGHT.repeat(parts));
        }
    }
    let ids = ["theorem", "fermat", "identity", "fold", "algorithm", "run-power", "run-r", "run-gcd"];
    ids.iter().for_each(|id| student.await_saved(id));
    assert_eq!(student.read().len(), ids.len());
}

#[test]
fn a_folder_that_cannot_be_made_does_not_stop_the_tutor() {
    let student = Student::new();
    fs::write(student.folder(), "in the way").expect("a file");
    let mut tutor = student.tutor("31");
    tutor
        .shows("not being saved")
        .press(&RIGHT.repeat(4))
        .shows("fingerprint")
        .press("s")
        .shows("cannot be written to");
    assert!(tutor.press("q").child.wait().expect("it ends").success());
}

#[test]
fn nothing_but_the_tutor_creates_the_folder() {
    let student = Student::new();
    for arguments in ["explain 7", "7", "test 7", "steps", "progress", "progress --reset"] {
        assert!(student.run(arguments).status.success() && !student.folder().exists(), "{arguments}");
    }
}

#[test]
fn the_command_names_the_file_and_resets_it() {
    let student = Student::with_file(VERSION_1);
    let shown = text(&student.run("progress").stdout);
    assert!(shown.starts_with(&format!("{}\n3 of ", student.file().display())), "{shown}");
    assert!(text(&student.run("progress --reset").stdout).contains("erased") && !student.file().exists());

    fs::write(student.file(), "version = 2").expect("a file");
    let refusal = student.run("progress");
    assert!(refusal.status.code() == Some(1) && text(&refusal.stderr).contains("newer aks-tutor"));
    assert!(text(&student.run("progress --reset").stdout).contains("progress.old-1.toml"));
    assert_eq!(fs::read(student.folder().join("progress.old-1.toml")).expect("it is kept"), b"version = 2");
}
