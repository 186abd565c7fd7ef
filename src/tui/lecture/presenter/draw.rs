//! A slide as the audience sees it.

use ratatui::Frame;
use ratatui::layout::{Rect, Size};

use super::Presenter;
use crate::aks::Rule;
use crate::lesson::Example;
use crate::markup::{Line, Tone};
use crate::picture::Object;
use crate::tui::keys::{Command, Keymap, RETURN, RETURN_ALWAYS, TalkCommand};
use crate::tui::layout;
use crate::tui::lecture::slide_layout::{self, SMALLEST, title_line};
use crate::tui::lecture::talk_file::Showing;
use crate::tui::runtime::Program;
use crate::tui::view::{Canvas, draw_dialog, paint, parameters, row};
use crate::wording;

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
    if !heading.is_empty() && (presenter.prompt.is_none() || !slide.has_placeholders) {
        canvas.lines(row(area, 0), &[title_line(&heading, area.width.into(), charset)]);
        canvas.text(row(area, 1), &"─".repeat(area.width.into()), Tone::Muted);
    }
    match &shown {
        // The stand-in's answer would be taken for the room's.
        _ if presenter.prompt.is_some() && deck.audience.is_none() => {}
        Some(shown) => canvas.lines(area, shown.lines),
        None => canvas.text(area, "◌ Computing.", Tone::Warning),
    }
    let context = presenter.off_script.context();
    let picker = presenter.picker.as_ref().map(|picker| picker.view(context));
    let dialog = presenter.prompt.as_ref().map(|prompt| prompt.view(context)).or(picker);
    if let Some(dialog) = &dialog {
        draw_dialog(dialog, canvas, layout::body(presenter.size));
    }
    let is_hypothetical = live.zip(shown).is_some_and(|(live, shown)| live.views[shown.view].hypothetical);
    let unused_edit = presenter.edits.refusal.as_ref().map(|reason| format!("not reloaded: {reason}"));
    let problem = unused_edit.or_else(|| Some(live?.problem.as_ref()?.to_string()));
    let left = match (dialog, problem, live.and_then(|live| live.subject.as_ref())) {
        (Some(dialog), ..) => canvas.hint_line(&dialog.hints),
        (None, Some(problem), _) => Line(vec![canvas.span(&format!("✗ {problem}"), Tone::Bad)]),
        (None, None, Some(subject)) => {
            let options = subject.machine.options();
            let p = live.and_then(|live| live.p.as_ref());
            let change = match subject.facts.is_covered() {
                true => "  altered",
                false if Example::is_scale_model(&subject.request) => "  a scale model",
                false => "  weakened",
            };
            let mut spans = parameters(subject, slide.address.position.step, 21, Tone::Plain, canvas);
            spans.extend(
                p.map(|p| canvas.span(&format!("  p = {}", wording::abridged(p, 9)), Object::P.tone())),
            );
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
