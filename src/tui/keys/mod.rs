//! Keys and their names. The tables in [`bindings`] feed dispatch, footers, menus, the help and the docs.

mod bindings;

pub use crossterm::event::KeyEvent;
use crossterm::event::{KeyCode, KeyModifiers};
use itertools::Itertools;

pub use self::bindings::{Command, DialogKey, RESTART_CLOCK, RETURN, RETURN_ALWAYS, TalkCommand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        // A character typed with AltGr arrives with both Ctrl and Alt set.
        let control =
            event.modifiers.contains(KeyModifiers::CONTROL) && !event.modifiers.contains(KeyModifiers::ALT);
        match event.code {
            KeyCode::Char(letter) if control => Self::Control(letter),
            code => Self::Plain(code),
        }
    }
}

impl Key {
    pub fn letter(letter: char) -> Self {
        Self::Plain(KeyCode::Char(letter))
    }

    pub fn name(self) -> String {
        match self {
            Self::Control(letter) => format!("Ctrl-{}", letter.to_ascii_uppercase()),
            Self::Plain(KeyCode::Char(' ')) => "Space".to_owned(),
            Self::Plain(KeyCode::Char(letter)) => letter.to_string(),
            Self::Plain(KeyCode::Left) => "←".to_owned(),
            Self::Plain(KeyCode::Right) => "→".to_owned(),
            Self::Plain(KeyCode::Up) => "↑".to_owned(),
            Self::Plain(KeyCode::Down) => "↓".to_owned(),
            Self::Plain(KeyCode::F(number)) => format!("F{number}"),
            Self::Plain(code) => format!("{code:?}"),
        }
    }
}

pub struct Binding<C> {
    pub command: C,
    /// The first is the one that hints name.
    pub keys: &'static [Key],
    pub meaning: &'static str,
}

/// A set of commands, with the keys that give them.
pub trait Keymap: Copy + PartialEq + 'static {
    const BINDINGS: &[Binding<Self>];

    fn of(key: impl Into<Key>) -> Option<Self> {
        let key = key.into();
        Self::BINDINGS.iter().find(|binding| binding.keys.contains(&key)).map(|binding| binding.command)
    }

    fn main_key(self) -> Option<Key> {
        Self::BINDINGS.iter().find(|binding| binding.command == self).map(|binding| binding.keys[0])
    }

    /// The name of the main key.
    fn key(self) -> String {
        self.main_key().map(Key::name).unwrap_or_default()
    }

    fn hint(self, action: impl Into<String>) -> Hint {
        Hint::new(self.key(), action)
    }

    /// With a key that cannot be taken for text.
    fn hint_while_typing(self, action: impl Into<String>) -> Hint {
        let keys =
            Self::BINDINGS.iter().filter(|binding| binding.command == self).flat_map(|binding| binding.keys);
        let key = keys.copied().find(|key| !matches!(key, Key::Plain(KeyCode::Char(_))));
        Hint::new(key.map(Key::name).unwrap_or_default(), action)
    }

    /// All the bindings, in Markdown.
    fn table() -> String {
        let rows = Self::BINDINGS.iter().map(|binding| {
            let keys = binding.keys.iter().map(|key| format!("`{}`", key.name())).join(" ");
            format!("| {keys} | {} |\n", binding.meaning)
        });
        format!("| keys | action |\n| --- | --- |\n{}", String::from_iter(rows))
    }
}

/// A key and what it does now, for the footer.
#[derive(Clone, Debug)]
pub struct Hint {
    pub key: String,
    pub action: String,
}

impl Hint {
    pub fn new(key: impl Into<String>, action: impl Into<String>) -> Self {
        Self { key: key.into(), action: action.into() }
    }

    /// One hint for several keys, such as a pair of arrows.
    pub fn of<const N: usize>(commands: [impl Keymap; N], action: impl Into<String>) -> Self {
        Self::new(commands.map(Keymap::key).concat(), action)
    }

    /// For a list with one row selected.
    pub fn choose() -> Self {
        Self::of([DialogKey::Up, DialogKey::Down], "choose")
    }
}
