//! One congruence of step 5.

use num_bigint::BigUint;

use super::options::{MAX_R, SetupError, check_size};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::ladder::Ladder;
use crate::math::residues::residue;
use crate::math::ring::{Poly, Ring, Workspace};

/// The congruences (X + a)ⁿ ≡ Xⁿ + a mod (n, Xʳ−1), for one n and r and any a.
#[derive(Clone, Debug)]
pub struct Congruence {
    ring: Ring,
    ladder: Ladder,
    folded_exponent: u32,
}

/// The first coefficient at which the two sides of a congruence differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The congruence is the one for X + a.
    pub a: u64,
    /// The least i for which the coefficients of Xⁱ differ.
    pub index: u32,
    /// That coefficient in (X + a)ⁿ.
    pub left: BigUint,
    /// That coefficient in Xⁿ + a.
    pub right: BigUint,
}

impl Mismatch {
    /// Where `left` and `right` first differ, if they do.
    pub(crate) fn between(a: u64, left: &Poly, right: &Poly) -> Option<Self> {
        let index = left.differences(right).next()?;
        Some(Self { a, index, left: left.coefficient(index), right: right.coefficient(index) })
    }
}

impl Congruence {
    /// The congruences for n and any r from 1 to the limit.
    pub fn new(n: &BigUint, r: u32) -> Result<Self, SetupError> {
        check_size(n)?;
        if !(1..=MAX_R).contains(&r) {
            return Err(SetupError::ROutOfRange { least: 1 });
        }
        Ok(Self::with_exponent(n, n, r))
    }

    /// The congruences (X + a)ᵐ ≡ Xᵐ + a mod (q, Xʳ−1), for m ≥ 1, q ≥ 2 and r ≥ 1.
    pub(crate) fn with_exponent(m: &BigUint, q: &BigUint, r: u32) -> Self {
        Self { ring: Ring::new(q, r), ladder: Ladder::new(m), folded_exponent: residue(m, r) }
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn ladder(&self) -> &Ladder {
        &self.ladder
    }

    /// The power of X + a.
    pub(crate) fn left(&self, work: &mut Workspace, a: u64, cancel: &Cancel) -> Result<Poly, Cancelled> {
        self.ladder.climb(work, a, cancel)
    }

    /// The power of X, plus a.
    pub(crate) fn right(&self, a: u64) -> Poly {
        self.ring.binomial(self.folded_exponent, a)
    }

    /// Computes both sides for this a, and gives their first difference if there is one.
    pub fn check(&self, a: u64, cancel: &Cancel) -> Result<Option<Mismatch>, Cancelled> {
        let left = self.left(&mut self.ring.workspace(), a, cancel)?;
        Ok(Mismatch::between(a, &left, &self.right(a)))
    }
}
