//! What can go wrong with the progress file.

use std::io::ErrorKind;

/// Why progress cannot be read or saved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    #[error("there is no home folder to keep it in")]
    Homeless,
    #[error("its file is damaged ({0})")]
    Damaged(String),
    #[error("its file is from a newer aks-tutor (format {0})")]
    Newer(i64),
    #[error("its file cannot be read ({0})")]
    Unreadable(ErrorKind),
    #[error("its folder cannot be written to ({0})")]
    Unwritable(ErrorKind),
}
