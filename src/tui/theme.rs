//! Tones as terminal styles. Text keeps the default foreground, and colours are the terminal's own.

use ratatui::style::{Color, Style};

use crate::markup::{Charset, Tone};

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
