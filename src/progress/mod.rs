//! What the reader has read and answered, kept from one day to the next. Nothing here knows terminals.

mod keeper;
mod record;
mod store;
#[cfg(test)]
mod tests;

pub use keeper::{Keeper, News, Order};
pub use record::{Progress, Stop};
pub use store::{Store, Trouble};
