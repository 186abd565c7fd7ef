//! Lesson files and computed facts, turned into the steps of one timeline. Nothing here knows terminals.

mod context;
mod desk;
mod dossier;
mod foundations;
pub mod gallery;
pub mod glossary;
mod library;
mod moment;
mod page;
pub mod picture;
mod pictures;
mod position;
pub mod quiz;
mod scene;
mod subject;
mod template;
#[cfg(test)]
pub mod tests;
pub mod wording;

pub use desk::Patience;
pub use dossier::{Dossier, Stage};
pub use foundations::Dial;
pub use library::{Library, Section, StepId, Track, UnknownStep};
pub use page::{Cursor, Page};
pub use pictures::liar_map_cell;
pub use position::{Place, Position};
pub use scene::Scene;
pub use subject::{Request, RequestError, Subject};
pub use template::passage;
