//! One position of the timeline, with its text filled in and its pictures computed.

use super::assets::passage;
use super::chapters::foundations::{self, DialValues};
use super::context::Context;
use super::library::{Section, Track};
use super::pane::{Cursor, Pane};
use super::panes;
use super::position::{Place, Position};
use super::template::or_fault;
use crate::aks::State;
use crate::analysis::{Analysis, WorkLimit};
use crate::markup::Text;
use crate::picture::Picture;
use crate::proof::{Status, Statuses};
use crate::wording;

/// What the reader has changed by hand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Controls {
    pub cursor: Option<Cursor>,
    pub dials: DialValues,
}

#[derive(Clone, Debug)]
pub struct Page {
    pub position: Position,
    /// It begins with "Step".
    pub title: String,
    /// The title for a document.
    pub heading: String,
    pub body: Text,
    /// What the step's claim says for this number. It follows the body.
    pub finding: Text,
    /// The status of the step's claim, if it makes one.
    pub status: Option<Status>,
    pub statuses: Statuses,
    /// Whether the run has already ended before this step.
    pub hypothetical: bool,
    /// Whether building the page under a higher limit would show more.
    pub unfinished: bool,
    pictures: Vec<Picture>,
}

impl Page {
    pub fn build(analysis: &Analysis, position: Position, controls: &Controls, limit: WorkLimit) -> Self {
        let (position, rule) = (position.settled(analysis), analysis.machine().rule());
        let cx = Context::new(analysis, position, limit);
        let picture = |pane| {
            let cursor = controls.cursor.filter(|cursor| cursor.pane == pane).map(|cursor| cursor.at);
            match (position.step.track(), pane) {
                (Track::Main, _) | (_, Pane::Step) => panes::draw(pane, &cx, cursor),
                (Track::Foundations, Pane::H | Pane::K) => Picture::default(),
                (Track::Foundations, Pane::Congruence) => {
                    foundations::picture(position.step, &controls.dials, cursor).unwrap_or_default()
                }
            }
        };
        let number = position.step.run_step().map(|step| format!(" {step}")).unwrap_or_default();
        Self {
            position,
            title: format!("Step{number} · {}", position.step.get().title(rule)),
            heading: position.step.get().heading(rule),
            body: body(&cx),
            finding: finding(&cx).unwrap_or_default(),
            pictures: Pane::all().map(picture).collect(),
            status: cx.claim().map(|claim| cx.statuses[claim].clone()),
            hypothetical: cx.is_hypothetical(),
            unfinished: cx.fetcher.gave_up(),
            statuses: cx.statuses,
        }
    }

    /// The page for a document or a slide.
    pub fn within_budget(analysis: &Analysis, position: impl Into<Position>) -> Self {
        Self::build(analysis, position.into(), &Controls::default(), WorkLimit::Bounded)
    }

    /// A position's body alone, for a document.
    pub fn body_at(analysis: &Analysis, position: Position) -> Text {
        body(&Context::new(analysis, position, WorkLimit::Bounded))
    }

    /// Which step decides, with its witness.
    pub fn short_answer(analysis: &Analysis) -> Text {
        or_fault(Context::new(analysis, Position::default(), WorkLimit::Bounded).fill(passage("answer")))
            .into()
    }

    pub fn text(&self) -> Text {
        Text::from_iter([self.body.clone(), self.finding.clone()])
    }

    /// What to call a pane on this page.
    pub fn name(&self, pane: Pane) -> String {
        if self.position.step.track() == Track::Foundations { "Example".to_owned() } else { pane.name() }
    }

    /// The Step pane's picture goes under its text.
    pub fn picture(&self, pane: Pane) -> &Picture {
        &self.pictures[pane as usize]
    }
}

fn section(cx: &Context, section: Section) -> String {
    or_fault(cx.fill(cx.position.step.get().section(section).unwrap_or_default()))
}

fn body(cx: &Context) -> Text {
    match cx.position.place {
        Place::Top => section(cx, Section::Main).into(),
        Place::Deeper => [section(cx, Section::Deeper), or_fault(cx.fill(passage("sources")))]
            .map(Text::from)
            .into_iter()
            .collect(),
        Place::Run(State::Congruence { .. }) => section(cx, Section::Move).into(),
        Place::Turn(_) | Place::Run(_) => section(cx, Section::Turn).into(),
    }
}

/// A claim can be true although its argument does not apply, and then the badge says so.
fn finding(cx: &Context) -> Option<Text> {
    let claim = cx.claim().filter(|_| cx.position.place == Place::Top)?;
    let (status, premises) = (&cx.statuses[claim], claim.premises(cx.machine().rule()));
    let is_lucky = status.is_true() && premises.iter().any(|&premise| cx.statuses[premise].is_false());
    let badge = if is_lucky {
        "✓ **Holds here, though a premise fails.**".to_owned()
    } else {
        wording::badge(status)
    };
    let here = match status {
        Status::Holds(_) | Status::Fails(_) => section(cx, Section::Here),
        _ => or_fault(cx.fill(passage("unsettled"))),
    };
    Some(format!("{badge} {here}").into())
}
