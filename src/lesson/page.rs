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
    /// The text in all its parts, even those that have yet to unfold.
    pub parts: Vec<Text>,
    /// What the step's claim says for this number. It follows the last part.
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
                (Track::Foundations, Pane::Picture) => {
                    foundations::picture(position.step, &controls.dials, cursor).unwrap_or_default()
                }
                (Track::Foundations, _) => Picture::default(),
            }
        };
        let number = position.step.run_step().map(|step| format!(" {step}")).unwrap_or_default();
        Self {
            position,
            title: format!("Step{number} · {}", position.step.get().title(rule)),
            heading: position.step.get().heading(rule),
            parts: parts(&cx),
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
        parts(&Context::new(analysis, position, WorkLimit::Bounded)).into_iter().collect()
    }

    /// Which step decides, with its witness.
    pub fn short_answer(analysis: &Analysis) -> Text {
        or_fault(Context::new(analysis, Position::default(), WorkLimit::Bounded).fill(passage("answer")))
            .into()
    }

    /// The parts that have unfolded.
    pub fn shown(&self) -> &[Text] {
        &self.parts[..self.parts.len().min(self.position.part() + 1)]
    }

    pub fn body(&self) -> Text {
        self.shown().iter().cloned().collect()
    }

    /// All the text on show.
    pub fn text(&self) -> Text {
        let finding = (self.position.place == Place::Top).then(|| self.finding.clone());
        [self.body()].into_iter().chain(finding).collect()
    }

    /// What heads a pane: its name and what it shows, or else its picture's own title.
    pub fn title_of(&self, pane: Pane) -> String {
        match pane {
            Pane::Step => self.title.clone(),
            Pane::Picture => self.picture(pane).title.clone(),
            Pane::H | Pane::K | Pane::Congruence => format!("{} · {}", pane.name(), self.picture(pane).title),
        }
    }

    /// The pane that the page is about. A live pane with only words to show says them on its line.
    pub fn subject(&self) -> Pane {
        let own = self.position.step.pane();
        let is_drawn =
            self.picture(own).has_figure() || own == Pane::Picture && !self.picture(own).parts.is_empty();
        if is_drawn && self.position.place != Place::Deeper { own } else { Pane::Step }
    }

    /// The Step pane's picture goes under its text.
    pub fn picture(&self, pane: Pane) -> &Picture {
        &self.pictures[pane as usize]
    }
}

fn section(cx: &Context, section: Section) -> String {
    or_fault(cx.fill(cx.position.step.get().section(section).unwrap_or_default()))
}

fn parts(cx: &Context) -> Vec<Text> {
    let text = match cx.position.place {
        Place::Part(_) | Place::Top => {
            return cx.position.step.get().parts.iter().map(|part| or_fault(cx.fill(part)).into()).collect();
        }
        Place::Deeper => {
            format!("{}\n\n{}", section(cx, Section::Deeper), or_fault(cx.fill(passage("sources"))))
        }
        Place::Run(State::Congruence { .. }) => section(cx, Section::Move),
        Place::Turn(_) | Place::Run(_) => section(cx, Section::Turn),
    };
    vec![text.into()]
}

/// A claim can be true although its argument does not apply, and then the badge says so.
fn finding(cx: &Context) -> Option<Text> {
    let claim = cx.claim().filter(|_| cx.position.is_outside())?;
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
