//! Lecturing with the real program, in pseudo-terminals.

use crate::pty::{Pty, command};

const PROGRAM: &str = env!("CARGO_BIN_EXE_aks-tutor");
const PAGE_DOWN: &str = "\x1b[6~";

#[test]
fn the_notes_follow_a_talk_that_leaves_study_progress_alone() {
    let (cache, state) = (tempfile::tempdir().expect("a folder"), tempfile::tempdir().expect("a folder"));
    let start = |arguments: &str| {
        let mut command = command("env", "");
        command.arg(format!("XDG_CACHE_HOME={}", cache.path().display()));
        command.arg(format!("XDG_STATE_HOME={}", state.path().display()));
        command.args([PROGRAM].into_iter().chain(arguments.split(' ')));
        Pty::spawn(command, 80, 24)
    };
    let mut notes = start("lecture --notes");
    notes.shows("waiting for the talk");
    let mut talk = start("lecture");
    talk.shows("Theorem").press(PAGE_DOWN).shows("counts one group");
    notes.shows("all revealed");
    let resize = |cols| portable_pty::PtySize { rows: 24, cols, ..Default::default() };
    for (cols, sight) in [(30, "Please make"), (80, "counts one group")] {
        talk.master.resize(resize(cols)).expect("the terminal is open");
        talk.shows(sight);
    }
    talk.press("g").shows("Go to a slide").press("the race\r").press("n561\r").shows("back to talk");
    notes.shows("off script");
    talk.child.kill().expect("the talk is running");
    notes.shows("waiting for the talk").press("q").until(|screen| !screen.alternate_screen());
    assert!(notes.child.wait().expect("it ends").success());
    assert_eq!(state.path().read_dir().expect("the folder is there").count(), 0);
}

#[test]
fn the_command_printed_on_exit_reopens_the_screen() {
    for (arguments, sight) in [
        ("31 --r 7 --skip power,gcd --at run-congruence --turn 2 --move 7 --zoom congruence", "[30]"),
        ("31 --variant kedlaya --at run-r --turn 13", "mod 13"),
        ("561 --p 11 --at fermat --deeper", "Why a prime passes"),
    ] {
        let mut tutor = Pty::spawn(command(PROGRAM, arguments), 160, 30);
        tutor.shows(sight).press("q").shows(&format!("that screen: aks-tutor {arguments}"));
    }
}
