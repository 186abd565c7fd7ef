//! `progress`: where the tutor keeps what has been read and answered, and starting afresh.

use std::io::{self, Write};

use super::failure::Failure;
use super::options::Common;
use crate::progress::{Store, StoreError};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Erase it; a file that cannot be understood is renamed instead
    #[arg(long)]
    reset: bool,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let store = Store::of_user().map_err(|trouble| self.failure(&trouble))?;
        let mut out = io::stdout().lock();
        // Done before anything is printed, so that a closed pipe cannot quietly call a reset off.
        let report = match self.reset {
            true => store.reset().map(|reset| reset.report()),
            false => store.load().map(|progress| progress.summary()),
        };
        writeln!(out, "{}", store.file().display())?;
        let report = report.map_err(|trouble| self.failure(&trouble))?;
        Ok(writeln!(out, "{}", common.charset().spell(&report))?)
    }

    fn failure(&self, trouble: &StoreError) -> io::Error {
        let verb = if self.reset { "reset" } else { "shown" };
        let advice =
            if trouble.is_in_the_file() { "; `aks-tutor progress --reset` sets it aside" } else { "" };
        io::Error::other(format!("progress cannot be {verb}: {trouble}{advice}"))
    }
}
