mod brute_force;
mod cases;
mod theorem;
mod vectors;
mod whole;

use std::num::NonZeroUsize;

use num_bigint::BigUint;

use self::whole::Proof;
use super::group::Extent;
use super::*;
use crate::aks::{Effort, Machine, Options};

fn prove_with(n: impl Into<BigUint>, options: Options, p: Option<BigUint>, most: Option<u32>) -> Proof {
    let effort = Effort { threads: NonZeroUsize::MIN, most_congruences: most, ..Effort::default() };
    Proof::new(Machine::new(n.into(), options).unwrap(), p.as_ref(), &effort, |_| {}).unwrap()
}

fn prove(n: impl Into<BigUint>, options: Options) -> Proof {
    prove_with(n, options, None, None)
}

fn weakened(r: u32, ell: u32) -> Options {
    Options { r: Some(r), ell: Some(ell), ..Options::default() }
}
