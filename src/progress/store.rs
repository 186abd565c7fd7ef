//! The progress file on disk.
//!
//! It is only ever replaced whole, by a rename, so a reader needs no lock and a kill leaves either
//! the old text or the new. Writers take turns, and each adds to what it finds.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;

use etcetera::BaseStrategy;

use super::error::StoreError;
use super::record::Progress;
use crate::files;

/// Hundreds of times what the whole course comes to.
const MOST_BYTES: u64 = 1 << 20;

/// What a reset did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reset {
    NothingSaved,
    Erased,
    /// The file could not be understood, so it now has this name.
    SetAside(PathBuf),
}

#[derive(Clone, Debug)]
pub struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into() }
    }

    /// In the platform's folder for state, or for data where it has none. The disk is not touched.
    pub fn of_user() -> Result<Self, StoreError> {
        let base = etcetera::choose_base_strategy().map_err(|_| StoreError::Homeless)?;
        Ok(Self::in_folder(base.state_dir().unwrap_or_else(|| base.data_dir()).join(env!("CARGO_PKG_NAME"))))
    }

    pub fn file(&self) -> PathBuf {
        self.folder.join("progress.toml")
    }

    /// With no file, there is no progress yet.
    pub fn load(&self) -> Result<Progress, StoreError> {
        Ok(self.read()?.unwrap_or_default())
    }

    pub fn add(&self, more: Progress) -> Result<(), StoreError> {
        let _turn = self.wait_for_turn().map_err(unwritable)?;
        let mut progress = self.load()?;
        progress.absorb(more);
        let text = progress.to_toml().map_err(|error| StoreError::Damaged(error.to_string()))?;
        files::replace(&self.file(), text.as_bytes()).map_err(unwritable)
    }

    /// Only a file that was understood is deleted.
    pub fn reset(&self) -> Result<Reset, StoreError> {
        if self.read() == Ok(None) {
            return Ok(Reset::NothingSaved);
        }
        let _turn = self.wait_for_turn().map_err(unwritable)?;
        match self.read() {
            Ok(None) => Ok(Reset::NothingSaved),
            Ok(Some(_)) => files::target(&self.file()).and_then(fs::remove_file).map(|()| Reset::Erased),
            Err(_) => self.set_aside().map(Reset::SetAside),
        }
        .map_err(unwritable)
    }

    fn read(&self) -> Result<Option<Progress>, StoreError> {
        let mut bytes = Vec::new();
        match File::open(self.file()).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes)) {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            Err(error) => Err(StoreError::Unreadable(error.kind())),
            Ok(length) if length as u64 > MOST_BYTES => {
                Err(StoreError::Damaged("it is over 1 MiB".to_owned()))
            }
            Ok(_) => {
                let text =
                    str::from_utf8(&bytes).map_err(|_| StoreError::Damaged("it is not UTF-8".to_owned()))?;
                Progress::from_toml(text).map(Some)
            }
        }
    }

    /// The turn lasts until the result is dropped or the process dies. The lock has a file of its own,
    /// as one on the progress file would stay behind at the first rename.
    fn wait_for_turn(&self) -> io::Result<File> {
        files::create_private_folder(&self.folder)?;
        let lock = File::create(self.folder.join("progress.lock"))?;
        lock.lock()?;
        Ok(lock)
    }

    fn set_aside(&self) -> io::Result<PathBuf> {
        let mut names = (1..u32::MAX).map(|count| self.folder.join(format!("progress.old-{count}.toml")));
        let free = names.find(|name| name.symlink_metadata().is_err()).ok_or(ErrorKind::AlreadyExists)?;
        fs::rename(self.file(), &free)?;
        Ok(free)
    }
}

fn unwritable(error: io::Error) -> StoreError {
    StoreError::Unwritable(error.kind())
}

impl StoreError {
    /// Whether a reset would get the file out of the way.
    pub fn is_in_the_file(&self) -> bool {
        matches!(self, Self::Damaged(_) | Self::Newer(_) | Self::Unreadable(_))
    }
}

impl Reset {
    pub fn report(&self) -> String {
        match self {
            Self::NothingSaved => "No progress was saved, so there was none to erase.".to_owned(),
            Self::Erased => "Your progress has been erased.".to_owned(),
            Self::SetAside(name) => format!("Progress starts afresh. The old file is now {}", name.display()),
        }
    }
}
