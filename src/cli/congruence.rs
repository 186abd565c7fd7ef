//! `congruence`: both sides of one congruence.

use std::io::{self, BufWriter, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::failure::Failure;
use super::options::{Common, parse_any_r, parse_n};
use super::progress_bar::ProgressBar;
use crate::aks::{Congruence, Machine, Variant};
use crate::input::{self, words};
use crate::report::congruence::Comparison;
use crate::report::write_json;

const EXAMPLES: &str = "\
Examples:
  aks-tutor congruence 31
  aks-tutor congruence 561 --r 7 --a 2 --json";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The number, from 2 to 2^512-1
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// Reduce modulo X^R - 1 [default: the algorithm's r]
    #[arg(long, allow_negative_numbers = true, value_parser = parse_any_r)]
    r: Option<u32>,
    /// Raise X + A to the power N
    #[arg(long, default_value_t = 1, allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| input::bounded(text, 0..=u64::MAX))]
    a: u64,
    /// The version of the algorithm that chooses the default r
    #[arg(long, value_name = "NAME", default_value = "paper", value_parser = PossibleValuesParser::new(words::names::<Variant>()).try_map(|name| name.parse::<Variant>()))]
    variant: Variant,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        let (n, a) = (parse_n(&self.n)?, self.a);
        let r = match self.r {
            Some(r) => r,
            None => Machine::new(n.clone(), self.variant.into())?.params().r,
        };
        let congruence = Congruence::new(&n, r)?;
        let (mut work, mut left) = (congruence.ring().workspace(), congruence.ring().binomial(1, a));
        let (progress, height) = (ProgressBar::start(common), congruence.ladder().height());
        for (done, step) in (1..).zip(congruence.ladder().moves()) {
            step.apply(&mut work, &mut left, a);
            progress.fraction(f64::from(done) / f64::from(height), || format!("move {done} of {height}"));
        }
        drop(progress);

        let comparison = Comparison { n: &n, a, left: &left, right: &congruence.right(a) };
        let mut out = BufWriter::new(io::stdout().lock());
        if self.json {
            write_json(&mut out, &comparison)?;
        } else {
            comparison.write_text(&mut out, common.charset())?;
        }
        Ok(out.flush()?)
    }
}
