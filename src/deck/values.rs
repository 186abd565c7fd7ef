//! The value of each key of a deck. An error is the reason for refusing it.

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigUint;
use toml::de::DeValue;

use super::slide::{Counters, MOST_TURNS};
use crate::input;
use crate::lesson::{Setting, SettingName};

pub type Refusal = String;

fn expected(wanted: &str, value: &DeValue) -> Refusal {
    format!("expected {wanted}, not this {}", value.type_str())
}

pub fn string<'a>(value: &'a DeValue) -> Result<&'a str, Refusal> {
    value.as_str().ok_or_else(|| expected("text in quotes", value))
}

pub fn flag(value: &DeValue) -> Result<bool, Refusal> {
    value.as_bool().ok_or_else(|| expected("true or false", value))
}

/// A number as the program's one grammar reads it. An integer may be longer than TOML's 64 bits.
fn numeral(value: &DeValue) -> Result<String, Refusal> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(integer) => Ok(BigUint::parse_bytes(integer.as_str().as_bytes(), integer.radix())
            .map_or_else(|| integer.as_str().to_owned(), |number| number.to_string())),
        DeValue::Float(float) => Ok(float.as_str().to_owned()),
        _ => Err(expected("a number", value)),
    }
}

pub fn bounded(value: &DeValue, range: RangeInclusive<u32>) -> Result<u32, Refusal> {
    input::bounded(&numeral(value)?, range).map_err(|error| error.to_string())
}

/// The items of a list, or the value alone.
fn items<'a>(value: &'a DeValue) -> Vec<&'a DeValue<'a>> {
    value.as_array().map_or(vec![value], |list| list.iter().map(|item| item.get_ref()).collect())
}

pub fn counters(value: &DeValue) -> Result<Counters, Refusal> {
    match items(value)[..] {
        _ if value.as_str().is_some_and(|word| word.trim().eq_ignore_ascii_case("all")) => Ok(Counters::All),
        ref listed if (1..=MOST_TURNS).contains(&listed.len()) => {
            let counters = listed.iter().map(|item| bounded(item, 0..=u32::MAX).ok()).collect::<Option<_>>();
            counters.map(Counters::Listed).ok_or("expected a whole number, a list of them, or \"all\"".into())
        }
        _ => Err(format!("expected from 1 to {MOST_TURNS} numbers")),
    }
}

pub fn setting(name: SettingName, value: &DeValue) -> Result<Setting, Refusal> {
    name.read(&match name {
        SettingName::N | SettingName::R | SettingName::Ell | SettingName::P => numeral(value)?,
        // A list of names, or one string of them with commas as on the command line.
        SettingName::Skip => {
            items(value).into_iter().map(string).process_results(|mut names| names.join(","))?
        }
        _ => string(value)?.to_owned(),
    })
}
