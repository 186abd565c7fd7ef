//! A slide as the audience sees it.

use ratatui::Frame;
use ratatui::layout::{Rect, Size};

use super::Presenter;
use crate::aks::Rule;
use crate::markup::{Line, Tone};
use crate::tui::keys::{Command, Keymap, RETURN, RETURN_ALWAYS, TalkCommand};
use crate::tui::layout;
use crate::tui::lecture::slide_layout::{self, SMALLEST, title_line};
use crate::tui::lecture::talk_file::Showing;
use crate::tui::runtime::Program;
use crate::tui::view::{Canvas, draw_dialog, paint, parameters, row};

pub fn draw(presenter: &Presenter, frame: &mut Frame) {
    match (presenter.off_script.tutor(), presenter.showing()) {
        (Some(tutor), _) => {
            tutor.draw(frame);
            // This covers the tutor's hints for help and quitting, and must be no narrower.
            paint(frame, presenter.look, presenter.size, Size::ZERO, |canvas, screen| {
                let key = if tutor.dialogs.is_empty() { RETURN } else { RETURN_ALWAYS }.name();
                let footer = row(screen, screen.bottom().saturating_sub(1)).intersection(screen);
                canvas.flush_right(footer, [canvas.span(&format!("{key:>2} back to talk "), Tone::Changed)]);
            });
        }
        (None, Showing::Blank) => {}
        (None, _) => paint(frame, presenter.look, presenter.size, SMALLEST, |canvas, screen| {
            draw_slide(presenter, canvas, screen);
        }),
    }
}

fn draw_slide(presenter: &Presenter, canvas: &mut Canvas, screen: Rect) {
    let (area, charset) = (slide_layout::area(presenter.size), presenter.look.charset);
    let (deck, live, shown) = (presenter.deck(), presenter.live(), presenter.shown());
    let Some(slide) = deck.slides.get(presenter.slide) else { return };
    let heading = live.map_or_else(|| slide.heading(Rule::default()), |live| live.heading.clone());
    if !heading.is_empty() {
        canvas.lines(row(area, 0), &[title_line(&heading, area.width.into(), charset)]);
        canvas.text(row(area, 1), &"─".repeat(area.width.into()), Tone::Muted);
    }
    match &shown {
        Some(shown) => canvas.lines(area, shown.lines),
        None => canvas.text(area, "◌ Computing.", Tone::Warning),
    }
    let dialog = presenter.picker.as_ref().map(|picker| picker.view(presenter.off_script.context()));
    if let Some(dialog) = &dialog {
        draw_dialog(dialog, canvas, layout::body(presenter.size));
    }
    let is_hypothetical = live.zip(shown).is_some_and(|(live, shown)| live.views[shown.view].hypothetical);
    let problem = live.and_then(|live| live.problem.as_ref());
    let left = match (dialog, problem, live.and_then(|live| live.subject.as_ref())) {
        (Some(dialog), ..) => canvas.hint_line(&dialog.hints),
        (None, Some(problem), _) => Line(vec![canvas.span(&format!("✗ {problem}"), Tone::Bad)]),
        (None, None, Some(subject)) => {
            let options = subject.machine.options();
            let change = if subject.facts.is_covered() { "  altered" } else { "  weakened" };
            let mut spans = parameters(subject, slide.address.position.step, 21, Tone::Plain, canvas);
            spans.extend((options != options.restored()).then(|| canvas.span(change, Tone::Warning)));
            spans.extend(is_hypothetical.then(|| canvas.span("  had we gone on", Tone::Warning)));
            Line(spans)
        }
        (None, None, None) if presenter.started.is_some() => Line::default(),
        (None, None, None) => canvas.hint_line(&[TalkCommand::Next.hint("next"), Command::Help.hint("keys")]),
    };
    let footer = row(area, screen.bottom() - 1);
    canvas.lines(footer, &[left]);
    let more = if presenter.clicks_left() > 0 { " ▸" } else { "  " };
    let counter = format!(" {}/{}", presenter.slide + 1, deck.slides.len());
    canvas.flush_right(footer, [canvas.span(more, Tone::Accent), canvas.span(&counter, Tone::Muted)]);
}
