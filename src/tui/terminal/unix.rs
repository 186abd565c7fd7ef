//! Signals, job control and the keyboard on Unix.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;

use ratatui::layout::Size;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

use super::decode::Decoder;
use crate::tui::event::{Event, Reach};

pub fn forward_signals(events: Sender<Event>, measure: fn() -> Size) -> io::Result<()> {
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH])?;
    let event = move |signal| match signal {
        SIGTSTP => Event::Suspend,
        SIGWINCH => Event::Resize(measure()),
        _ => Event::Terminate,
    };
    thread::Builder::new()
        .spawn(move || signals.forever().try_for_each(|signal| events.send(event(signal)).ok()))
        .map(drop)
}

/// Returns once the process is continued.
///
/// SIGSTOP would need no `unsafe`, but it also stops a program that has no shell to continue it.
#[expect(unsafe_code)]
pub fn stop(reach: Reach) {
    // SAFETY: a zeroed `sigaction` is valid, and asks for the default action. The handler that it
    // replaces is put back unchanged, and no other thread sets signal actions.
    unsafe {
        let (default, mut handler): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
        if libc::sigaction(SIGTSTP, &default, &mut handler) == 0 {
            libc::kill(if reach == Reach::Job { 0 } else { libc::getpid() }, SIGTSTP);
            libc::sigaction(SIGTSTP, &handler, std::ptr::null_mut());
        }
    }
}

/// One thread blocks on the keyboard, so that another can wait on it with a deadline.
pub fn forward_keys(events: Sender<Event>) -> io::Result<()> {
    let mut keyboard = if io::stdin().is_terminal() {
        io::stdin().as_fd().try_clone_to_owned()?.into()
    } else {
        File::open("/dev/tty")?
    };
    let (sender, chunks) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut buffer = [0; 4096];
        loop {
            match keyboard.read(&mut buffer) {
                Ok(length @ 1..) if sender.send(buffer[..length].to_vec()).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    thread::sleep(super::decode::ESCAPE_WAIT / 8)
                }
                // The terminal has gone, which need not raise a signal.
                _ => return,
            }
        }
    })?;
    let forward = move || {
        decode_all(&chunks, &events);
        events.send(Event::Terminate).ok()
    };
    thread::Builder::new().spawn(forward).map(drop)
}

fn decode_all(chunks: &Receiver<Vec<u8>>, events: &Sender<Event>) -> Option<()> {
    let mut decoder = Decoder::default();
    loop {
        let decoded = match decoder.patience().map(|patience| chunks.recv_timeout(patience)) {
            None => decoder.feed(&chunks.recv().ok()?),
            Some(Ok(chunk)) => decoder.feed(&chunk),
            Some(Err(RecvTimeoutError::Timeout)) => Vec::from_iter(decoder.give_up()),
            Some(Err(RecvTimeoutError::Disconnected)) => return None,
        };
        decoded.into_iter().try_for_each(|event| events.send(event).ok())?;
    }
}
