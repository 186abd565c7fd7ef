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
//!
//! [`is_prime`] gives just the answer, and [`Proof`] the objects of the proof for one number. The program is
//! the default feature `app`: with `default-features = false`, only the mathematics is built.

#![cfg_attr(not(feature = "app"), expect(dead_code, unused_imports, reason = "the program uses the rest"))]

mod aks;
mod analysis;
mod input;
mod math;
mod proof;
#[cfg(test)]
mod testing;

#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod deck;
#[cfg(feature = "app")]
mod drawing;
#[cfg(feature = "app")]
mod explore;
#[cfg(feature = "app")]
mod files;
#[cfg(feature = "app")]
mod glossary;
#[cfg(feature = "app")]
mod lesson;
#[cfg(feature = "app")]
mod markup;
#[cfg(feature = "app")]
mod picture;
#[cfg(feature = "app")]
mod progress;
#[cfg(feature = "app")]
mod quiz;
#[cfg(feature = "app")]
mod report;
#[cfg(feature = "app")]
mod tui;
#[cfg(feature = "app")]
mod wording;

pub use aks::{
    Congruence, Decision, Effort, Machine, Mismatch, Options, Outcome, Params, SetupError, Skip, State,
    Sweep, Variant, Verdict, is_prime,
};
pub use analysis::{Proof, ProofError};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::main;
pub use input::{NumberError, number as parse_number};
pub use math::cancel::{Cancel, Cancelled};
pub use num_bigint::BigUint;
pub use proof::ClaimStatus;
