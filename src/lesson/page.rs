//! One position of the timeline, with its text filled in and its pictures computed.

use super::desk::{Clerk, Patience};
use super::dossier::Dossier;
use super::library::{Section, Track};
use super::moment::Moment;
use super::picture::{Pane, Picture};
use super::position::{Place, Position};
use super::template::passage;
use super::{foundations, pictures, wording};
use crate::aks::State;
use crate::proof::{Status, Statuses};

/// An item of a pane that the reader is inspecting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub pane: Pane,
    pub at: u32,
}

#[derive(Clone, Debug)]
pub struct Page {
    pub position: Position,
    /// It begins with "Step".
    pub title: String,
    /// The title for a document.
    pub heading: String,
    /// Markdown.
    pub text: String,
    /// Where in the text the paragraph on the claim's status starts.
    pub verdict_at: Option<usize>,
    /// The status of the step's claim, if it makes one.
    pub status: Option<Status>,
    pub statuses: Statuses,
    /// Whether the run has already ended before this step.
    pub hypothetical: bool,
    /// Whether building the page with more patience would show more.
    pub unfinished: bool,
    pictures: [Picture; 4],
}

impl Page {
    pub fn build(dossier: &Dossier, position: Position, cursor: Option<Cursor>, patience: Patience) -> Self {
        let position = position.settled(dossier);
        let clerk = Clerk::new(&dossier.desk, patience);
        let moment = Moment::new(dossier, position, &clerk);
        let text = or_fault(text(&moment));
        let pictures = Pane::ALL.map(|pane| {
            let cursor = cursor.filter(|cursor| cursor.pane == pane).map(|cursor| cursor.at);
            match (position.step.track(), pane) {
                (Track::Main, _) | (_, Pane::Step) => pictures::draw(pane, &moment, cursor),
                (Track::Foundations, Pane::H | Pane::K) => Picture::default(),
                (Track::Foundations, Pane::Congruence) => {
                    foundations::picture(position.step, &dossier.settings, cursor).unwrap_or_default()
                }
            }
        });
        let number = position.step.scene().run_step().map(|step| format!(" {step}")).unwrap_or_default();
        Self {
            position,
            title: format!("Step{number} · {}", position.step.get().title(dossier.machine().rule())),
            heading: position.step.get().heading(dossier.machine().rule()),
            verdict_at: badge(&moment).and_then(|badge| text.rfind(&badge)),
            text,
            status: moment.claim().map(|claim| moment.statuses[claim].clone()),
            hypothetical: moment.is_hypothetical(),
            unfinished: clerk.gave_up(),
            pictures,
            statuses: moment.statuses,
        }
    }

    /// A position's text alone, for a document.
    pub fn text_at(dossier: &Dossier, position: Position) -> String {
        or_fault(text(&Moment::new(dossier, position, &Clerk::new(&dossier.desk, Patience::Bounded))))
    }

    /// Which step decides, with its witness, as Markdown.
    pub fn short_answer(dossier: &Dossier) -> String {
        let clerk = Clerk::new(&dossier.desk, Patience::Bounded);
        or_fault(Moment::new(dossier, Position::default(), &clerk).fill(passage("answer")))
    }

    /// What to call a pane on this page.
    pub fn name(&self, pane: Pane) -> &'static str {
        if self.position.step.track() == Track::Foundations { "Example" } else { pane.name() }
    }

    /// The Step pane's picture goes under its text.
    pub fn picture(&self, pane: Pane) -> &Picture {
        &self.pictures[pane as usize]
    }
}

/// Stands in for a lesson whose template is at fault.
pub(super) const FAULT: &str = "This lesson could not be filled in:";

/// A claim can be true although its argument does not apply, and then the badge says so.
fn badge(moment: &Moment) -> Option<String> {
    let claim = moment.claim()?;
    let (status, premises) = (&moment.statuses[claim], claim.premises(moment.machine().rule()));
    let is_lucky = status.is_true() && premises.iter().any(|&premise| moment.statuses[premise].is_false());
    Some(if is_lucky {
        "✓ **Holds here, though a premise fails.**".to_owned()
    } else {
        wording::badge(status)
    })
}

pub(super) fn or_fault(text: Result<String, minijinja::Error>) -> String {
    text.unwrap_or_else(|error| format!("{FAULT} `{error}`"))
}

fn text(moment: &Moment) -> Result<String, minijinja::Error> {
    let fill = |source: &str| moment.fill(source);
    let section = |section| fill(moment.position.step.get().section(section).unwrap_or_default());
    Ok(match moment.position.place {
        Place::Top => match moment.claim().map(|claim| &moment.statuses[claim]) {
            None => section(Section::Main)?,
            Some(status) => {
                let here = match status {
                    Status::Holds(_) | Status::Fails(_) => section(Section::Here)?,
                    _ => fill(passage("unsettled"))?,
                };
                let badge = badge(moment).unwrap_or_default();
                format!("{}\n\n{badge} {here}", section(Section::Main)?)
            }
        },
        Place::Deeper => format!("{}\n\n{}", section(Section::Deeper)?, fill(passage("sources"))?),
        Place::Run(State::Congruence { .. }) => section(Section::Move)?,
        Place::Turn(_) | Place::Run(_) => section(Section::Turn)?,
    })
}
