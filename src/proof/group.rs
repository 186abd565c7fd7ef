//! The objects that live mod r: p, H, the bounds and the grid.

use num_bigint::BigUint;
use num_integer::Integer;

use super::bounds::Bounds;
use super::grid::Grid;
use super::prime::Prime;
use super::subgroup::Subgroup;
use crate::aks::{Machine, Params};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::Factors;
use crate::math::residues::residue;

/// What is known of t = |H|.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// r shares a factor with n, so there is no H.
    SharedFactor {
        /// gcd(n, r).
        common: u32,
    },
    /// No p is known, and ord_r(n) < φ(r).
    Between {
        /// ord_r(n).
        least: u32,
        /// φ(r).
        most: u32,
    },
    /// From p, or because the powers of n are all the units.
    Exactly(u32),
}

/// The stage after factoring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// p, unless factoring found none.
    pub prime: Option<Prime>,
    /// What is known of t.
    pub extent: Extent,
    /// ⟨n⟩, unless r shares a factor with n.
    pub powers_of_n: Option<Subgroup>,
    /// H, wherever t is known. Without p it grows from n.
    pub subgroup: Option<Subgroup>,
    /// The bounds, wherever t is known.
    pub bounds: Option<Bounds>,
    /// Î, where p is known and r is coprime to n.
    pub grid: Option<Grid>,
}

impl Group {
    /// Computes the stage from the result of [`factor_n`](super::factor_n) for the same `given_p`.
    pub fn new(
        machine: &Machine,
        factors: &Factors,
        given_p: Option<&BigUint>,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let Params { r, order, phi, .. } = machine.params();
        let n = residue(machine.n(), r);
        let prime = Prime::choose(machine, factors, given_p);
        let Some(order) = order else {
            let extent = Extent::SharedFactor { common: n.gcd(&r) };
            return Ok(Self { prime, extent, powers_of_n: None, subgroup: None, bounds: None, grid: None });
        };
        let powers_of_n = Subgroup::powers_of_n(n, r);
        cancel.check()?;
        let subgroup = match &prime {
            Some(prime) => Some(Subgroup::generated(residue(&prime.p, r), residue(&prime.quotient, r), r)),
            None => (order == phi).then(|| powers_of_n.clone()),
        };
        let t = subgroup.as_ref().map(|subgroup| subgroup.size);
        Ok(Self {
            grid: prime.as_ref().zip(t).map(|(prime, t)| Grid::new(prime, r, t, cancel)).transpose()?,
            bounds: t.map(|t| Bounds::new(machine, t, cancel)).transpose()?,
            extent: t.map_or(Extent::Between { least: order, most: phi }, Extent::Exactly),
            powers_of_n: Some(powers_of_n),
            subgroup,
            prime,
        })
    }

    /// t = |H|, where it is known.
    pub fn t(&self) -> Option<u32> {
        self.subgroup.as_ref().map(|subgroup| subgroup.size)
    }
}
