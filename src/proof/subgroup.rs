//! A subgroup of the units mod r, in the order in which it grows from its generators.

use std::sync::Arc;

use crate::math::residues::{mul_mod, pow_mod};

const OUTSIDE: u32 = u32::MAX;

/// A number whose residue generates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// The prime p.
    P,
    /// n/p.
    Quotient,
    /// n, for the group of its powers.
    N,
}

/// How a member was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// The residue of an earlier member.
    pub from: u32,
    /// What that was multiplied by.
    pub by: Generator,
}

/// One element, as pⁱ(n/p)ʲ mod r. In the group of powers of n it is nⁱ, and j is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    /// How many members come before it.
    pub index: u32,
    /// The element.
    pub residue: u32,
    /// The power of the first generator.
    pub i: u32,
    /// The power of n/p, which numbers the coset.
    pub j: u32,
    /// `None` for 1, where the growth starts.
    pub origin: Option<Origin>,
}

/// The powers of p, then coset by coset; or the powers of n alone. Clones share the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subgroup {
    /// The number of members.
    pub size: u32,
    /// The number of members in each coset: the order of the first generator.
    pub coset_size: u32,
    /// The first generator: [`Generator::P`] or [`Generator::N`].
    pub first: Generator,
    first_residue: u32,
    quotient_residue: u32,
    /// Each residue's place in the growth.
    index_of: Arc<Vec<u32>>,
}

impl Subgroup {
    /// H, from the residues of p and n/p, both units mod r.
    pub(super) fn generated(p: u32, quotient: u32, r: u32) -> Self {
        let mut index_of = vec![OUTSIDE; r as usize];
        let (mut size, mut cosets, mut leader) = (0, 0, 1);
        while index_of[leader as usize] == OUTSIDE {
            let mut member = leader;
            while index_of[member as usize] == OUTSIDE {
                index_of[member as usize] = size;
                size += 1;
                member = mul_mod(member, p, r);
            }
            cosets += 1;
            leader = mul_mod(leader, quotient, r);
        }
        Self {
            size,
            coset_size: size / cosets,
            first: Generator::P,
            first_residue: p,
            quotient_residue: quotient,
            index_of: Arc::new(index_of),
        }
    }

    /// ⟨n⟩, from the residue of n, a unit mod r.
    pub(super) fn powers_of_n(n: u32, r: u32) -> Self {
        Self { first: Generator::N, ..Self::generated(n, 1, r) }
    }

    /// The member at this place in the growth, or `None` past the end.
    pub fn member(&self, index: u32) -> Option<Member> {
        let r = self.index_of.len() as u32;
        let at = |i, j| mul_mod(pow_mod(self.first_residue, i, r), pow_mod(self.quotient_residue, j, r), r);
        let (i, j) = (index % self.coset_size, index / self.coset_size);
        let origin = match (i, j) {
            (0, 0) => None,
            (0, _) => Some(Origin { from: at(0, j - 1), by: Generator::Quotient }),
            _ => Some(Origin { from: at(i - 1, j), by: self.first }),
        };
        (index < self.size).then(|| Member { index, residue: at(i, j), i, j, origin })
    }

    /// A residue's place in the growth, in constant time, or `None` if it is no member.
    pub fn index_of(&self, residue: u32) -> Option<u32> {
        self.index_of.get(residue as usize).copied().filter(|&index| index != OUTSIDE)
    }

    /// The member with this residue.
    pub fn find(&self, residue: u32) -> Option<Member> {
        self.member(self.index_of(residue)?)
    }

    /// The residues of all members, ascending.
    pub fn ascending(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.index_of.len() as u32).filter(|&residue| self.index_of(residue).is_some())
    }
}
