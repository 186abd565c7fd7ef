//! Markdown's blocks, turned into lines.

use std::mem::take;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::charset::Charset;
use super::latex::{formula, tall};
use super::line::{Glyph, Line, Tone, width_of};
use super::table::Table;
use super::text::Text;
use super::wrap::Flow;

const DISPLAY_INDENT: usize = 4;
/// Margins that would leave fewer columns than this are dropped.
const LEAST_ROOM: usize = 4;

/// How a formula that stands alone is set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Displays {
    #[default]
    OneLine,
    /// Over several rows, for a projector.
    Tall,
}

/// Markdown as lines of at most `width` columns. With no columns there are no lines.
pub fn layout(markdown: &str, width: usize, charset: Charset) -> Vec<Line> {
    Text::from(markdown).lines(width, charset)
}

impl Text {
    pub fn lines(&self, width: usize, charset: Charset) -> Vec<Line> {
        self.lines_and_starts(width, charset, Displays::OneLine).0
    }

    /// Also the line at which each block and list item starts. A heading is one with what follows it.
    pub fn lines_and_starts(
        &self,
        width: usize,
        charset: Charset,
        displays: Displays,
    ) -> (Vec<Line>, Vec<usize>) {
        let mut setter = Typesetter { width, charset, displays, ..Typesetter::default() };
        self.events().take_while(|_| width > 0).for_each(|event| setter.read(event));
        (setter.lines, setter.starts)
    }
}

/// Plain text in one tone, as lines of at most `width` columns.
pub fn wrap(text: &str, tone: Tone, width: usize, charset: Charset) -> Vec<Line> {
    let mut lines = layout(&escape(text), width, charset);
    lines.iter_mut().flat_map(|line| &mut line.0).for_each(|span| span.tone = tone);
    lines
}

/// Markdown that reads as exactly this text.
pub fn escape(text: &str) -> String {
    text.chars()
        .flat_map(|symbol| symbol.is_ascii_punctuation().then_some('\\').into_iter().chain([symbol]))
        .collect()
}

/// What a quote or a list item puts to the left of its text.
struct Margin {
    /// A bullet or number, until the first line has used it.
    marker: Option<Vec<Glyph>>,
    hanging: Vec<Glyph>,
}

#[derive(Default)]
struct Typesetter {
    width: usize,
    charset: Charset,
    displays: Displays,
    lines: Vec<Line>,
    /// Text read but not yet placed.
    flow: Flow,
    tones: Vec<Tone>,
    margins: Vec<Margin>,
    /// The next number of each open list, or `None` for bullets.
    lists: Vec<Option<u64>>,
    table: Option<Table>,
    /// The text of an open block of code or HTML.
    verbatim: Option<String>,
    gap_due: bool,
    starts: Vec<usize>,
    start_due: bool,
    follows_heading: bool,
}

impl Typesetter {
    fn read(&mut self, event: Event<'_>) {
        let (tone, charset) = (self.tones.last().copied().unwrap_or_default(), self.charset);
        match event {
            Event::Start(tag) => self.open(tag, tone),
            Event::End(tag) => self.close(tag),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => match &mut self.verbatim {
                Some(block) => block.push_str(&text),
                // A modulus stays on the line of its "mod".
                None => self.flow.push_text(&text.replace(" mod ", " mod\u{a0}"), tone, charset),
            },
            Event::Code(text) => self.flow.push_unbroken(&text, Tone::Accent, charset),
            Event::DisplayMath(latex) if self.table.is_none() => self.display(&latex),
            Event::InlineMath(latex) | Event::DisplayMath(latex) => {
                let keeps_tone = matches!(tone, Tone::Heading | Tone::Link | Tone::Muted);
                let text = formula(&latex, Charset::Unicode);
                self.flow.push_unbroken(&text, if keeps_tone { tone } else { Tone::Math }, charset);
            }
            Event::SoftBreak => self.flow.push_text(" ", tone, charset),
            Event::HardBreak => self.flush(),
            Event::Rule => {
                self.start_block();
                self.flow.push_text(&"─".repeat(self.room().min(24)), Tone::Muted, charset);
                self.end_block();
            }
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => {}
        }
    }

    fn open(&mut self, tag: Tag<'_>, tone: Tone) {
        match tag {
            Tag::Strong => self.tones.push(Tone::Strong),
            Tag::Emphasis => self.tones.push(Tone::Emphasis),
            Tag::Link { .. } => self.tones.push(Tone::Link),
            Tag::Image { .. } => self.tones.push(tone),
            Tag::TableHead | Tag::TableRow => {
                self.tones.push(if tag == Tag::TableHead { Tone::Muted } else { tone });
                self.table.get_or_insert_default().rows.push(Vec::new());
            }
            Tag::TableCell => {}
            Tag::Item => self.open_item(),
            Tag::List(first) => {
                self.gap_due &= self.lists.is_empty();
                self.start_block();
                self.lists.push(first);
            }
            block => {
                self.start_block();
                match block {
                    Tag::Heading { .. } => self.tones.push(Tone::Heading),
                    Tag::BlockQuote(_) => {
                        let hanging = Glyph::run(&self.charset.spell("▌ "), Tone::Accent).collect();
                        self.margins.push(Margin { marker: None, hanging });
                    }
                    Tag::Table(alignments) => self.table = Some(Table { alignments, rows: Vec::new() }),
                    Tag::CodeBlock(_) | Tag::HtmlBlock => self.verbatim = Some(String::new()),
                    _ => {}
                }
            }
        }
    }

