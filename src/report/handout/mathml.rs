//! Formulas as MathML.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event};
use pulldown_latex::{Parser, ParserError, RenderConfig, Storage, push_mathml};

use super::escape::escape;
use crate::markup::{self, Charset};

/// What the converter cannot set is written as the terminal would show it.
pub fn formula(latex: &str, display_mode: DisplayMode) -> String {
    convert(latex, display_mode).unwrap_or_else(|| {
        format!("<span class=\"formula\">{}</span>", escape(&markup::formula(latex, Charset::Unicode)))
    })
}

fn convert(latex: &str, display_mode: DisplayMode) -> Option<String> {
    let storage = Storage::new();
    let events: Vec<Event> = Parser::new(latex, &storage).collect::<Result<_, _>>().ok()?;
    // The converter copies names, and single symbols, into the page unescaped.
    let is_markup = |event: &Event| matches!(event, Event::Content(Content::Function(name) | Content::Number(name)) if name.contains(['<', '>', '&']));
    if events.iter().any(is_markup) {
        return None;
    }
    let (mut mathml, config) = (String::new(), RenderConfig { display_mode, ..RenderConfig::default() });
    push_mathml(&mut mathml, events.into_iter().map(Ok::<_, ParserError>), config).ok()?;
    let escaped = [("><</", ">&lt;</"), (">></", ">&gt;</"), (">&</", ">&amp;</"), ("><\u{338}", ">≮")];
    // A browser would space a slash like a plus sign.
    let mathml = mathml.replace("<mo>/</mo>", "<mo lspace=\"0\" rspace=\"0\">/</mo>");
    Some(escaped.iter().fold(mathml, |mathml, (raw, safe)| mathml.replace(raw, safe)))
}
