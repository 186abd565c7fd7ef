//! How a question looks: a text that scrolls, above a row of buttons that stays.

use std::ops::Range;

use super::{Button, Focus, Quiz};
use crate::lesson::quiz::{Form, Help, Standing};
use crate::markup::{self, Line, Span, Tone};
use crate::tui::dialog::{Face, Room};
use crate::tui::figure::{PROSE_WIDTH, Paper, Sheet};
use crate::tui::keys::Hint;

/// The frame keeps one size, so that nothing jumps when a hint appears.
const TALLEST: usize = 22;
/// A rule, and the buttons.
const FOOT: usize = 2;
/// The columns for the pointer and the mark before an option.
const MARGIN: usize = 4;

/// The lines of a question, and where its parts are among them.
#[derive(Default)]
pub(super) struct Text {
    lines: Vec<Line>,
    pub answers: Vec<Range<usize>>,
    /// What was said of the last answer.
    pub verdict: Range<usize>,
    /// The last hint, or the solution.
    pub help: Range<usize>,
}

impl Text {
    fn add(&mut self, lines: Vec<Line>) -> Range<usize> {
        let start = self.lines.len();
        self.lines.extend(lines);
        start..self.lines.len()
    }

    fn add_paragraph(&mut self, markdown: &str, paper: Paper) -> Range<usize> {
        self.lines.push(Line::default());
        self.add(markup::layout(markdown, paper.width, paper.charset))
    }

    pub fn furthest(&self, room: Room) -> usize {
        self.lines.len().saturating_sub(text_height(room))
    }
}

pub(super) fn text_height(room: Room) -> usize {
    room.height.min(TALLEST).saturating_sub(FOOT)
}

fn paper(room: Room) -> Paper {
    Paper { width: room.paper.width.min(PROSE_WIDTH), ..room.paper }
}

impl Quiz {
    pub(super) fn text(&self, room: Room) -> Text {
        let (attempt, paper, mut text) = (self.attempt(), paper(room), Text::default());
        text.add(markup::layout(&attempt.problem.statement, paper.width, paper.charset));
        let rows = match &attempt.problem.form {
            Form::Number => vec![vec![self.number_line(paper)]],
            Form::Choice(options) => options
                .iter()
                .enumerate()
                .map(|(row, option)| self.option_lines(row, option, paper))
                .collect(),
            Form::Proof => Vec::new(),
        };
        text.lines.extend(rows.first().map(|_| Line::default()));
        text.answers = rows.into_iter().map(|row| text.add(row)).collect();
        if let Some(objection) = &attempt.objection {
            text.verdict = text.add_paragraph(&format!("✗ {objection}"), paper);
        }
        if let Some(solution) = &attempt.solution {
            let opening = match (attempt.standing, &attempt.problem.form) {
                (Standing::Solved, Form::Proof) => "✓ **Done.** Compare yours with this.\n\n",
                (Standing::Solved, _) => "✓ **Right.** ",
                _ => "**Solution.** ",
            };
            text.help = text.add_paragraph(&format!("{opening}{solution}"), paper);
            text.verdict = text.help.clone();
        } else {
            for (number, hint) in (1..).zip(&attempt.hints) {
                text.help = text.add_paragraph(&format!("**Hint {number}.** {hint}"), paper);
            }
        }
        text
    }

    fn number_line(&self, paper: Paper) -> Line {
        let (attempt, prompt) = (self.attempt(), "Answer: ");
        let value = match attempt.problem.answer().filter(|_| attempt.standing != Standing::Open) {
            Some(answer) => vec![Span::new(answer.to_string(), Tone::Good)],
            None => {
                let paper = Paper { width: paper.width.saturating_sub(prompt.len()), ..paper };
                self.field.spans(paper, self.focus == Focus::Answer(0))
            }
        };
        Line([Span::new(prompt, Tone::Accent)].into_iter().chain(value).collect())
    }

