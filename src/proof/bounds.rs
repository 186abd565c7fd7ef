//! The two bounds on |K|.

use num_bigint::BigUint;

use crate::aks::{Machine, tight};
use crate::math::binomial::{binomial, log2_binomial};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::log::log2;

/// Both bounds for one t. They are numbers, whether or not the claims behind them hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// C(t+ℓ, t−1).
    pub lower: BigUint,
    /// n^⌊√t⌋.
    pub upper: BigUint,
    /// ⌊√t⌋.
    pub root: u32,
    /// The least a with C(t+a, t−1) > n^⌊√t⌋. It may exceed ℓ; `None` if it exceeds the limit on ℓ.
    pub crossing: Option<u32>,
}

impl Bounds {
    pub(super) fn new(machine: &Machine, t: u32, cancel: &Cancel) -> Result<Self, Cancelled> {
        let (n, ell, root) = (machine.n(), machine.params().ell, t.isqrt());
        let upper = n.pow(root);
        let crossing = if upper < t.into() {
            Some(0)
        } else {
            tight::estimate_ell(log2(n), t).and_then(|_| tight::least_ell(n, t))
        };
        cancel.check()?;
        Ok(Self { lower: binomial(t + ell, t - 1), upper, root, crossing })
    }

    /// Whether the lower bound exceeds the upper.
    pub fn cross(&self) -> bool {
        self.lower > self.upper
    }

    /// log₂ C(t+a, t−1) for t ≥ 1: the lower bound as a curve in t, or as congruences pass.
    pub fn lower_bits(t: u32, a: u32) -> f64 {
        log2_binomial(f64::from(t) + f64::from(a), f64::from(t) - 1.0).max(0.0)
    }

    /// log₂ n^⌊√t⌋: the upper bound as a curve in t.
    pub fn upper_bits(n: &BigUint, t: u32) -> f64 {
        f64::from(t.isqrt()) * log2(n)
    }
}
