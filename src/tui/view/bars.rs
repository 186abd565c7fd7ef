//! The header and the footer.

use ratatui::layout::Rect;

use super::Canvas;
use crate::aks::{Params, Variant};
use crate::lesson::{Library, Scene, Track, wording};
use crate::markup::{Line, Tone};
use crate::tui::app::App;
use crate::tui::keys::{Command, Hint};
use crate::tui::walk::Walk;

/// The subject on the left, and the place in the walk on the right in as much detail as fits.
pub fn header(walk: &Walk, canvas: &mut Canvas, area: Rect) {
    let left = subject(walk, canvas, area.width.into());
    let step = walk.shown_position().step;
    let library = Library::get();
    let name = |chapter: usize| {
        let name = &library.chapters[chapter].name;
        match chapter == step.get().chapter {
            true => canvas.span(&format!("[{name}]"), Tone::Heading),
            false => canvas.span(&format!(" {name} "), Tone::Muted),
        }
    };
    let count = canvas.span(&format!(" {}/{} ", step.number(), step.track().ids().count()), Tone::Muted);
    let chapters: Vec<usize> = (0..library.chapters.len())
        .filter(|&chapter| library.chapters[chapter].track == step.track())
        .collect();
    let neighbourhoods = (0..chapters.len()).rev().map(|reach| {
        let near = chapters.iter().copied().filter(|chapter| chapter.abs_diff(step.get().chapter) <= reach);
        Line(near.map(name).chain([count.clone()]).collect())
    });
    let room = usize::from(area.width).saturating_sub(left.width() + 1);
    let right = neighbourhoods
        .chain([Line(vec![count.clone()])])
        .find(|line| line.width() <= room)
        .unwrap_or_default();
    canvas.lines(area, &[left]);
    let width = right.width() as u16;
    canvas.lines(Rect { x: area.right() - width, width, ..area }, &[right]);
}

fn subject(walk: &Walk, canvas: &Canvas, width: usize) -> Line {
    if walk.shown_position().step.track() == Track::Foundations {
        return Line(vec![canvas.span(" Foundations", Tone::Strong)]);
    }
    let subject = &walk.dossier.subject;
    let (options, Params { r, ell, .. }) = (subject.machine.options(), subject.machine.params());
    let altered = options != options.restored();
    let digits = if width < 100 && altered { 11 } else { 21 };
    let mut line = Line(vec![
        canvas.span(&format!(" n = {}", wording::abridged(subject.machine.n(), digits)), Tone::Strong),
    ]);
    let scene = walk.shown_position().step.backdrop();
    let tone = |chosen: Option<u32>| if chosen.is_some() { Tone::Warning } else { Tone::Plain };
    if scene >= Scene::Fold || altered {
        line.0.push(canvas.span(&format!("  r = {r}"), tone(options.r)));
    }
    if scene >= Scene::Overview || altered {
        line.0.push(canvas.span(&format!("  ℓ = {ell}"), tone(options.ell)));
    }
    if options.variant != Variant::Paper {
        line.0.push(canvas.span(&format!("  {}", options.variant.name()), Tone::Second));
    }
    if altered {
        line.0.push(canvas.span("  ", Tone::Plain));
        line.0
            .push(canvas.span(if subject.facts.covered { " ALTERED " } else { " WEAKENED " }, Tone::Changed));
        line.0.push(canvas.span(&format!(" {}", Command::Restore.key()), Tone::Accent));
        line.0.push(canvas.span(" undoes", Tone::Muted));
    }
    line
}

/// As many hints as fit, and always the way to the help.
pub fn footer(app: &App, hints: &[Hint], canvas: &mut Canvas, area: Rect) {
    if let Some(notice) = &app.notice {
        return canvas.lines(area, &[Line(vec![canvas.span(&format!(" {notice}"), Tone::Warning)])]);
    }
    let spans = |hint: &Hint| {
        [
            canvas.span(&format!(" {}", hint.key), Tone::Heading),
            canvas.span(&format!(" {} ", hint.action), Tone::Plain),
        ]
    };
    let always = [Hint::of(Command::Help, "help"), Hint::of(Command::Quit, "quit")];
    let right = Line(always.iter().filter(|_| app.dialogs.is_empty()).flat_map(spans).collect());
    let room = usize::from(area.width).saturating_sub(right.width());
    let mut left = Line::default();
    for hint in hints.iter().map(spans) {
        let gap = (!left.0.is_empty() && area.width >= 100).then(|| canvas.span(" ", Tone::Plain));
        let hint = Line(gap.into_iter().chain(hint).collect());
        if left.width() + hint.width() <= room {
            left.0.extend(hint.0);
        }
    }
    canvas.lines(area, &[left]);
    let width = right.width() as u16;
    canvas.lines(Rect { x: area.right().saturating_sub(width), width, ..area }, &[right]);
}
