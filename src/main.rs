//! The `aks-tutor` program.

fn main() {}
