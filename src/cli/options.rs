//! The options that several commands share.

use std::env;
use std::num::NonZeroUsize;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::BigUint;

use super::failure::Failure;
use crate::aks::{Effort, MAX_ELL, MAX_R, Machine, Options, Skip, Variant};
use crate::input::{self, NumberError};
use crate::lesson::{Library, Request, StepId, Subject, UnknownStep};
use crate::markup::Charset;
use crate::math::cancel::Cancel;
use crate::proof::check_p;
use crate::tui::{Look, Theme};

const MAX_THREADS: u16 = 1024;

// How the test is run. Not a doc comment, which clap would take for the description of a command.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct RunOptions {
    /// The version of the algorithm [default: paper]
    #[arg(long, value_name = "NAME", value_parser = variant_parser())]
    pub variant: Option<Variant>,
    /// Use this r in place of the search of step 2
    #[arg(long, allow_negative_numbers = true, value_parser = |text: &str| input::bounded(text, 2..=MAX_R))]
    pub r: Option<u32>,
    /// Check this many congruences in step 5
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = parse_ell)]
    pub ell: Option<u32>,
    /// Leave out step 1 (power), or steps 3 and 4 (gcd)
    #[arg(long, value_name = "STEPS", value_delimiter = ',')]
    skip: Vec<Skippable>,
    /// The prime factor of N that the proof follows
    #[arg(long, allow_negative_numbers = true, value_parser = input::number)]
    pub p: Option<BigUint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Skippable {
    Power,
    Gcd,
}

impl RunOptions {
    pub fn options(&self) -> Options {
        let skip =
            Skip { power: self.skip.contains(&Skippable::Power), gcd: self.skip.contains(&Skippable::Gcd) };
        Options { variant: self.variant.unwrap_or_default(), r: self.r, ell: self.ell, skip }
    }

    /// The number that was typed, checked against these options.
    pub fn subject(&self, n: &str) -> Result<Subject, Failure> {
        let request = Request { n: parse_n(n)?, options: self.options(), p: self.p.clone() };
        request.open(&Cancel::default()).map_err(|error| Failure::Input(error.to_string()))
    }

    /// The test for n, once `--p` has been checked against it.
    pub fn machine(&self, n: BigUint) -> Result<Machine, Failure> {
        self.p.as_ref().map(|p| check_p(&n, p)).transpose()?;
        Ok(Machine::new(n, self.options())?)
    }
}

// The options that every command takes.
#[derive(Clone, Debug, clap::Args)]
#[command(next_display_order = 100)]
pub struct Common {
    /// How many threads compute; results never depend on it [default: all cores]
    #[arg(long, global = true, value_name = "T", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| input::bounded(text, 1..=MAX_THREADS))]
    threads: Option<u16>,
    /// The colours; NO_COLOR selects mono
    #[arg(long, global = true, value_name = "NAME")]
    theme: Option<Theme>,
    /// Write only ASCII, as in a locale that is not UTF-8
    #[arg(long, global = true)]
    ascii: bool,
}

impl Common {
    pub fn effort(&self) -> Effort {
        let effort = Effort::default();
        let chosen = self.threads.and_then(|threads| NonZeroUsize::new(threads.into()));
        Effort { threads: chosen.unwrap_or(effort.threads), ..effort }
    }

    pub fn theme(&self) -> Theme {
        self.theme.unwrap_or(if setting("NO_COLOR").is_some() { Theme::Mono } else { Theme::Default })
    }

    pub fn look(&self) -> Look {
        Look { theme: self.theme(), charset: self.charset() }
    }

    /// Unicode unless something says otherwise: Windows and many containers name no locale at all.
    pub fn charset(&self) -> Charset {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(setting);
        let is_utf8 = locale.is_none_or(|name| name.to_lowercase().replace('-', "").contains("utf8"));
        if is_utf8 && !self.ascii { Charset::Unicode } else { Charset::Ascii }
    }
}

/// An environment variable, where an empty one counts as unset.
fn setting(name: &str) -> Option<String> {
    env::var_os(name).filter(|value| !value.is_empty()).map(|value| value.to_string_lossy().into_owned())
}

/// The number N of a command.
pub fn parse_n(text: &str) -> Result<BigUint, Failure> {
    input::number(text).map_err(|error| Failure::refusing(text, error))
}

/// An r for congruences alone, which unlike the whole test make sense for r = 1.
pub fn parse_any_r(text: &str) -> Result<u32, NumberError> {
    input::bounded(text, 1..=MAX_R)
}

pub fn parse_ell(text: &str) -> Result<u32, NumberError> {
    input::bounded(text, 1..=MAX_ELL)
}

pub fn variant_parser() -> impl TypedValueParser<Value = Variant> {
    PossibleValuesParser::new(Variant::ALL.iter().map(|variant| variant.name()))
        .try_map(|name| Variant::named(&name).ok_or("no such variant"))
}

pub fn parse_step(id: &str) -> Result<StepId, UnknownStep> {
    Library::get().find(id)
}
