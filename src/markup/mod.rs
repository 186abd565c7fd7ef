//! Markdown with LaTeX formulas, laid out as styled lines of a given width.
//!
//! Nothing here knows about terminals or about AKS: a [`Tone`] says what a span is, not how it looks.

mod charset;
mod formula;
mod inspect;
mod layout;
mod line;
mod script;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod wrap;

pub use charset::Charset;
pub use formula::{Mistake, formula};
pub use inspect::problems;
pub use layout::{escape, layout, wrap};
pub use line::{Hue, Line, Span, Tone};
pub use script::{subscript, superscript};
pub use text::Text;
