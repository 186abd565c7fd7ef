//! A list that typing narrows: the presenter's menu, and its slides.

use itertools::Itertools;

use super::slide_layout::title_line;
use crate::aks::Rule;
use crate::deck::Deck;
use crate::drawing::{Sheet, window};
use crate::markup::{Charset, Line, Span, Tone};
use crate::tui::dialog::{Context, DialogView, Reply};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap, TalkCommand};
use crate::tui::text_field::TextField;

const WIDEST: usize = 66;

struct Choice {
    /// A slide's number, or the keys of a command.
    tag: String,
    label: String,
    command: TalkCommand,
}

pub struct Picker {
    title: &'static str,
    choices: Vec<Choice>,
    /// The menu has none: a key there has its usual meaning.
    search: Option<TextField>,
    /// Counted among the choices that match.
    selected: usize,
}

impl Picker {
    pub fn menu() -> Self {
        let others = TalkCommand::BINDINGS.iter().filter(|binding| binding.command != TalkCommand::Menu);
        let choices = others.map(|binding| Choice {
            tag: binding.keys.iter().map(|key| key.name()).join(" "),
            label: binding.meaning.to_owned(),
            command: binding.command,
        });
        Self { title: "Presenting", choices: choices.collect(), search: None, selected: 0 }
    }

    pub fn slides(deck: &Deck, current: usize) -> Self {
        let choices = deck.slides.iter().enumerate().map(|(index, slide)| {
            let heading = Some(slide.heading(Rule::default())).filter(|heading| !heading.is_empty());
            let opening = || Some(slide.text.as_ref()?.trim().lines().next()?.to_owned());
            let label = title_line(&heading.or_else(opening).unwrap_or_default(), WIDEST, Charset::Unicode);
            Choice {
                tag: (index + 1).to_string(),
                label: format!("{label}{}", if slide.is_optional { "  (optional)" } else { "" }),
                command: TalkCommand::Show(index),
            }
        });
        Self {
            title: "Go to a slide",
            choices: choices.collect(),
            search: Some(TextField::default()),
            selected: current,
        }
    }

    /// The field of the search, ready to be changed.
    pub fn search(&mut self) -> Option<&mut TextField> {
        self.selected = if self.search.is_some() { 0 } else { self.selected };
        self.search.as_mut()
    }

    /// The slide with the number typed comes first, and then those with each word in their titles.
    fn matches(&self) -> Vec<&Choice> {
        let search = self.search.as_ref().map_or("", TextField::text).trim().to_lowercase();
        let is_titled = |choice: &Choice| {
            search.split_whitespace().all(|word| choice.label.to_lowercase().contains(word))
        };
        let mut found =
            Vec::from_iter(self.choices.iter().filter(|choice| choice.tag == search || is_titled(choice)));
        found.sort_by_key(|choice| choice.tag != search);
        found
    }

    pub fn press(&mut self, key: KeyEvent) -> Reply<TalkCommand> {
        let count = self.matches().len().max(1);
        match (key.into(), &mut self.search) {
            (Cancel, _) => return Reply::Close,
            (Accept, _) => {
                let chosen = self.matches().get(self.selected).map(|choice| choice.command);
                return chosen.map_or(Reply::Stay, Reply::Do);
            }
            (Down, _) | (PageDown, Some(_)) => self.selected = (self.selected + 1) % count,
            (Up, _) | (PageUp, Some(_)) => self.selected = (self.selected + count - 1) % count,
            (_, Some(search)) => self.selected = if search.press(key) { 0 } else { self.selected },
            (_, None) => {
                let command = TalkCommand::of(key).filter(|&command| command != TalkCommand::Menu);
                return command.map_or(Reply::Close, Reply::Do);
            }
        }
        Reply::Stay
    }

    pub fn view(&self, context: Context) -> DialogView {
        let format = context.format.at_most(WIDEST);
        let label = [Span::new("number or title: ", Tone::Muted)];
        let mut lines = Vec::from_iter(self.search.as_ref().map(|search| search.line(label, format, true)));
        let (found, height) =
            (self.matches(), context.height.saturating_sub(lines.len()).min(self.choices.len()));
        let (shown, tags) = (
            window(found.len(), height, self.selected),
            format.widest(self.choices.iter().map(|choice| &choice.tag)),
        );
        let mut sheet = Sheet::new(format, height);
        for (y, index) in shown.clone().enumerate() {
            let tone = |own| if index == self.selected { Tone::Cursor } else { own };
            (0..format.width).for_each(|x| sheet.glyph(x, y, ' ', tone(Tone::Muted)));
            sheet.text(0, y, if index == self.selected { "▸" } else { "" }, Tone::Cursor);
            sheet.text_ending(2 + tags, y, &found[index].tag, tone(Tone::Accent));
            sheet.text(4 + tags, y, &found[index].label, tone(Tone::Plain));
        }
        if found.is_empty() {
            sheet.text(0, 0, "No slide matches.", Tone::Muted);
        }
        sheet.scroll_marks(&shown, found.len(), 0);
        let length = lines.len() + height;
        lines.extend(sheet.into_lines());
        lines.resize(length, Line::default());
        let hints = vec![Hint::choose(), Accept.hint("go"), Cancel.hint("close")];
        DialogView { title: self.title.to_owned(), lines, hints }
    }
}
