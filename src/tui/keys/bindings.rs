//! Every key that is bound: in the tutor, in a talk and in a dialog.

use crossterm::event::KeyCode::*;

use super::Key::{self, Control, Plain};
use super::{Binding, KeyEvent, Keymap};

const HELP: Key = Plain(Char('?'));
/// Returns to the talk from off script, unless a dialog of the tutor is taking letters.
pub const RETURN: Key = Plain(Char('t'));
/// Returns from anywhere. It is what a clicker's button for starting a show sends.
pub const RETURN_ALWAYS: Key = Plain(F(5));
/// In the speaker notes.
pub const RESTART_CLOCK: char = 'r';

const fn bind<C>(command: C, keys: &'static [Key], meaning: &'static str) -> Binding<C> {
    Binding { command, keys, meaning }
}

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
    Example,
    Calculator,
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

#[rustfmt::skip]
impl Keymap for Command {
    const BINDINGS: &[Binding<Self>] = &[
        bind(Self::Next, &[Plain(Right), Plain(Char(' ')), Plain(PageDown), Plain(Char('l'))], "Next"),
        bind(Self::Back, &[Plain(Left), Plain(Backspace), Plain(PageUp), Plain(Char('h'))], "Back"),
        bind(Self::Into, &[Plain(Enter)], "Into a loop, the full argument or the focused pane"),
        bind(Self::Out, &[Plain(Esc)], "Out again; at the top, the menu"),
        bind(Self::Up, &[Plain(Up), Plain(Char('k'))], "Scroll up, or move the cursor"),
        bind(Self::Down, &[Plain(Down), Plain(Char('j'))], "Scroll down, or move the cursor"),
        bind(Self::GoTo, &[Plain(Char('g'))], "Go to: contents, search and the proof map"),
        bind(Self::Glossary, &[Plain(Char('d')), Plain(F(2)), Control('d')], "Definitions: the glossary, with this step’s terms first"),
        bind(Self::Number, &[Plain(Char('n'))], "Another number, or the gallery"),
        bind(Self::Example, &[Plain(Char('e')), Plain(F(4))], "The same screen on its example or on your number, and back"),
        bind(Self::Calculator, &[Plain(Char('c')), Plain(F(3))], "Calculator, for the ring on screen"),
        bind(Self::Play, &[Plain(Char('p'))], "Play or pause"),
        bind(Self::Faster, &[Plain(Char('+')), Plain(Char('='))], "Play faster"),
        bind(Self::Slower, &[Plain(Char('-'))], "Play slower"),
        bind(Self::RestsOn, &[Plain(Char('r'))], "Visit what this step rests on"),
        bind(Self::Focus, &[Plain(Tab)], "Focus the next pane"),
        bind(Self::Zoom, &[Plain(Char('z'))], "Zoom the pane, or unzoom"),
        bind(Self::Inspect, &[Plain(Char('i'))], "Inspect the pane with a cursor"),
        bind(Self::Options, &[Plain(Char('o'))], "Sandbox: weaken the test, or change the variant"),
        bind(Self::Restore, &[Plain(Char('u'))], "Undo the sandbox's changes"),
        bind(Self::Keep, &[Plain(Char('a'))], "Add this screen to a deck, as a slide"),
        bind(Self::NextChapter, &[Plain(Char('.'))], "Next chapter"),
        bind(Self::PreviousChapter, &[Plain(Char(','))], "Previous chapter"),
        bind(Self::First, &[Plain(Home)], "First step, or first turn of the loop"),
        bind(Self::Last, &[Plain(End)], "Last step, or last turn of the loop"),
        bind(Self::Progress, &[Plain(Char('s'))], "Saved progress, and resetting it"),
        bind(Self::Help, &[HELP, Plain(F(1))], "Help"),
        bind(Self::Suspend, &[Control('z')], "Suspend"),
        bind(Self::Quit, &[Plain(Char('q')), Control('c')], "Quit"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TalkCommand {
    Next,
    Back,
    NextSlide,
    PreviousSlide,
    First,
    Last,
    /// Ask which slide to show.
    Jump,
    /// Show this slide, counted from 0.
    Show(usize),
    Blank,
    /// Ask for the audience's number.
    Ask,
    /// Leave the script for the tutor, and give it this command.
    Explore(Option<Command>),
    Menu,
    Suspend,
    Quit,
}

/// A clicker sends PageDown and PageUp, and `b` or a full stop from its third button.
#[rustfmt::skip]
impl Keymap for TalkCommand {
    const BINDINGS: &[Binding<Self>] = &[
        bind(Self::Next, &[Plain(PageDown), Plain(Right), Plain(Char(' '))], "Reveal more, then the next slide"),
        bind(Self::Back, &[Plain(PageUp), Plain(Left), Plain(Backspace)], "Back one click"),
        bind(Self::NextSlide, &[Plain(Down)], "Next slide, all revealed"),
        bind(Self::PreviousSlide, &[Plain(Up)], "Previous slide, all revealed"),
        bind(Self::Jump, &[Plain(Char('g'))], "Go to a slide by number or title"),
        bind(Self::First, &[Plain(Home)], "First slide"),
        bind(Self::Last, &[Plain(End)], "Last slide"),
        bind(Self::Blank, &[Plain(Char('b')), Plain(Char('.'))], "Blank the screen"),
        bind(Self::Ask, &[Plain(Char('a'))], "Ask the room for its number, or for another"),
        bind(Self::Explore(None), &[Plain(Enter)], "Off script: this slide in the tutor"),
        bind(Self::Explore(Some(Command::Number)), &[Plain(Char('n'))], "Off script: another number"),
        bind(Self::Explore(Some(Command::Options)), &[Plain(Char('o'))], "Off script: the sandbox"),
        bind(Self::Menu, &[Plain(Esc), HELP, Plain(F(1))], "This menu"),
        bind(Self::Suspend, &[Control('z')], "Suspend"),
        bind(Self::Quit, &[Plain(Char('q')), Control('c')], "Quit"),
    ];
}

/// A key as dialogs, lists and dials see it. Each says in its own hints what the key does there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DialogKey {
    Accept,
    Cancel,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
    NextField,
    PreviousField,
    Forward,
    Erase,
    Typed(char),
    /// It cannot be text, so a dialog that takes typing can still pass it on.
    Function,
    Other,
}

impl Keymap for DialogKey {
    const BINDINGS: &[Binding<Self>] = &[
        bind(Self::Accept, &[Plain(Enter)], ""),
        bind(Self::Cancel, &[Plain(Esc)], ""),
        bind(Self::Up, &[Plain(Up)], ""),
        bind(Self::Down, &[Plain(Down)], ""),
        bind(Self::Left, &[Plain(Left)], ""),
        bind(Self::Right, &[Plain(Right)], ""),
        bind(Self::PageUp, &[Plain(PageUp)], ""),
        bind(Self::PageDown, &[Plain(PageDown)], ""),
        bind(Self::First, &[Plain(Home)], ""),
        bind(Self::Last, &[Plain(End)], ""),
        bind(Self::NextField, &[Plain(Tab)], ""),
        bind(Self::PreviousField, &[Plain(BackTab)], ""),
        bind(Self::Forward, &[Plain(Char(' '))], ""),
        bind(Self::Erase, &[Plain(Backspace)], ""),
    ];
}

impl From<KeyEvent> for DialogKey {
    fn from(event: KeyEvent) -> Self {
        Self::of(Plain(event.code)).unwrap_or(match event.code {
            Char(letter) => Self::Typed(letter),
            F(_) => Self::Function,
            _ => Self::Other,
        })
    }
}
