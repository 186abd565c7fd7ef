//! The form that changes the variant, r, ℓ and p, and skips steps.

use num_bigint::BigUint;
use strum::{Display, VariantArray};

use super::{Action, Context, Dialog, DialogView, Reply};
use crate::aks::{MAX_ELL, MAX_R, Options, Skip, Variant};
use crate::analysis::{Analysis, Request};
use crate::drawing::PROSE_WIDTH;
use crate::input;
use crate::lesson::{Address, Position};
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, KeyEvent, Keymap};
use crate::tui::text_field::TextField;
use crate::wording;

const LABEL_WIDTH: usize = 19;
const REMARK_LINES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "lowercase")]
enum Setting {
    R,
    #[strum(to_string = "ℓ")]
    Ell,
    #[strum(to_string = "step 1")]
    SkipPower,
    #[strum(to_string = "steps 3 and 4")]
    SkipGcd,
    P,
    Variant,
}

impl Setting {
    fn remark(self) -> &'static str {
        match self {
            Self::R => {
                "A small r gives n a small order, and a composite may then pass every congruence. Leave it empty to let step 2 choose."
            }
            Self::Ell => "How many congruences step 5 checks. Leave it empty for the usual number.",
            Self::SkipPower => "Without step 1, the proof cannot tell a prime from a power of one.",
            Self::SkipGcd => {
                "Without them, step 5 has to catch small factors too, and p may be too small for the proof."
            }
            Self::P => "The prime factor that the proof follows. The test itself never uses it.",
            Self::Variant => {
                "Books differ in how they choose r and ℓ. Each variant is a complete, proven test."
            }
        }
    }
}

pub struct Sandbox {
    request: Request,
    position: Position,
    setting: Setting,
    r: TextField,
    ell: TextField,
    p: TextField,
    /// What the arrows offer for p.
    primes: Vec<String>,
    refusal: Option<String>,
}

impl Sandbox {
    pub fn new(analysis: &Analysis, position: Position) -> Self {
        let request = analysis.subject.request.clone();
        let field = |value: Option<String>| TextField::new(value.unwrap_or_default());
        let primes = analysis.factors.iter().flat_map(|factors| &factors.primes);
        Self {
            position,
            setting: Setting::R,
            r: field(request.options.r.map(|r| r.to_string())),
            ell: field(request.options.ell.map(|ell| ell.to_string())),
            p: field(request.p.as_ref().map(BigUint::to_string)),
            primes: primes.map(|found| found.prime.to_string()).collect(),
            refusal: None,
            request,
        }
    }

    fn field(&mut self) -> Option<&mut TextField> {
        match self.setting {
            Setting::R => Some(&mut self.r),
            Setting::Ell => Some(&mut self.ell),
            Setting::P => Some(&mut self.p),
            Setting::SkipPower | Setting::SkipGcd | Setting::Variant => None,
        }
    }

    /// One step left or right. Counting goes up from the least value, and down from the one in use.
    fn adjust(&mut self, by: i32, context: Context) {
        let params = context.walk.map(|walk| walk.analysis.machine().params());
        let count = |field: &TextField, least: u32, in_use: Option<u32>| {
            let next = match field.text().parse::<u32>() {
                Ok(value) => Some(value.saturating_add_signed(by)),
                Err(_) if by > 0 => Some(least),
                Err(_) => in_use,
            };
            TextField::new(
                next.filter(|&next| next >= least).map(|next| next.to_string()).unwrap_or_default(),
            )
        };
        let Options { variant, skip, .. } = &mut self.request.options;
        match self.setting {
            Setting::R => self.r = count(&self.r, 2, params.map(|params| params.r)),
            Setting::Ell => self.ell = count(&self.ell, 1, params.map(|params| params.ell)),
            Setting::SkipPower => skip.power = !skip.power,
            Setting::SkipGcd => skip.gcd = !skip.gcd,
            Setting::P => {
                let offered: Vec<&str> =
                    [""].into_iter().chain(self.primes.iter().map(String::as_str)).collect();
                self.p = TextField::new(cycled(&offered, self.p.text(), by));
            }
            Setting::Variant => *variant = cycled(Variant::ALL, *variant, by),
        }
    }

