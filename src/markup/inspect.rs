//! Reading Markdown for its mistakes and its links.

use pulldown_cmark::{Event, Tag};

use super::formula::typeset;

/// Something that would reach the reader as raw LaTeX, or not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("the formula command \\{0} is not known")]
    UnknownCommand(String),
    #[error("the braces of a formula do not balance")]
    UnbalancedBraces,
    #[error("a formula ends where an argument should follow")]
    MissingArgument,
    #[error("a formula is nested too deeply")]
    TooDeep,
    #[error("a $ is outside any formula in {0:?}: balance the braces and leave no space just inside $...$")]
    StrayDollar(String),
    #[error("a backslash is outside any formula in {0:?}")]
    StrayBackslash(String),
}

/// The mistakes in the formulas of a document, in order. A literal dollar sign is written `\$`.
pub fn problems(markdown: &str) -> Vec<Problem> {
    let mut found = Vec::new();
    let mut in_code = false;
    for (event, range) in super::parse(markdown).into_offset_iter() {
        let line = || {
            let start = markdown[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
            markdown[start..].lines().next().unwrap_or_default().to_owned()
        };
        match event {
            Event::InlineMath(latex) | Event::DisplayMath(latex) => found.extend(typeset(&latex).1),
            Event::Start(Tag::CodeBlock(_)) => in_code = true,
            Event::End(_) => in_code = false,
            Event::Text(text) if !in_code => {
                let escaped = usize::from(markdown[..range.start].ends_with('\\'));
                for symbol in text.chars().skip(escaped) {
                    match symbol {
                        '$' => found.push(Problem::StrayDollar(line())),
                        '\\' => found.push(Problem::StrayBackslash(line())),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    found.dedup();
    found
}

/// The ids that the document's `[text](#id)` links lead to, without their `#`, in order.
pub fn links(markdown: &str) -> Vec<String> {
    let target = |event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => dest_url.strip_prefix('#').map(str::to_owned),
        _ => None,
    };
    super::parse(markdown).filter_map(target).collect()
}
