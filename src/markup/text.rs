//! Markdown that has been parsed, once, into blocks.

use std::fmt;

use itertools::Itertools;
use pulldown_cmark::{Event, Options, Parser, Tag};

/// It displays as the Markdown that it came from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(Vec<Block>);

/// A paragraph, a heading, a quotation, a list or a table.
#[derive(Clone, Debug, PartialEq)]
struct Block {
    source: String,
    events: Vec<Event<'static>>,
}

impl<S: AsRef<str>> From<S> for Text {
    fn from(markdown: S) -> Self {
        let (markdown, mut blocks, mut depth) = (markdown.as_ref(), Vec::new(), 0);
        for (event, range) in Self::parser(markdown).into_offset_iter() {
            blocks.extend(
                (depth == 0)
                    .then(|| Block { source: markdown[range].trim_end().to_owned(), events: Vec::new() }),
            );
            depth += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
            blocks.last_mut().into_iter().for_each(|block| block.events.push(event.clone().into_static()));
        }
        Self(blocks)
    }
}

impl FromIterator<Self> for Text {
    fn from_iter<I: IntoIterator<Item = Self>>(texts: I) -> Self {
        Self(texts.into_iter().flat_map(|text| text.0).collect())
    }
}

impl Text {
    /// The one dialect that the terminal and the handouts read.
    pub fn parser(markdown: &str) -> Parser<'_> {
        Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn events(&self) -> impl Iterator<Item = Event<'static>> {
        self.0.iter().flat_map(|block| &block.events).cloned()
    }

    /// The quotations alone. That is how a lesson states its claim.
    pub fn quotations(&self) -> Self {
        let is_quotation = |block: &&Block| matches!(block.events[0], Event::Start(Tag::BlockQuote(_)));
        Self(self.0.iter().filter(is_quotation).cloned().collect())
    }

    /// The ids that its `[text](#id)` links lead to, without their `#`, in order.
    pub fn links(&self) -> impl Iterator<Item = String> {
        self.events().filter_map(|event| match event {
            Event::Start(Tag::Link { dest_url, .. }) => dest_url.strip_prefix('#').map(str::to_owned),
            _ => None,
        })
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().map(|block| &block.source).format("\n\n").fmt(out)
    }
}
