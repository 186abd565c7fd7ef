//! The reader's part in a prediction, and how a question and its answer are set among the text.

use super::text_field::TextField;
use crate::drawing::LineFormat;
use crate::lesson::course::{Form, Outcome, Posed};
use crate::markup::{Line, Span, Tone};

const MARGIN: usize = 2;
const OPTION_GAP: &str = "  ";

#[derive(Clone, Debug, Default)]
pub struct Guess {
    pub field: TextField,
    /// Why what was typed is not yet an answer, in Markdown.
    pub objection: Option<String>,
    /// How the prediction went, if it was answered and not passed.
    pub outcome: Option<Outcome>,
}

fn with_margin(lines: impl IntoIterator<Item = Line>, tone: Tone, format: LineFormat) -> Vec<Line> {
    let bar = Span::new(format.charset.spell("┃ "), tone);
    lines.into_iter().map(|line| Line([bar.clone()].into_iter().chain(line.0).collect())).collect()
}

impl Guess {
    /// Moves to the next option or the one before, round the ends.
    pub fn pick(&mut self, form: &Form, is_down: bool) {
        let options = form.options();
        let (count, at) = (options.len(), form.option_named(self.field.text()));
        let next = if is_down { at.map_or(0, |at| at + 1) } else { at.unwrap_or(0) + count - 1 };
        (self.field, self.objection) = (TextField::new(&options[next % count].0), None);
    }

    pub fn question(&self, posed: &Posed, format: LineFormat) -> Vec<Line> {
        let inner = format.narrower_by(MARGIN);
        let mut field = self.field.line([Span::new("? ", Tone::Warning)], inner, true);
        if self.field.text().is_empty() {
            field.0.push(Span::new(format!(" {}", posed.form.placeholder()), Tone::Muted));
        }
        let objection = self.objection.iter().flat_map(|reason| inner.layout(reason));
        let question = posed.question.lines(inner.width, inner.charset).into_iter();
        with_margin(
            question.chain(self.options(&posed.form, inner)).chain([field]).chain(objection),
            Tone::Warning,
            format,
        )
    }

    /// As many to a line as fit.
    fn options(&self, form: &Form, format: LineFormat) -> Vec<Line> {
        let (Form::Choice(_), picked) = (form, form.option_named(self.field.text())) else {
            return Vec::new();
        };
        let option = |(place, (letter, text)): (usize, (String, &str))| {
            let [key, words] =
                if picked == Some(place) { [Tone::Cursor; 2] } else { [Tone::Heading, Tone::Plain] };
            Line(vec![
                Span::new(format!("{letter})"), key),
                Span::new(format.charset.spell(&format!(" {text} ")), words),
            ])
        };
        let options: Vec<Line> = form.options().into_iter().enumerate().map(option).collect();
        let widest = options.iter().map(Line::width).max().unwrap_or(0) + OPTION_GAP.len();
        let total: usize = options.iter().map(|option| option.width() + OPTION_GAP.len()).sum();
        let (per_line, width) = match total <= format.width + OPTION_GAP.len() {
            true => (options.len(), 0),
            false => (((format.width + OPTION_GAP.len()) / widest).clamp(1, 2), widest),
        };
        let padded = |option: &Line| {
            let gap = " ".repeat(width.saturating_sub(option.width()).max(OPTION_GAP.len()));
            option.0.clone().into_iter().chain([Span::new(gap, Tone::Plain)])
        };
        options.chunks(per_line.max(1)).map(|row| Line(row.iter().flat_map(padded).collect())).collect()
    }

    pub fn answer(&self, posed: &Posed, format: LineFormat) -> Vec<Line> {
        let tone = match self.outcome {
            None => Tone::Accent,
            Some(Outcome::Right) => Tone::Good,
            Some(Outcome::Wrong { .. }) => Tone::Bad,
        };
        let lines =
            posed.telling(self.outcome.as_ref()).lines(format.narrower_by(MARGIN).width, format.charset);
        with_margin(lines, tone, format)
    }
}
