//! A handout as Markdown that GitHub and pandoc read alike. It is written afresh from parsed events.

use pulldown_cmark::{Alignment, Event, Tag, TagEnd};

use super::{Block, Handout, safe};
use crate::markup::{Charset, Text};
use crate::report::words::captioned;

pub fn document(handout: &Handout, charset: Charset) -> String {
    let level = handout.item_level();
    let text = |markdown: &Text| write(safe::events(markdown, level, &|_| false), charset);
    let heading =
        |level, line: &str| format!("{} {}", "#".repeat(level), write(safe::heading_events(line), charset));
    let mut blocks = vec![heading(1, &handout.title)];
    blocks.extend(handout.preface.as_ref().map(text));
    for item in &handout.items {
        blocks.extend(item.chapter.map(|title| heading(2, title)));
        blocks.push(heading(level, &item.heading));
        for block in &item.blocks {
            match block {
                Block::Text(markdown) | Block::Remark(markdown) | Block::Question(markdown) => {
                    blocks.push(text(markdown))
                }
                Block::Picture(picture) => blocks.push(text(&captioned(picture))),
                Block::Aside { label, text: markdown } => {
                    blocks.extend([heading(level + 1, label), text(markdown)])
                }
            }
        }
    }
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

pub(super) fn write(events: Vec<Event>, charset: Charset) -> String {
    let mut writer = Writer { is_ascii: charset == Charset::Ascii, ..Writer::default() };
    for (index, event) in events.iter().enumerate() {
        writer.touches_next = matches!(events.get(index + 1), Some(Event::Text(next)) if next.starts_with(char::is_alphanumeric));
        writer.event(event.clone());
    }
    writer.out
}

/// What has to come before the next text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Line,
    Blank,
}

#[derive(Default)]
struct Writer {
    out: String,
    is_ascii: bool,
    gap: Gap,
    /// What each open quotation and list item puts at the start of a line.
    margins: Vec<String>,
    /// Where the text of the current line starts, after its margins.
    line_start: usize,
    /// The next number of each open list, or `None` for bullets.
    lists: Vec<Option<u64>>,
    links: Vec<String>,
    /// Of the open table.
    alignments: Vec<Alignment>,
    in_block_of_code: bool,
    /// Whether a letter or a digit comes straight after the event being written.
    touches_next: bool,
}

impl Writer {
    fn push(&mut self, text: &str) {
        let (gap, margin) = (std::mem::take(&mut self.gap), self.margins.concat());
        if gap > Gap::None && self.out.len() > self.line_start {
            self.out.truncate(self.out.trim_end_matches(' ').len());
            self.out.extend((gap == Gap::Blank).then(|| format!("\n{}", margin.trim_end())));
            self.out.extend(["\n", &margin]);
            self.line_start = self.out.len();
        }
        self.out.push_str(text);
    }

    fn leave(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn indent(&mut self, marker: &str, margin: String) {
        self.push(marker);
        self.line_start = self.out.len();
        self.margins.push(margin);
    }

    /// Escapes whatever either reader could take for markup.
    fn text(&mut self, text: &str) {
        self.push("");
        for symbol in text.chars().map(|symbol| if matches!(symbol, '\n' | '\t') { ' ' } else { symbol }) {
            let line = &self.out[self.line_start..];
            let ends_marker = line.len() < 10
                && line.trim_start_matches('(').chars().all(|symbol| symbol.is_ascii_alphanumeric());
            match symbol {
                ' ' if line.is_empty() => {}
                '<' => self.out.push_str("&lt;"),
                '&' => self.out.push_str("&amp;"),
                '\\' | '`' | '*' | '_' | '[' | ']' | '{' | '}' | '$' | '|' | '~' | '^' | '#' | '@' => {
                    self.out.extend(['\\', symbol])
                }
                '.' | ')' if ends_marker => self.out.extend(['\\', symbol]),
                '>' | '-' | '+' | '=' | ':' | '%' if line.is_empty() => self.out.extend(['\\', symbol]),
                _ => self.out.push(symbol),
            }
        }
    }

    /// Character references do not work in code or in formulas.
    fn verbatim(&self, text: &str) -> String {
        if self.is_ascii { Charset::Ascii.spell(text).replace('<', "< ") } else { text.to_owned() }
    }

    fn event(&mut self, event: Event) {
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            // Code is kept as code only where it would be harmless even if a reader took it for text.
            Event::Text(code) if self.in_block_of_code => code.lines().for_each(|line| {
                self.push(&defused(&self.verbatim(line)).replace("```", "` ` `"));
                self.leave(Gap::Line);
            }),
            Event::Code(code) if !code.contains(['`', '<', '|', ']', '\\']) && !code.trim().is_empty() => {
                self.push(&format!("`{}`", self.verbatim(&code)));
            }
            Event::Text(text) | Event::Code(text) => self.text(&text),
            Event::DisplayMath(latex) if self.alignments.is_empty() => self.display(&self.verbatim(&latex)),
            Event::InlineMath(latex) | Event::DisplayMath(latex) => self.inline(&self.verbatim(&latex)),
            Event::SoftBreak if self.gap == Gap::None => self.text(" "),
            Event::HardBreak if self.gap == Gap::None => {
                self.push("\\");
                self.leave(Gap::Line);
            }
            Event::Rule => {
                self.leave(Gap::Blank);
                self.push("* * *");
                self.leave(Gap::Blank);
            }
            _ => {}
        }
    }

