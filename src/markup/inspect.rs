//! Reading Markdown for its mistakes.

use pulldown_cmark::{Event, Tag};

use super::latex::{Mistake, check};

/// The mistakes in the formulas of a document, in order. A literal dollar sign is written `\$`.
pub fn problems(markdown: &str) -> Vec<Mistake> {
    let mut found = Vec::new();
    let mut in_code = false;
    for (event, range) in super::Text::parser(markdown).into_offset_iter() {
        let line = || {
            let start = markdown[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
            markdown[start..].lines().next().unwrap_or_default().to_owned()
        };
        match event {
            Event::InlineMath(latex) | Event::DisplayMath(latex) => found.extend(check(&latex).err()),
            Event::Start(Tag::CodeBlock(_)) => in_code = true,
            Event::End(_) => in_code = false,
            Event::Text(text) if !in_code => {
                let escaped = usize::from(markdown[..range.start].ends_with('\\'));
                for symbol in text.chars().skip(escaped) {
                    match symbol {
                        '$' => found.push(Mistake::StrayDollar(line())),
                        '\\' => found.push(Mistake::StrayBackslash(line())),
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
