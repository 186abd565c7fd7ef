//! The grid Î of exponents (n/p)ⁱ pʲ, and its first collision mod r.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::One;

use super::prime::Prime;
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::log::log2;
use crate::math::residues::{mul_mod, pow_mod, residue};

/// The place of (n/p)ⁱ pʲ in the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The power of n/p.
    pub i: u16,
    /// The power of p.
    pub j: u16,
}

/// The members m₁ > m₂ that agree mod r, with m₁ least.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Collision {
    /// The larger member.
    pub m1: BigUint,
    /// The smaller member.
    pub m2: BigUint,
    /// Where m₁ is.
    pub cell1: Cell,
    /// Where m₂ is.
    pub cell2: Cell,
    /// What both are mod r.
    pub residue: u32,
}

/// Î, with 0 ≤ i, j ≤ ⌊√t⌋.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    /// ⌊√t⌋ + 1.
    pub side: u16,
    /// How many different numbers the side² cells hold.
    pub distinct: u32,
    /// Two cells that hold the same number, which takes an n that is a power of p.
    pub repeat: Option<[Cell; 2]>,
    /// The members by ascending value, up to m₁ or else to the end. Of equal cells, the one with least i.
    pub filling: Arc<Vec<Cell>>,
    /// The first collision, if there is one.
    pub collision: Option<Collision>,
    p: BigUint,
    quotient: BigUint,
    r: u32,
}

impl Grid {
    pub(super) fn new(prime: &Prime, r: u32, t: u32, cancel: &Cancel) -> Result<Self, Cancelled> {
        let root = t.isqrt();
        let weights = Weights::new(prime, root);
        let collapses = weights.p == 1 && weights.quotient <= root;
        let mut grid = Self {
            side: root as u16 + 1,
            distinct: if collapses { (weights.quotient + 1) * root + 1 } else { (root + 1).pow(2) },
            repeat: collapses.then_some([Cell { i: 0, j: weights.quotient as u16 }, Cell { i: 1, j: 0 }]),
            filling: Arc::default(),
            collision: None,
            p: prime.p.clone(),
            quotient: prime.quotient.clone(),
            r,
        };
        grid.fill(weights, cancel)?;
        Ok(grid)
    }

    /// The number in a cell.
    pub fn value(&self, cell: Cell) -> BigUint {
        self.quotient.pow(cell.i.into()) * self.p.pow(cell.j.into())
    }

    /// The number in a cell, mod r.
    pub fn residue(&self, cell: Cell) -> u32 {
        let power = |base, exponent: u16| pow_mod(residue(base, self.r), exponent.into(), self.r);
        mul_mod(power(&self.quotient, cell.i), power(&self.p, cell.j), self.r)
    }

    /// Merges the rows, each of which ascends, until a residue comes up twice.
    fn fill(&mut self, weights: Weights, cancel: &Cancel) -> Result<(), Cancelled> {
        let p = residue(&self.p, self.r);
        let entry = |cell: Cell, residue: u32| Reverse((weights.of(cell), cell, residue));
        let mut row_heads: BinaryHeap<_> =
            (0..self.side).map(|i| Cell { i, j: 0 }).map(|cell| entry(cell, self.residue(cell))).collect();
        let mut holder = vec![None; self.r as usize];
        let (mut filling, mut last_weight) = (Vec::new(), None);
        while let Some(Reverse((weight, cell, residue))) = row_heads.pop() {
            cancel.check()?;
            if cell.j + 1 < self.side {
                row_heads.push(entry(Cell { j: cell.j + 1, ..cell }, mul_mod(residue, p, self.r)));
            }
            if last_weight.replace(weight) == Some(weight) {
                continue;
            }
            filling.push(cell);
            if let Some(cell2) = holder[residue as usize].replace(cell) {
                let (m1, m2) = (self.value(cell), self.value(cell2));
                self.collision = Some(Collision { m1, m2, cell1: cell, cell2, residue });
                break;
            }
        }
        self.filling = Arc::new(filling);
        Ok(())
    }
}

/// Small stand-ins for log(n/p) and log p, which order the cells exactly as their values do.
#[derive(Clone, Copy)]
struct Weights {
    quotient: u32,
    p: u32,
}

impl Weights {
    /// Two cells compare as log(n/p)/log p does with a fraction whose terms are at most `root`. So the
    /// Stern–Brocot tree is followed towards that ratio until it is met, or no such fraction is left.
    fn new(prime: &Prime, root: u32) -> Self {
        let (mut below, mut above) = (Self { quotient: 0, p: 1 }, Self { quotient: 1, p: 0 });
        if prime.quotient.is_one() {
            return below;
        }
        loop {
            let mediant = Self { quotient: below.quotient + above.quotient, p: below.p + above.p };
            if mediant.quotient.max(mediant.p) > root {
                return mediant;
            }
            match compare_powers(&prime.p, mediant.quotient, &prime.quotient, mediant.p) {
                Ordering::Less => below = mediant,
                Ordering::Equal => return mediant,
                Ordering::Greater => above = mediant,
            }
        }
    }

    fn of(self, cell: Cell) -> u32 {
        self.quotient * u32::from(cell.i) + self.p * u32::from(cell.j)
    }
}

/// Compares xᵘ with yᵛ exactly, computing them only where logarithms are too close to tell.
fn compare_powers(x: &BigUint, u: u32, y: &BigUint, v: u32) -> Ordering {
    let gap = log2(x) * f64::from(u) - log2(y) * f64::from(v);
    if gap.abs() > 1e-6 { gap.total_cmp(&0.0) } else { x.pow(u).cmp(&y.pow(v)) }
}
