//! The state, drawn.

mod bars;
mod dials;
mod pane;
mod start;
pub mod talk;

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect, Size};
use ratatui::text;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

pub use self::pane::stride;
pub use self::start::WIDTH as START_WIDTH;
use super::app::App;
use super::dialog::Face;
use super::layout::{self, SMALLEST};
use super::theme::Look;
use crate::markup::{self, Charset, Line, Span, Tone};

/// The screen, with the look to draw on it in.
struct Canvas<'a> {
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
    fn lines(&mut self, area: Rect, lines: &[Line]) {
        for (line, row) in lines.iter().zip(area.rows()) {
            self.styled(line).render(row, self.buffer);
        }
    }

    fn span(&self, text: &str, tone: Tone) -> Span {
        Span::new(self.look.charset.spell(text), tone)
    }

    fn frame(&self, tone: Tone) -> Block<'static> {
        Block::bordered().border_type(BorderType::Rounded).border_style(self.look.theme.style(tone))
    }
}

pub fn draw(app: &App, frame: &mut Frame) {
    paint(frame, app.look, app.size, SMALLEST, |canvas, screen| draw_tutor(app, canvas, screen));
}

/// Draws what `view` has laid out for `size`, if the screen has that size and is no smaller than `least`.
fn paint(frame: &mut Frame, look: Look, size: Size, least: Size, view: impl FnOnce(&mut Canvas, Rect)) {
    let screen = frame.area();
    let mut canvas = Canvas { buffer: frame.buffer_mut(), look };
    if layout::fits(screen.as_size(), least) && screen.as_size() == size {
        view(&mut canvas, screen);
    } else if !layout::fits(screen.as_size(), least) {
        let plea = format!("Please make the window at least {}×{}. `q` quits.", least.width, least.height);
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

fn draw_tutor(app: &App, canvas: &mut Canvas, screen: Rect) {
    let mut faces = app.dialogs.iter().map(|dialog| dialog.face(app.room()));
    let mut hints = app.hints();
    match &app.walk {
        Some(walk) => {
            bars::header(walk, canvas, Rect { height: 1, ..screen });
            pane::draw_all(walk, canvas, app.size);
        }
        None => faces.next().into_iter().for_each(|menu| {
            start::draw(&menu.lines, canvas, layout::body(app.size));
            hints = menu.hints;
        }),
    }
    if let Some(face) = faces.next_back() {
        draw_dialog(&face, canvas, layout::body(app.size));
        hints = face.hints;
    }
    bars::footer(app, &hints, canvas, Rect { y: screen.bottom() - 1, height: 1, ..screen });
}

fn draw_dialog(face: &Face, canvas: &mut Canvas, body: Rect) {
    // What lies underneath fades, so that the eye goes to the dialog.
    for position in body.positions() {
        let cell = &mut canvas.buffer[position];
        let symbol = cell.symbol().to_owned();
        cell.reset();
        cell.set_symbol(&symbol).set_style(canvas.look.theme.style(Tone::Muted));
    }
    let title = Line(vec![canvas.span(&format!(" {} ", face.title), Tone::Heading)]);
    let width = face.lines.iter().chain([&title]).map(Line::width).max().unwrap_or(0) + 4;
    let length = |cells: usize| Constraint::Length(cells.try_into().unwrap_or(u16::MAX));
    let area = body.centered(length(width), length(face.lines.len() + 2));
    // A sliver of text at either side would be only clutter.
    let margin = if body.width - area.width < 16 { 8 } else { 1 };
    Clear.render(
        Rect { x: area.x.saturating_sub(margin), width: area.width + 2 * margin, ..area }.intersection(body),
        canvas.buffer,
    );
    canvas.frame(Tone::Accent).title(canvas.styled(&title)).render(area, canvas.buffer);
    canvas.lines(area.inner(Margin::new(2, 1)), &face.lines);
}
