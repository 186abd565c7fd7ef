//! A slide with its number worked out: what the presenter shows and the handout prints.

use std::collections::VecDeque;
use std::sync::Arc;

use super::problem::Problem;
use super::slide::{Counters, Depth, MOST_TURNS, Slide};
use crate::aks::{Effort, Rule};
use crate::analysis::{Analysis, Request, RequestError, Subject};
use crate::lesson::{Page, Pane, Place, Position, StepId};
use crate::markup::Text;
use crate::math::cancel::Cancelled;
use crate::picture::{Picture, Rank};

/// A talk keeps coming back to a few numbers.
const NUMBERS_KEPT: usize = 16;

#[derive(Debug)]
pub struct ComputedSlide {
    /// One line of Markdown.
    pub heading: String,
    /// A slide of text alone has none.
    pub subject: Option<Arc<Subject>>,
    /// One for each part of the step, or for each turn of a loop. Never empty.
    pub views: Vec<View>,
    /// Why the slide is not as the deck asks.
    pub problem: Option<Problem>,
}

#[derive(Debug, Default)]
pub struct View {
    pub position: Position,
    /// The slide's own text, or else the newest part of the step's.
    pub lead: Text,
    pub picture: Option<Picture>,
    /// What the claim says for this number.
    pub verdict: Text,
    /// Whether the run has already ended before this step.
    pub hypothetical: bool,
}

/// Computes slides, within the same budgets as `explain`, so that a talk and its handout agree.
#[derive(Default)]
pub struct SlideBuilder {
    /// The most recently used come first.
    analyses: VecDeque<Analysis>,
}

impl SlideBuilder {
    pub fn compute(&mut self, slide: &Slide, effort: &Effort) -> Result<ComputedSlide, Cancelled> {
        let text_alone = |lead, problem| ComputedSlide {
            heading: slide.heading(Rule::default()),
            subject: None,
            views: vec![View { lead, ..View::default() }],
            problem,
        };
        let own_text = || slide.text.as_ref().map(Text::from).unwrap_or_default();
        let Some(step) = slide.step() else { return Ok(text_alone(own_text(), None)) };
        let analysis = match self.analysis(&slide.address.request, effort) {
            Ok(analysis) => analysis,
            Err(RequestError::Cancelled(cancelled)) => return Err(cancelled),
            Err(error) => return Ok(text_alone(own_text(), Some(Problem::new(slide.lines.start, error)))),
        };
        let (places, problem) = match places(&slide.depth, step, &analysis) {
            Ok(places) => (places, None),
            Err(reason) => (vec![Place::Top], Some(Problem::new(slide.lines.depth, reason))),
        };
        let view = |place| {
            effort.cancel.check()?;
            Ok(View::new(slide, Page::within_budget(&analysis, Position { step, place })))
        };
        let views = places.into_iter().map(view).collect::<Result<_, Cancelled>>()?;
        let heading = slide.heading(analysis.machine().rule());
        Ok(ComputedSlide { heading, subject: Some(analysis.subject), views, problem })
    }

    fn analysis(&mut self, request: &Request, effort: &Effort) -> Result<Analysis, RequestError> {
        let kept = self.analyses.iter().position(|analysis| analysis.subject.request == *request);
        let analysis = match kept.and_then(|index| self.analyses.remove(index)) {
            Some(analysis) => analysis,
            None => Analysis::complete(request.clone().open(&effort.cancel)?, effort, |_| {})?,
        };
        self.analyses.push_front(analysis.clone());
        self.analyses.truncate(NUMBERS_KEPT);
        Ok(analysis)
    }
}

/// The places that a slide goes through, or why this step of this number has no such places.
fn places(depth: &Depth, step: StepId, analysis: &Analysis) -> Result<Vec<Place>, String> {
    let (top, id) = (Position::from(step), &step.get().id);
    let ends = |position: Position| {
        let [first, last] = position.loop_ends(analysis)?;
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
        Depth::NoStep | Depth::Top => {
            Ok((0..step.get().parts.len()).map(|part| top.at_part(part).place).collect())
        }
        Depth::Deeper if top.ways_in(analysis).iter().any(|way| way.to.place == Place::Deeper) => {
            Ok(vec![Place::Deeper])
        }
        Depth::Deeper => Err(format!("deeper: '{id}' has no deeper text")),
        Depth::Turns(turns) => {
            Ok(counted("turn", turns, top)?.into_iter().map(|turn| top.at_turn(turn).place).collect())
        }
        Depth::Moves { a, moves } if top.has_moves() => {
            let a = a.unwrap_or(analysis.failing_or_first_a());
            counted("turn", &Counters::Listed(vec![a]), top)?;
            let place = |moves| top.at_move(a, moves).place;
            Ok(counted("move", moves, top.at_move(a, 0))?.into_iter().map(place).collect())
        }
        Depth::Moves { .. } => Err(format!("move: only step 5 has moves, and '{id}' is not it")),
    }
}

impl View {
    fn new(slide: &Slide, page: Page) -> Self {
        let (Position { step, place }, zoom) = (page.position, slide.address.zoom);
        let pane =
            zoom.filter(|&pane| pane != Pane::Step || step.pane() != Pane::Picture).unwrap_or(step.pane());
        let newest = page.shown().last().cloned().unwrap_or_default();
        let is_claim = page.parts.len() == 1 && !page.finding.is_empty() && !newest.quotations().is_empty();
        let lead = match (&slide.text, zoom) {
            (Some(text), _) => text.into(),
            (None, None) if is_claim => newest.quotations(),
            (None, None | Some(Pane::Step)) => newest,
            (None, Some(_)) => Text::default(),
        };
        let is_prose = place == Place::Deeper && zoom.is_none_or(|pane| pane == Pane::Step);
        // A slide has one large picture, so the spare parts are left to a slide that zooms.
        let mut picture = Picture { probe: None, ..page.picture(pane).clone() };
        picture.parts.retain(|part| part.rank != Rank::Spare || zoom.is_some());
        let picture = Some(picture).filter(|picture| !is_prose && !picture.parts.is_empty());
        Self {
            position: page.position,
            lead,
            picture,
            verdict: page.finding,
            hypothetical: page.hypothetical,
        }
    }
}
