//! The Windows console, which has events in place of signals and escape sequences.

use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::{self, KeyEventKind};
use ratatui::layout::Size;

use crate::tui::event::{Event, Reach};

pub fn forward_signals(_: Sender<Event>, _measure: fn() -> Size) -> io::Result<()> {
    Ok(())
}

/// A console has no jobs to stop.
pub fn stop(_: Reach) {}

pub fn forward_keys(events: Sender<Event>) -> io::Result<()> {
    let forward = move || {
        loop {
            let event = match event::read() {
                // Releases would make each key count twice.
                Ok(event::Event::Key(key)) if key.kind != KeyEventKind::Release => Event::Key(key),
                Ok(event::Event::Paste(text)) => Event::Paste(text),
                Ok(event::Event::Resize(width, height)) => Event::Resize(Size { width, height }),
                Ok(_) => continue,
                Err(_) => return drop(events.send(Event::Terminate)),
            };
            if events.send(event).is_err() {
                return;
            }
        }
    };
    thread::Builder::new().spawn(forward).map(drop)
}
