//! A slide with its number worked out: what the presenter shows and the handout prints.

use std::collections::VecDeque;
use std::sync::Arc;

use super::problem::Problem;
use super::slide::{Counters, Depth, MOST_TURNS, Slide, place_in_loop};
use crate::aks::{Effort, Rule, State};
use crate::lesson::picture::{Pane, Picture, Rank};
use crate::lesson::{
    Dossier, Page, Patience, Place, Position, Request, RequestError, Scene, StepId, Subject,
};
use crate::math::cancel::Cancelled;

/// A talk keeps coming back to a few numbers.
const NUMBERS_KEPT: usize = 16;

#[derive(Debug)]
pub struct Live {
    /// One line of Markdown.
    pub heading: String,
    /// A slide of text alone has none.
    pub subject: Option<Arc<Subject>>,
    /// One for each turn of a loop. Never empty.
    pub views: Vec<View>,
    /// Why the slide is not as the deck asks.
    pub problem: Option<Problem>,
}

#[derive(Debug, Default)]
pub struct View {
    pub position: Position,
    /// Markdown: the slide's own text, or else the step's claim.
    pub lead: String,
    pub picture: Option<Picture>,
    /// Markdown: what the claim says for this number.
    pub verdict: String,
    /// Whether the run has already ended before this step.
    pub hypothetical: bool,
}

/// Computes slides, within the same budgets as `explain`, so that a talk and its handout agree.
#[derive(Default)]
pub struct Studio {
    /// The most recently used come first.
    dossiers: VecDeque<Dossier>,
}

impl Studio {
    pub fn compute(&mut self, slide: &Slide, effort: &Effort) -> Result<Live, Cancelled> {
        let text_alone = |lead, problem| Live {
            heading: slide.heading(Rule::Standard),
            subject: None,
            views: vec![View { lead, ..View::default() }],
            problem,
        };
        let own_text = || slide.text.clone().unwrap_or_default();
        let Some(step) = slide.step else { return Ok(text_alone(own_text(), None)) };
        let dossier = match self.dossier(&slide.request, effort) {
            Ok(dossier) => dossier,
            Err(RequestError::Cancelled(cancelled)) => return Err(cancelled),
            Err(error) => return Ok(text_alone(own_text(), Some(Problem::new(slide.lines.start, error)))),
        };
        let (places, problem) = match places(&slide.depth, step, &dossier) {
            Ok(places) => (places, None),
            Err(reason) => (vec![Place::Top], Some(Problem::new(slide.lines.depth, reason))),
        };
        let view = |place| {
            effort.cancel.check()?;
            Ok(View::new(slide, Page::build(&dossier, Position { step, place }, None, Patience::Bounded)))
        };
        let views = places.into_iter().map(view).collect::<Result<_, Cancelled>>()?;
        let heading = slide.heading(dossier.machine().rule());
        Ok(Live { heading, subject: Some(dossier.subject), views, problem })
    }

    fn dossier(&mut self, request: &Request, effort: &Effort) -> Result<Dossier, RequestError> {
        let kept = self.dossiers.iter().position(|dossier| dossier.subject.request == *request);
        let dossier = match kept.and_then(|index| self.dossiers.remove(index)) {
            Some(dossier) => dossier,
            None => Dossier::complete(request.clone().open(&effort.cancel)?, effort, |_| {})?,
        };
        self.dossiers.push_front(dossier.clone());
        self.dossiers.truncate(NUMBERS_KEPT);
        Ok(dossier)
    }
}

/// The places that a slide goes through, or why this step of this number has no such places.
fn places(depth: &Depth, step: StepId, dossier: &Dossier) -> Result<Vec<Place>, String> {
    let (top, id) = (Position::from(step), &step.get().id);
    let ends = |position: Position| {
        let [first, last] = position.loop_ends(dossier)?;
        first.counter().zip(last.counter())
    };
    let counted = |key: &str, counters: &Counters, position| {
        let (first, last) = ends(position).ok_or(format!("{key}: '{id}' has no loop for this number"))?;
        let extent = format!("{key}: this loop runs from {first} to {last}");
        match counters {
            Counters::All if (last - first) as usize >= MOST_TURNS => {
                Err(format!("{extent}, and a slide can go through {MOST_TURNS} at most: list those to show"))
            }
            Counters::All => Ok(Vec::from_iter(first..=last)),
            Counters::Listed(listed) if listed.iter().all(|turn| (first..=last).contains(turn)) => {
                Ok(listed.clone())
            }
            Counters::Listed(_) => Err(extent),
        }
    };
    match depth {
        Depth::Top => Ok(vec![Place::Top]),
        Depth::Deeper if top.doors(dossier).iter().any(|door| door.to.place == Place::Deeper) => {
            Ok(vec![Place::Deeper])
        }
        Depth::Deeper => Err(format!("deeper: '{id}' has no deeper text")),
        Depth::Turns(turns) => {
            Ok(counted("turn", turns, top)?.into_iter().map(|turn| place_in_loop(step, turn)).collect())
        }
        Depth::Moves { a, moves } if step.scene() == Scene::Congruence => {
            let a = a.unwrap_or(dossier.telling_a());
            counted("turn", &Counters::Listed(vec![a]), top)?;
            let place = |moves| Place::Run(State::Congruence { a, moves });
            Ok(counted("move", moves, Position { step, place: place(0) })?.into_iter().map(place).collect())
        }
        Depth::Moves { .. } => Err(format!("move: only step 5 has moves, and '{id}' is not it")),
    }
}

impl View {
    fn new(slide: &Slide, page: Page) -> Self {
        let Position { step, place } = page.position;
        let (main, verdict) = page.text.split_at(page.verdict_at.unwrap_or(page.text.len()));
        let pane = slide.zoom.unwrap_or(step.scene().pane());
        let lead = match (&slide.text, slide.zoom) {
            (Some(text), _) => text.clone(),
            (None, None) if page.verdict_at.is_some() => claim(main).unwrap_or_else(|| main.to_owned()),
            (None, None | Some(Pane::Step)) => main.to_owned(),
            (None, Some(_)) => String::new(),
        };
        let is_prose = place == Place::Deeper && slide.zoom.is_none_or(|pane| pane == Pane::Step);
        // A slide has one large picture, so the spare parts are left to a slide that zooms.
        let mut picture = Picture { probe: None, ..page.picture(pane).clone() };
        picture.parts.retain(|part| part.rank != Rank::Spare || slide.zoom.is_some());
        let picture = Some(picture).filter(|picture| !is_prose && !picture.parts.is_empty());
        Self {
            position: page.position,
            lead,
            picture,
            verdict: verdict.to_owned(),
            hypothetical: page.hypothetical,
        }
    }
}

/// A lesson states its claim as a quotation.
fn claim(text: &str) -> Option<String> {
    let quotations = Vec::from_iter(text.split("\n\n").filter(|block| block.trim_start().starts_with('>')));
    (!quotations.is_empty()).then(|| quotations.join("\n\n"))
}
