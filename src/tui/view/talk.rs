//! A slide as the room sees it, and the notes as the speaker does.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect, Size};
use ratatui::widgets::{Clear, Widget};

use super::{Canvas, draw_dialog, paint};
use crate::aks::Rule;
use crate::lesson::{Scene, Subject, wording};
use crate::markup::{Line, Span, Tone};
use crate::tui::keys::Hint;
use crate::tui::layout;
use crate::tui::lecture::notes::{Notes, RESTART_CLOCK};
use crate::tui::lecture::presenter::{Presenter, Showing};
use crate::tui::lecture::stage::{self, Staging, title_line};

/// A projector's font may leave less room than the tutor needs.
const SMALLEST: Size = Size { width: 40, height: 10 };

fn row(area: Rect, y: u16) -> Rect {
    Rect { y, height: 1, ..area }
}

impl Canvas<'_> {
    /// Writes at the right end of a row, and gives the width that is left of it.
    fn flush_right(&mut self, row: Rect, line: Line) -> usize {
        let width = row.width.min(line.width() as u16);
        let area = Rect { x: row.right() - width, width, ..row };
        Clear.render(area, self.buffer);
        self.lines(area, &[line]);
        (row.width - width).into()
    }

    fn hint_line(&self, hints: &[Hint]) -> Line {
        let spans = |hint: &Hint| {
            [self.span(&hint.key, Tone::Heading), self.span(&format!(" {}  ", hint.action), Tone::Muted)]
        };
        Line(hints.iter().flat_map(spans).collect())
    }
}

pub fn draw(presenter: &Presenter, frame: &mut Frame) {
    match (presenter.tutor(), presenter.showing()) {
        (Some(tutor), _) => {
            super::draw(tutor, frame);
            // This covers the tutor's hints for help and quitting, and must be no narrower.
            paint(frame, presenter.look, presenter.size, Size::ZERO, |canvas, screen| {
                let way_back =
                    canvas.span(&format!("{:>2} back to talk ", presenter.return_key()), Tone::Changed);
                let footer = row(screen, screen.bottom().saturating_sub(1)).intersection(screen);
                canvas.flush_right(footer, Line(vec![way_back]));
            });
        }
        (None, Showing::Blank) => {}
        (None, _) => paint(frame, presenter.look, presenter.size, SMALLEST, |canvas, screen| {
            draw_slide(presenter, canvas, screen);
        }),
    }
}

fn draw_slide(presenter: &Presenter, canvas: &mut Canvas, screen: Rect) {
    let (area, charset) = (stage::area(presenter.size), canvas.look.charset);
    let (deck, live, shown) = (presenter.deck(), presenter.live(), presenter.shown());
    let Some(slide) = deck.slides.get(presenter.slide) else { return };
    let heading = live.map_or_else(|| slide.heading(Rule::Standard), |live| live.heading.clone());
    if !heading.is_empty() {
        canvas.lines(row(area, 0), &[title_line(&heading, area.width.into(), charset)]);
        canvas.lines(row(area, 1), &[Line(vec![canvas.span(&"─".repeat(area.width.into()), Tone::Muted)])]);
    }
    match &shown {
        Some(shown) => canvas.lines(area, shown.lines),
        None => canvas.lines(area, &[Line(vec![canvas.span("◌ Computing.", Tone::Warning)])]),
    }
    let dialog = presenter.dialog();
    if let Some(face) = &dialog {
        draw_dialog(face, canvas, layout::body(presenter.size));
    }
    let is_hypothetical = live.zip(shown).is_some_and(|(live, shown)| live.views[shown.view].hypothetical);
    let left = match (
        dialog,
        live.and_then(|live| live.problem.as_ref()),
        live.and_then(|live| live.subject.as_ref()),
    ) {
        (Some(face), ..) => canvas.hint_line(&face.hints),
        (None, Some(problem), _) => Line(vec![canvas.span(&format!("✗ {problem}"), Tone::Bad)]),
        (None, None, Some(subject)) => {
            let caveat = is_hypothetical.then(|| canvas.span("  had we gone on", Tone::Warning));
            let scene = slide.step.unwrap_or_default().backdrop();
            Line(parameters(subject, scene, canvas).into_iter().chain(caveat).collect())
        }
        (None, None, None) if presenter.has_started() => Line::default(),
        (None, None, None) => canvas.hint_line(&[Hint::new("PageDown", "next"), Hint::new("?", "keys")]),
    };
    let footer = row(area, screen.bottom() - 1);
    canvas.lines(footer, &[left]);
    let more = if presenter.clicks_left() > 0 { " ▸" } else { "  " };
    let counter = format!(" {}/{}", presenter.slide + 1, deck.slides.len());
    canvas
        .flush_right(footer, Line(vec![canvas.span(more, Tone::Accent), canvas.span(&counter, Tone::Muted)]));
}

