//! A calculator for the ring on screen.

use num_bigint::BigUint;

use super::{Context, Dialog, DialogView, Reply};
use crate::explore::calculator::{self, MAX_DEGREE, Refusal};
use crate::input::polynomial;
use crate::lesson::Notion;
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::tui::walk::Walk;
use crate::wording;

const WIDTH: usize = 72;
const MOST_TERMS: usize = 16;
/// It runs between two keys. In the units of `math::cost`.
const BUDGET: u64 = 1 << 23;

pub struct Calculator {
    /// n, and p once it has been chosen. The first is in use.
    moduli: Vec<BigUint>,
    /// Until folding has been introduced, there is none.
    r: Option<u32>,
    field: TextField,
    /// Each thing typed, and what it came to. The newest is last.
    results: Vec<[String; 2]>,
    refusal: Option<String>,
}

impl Calculator {
    pub fn new(walk: &Walk) -> Self {
        let (step, n) = (walk.position().step, walk.analysis.n());
        let p = walk.analysis.prime().map(|prime| &prime.p).filter(|&p| step.chapter().modulo_p && p != n);
        Self {
            moduli: p.into_iter().chain([n]).cloned().collect(),
            r: step.knows(Notion::R).then(|| walk.analysis.machine().params().r),
            field: TextField::new(format!(
                "(X+1)^{}",
                if n.bits() <= 64 { n.to_string() } else { "2".to_owned() }
            )),
            results: Vec::new(),
            refusal: None,
        }
    }

    fn ring(&self) -> String {
        let modulus = wording::abridged(&self.moduli[0], 21);
        self.r
            .map_or(format!("mod {modulus}"), |r| format!("mod ({modulus}, {} − 1)", wording::power("X", r)))
    }

    fn work_out(&self) -> Result<String, String> {
        let formula = polynomial::read(self.field.text())?;
        let value =
            calculator::evaluate(&formula, &self.moduli[0], self.r, BUDGET).map_err(
                |refusal| match refusal {
                    Refusal::Degree => {
                        format!("past the limit of degree {MAX_DEGREE}, as nothing is folded yet")
                    }
                    Refusal::Work => {
                        "too much work for this screen: the command aks-tutor calc allows more".to_owned()
                    }
                },
            )?;
        Ok(format!("≡ {} {}", wording::polynomial("X", &value, MOST_TERMS), self.ring()))
    }
}

impl Dialog for Calculator {
    fn press(&mut self, key: KeyEvent, _: Context) -> Reply {
        match key.into() {
            Cancel => return Reply::Close,
            NextField => self.moduli.rotate_left(1),
            Accept => match self.work_out() {
                Ok(result) => {
                    self.results.push([self.field.text().to_owned(), result]);
                    (self.field, self.refusal) = (TextField::new(self.field.text()), None);
                }
                Err(reason) => self.refusal = Some(reason),
            },
            _ if self.field.press(key) => self.refusal = None,
            _ => {}
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let format = context.format.at_most(WIDTH);
        let mut prompt = self.field.line([Span::new("> ", Tone::Accent)], format, true);
        prompt.0.push(Span::new(" ".repeat(format.width.saturating_sub(prompt.width())), Tone::Plain));
        let remark = match &self.refusal {
            Some(reason) => format.wrap(&format!("✗ {reason}"), Tone::Bad),
            None => format.wrap("Type a polynomial in X, such as (X^2+3X-1)^5.", Tone::Muted),
        };
        let past = |[typed, result]: &[String; 2]| {
            [format.wrap(typed, Tone::Strong), format.wrap(result, Tone::Math), vec![Line::default()]]
                .concat()
        };
        let recent = &self.results[self.results.len().saturating_sub(context.height / 3)..];
        let mut lines = Vec::from_iter(recent.iter().flat_map(past).chain([prompt]).chain(remark));
        lines.drain(..lines.len().saturating_sub(context.height));
        let other = self
            .moduli
            .get(1)
            .map(|other| NextField.hint(format!("work mod {}", wording::abridged(other, 9))));
        let hints = [Accept.hint("work it out")].into_iter().chain(other).chain([Cancel.hint("close")]);
        DialogView { title: format!("Calculator · {}", self.ring()), lines, hints: hints.collect() }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.field.paste(text);
        true
    }
}
