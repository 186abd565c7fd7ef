//! A program running in a pseudo-terminal, with an emulated screen to look at.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a hang takes this long. Nothing is timed against it.
pub const PATIENCE: Duration = Duration::from_secs(40);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    /// Dropping it would close the terminal.
    pub master: Box<dyn MasterPty + Send>,
    pub emulator: vt100::Parser,
    /// Every byte that the program has written.
    pub written: Vec<u8>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    /// Stands in for the user's state folder.
    _state: tempfile::TempDir,
}

/// The program with these arguments, in a UTF-8 locale.
pub fn command(program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments.split_whitespace());
    command.env("LC_ALL", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command.env_remove("NO_COLOR");
    command
}

pub fn emulator(cols: u16, rows: u16) -> vt100::Parser {
    let [cols, rows] = [cols, rows].map(|length| length.try_into().expect("a screen has some size"));
    vt100::Parser::new(rows, cols, 0)
}

impl Pty {
    pub fn spawn(mut command: CommandBuilder, cols: u16, rows: u16) -> Self {
        let state = tempfile::tempdir().expect("a temporary folder");
        command.env("XDG_STATE_HOME", state.path());
        command.env("HOME", state.path());
        command.cwd(state.path());
        let pair = native_pty_system()
            .openpty(PtySize { rows, cols, ..PtySize::default() })
            .expect("a pseudo-terminal");
        let child = pair.slave.spawn_command(command).expect("the program starts");
        let mut reader = pair.master.try_clone_reader().expect("a reader");
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                if sender.send(buffer[..length].to_vec()).is_err() {
                    return;
                }
            }
        });
        let keyboard = pair.master.take_writer().expect("a writer");
        Self {
            child,
            master: pair.master,
            emulator: emulator(cols, rows),
            written: Vec::new(),
            keyboard,
            output,
            _state: state,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard
            .write_all(keys.as_bytes())
            .and_then(|()| self.keyboard.flush())
            .expect("the terminal is open");
        self
    }

    /// Reads output until the screen passes the check.
    #[track_caller]
    pub fn until(&mut self, check: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        self.read_until(|pty| check(pty.emulator.screen()))
    }

    #[track_caller]
    pub fn read_until(&mut self, check: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !check(self) {
            let wait = deadline.checked_duration_since(Instant::now());
            let Some(bytes) = wait.and_then(|wait| self.output.recv_timeout(wait).ok()) else {
                let (size, last) = (self.master.get_size(), self.emulator.screen().contents());
                panic!("the screen never came; at {size:?}, the last one was\n{last}");
            };
            self.emulator.process(&bytes);
            self.written.extend(bytes);
        }
        self
    }

    /// Reads output until there has been none for this long.
    pub fn settle(&mut self, quiet: Duration) -> &mut Self {
        while let Ok(bytes) = self.output.recv_timeout(quiet) {
            self.emulator.process(&bytes);
            self.written.extend(bytes);
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contents().contains(text))
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        // It has usually ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
