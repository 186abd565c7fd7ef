//! How a run ends.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use super::congruence::Mismatch;

/// What a run has proved about n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Verdict {
    /// n is prime.
    Prime,
    /// n is composite.
    Composite,
    /// Nothing: the run was weakened past what the proof covers, or stopped early.
    Inconclusive,
}

impl Verdict {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// The step at which a run ended, with its witness.
#[derive(Clone, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Decision {
    /// Step 1: n is a perfect power.
    PerfectPower {
        /// The root.
        base: BigUint,
        /// The least exponent that has a whole root.
        exponent: u32,
    },
    /// Step 3: n has a small factor.
    Gcd {
        /// The least prime factor.
        factor: u32,
    },
    /// Step 4: step 3 has tried every possible factor.
    SmallN,
    /// Step 5: a congruence fails, the one with the least a.
    Congruence(Mismatch),
    /// Step 6: every congruence holds.
    AllCongruences,
}

impl Decision {
    /// The name used for `decided_by` in JSON.
    pub fn name(&self) -> &'static str {
        self.into()
    }

    /// The exponent or the a at which the step's loop decides.
    pub(crate) fn counter(&self) -> Option<u32> {
        match self {
            Self::PerfectPower { exponent, .. } => Some(*exponent),
            Self::Gcd { factor } => Some(*factor),
            Self::Congruence(mismatch) => mismatch.a.try_into().ok(),
            Self::SmallN | Self::AllCongruences => None,
        }
    }

    /// The number of the step that decides, from 1 to 6.
    pub fn step(&self) -> u8 {
        match self {
            Self::PerfectPower { .. } => 1,
            Self::Gcd { .. } => 3,
            Self::SmallN => 4,
            Self::Congruence(_) => 5,
            Self::AllCongruences => 6,
        }
    }
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// What the run proves.
    pub verdict: Verdict,
    /// Why, or `None` when the run stopped short of its last congruence.
    pub decision: Option<Decision>,
}
