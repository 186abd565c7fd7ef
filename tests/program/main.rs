//! The tests from outside the crate. They are one binary, so that what they share is compiled once.
#![cfg(test)]

mod cli;
#[cfg(unix)]
mod course;
mod documents;
mod layers;
#[cfg(unix)]
mod lecture;
#[cfg(unix)]
mod picture;
#[cfg(unix)]
#[path = "../support/pty.rs"]
mod pty;
#[cfg(unix)]
mod terminal;
