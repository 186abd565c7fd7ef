//! What the reader has read and answered, kept from one day to the next. Nothing here knows terminals.

mod error;
mod record;
mod saver;
mod store;
#[cfg(test)]
mod tests;

pub use error::StoreError;
pub use record::Progress;
pub use saver::{SaveEvent, SaveRequest, Saver};
pub use store::Store;
