//! The state, drawn.

mod dials;
mod header_footer;
mod pane;
mod start;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect, Size};
use ratatui::text;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

pub use self::header_footer::parameters;
pub use self::pane::stride;
use super::dialog::DialogView;
use super::keys::{Command, Hint, Keymap};
use super::layout;
use super::theme::Look;
use super::walk::Walk;
use crate::markup::{self, Charset, Line, Span, Tone};

/// The screen, with the look to draw on it in.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    look: Look,
}

impl Canvas<'_> {
    fn styled(&self, line: &Line) -> text::Line<'static> {
        line.0
            .iter()
            .map(|span| text::Span::styled(span.text.clone(), self.look.theme.style(span.tone)))
            .collect()
    }

    /// Draws lines that are already spelt in the character set, as many as fit.
    pub fn lines(&mut self, area: Rect, lines: &[Line]) {
        for (line, row) in lines.iter().zip(area.rows()) {
            self.styled(line).render(row, self.buffer);
        }
    }

    pub fn text(&mut self, area: Rect, text: &str, tone: Tone) {
        self.lines(area, &[Line(vec![self.span(text, tone)])]);
    }

    /// Writes at the right end of a row, and gives the width that is left of it.
    pub fn flush_right(&mut self, row: Rect, spans: impl Into<Vec<Span>>) -> usize {
        let line = Line(spans.into());
        let width = row.width.min(line.width() as u16);
        let area = Rect { x: row.right() - width, width, ..row };
        Clear.render(area, self.buffer);
        self.lines(area, &[line]);
        (row.width - width).into()
    }

    pub fn hint_line(&self, hints: &[Hint]) -> Line {
        let spans = |hint: &Hint| {
            [self.span(&hint.key, Tone::Heading), self.span(&format!(" {}  ", hint.action), Tone::Muted)]
        };
        Line(hints.iter().flat_map(spans).collect())
    }

    pub fn span(&self, text: &str, tone: Tone) -> Span {
        Span::new(self.look.charset.spell(text), tone)
    }

    fn frame(&self, tone: Tone) -> Block<'static> {
        Block::bordered().border_type(BorderType::Rounded).border_style(self.look.theme.style(tone))
    }
}

pub fn row(area: Rect, y: u16) -> Rect {
    Rect { y, height: 1, ..area }
}

/// Draws what `view` has laid out for `size`, if the screen has that size and is no smaller than `least`.
pub fn paint(frame: &mut Frame, look: Look, size: Size, least: Size, view: impl FnOnce(&mut Canvas, Rect)) {
    let screen = frame.area();
    let mut canvas = Canvas { buffer: frame.buffer_mut(), look };
    if layout::fits(screen.as_size(), least) && screen.as_size() == size {
        view(&mut canvas, screen);
    } else if !layout::fits(screen.as_size(), least) {
        let (Size { width, height }, quit) = (least, Command::Quit.key());
        let plea = format!("Please make the window at least {width}×{height}. `{quit}` quits.");
        canvas.lines(screen, &markup::layout(&plea, screen.width.into(), look.charset));
    }
    if look.charset == Charset::Ascii {
        // Text has been spelt out already. What is left are symbols, which must stay one column wide.
        for cell in canvas.buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
            let plain = Charset::Ascii.spell(cell.symbol()).chars().next_back().unwrap_or('?');
            cell.set_char(plain);
        }
    }
}

/// `dialogs` go from the bottom up. Without a walk, the first is the start screen's menu.
pub fn tutor(
    walk: Option<&Walk>,
    mut dialogs: impl DoubleEndedIterator<Item = DialogView>,
    hints: Vec<Hint>,
    notice: Option<&str>,
    canvas: &mut Canvas,
) {
    let (screen, mut dialog_hints) = (canvas.buffer.area, None);
    let (body, footer) = (layout::body(screen.as_size()), row(screen, screen.bottom() - 1));
    if let Some(walk) = walk {
        header_footer::header(walk, canvas, row(screen, 0));
        pane::draw_all(walk, canvas, screen.as_size());
    } else if let Some(menu) = dialogs.next() {
        start::draw(&menu.lines, canvas, body);
        dialog_hints = Some(menu.hints);
    }
    if let Some(dialog) = dialogs.next_back() {
        draw_dialog(&dialog, canvas, body);
        dialog_hints = Some(dialog.hints);
    }
    match (notice, dialog_hints) {
        (Some(notice), _) => canvas.text(footer, &format!(" {notice}"), Tone::Warning),
        (None, Some(hints)) => header_footer::footer(&hints, &[], canvas, footer),
        (None, None) => {
            let always = match walk.is_some_and(Walk::is_asking) {
                true => vec![Command::Quit.hint_while_typing("quit")],
                false => vec![Command::Help.hint("help"), Command::Quit.hint("quit")],
            };
            header_footer::footer(&hints, &always, canvas, footer);
        }
    }
}

pub fn draw_dialog(dialog: &DialogView, canvas: &mut Canvas, body: Rect) {
    // What lies underneath fades, so that the eye goes to the dialog.
    for position in body.positions() {
        let cell = &mut canvas.buffer[position];
        let symbol = cell.symbol().to_owned();
        cell.reset();
        cell.set_symbol(&symbol).set_style(canvas.look.theme.style(Tone::Muted));
    }
    let title = Line(vec![canvas.span(&format!(" {} ", dialog.title), Tone::Heading)]);
    let width = dialog.lines.iter().chain([&title]).map(Line::width).max().unwrap_or(0) + 4;
    let length = |cells: usize| Constraint::Length(cells.try_into().unwrap_or(u16::MAX));
    let area = body.centered(length(width), length(dialog.lines.len() + 2));
    // A sliver of text at either side would be only clutter.
    let margin = if body.width - area.width < 16 { 8 } else { 1 };
    Clear.render(
        Rect { x: area.x.saturating_sub(margin), width: area.width + 2 * margin, ..area }.intersection(body),
        canvas.buffer,
    );
    canvas.frame(Tone::Accent).title(canvas.styled(&title)).render(area, canvas.buffer);
    canvas.lines(area.inner(Margin::new(2, 1)), &dialog.lines);
}
