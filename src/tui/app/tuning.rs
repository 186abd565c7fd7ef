//! Changing the numbers of a foundation's picture, in place.

use crossterm::event::KeyCode;

use super::App;
use crate::lesson::{Dial, Place, Position};
use crate::tui::keys::{Command, Hint};
use crate::tui::walk::{Gaze, Tuning};

/// Far more than any dial needs, and little enough to fit in a title.
const LONGEST: usize = 16;

impl App {
    /// Hands the keys to the picture's numbers, if this step has any.
    pub(super) fn begin_tuning(&mut self, typed: &str) -> bool {
        let Some(walk) = self.walk.as_mut().filter(|walk| !walk.position().step.dials().is_empty()) else {
            return false;
        };
        let (position, dial) = (walk.position(), walk.tuning.as_ref().map_or(0, |tuning| tuning.dial));
        if position.place != Place::Top {
            walk.jump(Position::from(position.step));
        }
        if walk.gaze != Gaze::Zoomed || walk.focus.is_some() {
            walk.look_away();
        }
        // Cutting a paste short could turn it into another number, so the ellipsis gets it refused.
        let mut glyphs = typed.trim().chars().map(|glyph| if glyph.is_control() { '¶' } else { glyph });
        let mut typed: String = glyphs.by_ref().take(LONGEST).collect();
        typed.extend(glyphs.next().map(|_| '…'));
        (walk.playing, walk.tuning) = (false, Some(Tuning { dial, typed }));
        self.dialogs.clear();
        true
    }

    /// Says whether the key was for the numbers. Any other ends the tuning, and has its usual meaning.
    pub(super) fn tune(&mut self, key: KeyCode) -> bool {
        let Some(walk) = self.walk.as_mut().filter(|_| self.dialogs.is_empty()) else { return false };
        let Some(mut tuning) = walk.tuning.take() else { return false };
        let step = walk.position().step;
        let (dials, before) = (step.dials(), walk.dossier.settings.values(step)[tuning.dial]);
        let (index, dial, typing) = (tuning.dial, &dials[tuning.dial], !tuning.typed.is_empty());
        let nudged = |next: Option<u32>| next.ok_or_else(|| format!("{}.", dial.rule()));
        let mut value = Ok(before);
        match key {
            KeyCode::Char(glyph) if typing || glyph.is_ascii_digit() || glyph == '-' => {
                tuning.typed.extend((tuning.typed.chars().count() < LONGEST).then_some(glyph));
            }
            KeyCode::Backspace => drop(tuning.typed.pop()),
            KeyCode::Esc if typing => tuning.typed.clear(),
            KeyCode::Enter | KeyCode::Left | KeyCode::Right | KeyCode::Tab | KeyCode::Up | KeyCode::Down
                if typing =>
            {
                value = dial.read(&tuning.typed);
                if value.is_ok() {
                    tuning =
                        Tuning { dial: neighbour(index, key, dials).unwrap_or(index), typed: String::new() };
                }
            }
            KeyCode::Up => value = nudged(dial.above(before)),
            KeyCode::Down => value = nudged(dial.below(before)),
            KeyCode::Enter | KeyCode::Esc => return true,
            _ => match neighbour(index, key, dials) {
                Some(next) => tuning.dial = next,
                None => return false,
            },
        }
        walk.tuning = Some(tuning);
        match value {
            Ok(value) => {
                walk.dossier.settings.set(step, index, value);
                self.ordered = None;
            }
            Err(reason) => self.notice = Some(reason),
        }
        true
    }
}

/// The dial that the key moves to. Past either end, the arrows walk on as usual.
fn neighbour(index: usize, key: KeyCode, dials: &[Dial]) -> Option<usize> {
    match key {
        KeyCode::Left => index.checked_sub(1),
        KeyCode::Right => Some(index + 1).filter(|&next| next < dials.len()),
        KeyCode::Tab => Some((index + 1) % dials.len()),
        _ => None,
    }
}

pub(super) fn hints(tuning: &Tuning, dials: &[Dial]) -> Vec<Hint> {
    let Dial { name, least, most, .. } = dials[tuning.dial];
    if !tuning.typed.is_empty() {
        return vec![
            Hint::of(Command::Into, format!("set {name}, from {least} to {most}")),
            Hint::of(Command::Out, "cancel"),
        ];
    }
    vec![
        Hint::new("↑↓", format!("change {name}")),
        Hint::new("0-9", "type it"),
        Hint::new("←→", if dials.len() > 1 { "another number" } else { "step" }),
        Hint::of(Command::Out, "done"),
    ]
}
