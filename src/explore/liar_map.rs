//! Which congruences one n passes, over a grid of small r and a.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::holds_at_one;
use crate::aks::Congruence;
use crate::math::budget::Budget;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::cost::power_work;
use crate::math::residues::{order, residue};

/// In the unit of [`power_work`]. It fills the grid for any n of up to 128 bits.
const BUDGET: Budget = Budget(200_000_000);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiarMap {
    /// One for each r of [`R`](Self::R).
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
    pub const R: RangeInclusive<u32> = 2..=40;
    pub const A: RangeInclusive<u32> = 1..=24;

    /// Fills the grid one a at a time, so that a large n still gets its first columns.
    pub fn of(n: &BigUint, cancel: &Cancel) -> Result<Self, Cancelled> {
        let congruences = Vec::from_iter(Self::R.map(|r| Congruence::with_exponent(n, n, r)));
        let mut rows =
            Vec::from_iter(Self::R.map(|r| MapRow { r, order: order(residue(n, r), r), cells: Vec::new() }));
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
}
