//! Keys from the bytes that a terminal sends.
//!
//! The reader in crossterm cannot wait for the rest of a sequence, and stalls on a long burst.

use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::tui::event::Event;

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// An escape with nothing after it for this long is the Esc key.
pub const ESCAPE_WAIT: Duration = Duration::from_millis(80);
/// Anything longer is no key by itself, so it can be waited for at no cost.
const SEQUENCE_WAIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Decoder {
    /// The start of a key or of a paste.
    pending: Vec<u8>,
    after_return: bool,
}

enum Reading {
    Incomplete,
    Unknown,
    Key(KeyCode, KeyModifiers),
}

impl Decoder {
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Event> {
        bytes.iter().filter_map(|&byte| self.push(byte)).collect()
    }

    /// How long to wait for the rest of what has begun, if anything has.
    pub fn patience(&self) -> Option<Duration> {
        match self.pending[..] {
            [] => None,
            [ESCAPE] => Some(ESCAPE_WAIT),
            _ => Some(SEQUENCE_WAIT),
        }
    }

    /// What has begun, now that no more is coming.
    pub fn give_up(&mut self) -> Option<Event> {
        match &std::mem::take(&mut self.pending)[..] {
            [ESCAPE] => Some(Event::Key(KeyCode::Esc.into())),
            bytes => {
                Some(Event::Paste(String::from_utf8_lossy(bytes.strip_prefix(PASTE_START)?).into_owned()))
            }
        }
    }

    fn push(&mut self, byte: u8) -> Option<Event> {
        if self.pending.starts_with(PASTE_START) {
            self.pending.push(byte);
            let length = self.pending.strip_suffix(PASTE_END)?.len();
            self.pending.truncate(length);
            return self.give_up();
        }
        if std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n' {
            return None;
        }
        if byte == ESCAPE {
            let before = self.give_up();
            self.pending.push(byte);
            return before;
        }
        // A control key breaks off a sequence, so that Ctrl-C always gets through.
        if byte.is_ascii_control() && self.pending != [ESCAPE] || byte == 3 {
            self.pending.clear();
        }
        self.pending.push(byte);
        let event = match read(&self.pending) {
            Reading::Incomplete => return None,
            Reading::Unknown => None,
            Reading::Key(code, modifiers) => Some(Event::Key(KeyEvent::new(code, modifiers))),
        };
        self.pending.clear();
        event
    }
}

fn read(bytes: &[u8]) -> Reading {
    let plain = |code| Reading::Key(code, KeyModifiers::NONE);
    match bytes {
        PASTE_START
        | [ESCAPE, b'[' | b'O']
        | [ESCAPE, b'[', b'[']
        | [ESCAPE, b'[' | b'O', .., 0x20..=0x3f] => Reading::Incomplete,
        // The Linux console.
        [ESCAPE, b'[', b'[', letter @ b'A'..=b'E'] => plain(KeyCode::F(letter - b'A' + 1)),
        // The keypad, in its application mode.
        [ESCAPE, b'O', b'M'] => plain(KeyCode::Enter),
        [ESCAPE, b'O', letter @ b'j'..=b'y'] => plain(KeyCode::Char((letter - 0x40).into())),
        [ESCAPE, b'[' | b'O', parameters @ .., last] => {
            sequence(parameters, *last).unwrap_or(Reading::Unknown)
        }
        [ESCAPE, rest @ ..] => match read(rest) {
            Reading::Key(code, modifiers) => Reading::Key(code, modifiers | KeyModifiers::ALT),
            other => other,
        },
        [b'\r' | b'\n'] => plain(KeyCode::Enter),
        [b'\t'] => plain(KeyCode::Tab),
        [0x08 | 0x7f] => plain(KeyCode::Backspace),
        [control @ 1..=26] => Reading::Key(KeyCode::Char((control + b'a' - 1).into()), KeyModifiers::CONTROL),
        _ => match str::from_utf8(bytes).map(|text| text.chars().next()) {
            Ok(Some(symbol)) if symbol.is_uppercase() => {
                Reading::Key(KeyCode::Char(symbol), KeyModifiers::SHIFT)
            }
            Ok(Some(symbol)) if !symbol.is_control() => plain(KeyCode::Char(symbol)),
            Err(error) if error.error_len().is_none() => Reading::Incomplete,
            _ => Reading::Unknown,
        },
    }
}

