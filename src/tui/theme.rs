//! Tones as terminal styles. Text keeps the default foreground.

use ratatui::style::{Color, Style};

use crate::markup::{Charset, Hue, Tone};

/// A way to show tones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Theme {
    /// For dark and light backgrounds
    #[default]
    Default,
    /// Nothing dimmed, and emphasis underlined, for a projector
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

/// A terminal's own cyan, green and yellow are faint on white.
const TEAL: Color = Color::Indexed(31);
const GREEN: Color = Color::Indexed(28);
const AMBER: Color = Color::Indexed(130);

impl Theme {
    pub fn style(self, tone: Tone) -> Style {
        // A title would otherwise be as dim as the frame that it stands on.
        let plain = Style::new().not_dim();
        let is_projected = self == Self::Contrast;
        let (colour, style) = match tone {
            Tone::Plain | Tone::Math => (None, plain),
            // Weight alone is lost at the back of a room, and so is a slant.
            Tone::Strong if is_projected => (None, plain.bold().underlined()),
            Tone::Strong => (None, plain.bold()),
            Tone::Emphasis if is_projected => (None, plain.italic().underlined()),
            Tone::Emphasis => (None, plain.italic()),
            Tone::Heading => (Some(TEAL), plain.bold()),
            Tone::Link => (Some(TEAL), plain.underlined()),
            Tone::Muted if is_projected => (None, plain),
            Tone::Muted => (None, plain.dim()),
            Tone::Good => (Some(GREEN), plain),
            Tone::Bad => (Some(Color::Red), plain),
            Tone::Warning => (Some(AMBER), plain.bold()),
            Tone::Accent => (Some(TEAL), plain),
            Tone::Second => (Some(Color::Magenta), plain),
            Tone::Hue(hue) => (Some(colour(hue)), plain),
            Tone::Tile(hue) => (Some(colour(hue)), plain.reversed().bold()),
            Tone::Changed => (Some(Color::Yellow), plain.reversed()),
            Tone::Cursor => (None, plain.reversed().bold()),
        };
        match colour.filter(|_| self != Self::Mono) {
            // Under NO_COLOR, setting any colour would also reset bold and reverse.
            None => style,
            // Reversed, this is black on yellow whatever the background.
            Some(colour) if tone == Tone::Changed => style.fg(colour).bg(Color::Black),
            // Thin coloured strokes wash out first.
            Some(colour) if is_projected => style.fg(colour).bold(),
            Some(colour) => style.fg(colour),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn emphasis_stands_out_from_plain_text_in_every_theme() {
        for theme in [Theme::Default, Theme::Contrast, Theme::Mono] {
            let styles = [Tone::Plain, Tone::Strong, Tone::Emphasis].map(|tone| theme.style(tone));
            assert!(
                styles[0].add_modifier.is_empty()
                    && styles[0] != styles[1]
                    && styles[0] != styles[2]
                    && styles[1] != styles[2]
            );
        }
    }
}
