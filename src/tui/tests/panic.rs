//! A panic gives the terminal back before it is reported.

#[path = "../../../tests/support/pty.rs"]
mod pty;

use std::time::Duration;

use super::super::terminal::Screen;

const IN_CHILD: &str = "AKS_TUTOR_TEST_PANIC";

/// Runs itself again in a pseudo-terminal, where it takes the screen and panics on another thread.
#[test]
fn a_panic_on_any_thread_restores_the_terminal() {
    if std::env::var_os(IN_CHILD).is_some() {
        let (sender, events) = std::sync::mpsc::channel();
        let mut screen = Screen::open(&sender).unwrap();
        screen.draw(|frame| frame.render_widget("drawn", frame.area())).unwrap();
        events.recv().unwrap();
        std::thread::spawn(|| panic!("on purpose")).join().unwrap();
    }
    let arguments = "--exact tui::tests::panic::a_panic_on_any_thread_restores_the_terminal --nocapture";
    let mut child = pty::command(std::env::current_exe().unwrap(), arguments);
    child.env(IN_CHILD, "1");
    child.env("RUST_BACKTRACE", "0");
    let mut pty = pty::Pty::spawn(child, 80, 24);
    assert!(pty.shows("drawn").emulator.screen().alternate_screen());
    let screen = pty.press("x").shows("on purpose").settle(Duration::from_millis(50)).emulator.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor());
    assert_eq!(pty.child.wait().unwrap().exit_code(), 1);
    assert!(format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON"));
}