    /// GitHub takes plain dollar signs only round a formula that stands apart. Its other form has backticks inside them.
    fn inline(&mut self, latex: &str) {
        self.push("");
        let touches_last = self.out[self.line_start..].ends_with(|last: char| !" (*[".contains(last));
        match portable(latex).filter(|_| !touches_last && !self.touches_next) {
            Some(latex) => self.push(&format!("${latex}$")),
            None => self.push(&format!(
                "$`{}`$",
                as_code(latex).replace('|', if self.alignments.is_empty() { "|" } else { "\\|" })
            )),
        }
    }

    fn display(&mut self, latex: &str) {
        self.leave(Gap::Blank);
        let lines = portable(latex)
            .map_or(vec!["```math".to_owned(), as_code(latex), "```".to_owned()], |latex| {
                vec![format!("$${latex}$$")]
            });
        for line in lines {
            self.push(&line);
            self.leave(Gap::Line);
        }
        self.leave(Gap::Blank);
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Strong => self.push("**"),
            Tag::Emphasis => self.push("*"),
            Tag::Link { dest_url, .. } => {
                // After an exclamation mark it would be an image.
                self.push(if self.out.ends_with('!') { " [" } else { "[" });
                self.links.push(dest_url.replace('(', "%28").replace(')', "%29").replace('|', "%7C"));
            }
            Tag::List(first) => {
                self.leave(if self.lists.is_empty() { Gap::Blank } else { Gap::Line });
                self.lists.push(first);
            }
            Tag::Item => {
                let marker = match self.lists.last_mut() {
                    Some(Some(number)) => format!("{}. ", std::mem::replace(number, *number + 1)),
                    _ => "- ".to_owned(),
                };
                self.indent(&marker, " ".repeat(marker.len()));
            }
            Tag::TableHead | Tag::TableRow => self.push("|"),
            Tag::TableCell => self.push(" "),
            block => {
                self.leave(Gap::Blank);
                match block {
                    Tag::Heading { level, .. } => self.push(&format!("{} ", "#".repeat(level as usize))),
                    Tag::BlockQuote(_) => self.indent("> ", "> ".to_owned()),
                    Tag::Table(alignments) => self.alignments = alignments,
                    Tag::CodeBlock(_) => self.fence(Gap::Line),
                    _ => {}
                }
            }
        }
    }

    fn fence(&mut self, then: Gap) {
        self.in_block_of_code = !self.in_block_of_code;
        self.push("```");
        self.leave(then);
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.push("**"),
            TagEnd::Emphasis => self.push("*"),
            TagEnd::Link => {
                let address = self.links.pop().unwrap_or_default();
                self.push(&format!("]({address})"));
            }
            TagEnd::TableCell => self.push(" |"),
            TagEnd::TableRow => self.leave(Gap::Line),
            TagEnd::TableHead => {
                let rule = |alignment: &Alignment| match alignment {
                    Alignment::None | Alignment::Left => " --- |",
                    Alignment::Center => " :-: |",
                    Alignment::Right => " --: |",
                };
                self.leave(Gap::Line);
                self.push(&format!("|{}", String::from_iter(self.alignments.iter().map(rule))));
                self.leave(Gap::Line);
            }
            TagEnd::CodeBlock => self.fence(Gap::Blank),
            TagEnd::Item | TagEnd::BlockQuote(_) => {
                self.margins.pop();
                // Even an empty one has had its line.
                self.line_start = self.line_start.min(self.out.len().saturating_sub(1));
                self.leave(if tag == TagEnd::Item { Gap::Line } else { Gap::Blank });
            }
            block => {
                match block {
                    TagEnd::List(_) => drop(self.lists.pop()),
                    TagEnd::Table => self.alignments.clear(),
                    _ => {}
                }
                self.leave(Gap::Blank);
            }
        }
    }
}

/// With a space that stops anything from being read as a tag or a link.
fn defused(text: &str) -> String {
    text.replace('<', "< ").replace("<  ", "< ").replace("](", "] (").replace("]:", "] :")
}

/// GitHub forbids `\operatorname`.
fn as_code(latex: &str) -> String {
    defused(
        latex
            .replace("\\operatorname*", "\\mathrm")
            .replace("\\operatorname", "\\mathrm")
            .replace(['\n', '\t'], " ")
            .trim(),
    )
}

/// GitHub reads Markdown inside a plain formula before it reads the LaTeX. `None` if no respelling gets round that.
fn portable(latex: &str) -> Option<String> {
    const RESPELT: [(&str, &str); 11] = [
        ("\\{", "\\lbrace "),
        ("\\}", "\\rbrace "),
        ("\\|", "\\Vert "),
        ("|", "\\vert "),
        ("*", "\\ast "),
        ("\\,", "\\ "),
        ("\\;", "\\ "),
        ("\\:", "\\ "),
        ("\\!", ""),
        ("}_", "} _ "),
        (")_", ") _ "),
    ];
    let is_respelt_text = latex.contains("\\text") && RESPELT.iter().any(|(old, _)| latex.contains(old));
    let respelt =
        as_code(&RESPELT.iter().fold(latex.to_owned(), |latex, (old, new)| latex.replace(old, new)));
    let has_escape = respelt
        .split('\\')
        .skip(1)
        .any(|rest| !rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == ' '));
    (!is_respelt_text && !has_escape && !respelt.contains(['$', '&']) && !latex.contains("\\begin"))
        .then_some(respelt)
}
