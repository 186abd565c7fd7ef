//! A list that typing narrows: the presenter's menu, and its slides.

use crossterm::event::{KeyCode, KeyEvent};

use super::keys::{BINDINGS, Order};
use super::stage::title_line;
use crate::aks::Rule;
use crate::deck::Deck;
use crate::markup::{Charset, Line, Span, Tone};
use crate::tui::dialog::{Face, Field, Room};
use crate::tui::figure::{Paper, Sheet, window};
use crate::tui::keys::{Hint, Key};

const WIDEST: usize = 66;

struct Choice {
    /// A slide's number, or the keys of an order.
    tag: String,
    label: String,
    order: Order,
}

pub struct Picker {
    title: &'static str,
    choices: Vec<Choice>,
    /// The menu has none: a key there has its usual meaning.
    search: Option<Field>,
    /// Counted among the choices that match.
    selected: usize,
}

pub enum Picked {
    NotYet,
    Nothing,
    Order(Order),
}

impl Picker {
    pub fn menu() -> Self {
        let choices = BINDINGS.iter().filter(|binding| binding.order != Order::Menu).map(|binding| Choice {
            tag: Vec::from_iter(binding.key_names()).join(" "),
            label: binding.meaning.to_owned(),
            order: binding.order,
        });
        Self { title: "Presenting", choices: choices.collect(), search: None, selected: 0 }
    }

    pub fn slides(deck: &Deck, current: usize) -> Self {
        let choices = deck.slides.iter().enumerate().map(|(index, slide)| {
            let heading = Some(slide.heading(Rule::Standard)).filter(|heading| !heading.is_empty());
            let opening = || Some(slide.text.as_ref()?.trim().lines().next()?.to_owned());
            let label = title_line(&heading.or_else(opening).unwrap_or_default(), WIDEST, Charset::Unicode);
            Choice { tag: (index + 1).to_string(), label: label.to_string(), order: Order::Show(index) }
        });
        Self {
            title: "Go to a slide",
            choices: choices.collect(),
            search: Some(Field::default()),
            selected: current,
        }
    }

    /// The slide with the number typed comes first, and then those with each word in their titles.
    fn matches(&self) -> Vec<&Choice> {
        let search = self.search.as_ref().map_or("", Field::text).trim().to_lowercase();
        let is_titled = |choice: &Choice| {
            search.split_whitespace().all(|word| choice.label.to_lowercase().contains(word))
        };
        let mut found =
            Vec::from_iter(self.choices.iter().filter(|choice| choice.tag == search || is_titled(choice)));
        found.sort_by_key(|choice| choice.tag != search);
        found
    }

    pub fn press(&mut self, key: KeyEvent) -> Picked {
        let count = self.matches().len().max(1);
        match (key.code, &mut self.search) {
            (KeyCode::Esc, _) => return Picked::Nothing,
            (KeyCode::Enter, _) => {
                return self
                    .matches()
                    .get(self.selected)
                    .map_or(Picked::NotYet, |choice| Picked::Order(choice.order));
            }
            (KeyCode::Down, _) | (KeyCode::PageDown, Some(_)) => self.selected = (self.selected + 1) % count,
            (KeyCode::Up, _) | (KeyCode::PageUp, Some(_)) => {
                self.selected = (self.selected + count - 1) % count
            }
            (_, Some(search)) => self.selected = if search.press(key) { 0 } else { self.selected },
            (_, None) => {
                let order = super::keys::order_of(Key::from(key)).filter(|&order| order != Order::Menu);
                return order.map_or(Picked::Nothing, Picked::Order);
            }
        }
        Picked::NotYet
    }

    pub fn face(&self, room: Room) -> Face {
        let paper = Paper { width: room.paper.width.min(WIDEST), ..room.paper };
        let mut lines = Vec::from_iter(self.search.iter().map(|search| {
            let prompt = Span::new("number or title: ", Tone::Muted);
            let width = paper.width.saturating_sub(prompt.text.len());
            Line([prompt].into_iter().chain(search.spans(Paper { width, ..paper }, true)).collect())
        }));
        let (found, height) =
            (self.matches(), room.height.saturating_sub(lines.len()).min(self.choices.len()));
        let (shown, tags) = (
            window(found.len(), height, self.selected),
            paper.widest(self.choices.iter().map(|choice| &choice.tag)),
        );
        let mut sheet = Sheet::new(paper, height);
        for (y, index) in shown.clone().enumerate() {
            let tone = |own| if index == self.selected { Tone::Cursor } else { own };
            (0..paper.width).for_each(|x| sheet.glyph(x, y, ' ', tone(Tone::Muted)));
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
        let hints = vec![Hint::new("↑↓", "choose"), Hint::new("Enter", "go"), Hint::new("Esc", "close")];
        Face { title: self.title.to_owned(), lines, hints }
    }
}
