//! The presenter's table of bindings, which feeds dispatch, the menu and the docs.

use crossterm::event::KeyCode::{
    Backspace, Char, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Up,
};

use crate::tui::keys::Command;
use crate::tui::keys::Key::{self, Control, Plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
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
    /// Leave the script for the tutor, and give it this command.
    Explore(Option<Command>),
    Menu,
    Suspend,
    Quit,
}

pub struct Binding {
    pub order: Order,
    pub keys: &'static [Key],
    pub meaning: &'static str,
}

const fn bind(order: Order, keys: &'static [Key], meaning: &'static str) -> Binding {
    Binding { order, keys, meaning }
}

/// A clicker sends PageDown and PageUp, and `b` or a full stop from its third button.
#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(Order::Next, &[Plain(PageDown), Plain(Right), Plain(Char(' '))], "Reveal more, then the next slide"),
    bind(Order::Back, &[Plain(PageUp), Plain(Left), Plain(Backspace)], "Back one click"),
    bind(Order::NextSlide, &[Plain(Down)], "Next slide, all revealed"),
    bind(Order::PreviousSlide, &[Plain(Up)], "Previous slide, all revealed"),
    bind(Order::Jump, &[Plain(Char('g'))], "Go to a slide by number or title"),
    bind(Order::First, &[Plain(Home)], "First slide"),
    bind(Order::Last, &[Plain(End)], "Last slide"),
    bind(Order::Blank, &[Plain(Char('b')), Plain(Char('.'))], "Blank the screen"),
    bind(Order::Explore(None), &[Plain(Enter)], "Off script: this slide in the tutor"),
    bind(Order::Explore(Some(Command::Number)), &[Plain(Char('n'))], "Off script: another number"),
    bind(Order::Explore(Some(Command::Options)), &[Plain(Char('o'))], "Off script: the sandbox"),
    bind(Order::Menu, &[Plain(Esc), Plain(Char('?')), Plain(F(1))], "This menu"),
    bind(Order::Suspend, &[Control('z')], "Suspend"),
    bind(Order::Quit, &[Plain(Char('q')), Control('c')], "Quit"),
];

/// Returns to the talk from off script, unless a dialog of the tutor is taking letters.
pub const RETURN: Key = Plain(Char('t'));
/// Returns from anywhere. It is what a clicker's button for starting a show sends.
pub const RETURN_ALWAYS: Key = Plain(F(5));

pub fn order_of(key: Key) -> Option<Order> {
    BINDINGS.iter().find(|binding| binding.keys.contains(&key)).map(|binding| binding.order)
}

impl Binding {
    pub fn key_names(&self) -> impl Iterator<Item = String> {
        self.keys.iter().map(|key| key.name())
    }
}
