//! How much of step 5 a document waits for.

use crate::aks::Machine;
use crate::math::cost::power_work;

/// The work that step 5 may do. It finishes for every prime below 2³².
const SWEEP_WORK: u64 = 200_000_000;

/// How many congruences of step 5 the fixed budget pays for.
pub fn affordable_congruences(machine: &Machine) -> u32 {
    let n = machine.n();
    (SWEEP_WORK / power_work(n, machine.params().r, n.bits())) as u32
}