    fn option_lines(&self, row: usize, option: &str, paper: Paper) -> Vec<Line> {
        let (attempt, selected) = (self.attempt(), self.focus == Focus::Answer(row));
        let (mark, tone) = match row as u32 {
            row if attempt.standing != Standing::Open && attempt.problem.answer() == Some(row) => {
                ('✓', Tone::Good)
            }
            row if attempt.rejected.contains(&row) => ('✗', Tone::Bad),
            _ => ('·', Tone::Muted),
        };
        let mut margin = vec![
            Span::new(if selected { "▸ " } else { "  " }, Tone::Accent),
            Span::new(format!("{mark} "), tone),
        ];
        let mut lines = markup::layout(option, paper.width.saturating_sub(MARGIN), paper.charset);
        for Line(spans) in &mut lines {
            spans.iter_mut().filter(|_| selected).for_each(|span| span.tone = Tone::Cursor);
            spans.splice(
                ..0,
                std::mem::replace(&mut margin, vec![Span::new(" ".repeat(MARGIN), Tone::Plain)]),
            );
        }
        lines
    }

    fn label(&self, button: Button) -> String {
        match button {
            Button::Help(Help::Hint { number, of }) => return format!("Hint {number} of {of}"),
            Button::Help(Help::Solution) => "Solution",
            Button::Done => "I proved it",
            Button::Another => "Another one",
            Button::Next if self.is_last() => "Walk on",
            Button::Next if self.attempt().standing == Standing::Open => "Skip",
            Button::Next => "Next",
            Button::Previous => "Previous",
        }
        .to_owned()
    }

    /// The rule carries a mark for each question, and says where there is more to read.
    fn foot(&self, room: Room, hidden_above: bool, hidden_below: bool) -> Vec<Line> {
        let mut sheet = Sheet::new(paper(room), FOOT);
        (0..sheet.width()).for_each(|x| sheet.glyph(x, 0, '─', Tone::Muted));
        for index in 0..self.attempts.len() {
            let number = char::from_digit(index as u32 + 1, 10).unwrap_or('·');
            let (mark, tone) =
                if self.is_solved(index, room) { ('✓', Tone::Good) } else { (number, Tone::Muted) };
            let [open, close] = if index == self.current { ['[', ']'] } else { [' ', ' '] };
            for (offset, glyph, tone) in
                [(1, open, Tone::Heading), (2, mark, tone), (3, close, Tone::Heading)]
            {
                sheet.glyph(3 * index + offset, 0, glyph, tone);
            }
        }
        let more = match (hidden_above, hidden_below) {
            (_, true) => " ↓ more ",
            (true, false) => " ↑ more ",
            (false, false) => "",
        };
        sheet.text_ending(sheet.width().saturating_sub(1), 0, more, Tone::Warning);
        self.buttons().into_iter().enumerate().fold(0, |x, (place, button)| {
            let (pointer, tone) = match self.focus == Focus::Button(place) {
                true => ('▸', Tone::Cursor),
                false => (' ', Tone::Accent),
            };
            sheet.glyph(x, 1, pointer, tone);
            sheet.text(x + 1, 1, &format!(" {} ", self.label(button)), tone) + 1
        });
        sheet.into_lines()
    }

    pub(super) fn draw(&self, room: Room) -> Face {
        let text = self.text(room);
        let (furthest, height) = (text.furthest(room), text_height(room));
        let first = self.scroll.min(furthest);
        let mut lines: Vec<_> = text.lines.into_iter().skip(first).take(height).collect();
        lines.resize(height, Line::default());
        lines.extend(self.foot(room, first > 0, first < furthest));
        let question = &self.attempt().problem.question.title;
        Face {
            title: format!("Question {} of {} · {question}", self.current + 1, self.attempts.len()),
            lines,
            hints: self.hints(furthest > 0),
        }
    }

    fn hints(&self, scrolls: bool) -> Vec<Hint> {
        let hints = match self.focus {
            Focus::Answer(_) if self.takes_typing() => {
                [Some(("0-9", "type")), Some(("Enter", "check")), Some(("↓", "hint or skip"))]
            }
            Focus::Answer(_) => {
                [Some(("↑↓", "choose")), Some(("Enter", "check")), Some(("→", "hint or skip"))]
            }
            Focus::Button(_) => {
                let vertical = if self.open_rows() > 0 {
                    Some(("↑", "answer"))
                } else {
                    scrolls.then_some(("↑↓", "scroll"))
                };
                [Some(("←→", "choose")), Some(("Enter", "go")), vertical]
            }
        };
        hints
            .into_iter()
            .flatten()
            .chain([("Esc", "close")])
            .map(|(key, action)| Hint::new(key, action))
            .collect()
    }
}
