//! `hunt`: the composites that pass the congruences for one r.

use std::io::{self, Write};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::failure::{Failure, tell};
use super::options::{Common, parse_any_r};
use super::progress_bar::ProgressBar;
use crate::aks::MAX_ELL;
use crate::explore::hunt::{Hunt, Sighting};
use crate::input::{self, NumberError};
use crate::report::hunt::LiarRecord;
use crate::report::write_json;

const EXAMPLES: &str = "\
Examples:
  aks-tutor hunt --r 3 --to 1e6
  aks-tutor hunt --r 4 --ell 1 --from 1e4 --to 1e5 --json";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Reduce modulo X^R - 1; only numbers coprime to R are tried
    #[arg(long, allow_negative_numbers = true, value_parser = parse_any_r)]
    r: u32,
    /// Check a = 1 to K [default: each number's own ell]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = |text: &str| input::bounded(text, 1..=MAX_ELL))]
    ell: Option<u32>,
    /// The first number to try
    #[arg(long, value_name = "A", default_value = "2", allow_negative_numbers = true, value_parser = parse_bound)]
    from: BigUint,
    /// The last number to try
    #[arg(long, value_name = "B", allow_negative_numbers = true, value_parser = parse_bound)]
    to: BigUint,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

/// An end of the range, where 0 and 1 are harmless.
fn parse_bound(text: &str) -> Result<BigUint, NumberError> {
    match input::number(text) {
        Err(NumberError::Zero) => Ok(BigUint::ZERO),
        Err(NumberError::One) => Ok(1_u32.into()),
        other => other,
    }
}

impl Args {
    pub fn run(self, common: &Common) -> Result<(), Failure> {
        let Self { r, ell, from, to, json } = self;
        if from > to {
            return Err(Failure::Input(format!("the range is empty: --from {from} is above --to {to}")));
        }
        let hunt = Hunt { r, ell, from, to };
        let count_to = |n: &BigUint| (n - &hunt.from + 1_u32).to_f64().unwrap_or(f64::INFINITY);
        let (progress, charset) = (ProgressBar::start(common), common.charset());
        let mut found = 0_u64;
        hunt.run(&common.effort(), |sighting| -> Result<(), Failure> {
            match sighting {
                Sighting::Liar { n, factors } => {
                    found += 1;
                    let (record, mut out) = (LiarRecord::new(&n, &factors), io::stdout());
                    progress.suspend(|| match json {
                        true => write_json(&mut out, &record),
                        false => writeln!(out, "{}", charset.spell(&record.to_string())),
                    })?;
                }
                Sighting::Reached(n) => {
                    progress.fraction(count_to(&n) / count_to(&hunt.to), || format!("{found} found"))
                }
            }
            Ok(())
        })?;
        drop(progress);
        if found == 0 && !json {
            tell(&format!("No composite from {} to {} passes with r = {r}.", hunt.from, hunt.to), charset);
        }
        Ok(())
    }
}
