//! `congruence`: both sides of one congruence.

use std::io::{self, BufWriter, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::failure::Failure;
use super::options::{Common, parse_any_r, parse_n};
use super::progress_bar::ProgressBar;
use crate::aks::{Machine, Variant};
use crate::input::{self, words};
use crate::math::ladder::{Ladder, Move};
use crate::math::residues::residue;
use crate::math::ring::Ring;
use crate::proof::check_p;
use crate::report::congruence::Comparison;
use crate::report::write_json;

const EXAMPLES: &str = "\
Examples:
  aks-tutor congruence 31
  aks-tutor congruence 561 --r 7 --a -2 --json
  aks-tutor congruence 87 --r 13 --p 3";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The number, from 2 to 2^512-1
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// Reduce modulo X^R - 1 [default: the algorithm's r]
    #[arg(long, allow_negative_numbers = true, value_parser = parse_any_r)]
    r: Option<u32>,
    /// Raise X + A to the power N; A may be negative
    #[arg(long, default_value_t = 1, allow_negative_numbers = true)]
    #[arg(allow_hyphen_values = true, value_parser = input::shift)]
    a: i128,
    /// Work modulo this prime factor of N
    #[arg(long, allow_negative_numbers = true, value_parser = input::number)]
    p: Option<BigUint>,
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
        self.p
            .as_ref()
            .map(|p| check_p(&n, p))
            .transpose()
            .map_err(|error| Failure::Input(error.to_string()))?;
        let modulus = self.p.as_ref().unwrap_or(&n);
        let (ring, ladder) = (Ring::new(modulus, r), Ladder::new(&n));
        ring.threads_that_fit(1).map_err(|shortage| Failure::Input(shortage.to_string()))?;
        let constant = BigInt::from(a).mod_floor(&modulus.clone().into()).into_parts().1;
        let shifted = |exponent: u32| {
            let coefficient = |index| {
                (BigUint::from(index == exponent % r)
                    + if index == 0 { constant.clone() } else { BigUint::ZERO })
                    % modulus
            };
            ring.poly((0..=exponent % r).map(coefficient))
        };
        let (base, mut work) = (shifted(1), ring.workspace());
        let (progress, height, mut left) = (ProgressBar::start(common), ladder.height(), base.clone());
        for (done, step) in (1..).zip(ladder.moves()) {
            match (step, constant.to_u64()) {
                (Move::Square, _) => work.square(&mut left),
                (_, Some(small)) => work.mul_linear(&mut left, small),
                (_, None) => work.mul(&mut left, &base),
            }
            progress.fraction(f64::from(done) / f64::from(height), || format!("move {done} of {height}"));
        }
        drop(progress);

        let comparison =
            Comparison { n: &n, p: self.p.as_ref(), a, left: &left, right: &shifted(residue(&n, r)) };
        let mut out = BufWriter::new(io::stdout().lock());
        if self.json {
            write_json(&mut out, &comparison)?;
        } else {
            comparison.write_text(&mut out, common.charset())?;
        }
        Ok(out.flush()?)
    }
}
