//! What a user may choose about a run, and the limits on those choices.

use serde::{Deserialize, Serialize};

/// n must be below 2 to this power.
pub const MAX_BITS: u64 = 512;
/// The largest r.
pub const MAX_R: u32 = 1 << 22;
/// The largest ℓ.
pub const MAX_ELL: u32 = 1 << 24;

/// A version of the algorithm. They differ in how r and ℓ are chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Variant {
    /// Agrawal, Kayal and Saxena's published version of 2004.
    #[default]
    Paper,
    /// The same with L rounded up to a whole number.
    BitLength,
    /// Kedlaya's notes of 2006, where r may share a factor with n.
    Kedlaya,
    /// The same proof without its slack: a small prime r, and the least ℓ that suffices.
    Tight,
}

impl Variant {
    /// Every variant, the default first.
    pub const ALL: &[Self] = &[Self::Paper, Self::BitLength, Self::Kedlaya, Self::Tight];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|variant| variant.name() == name)
    }

    /// The name used by `--variant` and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::BitLength => "bit-length",
            Self::Kedlaya => "kedlaya",
            Self::Tight => "tight",
        }
    }
}

/// The steps left out of a weakened run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skip {
    /// Step 1.
    pub power: bool,
    /// Steps 3 and 4.
    pub gcd: bool,
}

impl Skip {
    /// What options and stored files call the steps.
    pub(crate) const NAMES: [&str; 2] = ["power", "gcd"];

    /// The names of the steps that are left out.
    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        Self::NAMES
            .into_iter()
            .zip([self.power, self.gcd])
            .filter_map(|(name, is_skipped)| is_skipped.then_some(name))
    }

    /// With the step of this name left out as well, if there is one.
    pub(crate) fn and(self, name: &str) -> Option<Self> {
        let [power, gcd] = Self::NAMES.map(|known| known == name);
        (power || gcd).then_some(Self { power: self.power || power, gcd: self.gcd || gcd })
    }
}

/// How to run the test. The default is the published algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The version of the algorithm.
    pub variant: Variant,
    /// An r to use in place of the search of step 2.
    pub r: Option<u32>,
    /// A number of congruences to use in place of the formula's.
    pub ell: Option<u32>,
    /// Steps to leave out.
    pub skip: Skip,
}

impl Options {
    /// The same variant with nothing overridden or skipped.
    pub fn restored(self) -> Self {
        Self { variant: self.variant, ..Self::default() }
    }
}

/// Why a run cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetupError {
    /// n is 0 or 1.
    #[error("n must be at least 2: 0 and 1 are neither prime nor composite")]
    TooSmall,
    /// n is past the limit.
    #[error("n is past the limit: it must be below 2^{MAX_BITS}")]
    TooLarge,
    /// r is outside its range.
    #[error("r must be between {least} and the limit of 2^22 = {MAX_R}")]
    ROutOfRange {
        /// The least r allowed here.
        least: u32,
    },
    /// ℓ is outside its range.
    #[error("ell must be between 1 and the limit of 2^24 = {MAX_ELL}")]
    EllOutOfRange,
    /// The tight variant has no ℓ for the chosen r.
    #[error(
        "n has order {order} mod {r}, and with so low an order no ell up to the limit of 2^24 \
         meets the tight inequality: choose another r, or give ell yourself"
    )]
    NoTightEll {
        /// The chosen r.
        r: u32,
        /// The order of n mod r.
        order: u32,
    },
}