    fn filled_in(&self) -> Result<Request, String> {
        fn parsed<T>(
            field: &TextField,
            name: &str,
            parse: impl Fn(&str) -> Result<T, input::NumberError>,
        ) -> Result<Option<T>, String> {
            let text = Some(field.text().trim()).filter(|text| !text.is_empty());
            text.map(parse).transpose().map_err(|error| format!("{name}: {error}"))
        }
        let r = parsed(&self.r, "r", |text| input::bounded(text, 2..=MAX_R))?;
        let ell = parsed(&self.ell, "ℓ", |text| input::bounded(text, 1..=MAX_ELL))?;
        let p = parsed(&self.p, "p", input::number)?;
        Ok(Request { n: self.request.n.clone(), options: Options { r, ell, ..self.request.options }, p })
    }

    fn value(&self, setting: Setting, context: Context) -> Vec<Span> {
        let analysis = context.walk.map(|walk| &walk.analysis);
        let params = analysis.map(|analysis| analysis.machine().params());
        let Options { variant, skip: Skip { power, gcd }, .. } = self.request.options;
        let skipped = |skipped| {
            vec![if skipped { Span::new("skipped", Tone::Warning) } else { Span::new("run", Tone::Plain) }]
        };
        let (field, in_use) = match setting {
            Setting::R => (&self.r, params.map(|params| params.r.to_string())),
            Setting::Ell => (&self.ell, params.map(|params| params.ell.to_string())),
            Setting::P => (&self.p, analysis.and_then(Analysis::prime).map(|prime| wording::short(&prime.p))),
            Setting::SkipPower => return skipped(power),
            Setting::SkipGcd => return skipped(gcd),
            Setting::Variant => return vec![Span::new(variant.name(), Tone::Plain)],
        };
        let format = context.format.at_most(PROSE_WIDTH).narrower_by(LABEL_WIDTH);
        let Line(mut spans) = field.line([], format, setting == self.setting);
        if field.text().is_empty() {
            spans.push(Span::new(
                format!("automatic{}", in_use.map(|value| format!(", now {value}")).unwrap_or_default()),
                Tone::Muted,
            ));
        }
        spans
    }
}

fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: i32) -> T {
    let place = all.iter().position(|&item| item == current).unwrap_or(0);
    all[(place as i32 + by).rem_euclid(all.len() as i32) as usize]
}

impl Dialog for Sandbox {
    fn press(&mut self, key: KeyEvent, context: Context) -> Reply {
        self.refusal = None;
        match key.into() {
            Cancel => return Reply::Close,
            Accept => match self.filled_in() {
                Ok(request) => return Reply::Do(Action::Open(Address::new(request, self.position))),
                Err(reason) => self.refuse(reason),
            },
            Down | NextField => self.setting = cycled(Setting::VARIANTS, self.setting, 1),
            Up | PreviousField => self.setting = cycled(Setting::VARIANTS, self.setting, -1),
            Right | Forward => self.adjust(1, context),
            Left => self.adjust(-1, context),
            _ => drop(self.field().map(|field| field.press(key))),
        }
        Reply::Stay
    }

    fn view(&self, context: Context) -> DialogView {
        let format = context.format.at_most(PROSE_WIDTH - 10);
        let row = |setting: Setting| {
            let (pointer, tone) =
                if setting == self.setting { ('▸', Tone::Heading) } else { (' ', Tone::Plain) };
            let label = format!("{:LABEL_WIDTH$}", format.charset.spell(&format!("{pointer} {setting}")));
            Line([Span::new(label, tone)].into_iter().chain(self.value(setting, context)).collect())
        };
        let mut lines: Vec<Line> = Setting::VARIANTS.iter().copied().map(row).collect();
        lines.push(Line(vec![Span::new(" ".repeat(format.width), Tone::Plain)]));
        let least = lines.len() + REMARK_LINES;
        lines.extend(match &self.refusal {
            Some(reason) => format.wrap(&format!("✗ {reason}"), Tone::Bad),
            None => format.wrap(self.setting.remark(), Tone::Muted),
        });
        lines.resize(lines.len().max(least), Line::default());
        let change = Hint::of([Left, Right], "change, or type");
        let hints = vec![Hint::choose(), change, Accept.hint("apply"), Cancel.hint("cancel")];
        DialogView { title: "Sandbox".to_owned(), lines, hints }
    }

    fn paste(&mut self, text: &str) -> bool {
        self.field().into_iter().for_each(|field| field.paste(text));
        true
    }

    fn refuse(&mut self, reason: String) {
        self.refusal = Some(reason);
    }
}
