//! `calc`: a polynomial worked out in a ring.

use std::io::{self, Write};

use serde_json::json;

use super::failure::Failure;
use super::options::{Common, parse_any_r};
use crate::explore::calculator::{self, MAX_DEGREE, Refusal};
use crate::input::{self, NumberError, polynomial};
use crate::report::write_json;
use crate::wording;

const EXAMPLES: &str = "\
Examples:
  aks-tutor calc '(X+1)^29' --mod 3 --r 13
  aks-tutor calc '(x^2+3x-1)^5' --mod 7 --json";

/// In the units of `math::cost`.
const BUDGET: u64 = 1 << 32;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A polynomial in X, with + - * ^ and brackets
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Reduce the coefficients modulo M, from 2 to 2^512-1
    #[arg(long = "mod", value_name = "M", allow_negative_numbers = true)]
    modulus: String,
    /// Reduce modulo X^R - 1 as well
    #[arg(long, allow_negative_numbers = true, value_parser = parse_any_r)]
    r: Option<u32>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let refuse = |reason: String| Failure::refusing(&self.expression, reason);
        let formula = polynomial::read(&self.expression).map_err(refuse)?;
        let modulus = input::number(&self.modulus).map_err(|error| match error {
            NumberError::Zero | NumberError::One | NumberError::Negative => {
                Failure::refusing(&self.modulus, "a modulus must be at least 2")
            }
            error => Failure::refusing(&self.modulus, error),
        })?;
        let value = calculator::evaluate(&formula, &modulus, self.r, BUDGET).map_err(|refusal| {
            refuse(match refusal {
                Refusal::Degree => format!("past the limit of degree {MAX_DEGREE}: fold it with --r"),
                Refusal::Work => "past the limit on work: use a smaller exponent, modulus or r".to_owned(),
            })
        })?;
        let mut out = io::stdout().lock();
        if self.json {
            write_json(&mut out, &json!({ "value": Vec::from_iter(value.iter().map(ToString::to_string)) }))?;
        } else {
            writeln!(out, "{}", common.charset().spell(&wording::polynomial("X", &value, usize::MAX)))?;
        }
        Ok(())
    }
}
