//! Which congruences one n passes, for the small r and for those that its factors single out.

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use super::holds_at_one;
use crate::aks::Congruence;
use crate::math::budget::Budget;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::factor::Factors;
use crate::math::residues::{order, residue};

/// No larger r is tried.
const LARGEST_R: u32 = 4096;
/// Of the r beyond the small ones, each rule offers this many, the largest.
const MOST_CANDIDATES: usize = 6;
const MOST_ROWS: usize = 10;
const MOST_PASSING_ROWS: usize = 7;
/// In the unit of [`power_work`].
const BUDGET: Budget = Budget(200_000_000);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiarMap {
    /// Ascending in r.
    pub rows: Vec<MapRow>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapRow {
    pub r: u32,
    /// The order of n mod r, or `None` where they share a factor.
    pub order: Option<u32>,
    /// One for each a of [`LiarMap::A`].
    pub cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Holds,
    Fails,
    /// The budget ran out first.
    Untried,
}

impl LiarMap {
    const SMALL_R: RangeInclusive<u32> = 2..=40;
    pub const A: RangeInclusive<u32> = 1..=24;

    /// The r worth trying. If one divides q − 1 for each prime q of n, the roots of Xʳ − 1 are numbers mod q, and
    /// the congruence is like a Fermat test. If it divides each q² − 1, they are in the next field up.
    fn candidates(factors: &Factors, own: u32) -> Vec<u32> {
        let parts = factors.primes.iter().map(|q| &q.prime).chain(&factors.cofactor).collect_vec();
        let singled_out = [1, 2].into_iter().filter(|_| parts.len() > 1).flat_map(|degree| {
            let common = parts.iter().fold(BigUint::ZERO, |common, q| common.gcd(&(q.pow(degree) - 1u32)));
            let larger = Self::SMALL_R.end() + 1..=LARGEST_R;
            larger.rev().filter(move |&r| residue(&common, r) == 0).take(MOST_CANDIDATES)
        });
        let own = Some(own).filter(|&own| own <= LARGEST_R);
        Self::SMALL_R.chain(singled_out).chain(own).sorted().dedup().collect()
    }

    /// Fills the grid one a at a time, so that a large n still gets its first columns. `own` is the run's r.
    pub fn of(n: &BigUint, factors: &Factors, own: u32, cancel: &Cancel) -> Result<Self, Cancelled> {
        let candidates = Self::candidates(factors, own);
        let congruences = Vec::from_iter(candidates.iter().map(|&r| Congruence::with_exponent(n, n, r)));
        let row = |r| MapRow { r, order: order(residue(n, r), r), cells: Vec::new() };
        let mut rows = Vec::from_iter(candidates.into_iter().map(row));
        let mut budget = BUDGET;
        for a in Self::A {
            let may_hold = holds_at_one(n, a);
            for (row, congruence) in rows.iter_mut().zip(&congruences) {
                row.cells.push(if may_hold && !budget.spend(power_work(n, row.r, n.bits())) {
                    Cell::Untried
                } else if may_hold && congruence.check(a.into(), cancel)?.is_none() {
                    Cell::Holds
                } else {
                    Cell::Fails
                });
            }
        }
        Ok(Self { rows })
    }

    /// The run's own row and those in which most passes, the larger r first; then the smallest others, for contrast.
    pub fn telling(&self, own: u32) -> Vec<&MapRow> {
        let passing = self.rows.iter().filter(|row| row.r == own || row.count(Cell::Holds) > 0);
        let best =
            passing.k_largest_by_key(MOST_PASSING_ROWS, |row| (row.r == own, row.count(Cell::Holds), row.r));
        let failing = self.rows.iter().filter(|row| row.count(Cell::Holds) == 0);
        best.chain(failing).unique_by(|row| row.r).take(MOST_ROWS).sorted_by_key(|row| row.r).collect()
    }
}

impl MapRow {
    pub fn count(&self, kind: Cell) -> usize {
        self.cells.iter().filter(|&&cell| cell == kind).count()
    }
}
