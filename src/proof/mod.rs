//! The proof's objects and claims, computed for one number. Nothing here knows any wording.
//!
//! The work comes in stages, each plain data: [`Facts`], the factors from [`factor_n`], [`Group`].

mod bounds;
mod claim;
mod facts;
mod grid;
mod group;
mod prime;
mod subgroup;

pub use bounds::{Bounds, Chain};
pub use claim::{Claim, Role};
pub use facts::{Facts, Power};
pub use grid::{Cell, Collision, Grid};
pub use group::{Extent, Group};
pub use prime::{BadP, Choice, Prime, check_p, factor_n};
pub use subgroup::{Generator, Member, Origin, Subgroup};
