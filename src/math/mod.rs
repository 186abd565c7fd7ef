//! Integers, exact logarithms, orders and the ring mod (n, Xʳ−1). Nothing here knows about AKS.

pub mod binomial;
pub mod cancel;
pub mod ladder;
pub mod log;
pub mod residues;
pub mod ring;