    fn open_item(&mut self) {
        // A list is tight even where its source has blank lines between the items.
        (self.gap_due, self.start_due) = (false, self.margins.is_empty());
        let marker = match self.lists.last_mut() {
            Some(Some(number)) => format!("{}. ", std::mem::replace(number, *number + 1)),
            _ => self.charset.spell("• ").into_owned(),
        };
        let marker: Vec<Glyph> = Glyph::run(&marker, Tone::Muted).collect();
        self.margins.push(Margin { hanging: vec![Glyph::SPACE; marker.len()], marker: Some(marker) });
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link | TagEnd::Image => drop(self.tones.pop()),
            TagEnd::TableHead | TagEnd::TableRow => drop(self.tones.pop()),
            TagEnd::TableCell => {
                if let Some(row) = self.table.as_mut().and_then(|table| table.rows.last_mut()) {
                    row.push(take(&mut self.flow));
                }
            }
            TagEnd::Item => {
                self.flush();
                if self.margins.last().is_some_and(|margin| margin.marker.is_some()) {
                    self.place(&[]);
                }
                self.margins.pop();
            }
            block => {
                self.flush();
                match block {
                    TagEnd::Heading(_) => self.follows_heading = self.tones.pop().is_some(),
                    TagEnd::BlockQuote(_) => drop(self.margins.pop()),
                    TagEnd::List(_) => drop(self.lists.pop()),
                    TagEnd::Table => {
                        let rows = self.table.take().unwrap_or_default().rows(self.room());
                        rows.iter().for_each(|row| self.place(row));
                    }
                    TagEnd::CodeBlock => self.place_verbatim(Tone::Accent),
                    TagEnd::HtmlBlock => self.place_verbatim(Tone::Plain),
                    _ => {}
                }
                self.end_block();
            }
        }
    }

    fn start_block(&mut self) {
        self.flush();
        if take(&mut self.gap_due) && self.lines.last().is_some_and(|line| line.width() > 0) {
            self.place(&[]);
        }
        self.start_due |= self.margins.is_empty();
    }

    fn end_block(&mut self) {
        self.flush();
        self.gap_due = true;
    }

    /// A formula on its own line, giving up its indent before it breaks.
    fn display(&mut self, latex: &str) {
        self.flush();
        if let Some(rows) =
            (self.displays == Displays::Tall).then(|| tall(latex, self.room(), self.charset)).flatten()
        {
            let rows = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(Glyph::run(row, Tone::Math))));
            let indent = (self.room()
                - rows.iter().map(|row| width_of(row)).max().unwrap_or(0).min(self.room()))
            .min(DISPLAY_INDENT);
            // An exponent must not seem to hang from the text above.
            if rows.len() > 1
                && self.lines.last().is_some_and(|line| line.to_string().contains(char::is_alphanumeric))
            {
                self.place(&[]);
            }
            return rows.into_iter().for_each(|row| self.place(&[vec![Glyph::SPACE; indent], row].concat()));
        }
        let mut flow = Flow::default();
        flow.push_unbroken(&formula(latex, Charset::Unicode), Tone::Math, self.charset);
        let room = self.room();
        let indent = DISPLAY_INDENT.min(room.checked_sub(flow.width()).unwrap_or(room / 8));
        for row in flow.rows(room - indent) {
            self.place(&[vec![Glyph::SPACE; indent], row].concat());
        }
    }

    fn place_verbatim(&mut self, tone: Tone) {
        for line in self.verbatim.take().unwrap_or_default().lines() {
            self.flow.push_unbroken(line, tone, self.charset);
            if self.flow.is_empty() {
                self.place(&[]);
            }
            self.flush();
        }
    }

    fn flush(&mut self) {
        if !self.flow.is_empty() {
            take(&mut self.flow).rows(self.room()).iter().for_each(|row| self.place(row));
        }
    }

    /// The width of the margins, if the page is wide enough to have them.
    fn margin_width(&self) -> Option<usize> {
        let add = |sum: usize, margin: &Margin| {
            Some(sum + width_of(&margin.hanging)).filter(|sum| sum + LEAST_ROOM <= self.width)
        };
        self.margins.iter().try_fold(0, add)
    }

    fn room(&self) -> usize {
        self.width - self.margin_width().unwrap_or(0)
    }

    fn place(&mut self, row: &[Glyph]) {
        if !row.is_empty() && take(&mut self.start_due) && !take(&mut self.follows_heading) {
            self.starts.push(self.lines.len());
        }
        let has_margins = self.margin_width().is_some();
        let mut glyphs = Vec::new();
        for margin in &mut self.margins {
            match margin.marker.take() {
                marker if has_margins => glyphs.extend(marker.as_ref().unwrap_or(&margin.hanging)),
                Some(marker) => {
                    self.lines.extend(marker[..marker.len() - 1].chunks(self.width).map(Line::from))
                }
                None => {}
            }
        }
        glyphs.extend(row);
        self.lines.push(Line::from(glyphs.as_slice()));
    }
}
