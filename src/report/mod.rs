//! Results as text and as JSON. Nothing here knows how they are computed.

pub mod congruence;
pub mod course;
pub mod explain;
pub mod handout;
pub mod hunt;
pub mod run;
mod words;

use std::io::{self, Write};

use serde::Serialize;

/// One JSON object on a line of its own.
pub fn write_json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
