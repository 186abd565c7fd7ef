//! The panes.

use serde::Deserialize;
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Pane {
    #[default]
    Step,
    H,
    K,
    Congruence,
    /// A picture that belongs to none of the four. It goes under its own title.
    Picture,
}

impl Pane {
    /// Those that keep a line of live values when they are not open.
    pub const LIVE: [Self; 3] = [Self::H, Self::K, Self::Congruence];

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::VARIANTS.iter().copied()
    }

    pub fn name(self) -> String {
        format!("{self:?}")
    }
}

/// An item of a pane that the reader is inspecting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub pane: Pane,
    pub at: u32,
}
