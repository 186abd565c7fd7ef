//! How a talk tells its speaker notes where it is: by a file in a folder that is private to the user.
//!
//! A talk also holds a lock, which the system lets go however the program ends. So the notes never
//! mistake an old file for a talk in progress.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, SystemTime};

use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};

use crate::deck::fingerprint;
use crate::tui::event::Event;

const LOOK_INTERVAL: Duration = Duration::from_millis(100);

/// Where the talk is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TalkState {
    pub edition: u64,
    /// The audience's number, in decimal.
    pub audience: Option<String>,
    /// From 0.
    pub slide: usize,
    /// How many clicks reveal more of this slide.
    pub clicks_left: usize,
    pub showing: Showing,
    /// The time of the first click.
    pub started: Option<SystemTime>,
}

/// What the audience sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Showing {
    Slide,
    Blank,
    Tutor,
}

/// Where a talk of one deck writes its state and holds its lock.
#[derive(Clone)]
pub struct TalkFile {
    folder: PathBuf,
    name: String,
}

impl TalkFile {
    pub fn of(deck: Option<&Path>) -> io::Result<Self> {
        // Not the runtime folder: a second terminal reached by ssh or su may have another, or none.
        let base = etcetera::choose_base_strategy().map_err(io::Error::other)?;
        Self::within(base.cache_dir().join(env!("CARGO_PKG_NAME")).join("talks"), deck)
    }

    pub fn within(folder: PathBuf, deck: Option<&Path>) -> io::Result<Self> {
        let named = |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", folder.display()));
        crate::files::create_private_folder(&folder).map_err(named)?;
        Ok(Self { folder, name: format!("{:016x}", fingerprint(deck.map(fs::canonicalize).transpose()?)) })
    }

    fn path(&self, extension: &str) -> PathBuf {
        self.folder.join(&self.name).with_extension(extension)
    }

    /// Starts a thread that writes down each state sent to it.
    pub fn publish(self) -> io::Result<Sender<TalkState>> {
        let lock = File::options().read(true).append(true).create(true).open(self.path("lock"))?;
        let (announcer, states) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut is_locked = false;
            while let Ok(state) = states.recv() {
                // The notes falling behind is no reason to disturb the talk.
                if self.write(&states.try_iter().last().unwrap_or(state)).is_ok() && !is_locked {
                    is_locked = lock.lock_shared().is_ok();
                }
            }
        })?;
        Ok(announcer)
    }

    fn write(&self, state: &TalkState) -> io::Result<()> {
        let mut file = tempfile::NamedTempFile::new_in(&self.folder)?;
        file.write_all(&serde_json::to_vec(state)?)?;
        file.persist(self.path("json"))?;
        Ok(())
    }

    /// Starts a thread that reports each change, and wakes the event loop. `None` says that no talk is running.
    pub fn follow(self, events: &Sender<Event>) -> Receiver<Option<TalkState>> {
        let ((report, states), events) = (mpsc::channel(), events.clone());
        thread::spawn(move || {
            let mut last = None;
            loop {
                let state = self.read();
                if state != last && (report.send(state.clone()).is_err() || events.send(Event::Wake).is_err())
                {
                    return;
                }
                last = state;
                thread::sleep(LOOK_INTERVAL);
            }
        });
        states
    }

    fn read(&self) -> Option<TalkState> {
        let is_held = || {
            // NFS gives an exclusive lock only on a file that is open for writing.
            File::options()
                .read(true)
                .write(true)
                .open(self.path("lock"))
                .is_ok_and(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)))
        };
        // A second window of notes holds the lock for an instant too, as it looks.
        let is_running = is_held() && {
            thread::sleep(LOOK_INTERVAL / 20);
            is_held()
        };
        serde_json::from_slice(&is_running.then(|| fs::read(self.path("json")))?.ok()?).ok()
    }
}
