//! The AKS primality test as an explicit state machine, and a tutor that checks its proof.

mod aks;
mod input;
mod markup;
mod math;
mod proof;
#[cfg(test)]
mod testing;
