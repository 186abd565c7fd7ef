//! The AKS primality test as an explicit state machine, and a tutor that checks its proof.
//!
//! ```
//! use aks_tutor::{Decision, Effort, Machine, Options, Verdict, parse_number};
//!
//! let machine = Machine::new(parse_number("269*277")?, Options::default())?;
//! assert_eq!((machine.params().r, machine.params().ell), (263, 261));
//!
//! let outcome = machine.run(&Effort::default(), |_progress| {})?;
//! assert_eq!(outcome.verdict, Verdict::Composite);
//! assert!(matches!(outcome.decision, Some(Decision::Congruence(mismatch)) if mismatch.a == 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod aks;
mod cli;
mod deck;
mod explore;
mod files;
mod input;
mod lesson;
mod markup;
mod math;
mod progress;
mod proof;
mod report;
#[cfg(test)]
mod testing;
mod tui;

pub use aks::{
    Congruence, Decision, Effort, Machine, Mismatch, Options, Outcome, Params, SetupError, Skip, State,
    Sweep, Variant, Verdict,
};
#[doc(hidden)]
pub use cli::main;
pub use input::{NumberError, number as parse_number};
pub use math::cancel::{Cancel, Cancelled};
pub use num_bigint::BigUint;
