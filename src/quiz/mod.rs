//! The questions that end each chapter.
//!
//! A question is a file of templates in `assets/questions`. Unless it asks for a proof, a maker draws its
//! numbers and works out its answer, which gives a problem. An attempt is a learner's progress on one.

mod attempt;
mod bank;
mod makers;
mod problem;
#[cfg(test)]
pub mod tests;

pub use attempt::{Attempt, Help, Standing};
pub use bank::{Question, questions_of};
pub use problem::Form;
