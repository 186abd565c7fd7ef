//! The proof's objects and claims, computed for one number. Nothing here knows any wording.
//!
//! The work comes in stages, each plain data: [`Facts`], the factors from [`factor_n`], [`Group`] and
//! [`Evidence`]. [`Known`] judges every claim by the stages that have arrived, and [`Proof`] runs them
//! all. Budgets count work, so the results are the same on every machine.

mod bounds;
mod claim;
mod evidence;
mod facts;
mod grid;
mod group;
mod growth;
mod introspection;
mod judge;
mod prime;
mod products;
mod size;
mod status;
mod subgroup;
mod summary;
#[cfg(test)]
mod tests;
mod whole;

pub use bounds::{Bounds, Chain};
pub use claim::{Claim, Role};
pub use evidence::{Evidence, InField, NonRoot};
pub use facts::{Facts, Power};
pub use grid::{Cell, Collision, Grid};
pub use group::{Extent, Group};
pub use growth::{RArgument, RSample, Work};
pub use introspection::{Check, Sides};
pub use judge::Known;
pub use prime::{BadP, Choice, Prime, check_p, factor_n};
pub use products::{Product, Products};
pub use size::Size;
pub use status::{Basis, Missing, Status, Statuses, Witness};
pub use subgroup::{Generator, Member, Origin, Subgroup};
pub use summary::Summary;
pub use whole::{Proof, affordable_congruences};
