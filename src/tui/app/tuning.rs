//! Changing the numbers of a foundation's picture, in place.

use super::App;
use crate::lesson::{Dial, Place, Position};
use crate::tui::keys::DialogKey::{self, *};
use crate::tui::keys::{Hint, Keymap};
use crate::tui::walk::{PaneMode, Tuning};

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
        if walk.mode != PaneMode::Zoomed || walk.focus.is_some() {
            walk.show_all_panes();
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
    pub(super) fn tune(&mut self, key: DialogKey, glyph: Option<char>) -> bool {
        let Some(walk) = self.walk.as_mut().filter(|_| self.dialogs.is_empty()) else { return false };
        let Some(mut tuning) = walk.tuning.take() else { return false };
        let step = walk.position().step;
        let (dials, before) = (step.dials(), walk.dials.values(step)[tuning.dial]);
        let (index, dial, typing) = (tuning.dial, &dials[tuning.dial], !tuning.typed.is_empty());
        let nudged = |next: Option<u32>| next.ok_or_else(|| format!("{}.", dial.rule()));
        let mut value = Ok(before);
        match key {
            _ if glyph.is_some_and(|glyph| typing || glyph.is_ascii_digit() || glyph == '-') => {
                tuning.typed.extend(glyph.filter(|_| tuning.typed.chars().count() < LONGEST));
            }
            Erase => drop(tuning.typed.pop()),
            Cancel if typing => tuning.typed.clear(),
            Accept | Left | Right | NextField | Up | Down if typing => {
                value = dial.read(&tuning.typed);
                if value.is_ok() {
                    tuning =
                        Tuning { dial: neighbour(index, key, dials).unwrap_or(index), typed: String::new() };
                }
            }
            Up => value = nudged(dial.above(before)),
            Down => value = nudged(dial.below(before)),
            Accept | Cancel => return true,
            _ => match neighbour(index, key, dials) {
                Some(next) => tuning.dial = next,
                None => return false,
            },
        }
        walk.tuning = Some(tuning);
        match value {
            Ok(value) => {
                walk.dials.set(step, index, value);
                self.ordered = None;
            }
            Err(reason) => self.notice = Some(reason),
        }
        true
    }
}

/// The dial that the key moves to. Past either end, the arrows walk on as usual.
fn neighbour(index: usize, key: DialogKey, dials: &[Dial]) -> Option<usize> {
    match key {
        Left => index.checked_sub(1),
        Right => Some(index + 1).filter(|&next| next < dials.len()),
        NextField => Some((index + 1) % dials.len()),
        _ => None,
    }
}

pub(super) fn hints(tuning: &Tuning, dials: &[Dial]) -> Vec<Hint> {
    let Dial { name, least, most, .. } = dials[tuning.dial];
    if !tuning.typed.is_empty() {
        return vec![Accept.hint(format!("set {name}, from {least} to {most}")), Cancel.hint("cancel")];
    }
    vec![
        Hint::of([Up, Down], format!("change {name}")),
        Hint::new("0-9", "type it"),
        Hint::of([Left, Right], if dials.len() > 1 { "another number" } else { "move" }),
        Cancel.hint("done"),
    ]
}
