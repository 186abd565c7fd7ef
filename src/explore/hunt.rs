//! The search for composites that pass every congruence for one r.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

use num_bigint::BigUint;
use num_integer::Integer;

use super::holds_at_one;
use crate::aks::{Congruence, Effort, Scale};
use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::Factors;
use crate::math::primality::Primality;
use crate::math::residues::{phi, residue};

/// The threads take blocks of this many numbers in turn.
const BLOCK: usize = 2048;
/// How many sightings a thread may have waiting, which bounds memory.
const BACKLOG: usize = 64;

/// A range to search, both ends included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hunt {
    /// At least 1.
    pub r: u32,
    /// The last a to check, or `None` for each n's own ℓ.
    pub ell: Option<u32>,
    pub from: BigUint,
    pub to: BigUint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sighting {
    /// A composite coprime to r that passes.
    Liar { n: BigUint, factors: Factors },
    /// Every liar up to this number has been reported.
    Reached(BigUint),
}

impl Hunt {
    /// Reports the liars in ascending order as they are found, until `report` fails.
    pub fn run<E: From<Cancelled>>(
        &self,
        effort: &Effort,
        mut report: impl FnMut(Sighting) -> Result<(), E>,
    ) -> Result<(), E> {
        let threads = effort.threads.min(Effort::default().threads).get();
        thread::scope(|scope| {
            let start = |turn| {
                let (sender, receiver) = sync_channel(BACKLOG);
                scope.spawn(move || self.search(turn, threads, &sender, &effort.cancel));
                receiver
            };
            // Reading one block from each thread in turn restores the order.
            let receivers: Vec<_> = (0..threads).map(start).collect();
            let mut turn = 0;
            while let Ok(sighting) = receivers[turn].recv() {
                if matches!(sighting, Sighting::Reached(_)) {
                    turn = (turn + 1) % threads;
                }
                report(sighting)?;
            }
            Ok(effort.cancel.check()?)
        })
    }

    /// One thread's blocks. It stops early when cancelled, or when nobody is listening.
    fn search(
        &self,
        turn: usize,
        threads: usize,
        sender: &SyncSender<Sighting>,
        cancel: &Cancel,
    ) -> Option<()> {
        let mut n = &self.from + turn * BLOCK;
        while n <= self.to {
            let last = (&n + (BLOCK - 1)).min(self.to.clone());
            while n <= last {
                if self.is_liar(&n, cancel).ok()? {
                    sender
                        .send(Sighting::Liar { n: n.clone(), factors: Factors::of(&n, cancel).ok()? })
                        .ok()?;
                }
                n += 1_u32;
            }
            sender.send(Sighting::Reached(last)).ok()?;
            n += (threads - 1) * BLOCK;
        }
        Some(())
    }

    fn is_liar(&self, n: &BigUint, cancel: &Cancel) -> Result<bool, Cancelled> {
        cancel.check()?;
        let is_candidate = n.bits() > 2
            && residue(n, self.r).gcd(&self.r) == 1
            && holds_at_one(n, 1)
            && Primality::of(n) == Primality::Composite;
        if !is_candidate {
            return Ok(false);
        }
        let ell = self.ell.unwrap_or_else(|| Scale::Real(n).floor_times_root(phi(self.r)));
        let congruence = Congruence::with_exponent(n, n, self.r);
        // Only a mod n matters, so there is nothing new past a = n.
        for a in (1..=ell).take_while(|&a| BigUint::from(a) <= *n) {
            if !holds_at_one(n, a) || congruence.check(a.into(), cancel)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
