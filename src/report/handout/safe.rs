//! Markdown read so that nothing in it can be more than text, a formula or a plain link.

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, LinkType, Tag, TagEnd};

use crate::deck::printable;
use crate::markup::{self, Text};

const SCHEMES: [&str; 3] = ["https://", "http://", "mailto:"];

/// The events of a text that stands under a heading of this `level`. A link to `#id` is kept if `has_anchor`.
pub fn events(source: &Text, level: usize, has_anchor: &dyn Fn(&str) -> bool) -> Vec<Event<'static>> {
    let text = |text: &str| Event::Text(printable(text).into());
    let below = HeadingLevel::try_from(level + 1).unwrap_or(HeadingLevel::H6);
    let mut links_kept = Vec::new();
    let make_safe = |event| {
        Some(match event {
            Event::Text(words) | Event::Html(words) | Event::InlineHtml(words) => text(&words),
            Event::Code(code) => Event::Code(printable(&code).into()),
            Event::InlineMath(latex) | Event::DisplayMath(latex) if !is_plain_formula(&latex) => {
                text(&format!("${latex}$"))
            }
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(Tag::CodeBlock(_)) => Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)),
            Event::Start(Tag::Heading { .. }) => {
                Event::Start(Tag::Heading { level: below, id: None, classes: Vec::new(), attrs: Vec::new() })
            }
            Event::End(TagEnd::Heading(_)) => Event::End(TagEnd::Heading(below)),
            // An image would need the network, so its description stands in for it.
            Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => return None,
            Event::Start(Tag::Link { dest_url, .. }) => {
                let is_kept =
                    dest_url.strip_prefix('#').map_or_else(|| is_plain_address(&dest_url), has_anchor);
                links_kept.push(is_kept);
                let none = || CowStr::from("");
                is_kept.then(|| {
                    Event::Start(Tag::Link {
                        link_type: LinkType::Inline,
                        dest_url,
                        title: none(),
                        id: none(),
                    })
                })?
            }
            Event::End(TagEnd::Link) => links_kept.pop()?.then_some(event)?,
            other => other,
        })
    };
    source.events().filter_map(make_safe).collect()
}

/// The events inside a heading with this line of Markdown.
pub fn heading_events(line: &str) -> Vec<Event<'static>> {
    let inner = events(&format!("# {line}").into(), 0, &|_| false).into_iter().skip(1);
    inner.take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_)))).collect()
}

fn is_plain_address(address: &str) -> bool {
    SCHEMES.iter().any(|scheme| address.starts_with(scheme))
        && !address.contains(|symbol: char| {
            symbol.is_control() || symbol.is_whitespace() || "<>\"\\`".contains(symbol)
        })
}

/// Whether every command in it is known, even inside `\text`: no macros, links or styles.
fn is_plain_formula(latex: &str) -> bool {
    markup::check(latex).is_ok()
        && !latex.trim().is_empty()
        && !latex.contains('`')
        && printable(latex) == latex
}
