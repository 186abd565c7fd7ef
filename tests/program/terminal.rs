//! The real program in a pseudo-terminal.

mod progress;
mod system;

use std::process::Command;
use std::time::{Duration, Instant};

use portable_pty::{PtySize, native_pty_system};

use crate::pty::{self, PATIENCE, Pty, command};

const PROGRAM: &str = env!("CARGO_BIN_EXE_aks-tutor");
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const END: &str = "\x1b[F";

fn tutor(arguments: &str) -> Pty {
    Pty::spawn(command(PROGRAM, arguments), 80, 24)
}

#[track_caller]
fn assert_restored(pty: &mut Pty) {
    pty.until(|screen| !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert!(pty.child.wait().expect("it ends").success());
    let modes = format!("{:?}", pty.master.get_termios().expect("the modes can be read").local_flags);
    assert!(
        modes.contains("ICANON")
            && modes.split(|symbol: char| !symbol.is_alphabetic()).any(|mode| mode == "ECHO"),
        "{modes}"
    );
}

#[test]
fn a_person_can_step_through_the_test_in_both_directions() {
    let mut pty = tutor("74513 --at run-small");
    pty.shows("Step 4").press(RIGHT).shows("It fails at a = 1");
    pty.press("\r").shows("Look inside").press("\r").shows("Its leading 1").press(END).shows("noise stays");
    pty.press(LEFT).shows("[74512]").press("n").shows("Choose a number").press("31\r").shows("collapses");
    assert_restored(pty.press("q"));
}

#[test]
fn the_terminal_is_given_back_at_once_in_the_middle_of_a_huge_computation() {
    for keys in ["q", "\x03"] {
        let mut pty = tutor("2^127-1 --at run-small");
        assert_restored(pty.shows("step 5 running").press(RIGHT).shows("So far").press(keys));
    }
}

#[test]
fn the_terminal_is_given_back_after_a_signal() {
    for signal in ["-TERM", "-INT", "-HUP"] {
        let mut pty = tutor("31");
        let pid = pty.shows("Worth").child.process_id().expect("it runs").to_string();
        assert!(
            Command::new("sh").args(["-c", "kill $0 $1", signal, &pid]).status().expect("sh runs").success()
        );
        assert_restored(&mut pty);
    }
}

#[test]
fn the_process_ends_when_its_terminal_closes() {
    // A terminal that does not control the process closes without sending it any signal.
    for controlling in [true, false] {
        let state = tempfile::tempdir().expect("a temporary folder");
        let pair = native_pty_system().openpty(PtySize::default()).expect("a pseudo-terminal");
        let mut tutor = command(PROGRAM, "31");
        tutor.env("XDG_STATE_HOME", state.path());
        tutor.env("HOME", state.path());
        tutor.set_controlling_tty(controlling);
        let mut child = pair.slave.spawn_command(tutor).expect("the program starts");
        let mut reader = pair.master.try_clone_reader().expect("a reader");
        let mut seen = Vec::new();
        while !String::from_utf8_lossy(&seen).contains("Worth") {
            let mut buffer = [0; 4096];
            let length = reader.read(&mut buffer).expect("it draws");
            assert_ne!(length, 0);
            seen.extend(&buffer[..length]);
        }
        drop((reader, pair));
        let start = Instant::now();
        while child.try_wait().expect("it can be waited for").is_none() {
            if start.elapsed() > PATIENCE {
                child.kill().expect("it can be killed");
                panic!("the process outlived its terminal");
            }
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

#[test]
fn resizing_keeps_the_position() {
    let mut pty = tutor("31 --at run-r");
    pty.shows("Step 2").press("p").shows("Try r = ").press(END).shows("Take it");
    for (cols, rows, expected) in [(20, 5, "60×16"), (120, 36, "╭ Step 2"), (80, 24, "Take it")] {
        pty.emulator = pty::emulator(cols, rows);
        pty.master.resize(PtySize { cols, rows, ..PtySize::default() }).expect("it resizes");
        pty.shows(expected);
    }
}

#[test]
fn a_paste_is_text_and_a_held_key_builds_no_backlog() {
    let mut pty = tutor("31");
    pty.shows("Worth").press("\x1b[200~q 2^7\x1b[201~").shows("n = q 2^7");
    pty.press("\x1b[H\x1b[3~\r").shows("n = 128  ");
    pty.press(&RIGHT.repeat(500)).shows("That was the last screen").settle(Duration::from_millis(50));
    // Each frame ends by hiding the cursor, and a frame for each key would be a backlog.
    let frames = pty.written.windows(6).filter(|bytes| bytes == b"\x1b[?25l").count();
    assert!(frames < 500, "{frames} frames");
}

#[test]
fn every_byte_is_ascii_with_the_flag_or_in_another_locale() {
    for (flag, locale) in [("--ascii", "C.UTF-8"), ("", "C")] {
        let mut tutor = command(PROGRAM, &format!("31 --at run-congruence {flag}"));
        tutor.env("LC_ALL", locale);
        let mut pty = Pty::spawn(tutor, 120, 36);
        pty.shows("(X + a)^31 == X^31 + a").press("?").shows("Suspend");
        assert!(pty.written.is_ascii());
    }
}

#[test]
fn no_colour_is_set_under_no_color() {
    let mut tutor = command(PROGRAM, "74513 --at run-congruence");
    tutor.env("NO_COLOR", "1");
    let mut pty = Pty::spawn(tutor, 120, 36);
    let screen = pty.shows("✗ It fails").shows("quit").emulator.screen();
    let cells: Vec<_> =
        (0..36).flat_map(|row| (0..120).filter_map(move |col| screen.cell(row, col))).collect();
    assert!(cells.iter().all(|cell| [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]));
    assert!(cells.iter().any(|cell| cell.bold()));
}
