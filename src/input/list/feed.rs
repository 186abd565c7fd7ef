//! Rows as they arrive, with the pauses between them.

use std::io::{self, BufRead};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::row::{Row, Rows};

/// A silence this long means that the writer may be waiting for an answer.
const PAUSE: Duration = Duration::from_millis(100);
const ROWS_READ_AHEAD: usize = 16;

pub enum Arrival {
    Row(Row),
    Pause,
}

pub type Feed<'a> = Box<dyn Iterator<Item = io::Result<Arrival>> + 'a>;

pub fn stored<'a>(reader: impl BufRead + 'a) -> Feed<'a> {
    Box::new(Rows::new(reader).map(|row| row.map(Arrival::Row)))
}

pub fn live(reader: impl BufRead + Send + 'static) -> io::Result<Feed<'static>> {
    let (sender, rows) = mpsc::sync_channel(ROWS_READ_AHEAD);
    thread::Builder::new().spawn(move || Rows::new(reader).try_for_each(|row| sender.send(row).ok()))?;
    let mut has_paused = true;
    Ok(Box::new(std::iter::from_fn(move || {
        let row = match std::mem::take(&mut has_paused) {
            true => rows.recv().ok()?,
            false => match rows.recv_timeout(PAUSE) {
                Ok(row) => row,
                Err(RecvTimeoutError::Disconnected) => return None,
                Err(RecvTimeoutError::Timeout) => {
                    has_paused = true;
                    return Some(Ok(Arrival::Pause));
                }
            },
        };
        Some(row.map(Arrival::Row))
    })))
}
