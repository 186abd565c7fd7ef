//! The AKS test as an explicit state machine, with its variants.

mod congruence;
mod machine;
mod options;
mod outcome;
mod params;
mod run;
mod sweep;
#[cfg(test)]
mod tests;
pub(crate) mod tight;

pub use congruence::{Congruence, Mismatch};
pub use machine::{Finding, Machine, State};
pub use options::{MAX_BITS, MAX_ELL, MAX_R, Options, SetupError, Skip, Variant};
pub use outcome::{Decision, Outcome, Verdict};
pub use params::{Params, Rule, Scale};
pub use sweep::{Effort, Sweep};
