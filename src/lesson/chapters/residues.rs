//! The residues mod r, as the chapters on the algorithm and on the groups both draw them.

use num_integer::Integer;

use crate::math::residues::{order, prime_divisors};
use crate::picture::Mark;

/// No line is wide enough for more of an orbit than this.
pub const CHAIN_LENGTH: u32 = 60;

/// Beyond this r there is no circle to draw a path on.
pub const LARGEST_CIRCLE: u32 = 100;

pub const EARLY: (Mark, &str) = (Mark::Quarter(0), "reached early");

pub const LATE: (Mark, &str) = (Mark::Quarter(3), "reached late");

/// `Empty` for each unit mod r, and `Void` for the other residues.
pub fn units(r: u32) -> Vec<Mark> {
    let mut marks = vec![Mark::Empty; r as usize];
    for q in prime_divisors(r) {
        marks.iter_mut().step_by(q as usize).for_each(|mark| *mark = Mark::Void);
    }
    marks
}

/// A large group fills its picture, so its members are shaded by how soon they are reached.
pub fn quarter(index: u32, count: u32) -> Mark {
    Mark::Quarter((4 * index / count) as u8)
}

pub fn describe(u: u32, r: u32) -> String {
    match order(u, r) {
        Some(order) => format!("{u} has order {order} mod {r}."),
        None => format!("{u} is not a unit mod {r}: they share the factor {}.", u.gcd(&r)),
    }
}
