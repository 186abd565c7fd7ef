//! Formulas. Macros are expanded, `pulldown-latex` parses the rest, and the tree is set on one line, on several, or as MathML.

mod dialect;
mod display;
mod inline;
mod macros;
mod mathml;
mod text_mode;
mod token;
mod tree;

use std::cell::RefCell;
use std::collections::HashMap;

pub use self::macros::Macros;
use self::tree::Node;
use super::charset::Charset;
use super::line::is_unprintable;

/// Nesting beyond this is refused, which bounds the stack.
const MAX_DEPTH: usize = 40;
/// In symbols, once macros are expanded.
const MAX_LENGTH: usize = 3000;
/// A text is laid out again for every frame, so this many of its formulas are remembered.
const REMEMBERED: usize = 2048;

/// Something that would reach the reader as raw LaTeX, or not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mistake {
    #[error("the formula command \\{0} is not known")]
    UnknownCommand(String),
    #[error("the environment {0} is not known")]
    UnknownEnvironment(String),
    #[error("the braces of a formula do not balance")]
    UnbalancedBraces,
    #[error("a formula ends where an argument should follow")]
    MissingArgument,
    #[error("a formula is nested too deeply")]
    TooDeep,
    #[error("a formula has more than {MAX_LENGTH} symbols")]
    TooLong,
    #[error("the macro \\{0} expands without end, or past {MAX_LENGTH} symbols")]
    Runaway(String),
    #[error("a definition should read \\newcommand{{\\name}}[count]{{body}}")]
    BadDefinition,
    #[error("a formula cannot be read: {0}")]
    Syntax(String),
    #[error("{0} is never closed")]
    Unclosed(String),
    #[error("a $ is outside any formula in {0:?}: balance the braces and leave no space just inside $...$")]
    StrayDollar(String),
    #[error("a backslash is outside any formula in {0:?}")]
    StrayBackslash(String),
}

fn parse(latex: &str) -> Result<Node, Mistake> {
    dialect::formula(&token::read(latex)?)
}

pub fn check(latex: &str) -> Result<(), Mistake> {
    parse(latex).map(drop)
}

/// LaTeX as one line of text. What is not understood is kept as typed, and `check` says why.
pub fn formula(latex: &str, charset: Charset) -> String {
    thread_local! {
        static SET: RefCell<HashMap<String, String>> = RefCell::default();
    }
    SET.with_borrow_mut(|set| {
        if !set.contains_key(latex) {
            if set.len() >= REMEMBERED {
                set.clear();
            }
            let text =
                parse(latex).map_or_else(|_| latex.replace(['\n', '\t'], " "), |tree| inline::line(&tree));
            set.insert(
                latex.to_owned(),
                text.trim().chars().filter(|&symbol| !is_unprintable(symbol)).collect(),
            );
        }
        charset.spell(&set[latex]).into_owned()
    })
}

/// Over several rows, with every symbol at full size. `None` if it is not understood, or cannot be made to fit.
pub(super) fn tall(latex: &str, width: usize, charset: Charset) -> Option<Vec<String>> {
    display::rows(&parse(latex).ok()?, width, charset)
}

pub fn mathml(latex: &str, is_display: bool) -> Option<String> {
    Some(mathml::element(&parse(latex).ok()?, is_display))
}