fn sequence(parameters: &[u8], last: u8) -> Option<Reading> {
    let mut numbers = str::from_utf8(parameters).ok()?.split(';').map(|number| number.parse::<u8>().ok());
    let code = match (last, numbers.next().flatten()) {
        (b'A', _) => KeyCode::Up,
        (b'B', _) => KeyCode::Down,
        (b'C', _) => KeyCode::Right,
        (b'D', _) => KeyCode::Left,
        (b'H', _) | (b'~', Some(1 | 7)) => KeyCode::Home,
        (b'F', _) | (b'~', Some(4 | 8)) => KeyCode::End,
        (b'Z', _) => return Some(Reading::Key(KeyCode::BackTab, KeyModifiers::SHIFT)),
        (b'P'..=b'S', _) => KeyCode::F(last - b'P' + 1),
        (b'~', Some(2)) => KeyCode::Insert,
        (b'~', Some(3)) => KeyCode::Delete,
        (b'~', Some(5)) => KeyCode::PageUp,
        (b'~', Some(6)) => KeyCode::PageDown,
        (b'~', Some(number @ 11..=15)) => KeyCode::F(number - 10),
        (b'~', Some(number @ 17..=21)) => KeyCode::F(number - 11),
        (b'~', Some(number @ 23..=24)) => KeyCode::F(number - 12),
        _ => return None,
    };
    let mask = numbers.next().flatten().unwrap_or(1).saturating_sub(1);
    let bits = [(1, KeyModifiers::SHIFT), (2, KeyModifiers::ALT), (4, KeyModifiers::CONTROL)];
    Some(Reading::Key(
        code,
        bits.into_iter().filter(|(bit, _)| mask & bit != 0).map(|(_, held)| held).collect(),
    ))
}

#[cfg(test)]
mod tests {
    use KeyCode::*;
    use proptest::prelude::*;

    use super::*;

    fn keys(events: Vec<Event>) -> Vec<KeyEvent> {
        events
            .into_iter()
            .filter_map(|event| if let Event::Key(key) = event { Some(key) } else { None })
            .collect()
    }

    #[test]
    fn each_way_to_send_a_key_is_one_key_however_it_is_cut() {
        let ways: [(KeyEvent, &[&str]); 12] = [
            (Right.into(), &["\x1b[C", "\x1bOC"]),
            (KeyEvent::new(Right, KeyModifiers::CONTROL), &["\x1b[1;5C"]),
            (Enter.into(), &["\r", "\n", "\r\n", "\x1bOM"]),
            (Backspace.into(), &["\x7f", "\x08"]),
            (Char('7').into(), &["7", "\x1bOw"]),
            (Char('-').into(), &["\x1bOm"]),
            (Char('ζ').into(), &["ζ", "\x1b[?1;2cζ"]),
            (End.into(), &["\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"]),
            (F(3).into(), &["\x1bOR", "\x1b[13~", "\x1b[[C"]),
            (F(5).into(), &["\x1b[15~", "\x1b[[E"]),
            (KeyEvent::new(Char('b'), KeyModifiers::ALT), &["\x1bb"]),
            (KeyEvent::new(Char('c'), KeyModifiers::CONTROL), &["\x03", "\x1b[1\x03", "\x1b\x03"]),
        ];
        for (key, text) in ways.iter().flat_map(|(key, texts)| texts.iter().map(move |text| (*key, text))) {
            for cut in 0..text.len() {
                let (mut decoder, (first, second)) = (Decoder::default(), text.as_bytes().split_at(cut));
                let read = [keys(decoder.feed(first)), keys(decoder.feed(second))].concat();
                assert_eq!((read, decoder.patience()), (vec![key], None), "{text:?}");
            }
        }
    }

    #[test]
    fn esc_is_a_key_once_nothing_follows_and_a_paste_is_text() {
        let mut decoder = Decoder::default();
        assert_eq!(keys(decoder.feed(b"\x1b\x1b")), [Esc.into()]);
        assert_eq!(keys(Vec::from_iter(decoder.give_up())), [Esc.into()]);
        assert!(
            matches!(&decoder.feed(b"\x1b[200~q\x1b[C\x1b[201~")[..], [Event::Paste(text)] if text == "q\x1b[C")
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn keys_work_again_after_any_bytes(noise in r"(?s)(\x1b|\x1b\[|\x1bO|[0-9;~]|.){0,12}", cut in 0..24_usize) {
            let mut decoder = Decoder::default();
            decoder.feed(&noise.as_bytes()[..cut.min(noise.len())]);
            decoder.give_up();
            prop_assert_eq!(keys(decoder.feed(b"q")), [Char('q').into()]);
        }
    }
}
