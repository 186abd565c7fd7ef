//! All the stages in a row, within fixed budgets.

use num_bigint::BigUint;

use crate::aks::{Effort, Machine, Outcome, Sweep};
use crate::math::cancel::Cancelled;
use crate::math::factor::Factors;
use crate::proof::{Evidence, Facts, Group, Known, affordable_congruences, factor_n};

/// Everything that is computed for one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    /// The test.
    pub machine: Machine,
    /// Step 5, as far as its budget went.
    pub sweep: Sweep,
    /// How the run ends.
    pub outcome: Outcome,
    /// The facts about n.
    pub facts: Facts,
    /// The factors of n.
    pub factors: Factors,
    /// The objects mod r.
    pub group: Group,
    /// The checks mod p, where there is a p and r is coprime to n.
    pub evidence: Option<Evidence>,
}

impl Proof {
    /// Runs the test and every stage. `given_p` has passed [`check_p`](super::check_p).
    ///
    /// Step 5 stops at `effort.most_congruences`, or else at a fixed budget. `report` hears how it goes.
    pub fn new(
        machine: Machine,
        given_p: Option<&BigUint>,
        effort: &Effort,
        report: impl Fn(&Sweep) + Sync,
    ) -> Result<Self, Cancelled> {
        let cancel = &effort.cancel;
        let sweep = match effort.most_congruences.unwrap_or_else(|| affordable_congruences(&machine)) {
            // A sweep would set up the ring, which may itself be too large.
            0 => machine.unswept(),
            most => machine.sweep(&Effort { most_congruences: Some(most), ..effort.clone() }, report)?,
        };
        let factors = factor_n(machine.n(), given_p, cancel)?;
        let group = Group::new(&machine, &factors, given_p, cancel)?;
        Ok(Self {
            outcome: machine.outcome(machine.early_decision().or_else(|| sweep.decision())),
            facts: Facts::new(&machine, cancel)?,
            evidence: Evidence::new(&machine, &group, cancel)?,
            machine,
            sweep,
            factors,
            group,
        })
    }

    /// The stages, none of them pending.
    pub fn known(&self) -> Known<'_> {
        Known {
            machine: &self.machine,
            sweep: &self.sweep,
            sweeping: false,
            facts: Some(&self.facts),
            group: Some(&self.group),
            evidence: self.evidence.as_ref(),
        }
    }
}
