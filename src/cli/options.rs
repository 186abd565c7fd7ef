//! The options that several commands share.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::BigUint;

use super::environment::{self, variable};
use super::failure::Failure;
use crate::aks::{Effort, MAX_R, Machine, Skippable, Variant};
use crate::analysis::Subject;
use crate::input::{self, NumberError, words};
use crate::lesson::{Address, Setting, SettingName};
use crate::markup::Charset;
use crate::math::cancel::Cancel;
use crate::proof::check_p;
use crate::tui::{Look, Theme};

const MAX_THREADS: u16 = 1024;

// How the test is run. Not a doc comment, which clap would take for the description of a command.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct RunOptions {
    /// The version of the algorithm [default: paper]
    #[arg(long, value_name = "NAME", value_parser = one_of(SettingName::Variant, words::names::<Variant>()))]
    variant: Option<Setting>,
    /// Use this r in place of the search of step 2
    #[arg(long, allow_negative_numbers = true, value_parser = setting(SettingName::R))]
    r: Option<Setting>,
    /// Check this many congruences in step 5
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = setting(SettingName::Ell))]
    ell: Option<Setting>,
    /// Leave out step 1 (power), or steps 3 and 4 (gcd)
    #[arg(long, value_name = "STEPS", value_delimiter = ',', value_parser = words::names::<Skippable>())]
    skip: Vec<String>,
    /// The prime factor of N that the proof follows
    #[arg(long, allow_negative_numbers = true, value_parser = setting(SettingName::P))]
    p: Option<Setting>,
}

impl RunOptions {
    /// The start of the walk on n, with these options.
    pub fn address(&self, n: BigUint) -> Result<Address, Failure> {
        let skip = SettingName::Skip.read(&self.skip.join(",")).map_err(Failure::Input)?;
        let options = [&self.variant, &self.r, &self.ell, &self.p].into_iter().flatten().cloned();
        Ok([Setting::N(n), skip].into_iter().chain(options).fold(Address::default(), Address::with))
    }

    /// The test for n, once `--p` has been checked against it.
    pub fn machine(&self, n: BigUint) -> Result<Machine, Failure> {
        let request = self.address(n)?.request;
        request.p.as_ref().map(|p| check_p(&request.n, p)).transpose()?;
        Ok(Machine::new(request.n, request.options)?)
    }
}

/// The number of an address, checked against its options.
pub fn subject(address: &Address) -> Result<Subject, Failure> {
    address.request.clone().open(&Cancel::default()).map_err(|error| Failure::Input(error.to_string()))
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
        // Counting asks the system, and a list wants an effort for each number.
        static CORES: LazyLock<NonZeroUsize> = LazyLock::new(|| Effort::default().threads);
        let chosen = self.threads.and_then(|threads| NonZeroUsize::new(threads.into()));
        Effort { threads: chosen.unwrap_or(*CORES), most_congruences: None, cancel: Cancel::default() }
    }

    pub fn theme(&self) -> Theme {
        self.theme.unwrap_or(if variable("NO_COLOR").is_some() { Theme::Mono } else { Theme::Default })
    }

    pub fn look(&self) -> Look {
        Look { theme: self.theme(), charset: self.charset() }
    }

    pub fn charset(&self) -> Charset {
        if !self.ascii && environment::shows_unicode() { Charset::Unicode } else { Charset::Ascii }
    }
}

/// The number N of a command.
pub fn parse_n(text: &str) -> Result<BigUint, Failure> {
    input::number(text).map_err(|error| Failure::refusing(text, error))
}

/// An r for congruences alone, which unlike the whole test make sense for r = 1.
pub fn parse_any_r(text: &str) -> Result<u32, NumberError> {
    input::bounded(text, 1..=MAX_R)
}

/// Reads an option that is a setting of an address.
pub fn setting(name: SettingName) -> impl TypedValueParser<Value = Setting> {
    move |text: &str| name.read(text)
}

/// The same, with the names that the help and the completions offer.
pub fn one_of(name: SettingName, names: Vec<&'static str>) -> impl TypedValueParser<Value = Setting> {
    PossibleValuesParser::new(names).try_map(move |text| name.read(&text))
}
