//! The versions of the algorithm: how each differs, and what each needs in order to prove a prime.

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantArray};

/// A version of the algorithm. They differ in how r and ℓ are chosen.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    EnumString,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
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

/// Which argument stands behind the parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rule {
    /// ord_r(n) > L² and ℓ = ⌊√φ(r)·L⌋.
    #[default]
    Standard,
    /// n is a primitive root mod a prime r, and ℓ meets the inequality exactly.
    Tight,
}

impl Variant {
    /// Every variant, the default first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name used by `--variant` and in JSON.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The argument that it aims at. With no r to suit that, a run falls back on the standard one.
    pub(crate) fn rule(self) -> Rule {
        if self == Self::Tight { Rule::Tight } else { Rule::Standard }
    }

    pub(crate) fn rounds_l_up(self) -> bool {
        self == Self::BitLength
    }

    /// Then no power of n is 1 mod r, and the search for small factors ends the run.
    pub(crate) fn lets_r_share_a_factor(self) -> bool {
        self == Self::Kedlaya
    }

    /// Whether step 3 goes on to ℓ, where that is above r.
    pub(crate) fn divides_up_to_ell(self, rule: Rule) -> bool {
        self == Self::Kedlaya || rule.needs_factors_above_ell()
    }

    /// The first a of step 5. At a = 0 both sides are Xⁿ.
    pub(crate) fn first_a(self) -> u32 {
        u32::from(self != Self::Kedlaya)
    }
}

impl Rule {
    /// The standard ℓ is below r, so there factors above r are enough.
    pub fn needs_factors_above_ell(self) -> bool {
        self == Self::Tight
    }
}
