//! "m is introspective for f": f(X)ᵐ ≡ f(Xᵐ) mod (p, Xʳ−1).

use num_bigint::BigUint;
use num_traits::One;

use crate::aks::{Congruence, Mismatch};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::ring::Poly;

/// What one [`Check`] may spend.
const CHECK_WORK: u64 = 40_000_000;
/// What a single computation may spend. The first a is worth more, as a composite nearly always fails it.
pub(super) const SINGLE_WORK: u64 = 150_000_000;

/// How far a statement about each X + a has been checked, in order from a = 1. At a = 0 it is trivial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check<Failure> {
    /// It is true for every a up to this.
    pub passed: u32,
    /// The last a that needs checking: min(ℓ, p − 1), as larger ones repeat mod p.
    pub of: u32,
    /// How it fails for the a after `passed`, if it was seen to.
    pub failure: Option<Failure>,
}

impl<Failure> Check<Failure> {
    /// Tests a = 1, 2, … up to `of`, a failure, or the end of the budget.
    pub(super) fn run(
        of: u32,
        work_each: u64,
        test: impl Fn(u32) -> Result<Option<Failure>, Cancelled>,
    ) -> Result<Self, Cancelled> {
        let affordable = (CHECK_WORK / work_each).max(u64::from(work_each <= SINGLE_WORK));
        let (mut passed, mut failure) = (0, None);
        while passed < of.min(affordable as u32) && failure.is_none() {
            failure = test(passed + 1)?;
            passed += u32::from(failure.is_none());
        }
        Ok(Self { passed, of, failure })
    }
}

impl Check<Mismatch> {
    /// Whether m is introspective for X + 1, …, X + `of`.
    pub(super) fn introspection(
        m: &BigUint,
        p: &BigUint,
        r: u32,
        of: u32,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        // For m = 1 both sides are X + a as they stand.
        if m.is_one() {
            return Ok(Self { passed: of, of, failure: None });
        }
        let congruence = std::cell::LazyCell::new(|| Congruence::with_exponent(m, p, r));
        Self::run(of, power_work(p, r, m.bits()), |a| congruence.check(a.into(), cancel))
    }
}

/// The two sides of "m is introspective for f".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sides {
    /// f(X)ᵐ.
    pub left: Poly,
    /// f(Xᵐ).
    pub right: Poly,
}

impl Sides {
    /// Computes both mod (p, Xʳ−1), for m ≥ 1 and f the product of X + a over `shifts`.
    ///
    /// `None` when that is past the budget. With no shifts, f is 1.
    pub fn new(
        m: &BigUint,
        shifts: &[u32],
        p: &BigUint,
        r: u32,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Cancelled> {
        if power_work(p, r, (m.bits() + 2) * shifts.len() as u64) > SINGLE_WORK {
            return Ok(None);
        }
        let congruence = Congruence::with_exponent(m, p, r);
        let (mut work, one) = (congruence.ring().workspace(), congruence.ring().poly([BigUint::one()]));
        let mut sides = Self { left: one.clone(), right: one };
        for &a in shifts {
            let power = congruence.left(&mut work, a.into(), cancel)?;
            work.mul(&mut sides.left, &power);
            work.mul(&mut sides.right, &congruence.right(a.into()));
        }
        Ok(Some(sides))
    }
}
