//! Text and tones as HTML writes them.

use crate::markup::{Hue, Tone};

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The class by which the style sheet colours a tone.
pub fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain | Tone::Math | Tone::Emphasis => "plain",
        Tone::Strong | Tone::Cursor => "strong",
        Tone::Heading | Tone::Link | Tone::Accent => "accent",
        Tone::Muted => "muted",
        Tone::Good => "good",
        Tone::Bad => "bad",
        Tone::Warning | Tone::Changed => "warning",
        Tone::Second => "second",
        Tone::Hue(hue) | Tone::Tile(hue) => match hue {
            Hue::Blue => "blue",
            Hue::Green => "green",
            Hue::Orange => "orange",
            Hue::Purple => "purple",
            Hue::Pink => "pink",
            Hue::Ochre => "ochre",
            Hue::Red => "bad",
            Hue::Grey => "muted",
        },
    }
}
