//! Markdown with LaTeX formulas, laid out as styled lines of a given width.
//!
//! Nothing here knows about terminals or about AKS: a [`Tone`] says what a span is, not how it looks.

mod authored;
mod charset;
#[cfg(test)]
mod inspect;
mod latex;
mod layout;
mod line;
mod script;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod wrap;

pub use authored::authored;
pub use charset::Charset;
#[cfg(test)]
pub use inspect::problems;
pub use latex::{Macros, check, formula, mathml};
pub use layout::{Displays, escape, layout, wrap};
pub use line::{Hue, Line, Span, Tone};
pub use script::{subscript, superscript};
pub use text::Text;
