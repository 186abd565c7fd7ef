//! What a typed answer means, in each form that a prediction can take.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::explore::calculator;
use crate::input::{answer, polynomial};
use crate::markup::Charset;
use crate::math::field::Field;
use crate::wording;

/// An answer is worked out between two keys. In the units of `math::cost`.
const BUDGET: u64 = 1 << 22;

#[derive(Clone, Debug)]
pub enum Form {
    Number,
    /// A number, or a power of X or of ζ that has it for its exponent.
    Exponent,
    Residue {
        r: u32,
    },
    /// Of residues.
    Set {
        r: u32,
    },
    /// In X, folded.
    Polynomial {
        modulus: BigUint,
        r: u32,
    },
    /// In ζ.
    Element {
        p: BigUint,
        field: Field,
    },
    YesOrNo,
    /// The options, as plain text. Each can also be named by its letter.
    Choice(Vec<String>),
}

/// A number, the members of a set, the coefficients of a polynomial, or the place of an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Meaning {
    pub as_written: Vec<BigInt>,
    pub reduced: Vec<BigInt>,
}

impl Meaning {
    fn single(value: impl Into<BigInt>) -> Self {
        let value = vec![value.into()];
        Self { as_written: value.clone(), reduced: value }
    }
}

/// What follows the last `=`, less a word such as `bin` before it and a full stop after it.
fn bare(text: &str) -> String {
    let text = text.rsplit(['=', '≡']).next().unwrap_or(text).trim().trim_end_matches('.').to_lowercase();
    let nouns = ["bin", "hole", "step", "place", "degree"];
    nouns
        .iter()
        .find_map(|noun| text.strip_prefix(noun))
        .unwrap_or(&text)
        .replace("zeta", "x")
        .replace(['ζ', 'z'], "x")
}

fn coefficients(text: &str, modulus: &BigUint, r: Option<u32>) -> Result<Vec<BigUint>, String> {
    let text = text.split_once("mod").map_or(text, |(before, _)| before.trim_end().trim_end_matches('('));
    let mut value = calculator::evaluate(&polynomial::read(text)?, modulus, r, BUDGET)
        .map_err(|_| "that is far too large".to_owned())?;
    while value.pop_if(|last| last.is_zero()).is_some() {}
    Ok(value)
}

fn signed(values: &[BigUint]) -> Vec<BigInt> {
    values.iter().cloned().map(BigInt::from).collect()
}

fn letter(place: usize) -> char {
    char::from(b'a' + place as u8)
}

impl Form {
    /// The options, each with what to type for it.
    pub fn options(&self) -> Vec<(String, &str)> {
        match self {
            Self::YesOrNo => ["yes", "no"].map(|word| (word.to_owned(), word)).into(),
            Self::Choice(options) => options
                .iter()
                .enumerate()
                .map(|(place, text)| (letter(place).to_string(), &text[..]))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The place of the option that the text names: by its words, its letter, or words that no other has.
    pub fn option_named(&self, text: &str) -> Option<usize> {
        let plain = |text: &str| Charset::Ascii.spell(text).to_lowercase().replace([' ', '(', ')', '.'], "");
        let (options, typed) = (self.options(), Some(plain(text)).filter(|typed| !typed.is_empty())?);
        let whole = options.iter().position(|(key, text)| plain(text) == typed || *key == typed);
        let starting =
            || options.iter().positions(|(_, text)| plain(text).starts_with(&typed)).exactly_one().ok();
        let holding = || {
            options
                .iter()
                .positions(|(_, text)| typed.len() > 2 && plain(text).contains(&typed))
                .exactly_one()
                .ok()
        };
        whole.or_else(starting).or_else(holding)
    }

    /// An error is the reason why the text is no answer of this form.
    pub fn read(&self, text: &str) -> Result<Meaning, String> {
        let bare = bare(text);
        let residue = |text: &str, r: u32| {
            let as_written = answer::whole(text, Some(r))?;
            let reduced = as_written.mod_floor(&r.into());
            Ok::<_, String>((if text.contains("mod") { reduced.clone() } else { as_written }, reduced))
        };
        Ok(match self {
            Self::Exponent if bare.contains('x') => {
                // Any large modulus keeps the coefficients apart from 0.
                let terms = coefficients(&bare, &u32::MAX.into(), None)?;
                let exponents = terms.iter().positions(|coefficient| !coefficient.is_zero());
                Meaning::single(exponents.exactly_one().map_err(|_| "name a single power")?)
            }
            Self::Number | Self::Exponent => Meaning::single(answer::whole(&bare, None)?),
            Self::Residue { r } => {
                let (as_written, reduced) = residue(&bare, *r)?;
                Meaning { as_written: vec![as_written], reduced: vec![reduced] }
            }
            Self::Set { r } => {
                let members: Vec<_> =
                    answer::members(&bare)?.map(|member| residue(member, *r)).try_collect()?;
                let reduced = members.into_iter().map(|(_, reduced)| reduced).sorted().dedup().collect_vec();
                Meaning { as_written: reduced.clone(), reduced }
            }
            Self::Polynomial { modulus, r } => Meaning {
                as_written: signed(&coefficients(&bare, modulus, None)?),
                reduced: signed(&coefficients(&bare, modulus, Some(*r))?),
            },
            Self::Element { p, field } => {
                let as_written = coefficients(&bare, p, None)?;
                Meaning {
                    as_written: signed(&as_written),
                    reduced: signed(field.reduce(as_written).coefficients()),
                }
            }
            Self::YesOrNo => Meaning::single(self.option_named(text).ok_or("type yes or no")?),
            Self::Choice(options) => Meaning::single(
                self.option_named(text)
                    .ok_or(format!("type a letter from a to {}", letter(options.len() - 1)))?,
            ),
        })
    }

    /// Whether the text leaves the work to the program, as `(X+1)^9` would.
    pub fn is_unworked(&self, text: &str) -> bool {
        let polynomial = bare(text).split("mod").next().unwrap_or_default().to_owned();
        matches!(self, Self::Polynomial { .. } | Self::Element { .. }) && polynomial.contains(')')
    }

    /// In plain text that reads back as the same answer.
    pub fn write(&self, meaning: &Meaning) -> String {
        let polynomial = |variable| {
            let coefficients = meaning.reduced.iter().map(|value| value.magnitude().clone()).collect_vec();
            wording::polynomial(variable, &coefficients, usize::MAX)
        };
        match self {
            Self::Number | Self::Exponent | Self::Residue { .. } => meaning.reduced.iter().join(""),
            Self::Set { .. } => format!("{{{}}}", meaning.reduced.iter().join(", ")),
            Self::Polynomial { .. } => polynomial("X"),
            Self::Element { .. } => polynomial("ζ"),
            Self::YesOrNo | Self::Choice(_) => {
                let is_meant = |&(place, _): &(usize, _)| meaning.reduced == [place.into()];
                self.options().into_iter().enumerate().filter(is_meant).map(|(_, (_, text))| text).collect()
            }
        }
    }

    /// What to type, for an empty field.
    pub fn placeholder(&self) -> &'static str {
        match self {
            Self::Number | Self::Exponent | Self::Residue { .. } => "a number",
            Self::Set { .. } => "a list, such as 2, 5, 7",
            Self::Polynomial { .. } => "a polynomial, such as x^4+2",
            Self::Element { .. } => "such as 2z^2+z",
            Self::YesOrNo => "yes or no",
            Self::Choice(_) => "a letter",
        }
    }
}
