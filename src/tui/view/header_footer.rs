//! The header and the footer.

use ratatui::layout::Rect;

use super::Canvas;
use crate::aks::{Params, Variant};
use crate::analysis::Subject;
use crate::lesson::{Address, Library, Notion, StepId, Track};
use crate::markup::{Line, Span, Tone};
use crate::picture::Object;
use crate::tui::keys::{Command, Hint, Keymap};
use crate::tui::walk::Walk;
use crate::wording;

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
    let route = walk.route();
    let reached = route.steps().take_while(|&other| other <= step).count();
    let count = canvas.span(&format!(" {reached}/{} ", route.steps().count()), Tone::Muted);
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
    canvas.flush_right(area, right.0);
}

fn subject(walk: &Walk, canvas: &Canvas, width: usize) -> Line {
    if walk.shown_position().step.track() == Track::Foundations {
        return Line(vec![canvas.span(" Foundations", Tone::Strong)]);
    }
    let subject = &walk.analysis.subject;
    let options = subject.machine.options();
    let altered = options != options.restored();
    let digits = if width < 100 && altered { 11 } else { 21 };
    let position = walk.shown_position();
    // The proof uses the congruences only mod p, so there a weakened test is a model, and no alarm.
    let p = walk.analysis.prime().filter(|_| position.step.chapter().modulo_p).map(|prime| &prime.p);
    let mut line =
        Line(parameters(subject, position.step, digits, p.map_or(Tone::Warning, |_| Tone::Plain), canvas));
    line.0[0].text.insert(0, ' ');
    line.0.extend(p.map(|p| canvas.span(&format!("  p = {}", wording::abridged(p, 9)), Object::P.tone())));
    if p.is_some() && altered {
        let is_example =
            Address::of_example(position).is_some_and(|example| example.request == subject.request);
        let kind = if subject.facts.is_covered() { "  altered" } else { "  weakened" };
        line.0.push(canvas.span(if is_example { "  a scale model" } else { kind }, Tone::Muted));
    } else if altered {
        line.0.push(canvas.span("  ", Tone::Plain));
        line.0.push(
            canvas.span(if subject.facts.is_covered() { " ALTERED " } else { " WEAKENED " }, Tone::Changed),
        );
        line.0.push(canvas.span(&format!(" {}", Command::Restore.key()), Tone::Accent));
        line.0.push(canvas.span(" undoes", Tone::Muted));
    }
    line
}

/// n, and what the lessons have met of r and ℓ by this step. A value set by hand has the tone `chosen`.
pub fn parameters(
    subject: &Subject,
    step: StepId,
    digits: usize,
    chosen: Tone,
    canvas: &Canvas,
) -> Vec<Span> {
    let (options, Params { r, ell, .. }) = (subject.machine.options(), subject.machine.params());
    let n = wording::abridged(subject.machine.n(), digits);
    let mut spans = vec![canvas.span(&format!("n = {n}"), Tone::Strong)];
    for (name, value, set, notion) in [("r", r, options.r, Notion::R), ("ℓ", ell, options.ell, Notion::Ell)]
    {
        if step.knows(notion) || options != options.restored() {
            spans.push(canvas.span(&format!("  {name} = {value}"), set.map_or(Tone::Plain, |_| chosen)));
        }
    }
    if options.variant != Variant::default() {
        spans.push(canvas.span(&format!("  {}", options.variant.name()), Tone::Second));
    }
    spans
}

/// As many hints as fit on the left, and those that must `always` show on the right.
pub fn footer(hints: &[Hint], always: &[Hint], canvas: &mut Canvas, area: Rect) {
    let spans = |hint: &Hint| {
        [
            canvas.span(&format!(" {}", hint.key), Tone::Heading),
            canvas.span(&format!(" {} ", hint.action), Tone::Plain),
        ]
    };
    let right = Line(always.iter().flat_map(spans).collect());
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
    canvas.flush_right(area, right.0);
}
