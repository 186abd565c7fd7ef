//! A slide with its number worked out: what the presenter shows and the handout prints.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigUint;

use super::placeholders;
use super::problem::Problem;
use super::slide::{Counters, Depth, MOST_TURNS, Slide};
use crate::aks::{Effort, Rule};
use crate::analysis::{Analysis, Request, RequestError, Subject};
use crate::lesson::course::ScreenId;
use crate::lesson::{Controls, Page, Pane, Place, Position, StepId};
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
    /// The prime that the slide's step works modulo.
    pub p: Option<BigUint>,
    /// Markdown.
    pub notes: String,
    pub opens_whole: bool,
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
    /// What the claim says for this number; or a question to the room, or its answer.
    pub verdict: Text,
    /// Whether the verdict only keeps its room, as the step has yet to unfold.
    pub is_verdict_hidden: bool,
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
        let text_alone = |slide: &Slide, problem| {
            let view = |text: Option<&String>| View {
                lead: text.map(Text::from).unwrap_or_default(),
                ..View::default()
            };
            ComputedSlide {
                heading: slide.heading(Rule::default()),
                subject: None,
                p: None,
                notes: slide.notes.clone(),
                opens_whole: slide.opens_whole(),
                views: [view(slide.text.as_ref())]
                    .into_iter()
                    .chain(slide.then.as_ref().map(|then| view(Some(then))))
                    .collect(),
                problem,
            }
        };
        if slide.step().is_none() && !slide.has_placeholders {
            return Ok(text_alone(slide, None));
        }
        let analysis = match self.analysis(&slide.address.request, effort) {
            Ok(analysis) => analysis,
            Err(RequestError::Cancelled(cancelled)) => return Err(cancelled),
            Err(error) => return Ok(text_alone(slide, Some(Problem::new(slide.lines.start, error)))),
        };
        let slide = &filled_in(slide, &analysis);
        let Some(step) = slide.step() else { return Ok(text_alone(slide, None)) };
        let (places, problem) = match places(&slide.depth, step, &analysis) {
            Ok(places) => (places, None),
            Err(reason) => (vec![Place::Top], Some(Problem::new(slide.lines.depth, reason))),
        };
        let view = |place| {
            effort.cancel.check()?;
            Ok(View::new(slide, Page::within_budget(&analysis, Position { step, place })))
        };
        let mut views: Vec<View> = places.into_iter().map(view).collect::<Result<_, Cancelled>>()?;
        slide.question.into_iter().for_each(|screen| put_question(slide, screen, &mut views));
        views
            .last_mut()
            .zip(slide.then.as_ref())
            .into_iter()
            .for_each(|(last, then)| last.lead = then.into());
        Ok(ComputedSlide {
            heading: slide.heading(analysis.machine().rule()),
            p: analysis.prime().filter(|_| step.chapter().modulo_p).map(|prime| prime.p.clone()),
            subject: Some(analysis.subject),
            views,
            ..text_alone(slide, problem)
        })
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

fn filled_in(slide: &Slide, analysis: &Analysis) -> Slide {
    let mut slide = slide.clone();
    let texts =
        [&mut slide.title, &mut slide.text, &mut slide.then].into_iter().flatten().chain([&mut slide.notes]);
    texts.filter(|_| slide.has_placeholders).for_each(|text| *text = placeholders::fill(text, analysis));
    slide
}

/// The course's picture and question come first, and the answer comes with the slide's own first picture.
fn put_question(slide: &Slide, screen: ScreenId, views: &mut Vec<View>) {
    let page = Page::of_screen(screen, &Controls::default());
    let Some(posed) = page.course.as_ref().and_then(|course| course.question()).cloned() else { return };
    (views[0].verdict, views[0].is_verdict_hidden) = (posed.telling(None), false);
    let verdict = format!("**Question.** {}", posed.with_options()).into();
    views.insert(0, View { verdict, is_verdict_hidden: false, ..View::new(slide, page) });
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
        Depth::Parts(Counters::All) => places(&Depth::Top, step, analysis),
        Depth::Parts(Counters::Listed(parts)) => {
            let count = step.get().parts.len();
            let place = |&part: &u32| {
                (1..=count).contains(&(part as usize)).then(|| top.at_part(part as usize - 1).place)
            };
            parts
                .iter()
                .map(place)
                .collect::<Option<_>>()
                .ok_or(format!("part: '{id}' has parts 1 to {count}"))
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
            // A slide that states its own conclusion needs no other.
            verdict: Some(page.finding).filter(|_| slide.then.is_none()).unwrap_or_default(),
            is_verdict_hidden: matches!(place, Place::Part(_)),
            hypothetical: page.hypothetical,
        }
    }
}
