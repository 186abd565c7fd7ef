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
mod wrap;

pub use charset::Charset;
pub use formula::formula;
pub use inspect::{Problem, links, problems};
pub use layout::{escape, layout, wrap};
pub use line::{Line, Span, Tone};
pub use script::{subscript, superscript};

use pulldown_cmark::{Options, Parser};

/// The one dialect that the terminal and the handouts read.
pub fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES)
}
