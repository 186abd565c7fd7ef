//! How a question looks: a text that scrolls, above a row of buttons that stays.

use std::ops::Range;

use super::{Button, Focus, Quiz};
use crate::drawing::{LineFormat, PROSE_WIDTH, Sheet};
use crate::markup::{Line, Span, Tone};
use crate::quiz::{Form, Help, Standing};
use crate::tui::dialog::{Context, DialogView};
use crate::tui::keys::DialogKey::*;
use crate::tui::keys::{Hint, Keymap};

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

    fn add_paragraph(&mut self, markdown: &str, format: LineFormat) -> Range<usize> {
        self.lines.push(Line::default());
        self.add(format.layout(markdown))
    }

    pub fn furthest(&self, context: Context) -> usize {
        self.lines.len().saturating_sub(text_height(context))
    }
}

pub(super) fn text_height(context: Context) -> usize {
    context.height.min(TALLEST).saturating_sub(FOOT)
}

impl Quiz {
    pub(super) fn text(&self, context: Context) -> Text {
        let (attempt, format, mut text) =
            (self.attempt(), context.format.at_most(PROSE_WIDTH), Text::default());
        text.add(format.layout(&attempt.problem.statement));
        let rows = match &attempt.problem.form {
            Form::Number => vec![vec![self.number_line(format)]],
            Form::Choice(options) => options
                .iter()
                .enumerate()
                .map(|(row, option)| self.option_lines(row, option, format))
                .collect(),
            Form::Proof => Vec::new(),
        };
        text.lines.extend(rows.first().map(|_| Line::default()));
        text.answers = rows.into_iter().map(|row| text.add(row)).collect();
        if let Some(objection) = &attempt.objection {
            text.verdict = text.add_paragraph(&format!("✗ {objection}"), format);
        }
        if let Some(solution) = &attempt.solution {
            let opening = match (attempt.standing, &attempt.problem.form) {
                (Standing::Solved, Form::Proof) => "✓ **Done.** Compare yours with this.\n\n",
                (Standing::Solved, _) => "✓ **Right.** ",
                _ => "**Solution.** ",
            };
            text.help = text.add_paragraph(&format!("{opening}{solution}"), format);
            text.verdict = text.help.clone();
        } else {
            for (number, hint) in (1..).zip(&attempt.hints) {
                text.help = text.add_paragraph(&format!("**Hint {number}.** {hint}"), format);
            }
        }
        text
    }

    fn number_line(&self, format: LineFormat) -> Line {
        let (attempt, label) = (self.attempt(), Span::new("Answer: ", Tone::Accent));
        match attempt.problem.answer().filter(|_| attempt.standing != Standing::Open) {
            Some(answer) => Line(vec![label, Span::new(answer.to_string(), Tone::Good)]),
            None => self.field.line([label], format, self.focus == Focus::Answer(0)),
        }
    }

    fn option_lines(&self, row: usize, option: &str, format: LineFormat) -> Vec<Line> {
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
        let mut lines = format.narrower_by(MARGIN).layout(option);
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
    fn foot(&self, context: Context, hidden_above: bool, hidden_below: bool) -> Vec<Line> {
        let mut sheet = Sheet::new(context.format.at_most(PROSE_WIDTH), FOOT);
        (0..sheet.width()).for_each(|x| sheet.glyph(x, 0, '─', Tone::Muted));
        for index in 0..self.attempts.len() {
            let number = char::from_digit(index as u32 + 1, 10).unwrap_or('·');
            let (mark, tone) =
                if self.is_solved(index, context) { ('✓', Tone::Good) } else { (number, Tone::Muted) };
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

    pub(super) fn draw(&self, context: Context) -> DialogView {
        let text = self.text(context);
        let (furthest, height) = (text.furthest(context), text_height(context));
        let first = self.scroll.min(furthest);
        let mut lines: Vec<_> = text.lines.into_iter().skip(first).take(height).collect();
        lines.resize(height, Line::default());
        lines.extend(self.foot(context, first > 0, first < furthest));
        let question = &self.attempt().problem.question.title;
        DialogView {
            title: format!("Question {} of {} · {question}", self.current + 1, self.attempts.len()),
            lines,
            hints: self.hints(furthest > 0),
        }
    }

    fn hints(&self, scrolls: bool) -> Vec<Hint> {
        let mut hints = match self.focus {
            Focus::Answer(_) if self.takes_typing() => {
                vec![Hint::new("0-9", "type"), Accept.hint("check"), Down.hint("hint or skip")]
            }
            Focus::Answer(_) => vec![Hint::choose(), Accept.hint("check"), Right.hint("hint or skip")],
            Focus::Button(_) => {
                let answer = (self.open_rows() > 0).then(|| Up.hint("answer"));
                let vertical = answer.or_else(|| scrolls.then(|| Hint::of([Up, Down], "scroll")));
                [Hint::of([Left, Right], "choose"), Accept.hint("go")].into_iter().chain(vertical).collect()
            }
        };
        hints.push(Cancel.hint("close"));
        hints
    }
}
