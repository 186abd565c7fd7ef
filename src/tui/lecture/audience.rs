//! Asking the room for a number.

use num_bigint::BigUint;

use crate::input;
use crate::markup::{Span, Tone};
use crate::tui::dialog::{Context, DialogView, Reply};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::wording;

const WIDEST: usize = 56;

pub struct NumberPrompt {
    pub field: TextField,
    /// What the slides show if nothing is typed.
    standing: BigUint,
    refusal: Option<String>,
}

impl NumberPrompt {
    pub fn new(standing: BigUint) -> Self {
        Self { field: TextField::default(), standing, refusal: None }
    }

    /// A clicker can get past it: going on with nothing typed keeps the number that is there.
    pub fn press(&mut self, key: KeyEvent) -> Reply<BigUint> {
        let is_blank = self.field.text().trim().is_empty();
        match key.into() {
            Cancel => return Reply::Close,
            Accept | PageDown | Right | Forward if is_blank => return Reply::Do(self.standing.clone()),
            PageUp | Left if is_blank => return Reply::Pass,
            Accept | PageDown => match input::number(self.field.text()) {
                Ok(n) => return Reply::Do(n),
                Err(error) => self.refusal = Some(error.to_string()),
            },
            _ if self.field.press(key) => self.refusal = None,
            _ => {}
        }
        Reply::Stay
    }

    pub fn view(&self, context: Context) -> DialogView {
        let format = context.format.at_most(WIDEST);
        let advice =
            format!("Such as 1001 or 2^31-1. With none, we take {}.", wording::abridged(&self.standing, 11));
        let remark = self.refusal.as_ref().map_or((&advice, Tone::Muted), |refusal| (refusal, Tone::Bad));
        let field = self.field.line([Span::new("n = ", Tone::Strong)], format, true);
        let lines = [field].into_iter().chain(format.wrap(remark.0, remark.1)).collect();
        DialogView {
            title: "A number from the room".to_owned(),
            lines,
            hints: vec![Accept.hint("take it"), Cancel.hint("not now")],
        }
    }
}