fn parameters(subject: &Subject, scene: Scene, canvas: &Canvas) -> Vec<Span> {
    let (machine, options) = (&subject.machine, subject.machine.options());
    let is_altered = options != options.restored();
    let variant = Some(options.variant).filter(|&variant| variant != Default::default());
    let spans = [
        Some((format!("n = {}", wording::abridged(machine.n(), 21)), Tone::Strong)),
        (is_altered || scene >= Scene::Fold).then(|| (format!("  r = {}", machine.params().r), Tone::Plain)),
        (is_altered || scene >= Scene::Overview)
            .then(|| (format!("  ℓ = {}", machine.params().ell), Tone::Plain)),
        variant.map(|variant| (format!("  {}", variant.name()), Tone::Second)),
        is_altered.then(|| {
            (if subject.facts.covered { "  altered" } else { "  weakened" }.to_owned(), Tone::Warning)
        }),
    ];
    spans.into_iter().flatten().map(|(text, tone)| canvas.span(&text, tone)).collect()
}

pub fn draw_notes(notes: &Notes, frame: &mut Frame) {
    paint(frame, notes.look, notes.size, SMALLEST, |canvas, screen| {
        let (page, deck, charset) = (screen.inner(Margin::new(1, 0)), notes.deck(), canvas.look.charset);
        let titled = |label: String, slide: usize, width: usize| {
            let heading =
                deck.slides.get(slide).map(|slide| slide.heading(Rule::Standard)).unwrap_or_default();
            let title = title_line(&heading, width.saturating_sub(label.len() + 1), charset);
            Line([Span::new(label, Tone::Strong)].into_iter().chain(title.0).collect())
        };
        let seconds = notes.elapsed().unwrap_or_default().as_secs();
        let clock = canvas.span(&format!(" {:02}:{:02} ", seconds / 60, seconds % 60), Tone::Cursor);
        let width = canvas.flush_right(row(page, 0), Line(vec![clock]));
        let counter = format!("{}/{}  ", notes.slide + 1, deck.slides.len());
        canvas.lines(Rect { width: width as u16, ..row(page, 0) }, &[titled(counter, notes.slide, width)]);

        let lines = notes.lines();
        let height = lines.len().min(notes.room()) as u16;
        canvas.lines(Rect { y: 2, height, ..page }, &lines);
        let rule = row(page, 3 + height);
        canvas.lines(rule, &[Line(vec![canvas.span(&"─".repeat(page.width.into()), Tone::Muted)])]);
        if lines.len() > notes.room() {
            canvas.flush_right(rule, Line(vec![canvas.span(" ↓ more notes", Tone::Warning)]));
        }

        let (next, footer) = (notes.slide + 1, row(page, page.bottom() - 1));
        let label = if next < deck.slides.len() { "Next: " } else { "This is the last slide." };
        let mut preview = vec![titled(label.to_owned(), next, page.width.into())];
        if let Some(live) = notes.live(next) {
            let room = Size {
                width: page.width.min(stage::STANDARD.width),
                ..stage::area(stage::STANDARD).as_size()
            };
            let staging = Staging::new(live, room, charset);
            preview.extend(staging.first_screen().iter().skip_while(|line| line.width() == 0).cloned());
        }
        canvas.lines(
            Rect { y: rule.bottom(), height: footer.y.saturating_sub(rule.bottom()), ..page },
            &preview,
        );

        let hints =
            [Hint::new("←→", "browse"), Hint::new(RESTART_CLOCK, "restart clock"), Hint::new("q", "quit")];
        canvas.lines(footer, &[canvas.hint_line(&hints)]);
        let state = notes.state();
        canvas.flush_right(footer, Line(vec![canvas.span(&format!(" {}", state.text), state.tone)]));
    });
}
