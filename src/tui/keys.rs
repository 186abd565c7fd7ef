//! The one table of bindings, which feeds dispatch, the footer, the menu, the help and the docs.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Next,
    Back,
    Into,
    Out,
    Up,
    Down,
    First,
    Last,
    PreviousChapter,
    NextChapter,
    Play,
    Faster,
    Slower,
    Number,
    Options,
    Restore,
    GoTo,
    Glossary,
    RestsOn,
    Focus,
    Zoom,
    Inspect,
    Keep,
    Progress,
    Help,
    Suspend,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
}

pub struct Binding {
    pub command: Command,
    /// The first is the one that hints name.
    pub keys: &'static [Key],
    pub meaning: &'static str,
}

const fn letter(letter: char) -> Key {
    Key::Plain(KeyCode::Char(letter))
}

const fn bind(command: Command, keys: &'static [Key], meaning: &'static str) -> Binding {
    Binding { command, keys, meaning }
}

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = {
    use Command::*;
    use Key::{Control, Plain};
    &[
        bind(Next, &[Plain(KeyCode::Right), letter(' '), Plain(KeyCode::PageDown), letter('l')], "Next"),
        bind(Back, &[Plain(KeyCode::Left), Plain(KeyCode::Backspace), Plain(KeyCode::PageUp), letter('h')], "Back"),
        bind(Into, &[Plain(KeyCode::Enter)], "Into a loop, the full argument or the focused pane"),
        bind(Out, &[Plain(KeyCode::Esc)], "Out again; at the top, the menu"),
        bind(Up, &[Plain(KeyCode::Up), letter('k')], "Scroll up, or move the cursor"),
        bind(Down, &[Plain(KeyCode::Down), letter('j')], "Scroll down, or move the cursor"),
        bind(GoTo, &[letter('g')], "Go to: contents, search and the proof map"),
        bind(Glossary, &[letter('d'), Plain(KeyCode::F(2)), Control('d')], "Definitions: the glossary, with this step’s terms first"),
        bind(Number, &[letter('n')], "Another number, or the gallery"),
        bind(Play, &[letter('p')], "Play or pause"),
        bind(Faster, &[letter('+'), letter('=')], "Play faster"),
        bind(Slower, &[letter('-')], "Play slower"),
        bind(RestsOn, &[letter('r')], "Visit what this step rests on"),
        bind(Focus, &[Plain(KeyCode::Tab)], "Focus the next pane"),
        bind(Zoom, &[letter('z')], "Zoom the pane, or unzoom"),
        bind(Inspect, &[letter('i')], "Inspect the pane with a cursor"),
        bind(Options, &[letter('o')], "Sandbox: weaken the test, or change the variant"),
        bind(Restore, &[letter('u')], "Undo the sandbox's changes"),
        bind(Keep, &[letter('a')], "Add this screen to a deck, as a slide"),
        bind(NextChapter, &[letter('.')], "Next chapter"),
        bind(PreviousChapter, &[letter(',')], "Previous chapter"),
        bind(First, &[Plain(KeyCode::Home)], "First step, or first turn of the loop"),
        bind(Last, &[Plain(KeyCode::End)], "Last step, or last turn of the loop"),
        bind(Progress, &[letter('s')], "Saved progress, and resetting it"),
        bind(Help, &[letter('?'), Plain(KeyCode::F(1))], "Help"),
        bind(Suspend, &[Control('z')], "Suspend"),
        bind(Quit, &[letter('q'), Control('c')], "Quit"),
    ]
};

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
    pub fn command(self) -> Option<Command> {
        BINDINGS.iter().find(|binding| binding.keys.contains(&self)).map(|binding| binding.command)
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

impl Command {
    /// The name of the command's main key.
    pub fn key(self) -> String {
        let binding = BINDINGS.iter().find(|binding| binding.command == self);
        binding.map(|binding| binding.keys[0].name()).unwrap_or_default()
    }
}

/// All the bindings, as a Markdown table.
pub fn table() -> String {
    let row = |binding: &Binding| {
        let keys: Vec<_> = binding.keys.iter().map(|key| format!("`{}`", key.name())).collect();
        format!("| {} | {} |\n", keys.join(" "), binding.meaning)
    };
    BINDINGS.iter().map(row).fold("| keys | action |\n| --- | --- |\n".to_owned(), |table, row| table + &row)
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

    pub fn of(command: Command, action: impl Into<String>) -> Self {
        Self::new(command.key(), action)
    }
}
