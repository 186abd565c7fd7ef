//! How a command goes wrong, and the exit status of each way.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::aks::SetupError;
use crate::input::words::excerpt;
use crate::markup::Charset;
use crate::math::cancel::Cancelled;
use crate::proof::BadP;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Something that the user can put right by typing otherwise.
    #[error("{0}")]
    Input(String),
    /// Some input was bad, and standard error has already said which.
    #[error("some input was refused")]
    Reported,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl Failure {
    /// Some text of the user's is refused for this reason.
    pub fn refusing(text: &str, reason: impl Display) -> Self {
        Self::Input(format!("{}: {reason}", quoted(text)))
    }

    /// Says what went wrong, and gives the exit status.
    pub fn report(self, charset: Charset) -> ExitCode {
        match &self {
            Self::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Reported => {}
            _ => tell(&format!("error: {self}"), charset),
        }
        if matches!(self, Self::Input(_) | Self::Reported) { ExitCode::from(2) } else { ExitCode::FAILURE }
    }
}

impl From<SetupError> for Failure {
    fn from(error: SetupError) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<BadP> for Failure {
    fn from(error: BadP) -> Self {
        Self::Input(error.to_string())
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub fn tell(message: &str, charset: Charset) {
    writeln!(io::stderr(), "{}", charset.spell(message)).ok();
}

/// A user's text, shortened and with its control characters escaped.
pub fn quoted(text: &str) -> String {
    format!("{:?}", excerpt(text))
}
