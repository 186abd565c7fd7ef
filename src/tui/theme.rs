//! Tones as terminal styles. Text keeps the default foreground.

use ratatui::style::{Color, Style};

use crate::markup::{Charset, Hue, Tone};

/// A way to show tones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Theme {
    /// For dark and light backgrounds
    #[default]
    Default,
    /// Bold, with nothing dimmed, for a projector
    Contrast,
    /// No colour at all
    Mono,
}

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub theme: Theme,
    pub charset: Charset,
}

impl Default for Look {
    fn default() -> Self {
        Self { theme: Theme::Default, charset: Charset::Unicode }
    }
}

/// Of the sixteen colours that a terminal may redefine, too few are legible on both black and white.
/// These are mid-tones from the fixed part of the 256.
fn colour(hue: Hue) -> Color {
    Color::Indexed(match hue {
        Hue::Blue => 33,
        Hue::Green => 29,
        Hue::Orange => 166,
        Hue::Purple => 135,
        Hue::Pink => 162,
        Hue::Ochre => 136,
        Hue::Red => 160,
        Hue::Grey => 244,
    })
}

impl Theme {
    pub fn style(self, tone: Tone) -> Style {
        // A title would otherwise be as dim as the frame that it stands on.
        let plain = Style::new().not_dim();
        let (colour, style) = match tone {
            Tone::Plain | Tone::Math => (None, plain),
            Tone::Strong => (None, plain.bold()),
            Tone::Emphasis => (None, plain.italic()),
            Tone::Heading => (Some(Color::Cyan), plain.bold()),
            Tone::Link => (Some(Color::Cyan), plain.underlined()),
            Tone::Muted if self == Self::Contrast => (None, plain),
            Tone::Muted => (None, plain.dim()),
            Tone::Good => (Some(Color::Green), plain),
            Tone::Bad => (Some(Color::Red), plain),
            Tone::Warning => (Some(Color::Yellow), plain.bold()),
            Tone::Accent => (Some(Color::Cyan), plain),
            Tone::Second => (Some(Color::Magenta), plain),
            Tone::Hue(hue) => (Some(colour(hue)), plain),
            Tone::Tile(hue) => (Some(colour(hue)), plain.reversed().bold()),
            Tone::Changed => (Some(Color::Yellow), plain.reversed()),
            Tone::Cursor => (None, plain.reversed().bold()),
        };
        match (self, colour) {
            // Under NO_COLOR, setting any colour would also reset bold and reverse.
            (Self::Mono, _) | (Self::Default, None) => style,
            // Reversed, this is black on yellow whatever the background.
            (Self::Default, Some(colour)) if tone == Tone::Changed => style.fg(colour).bg(Color::Black),
            (Self::Default, Some(colour)) => style.fg(colour),
            (Self::Contrast, None) if tone == Tone::Muted => style,
            (Self::Contrast, None) => style.bold(),
            // Cyan and yellow wash out on a white screen, and blue would on a black one.
            (Self::Contrast, Some(Color::Cyan)) => style.bold(),
            (Self::Contrast, Some(Color::Yellow)) => style.bold().underlined(),
            (Self::Contrast, Some(colour)) => style.fg(colour).bold(),
        }
    }
}
