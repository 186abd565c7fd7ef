//! Slides computed before they are wanted, on a thread of their own.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use crate::aks::Effort;
use crate::deck::{ComputedSlide, Deck, SlideBuilder};
use crate::math::cancel::{Cancel, Cancelled};
use crate::tui::event::Event;

/// Slides this near to the current one are kept ready, which is all of an ordinary talk.
const KEPT_NEAR: usize = 64;
/// Slides ahead come first, but the few just behind do not wait for all of them.
const AHEAD_PER_BEHIND: usize = 4;

pub struct SlideCache {
    pub deck: Arc<Deck>,
    ready: BTreeMap<usize, ComputedSlide>,
    under_way: Option<SlideJob>,
    jobs: Sender<SlideJob>,
    results: Receiver<Result<ComputedSlide, Cancelled>>,
}

#[derive(Clone)]
struct SlideJob {
    deck: Arc<Deck>,
    slide: usize,
    cancel: Cancel,
}

impl SlideCache {
    /// Each finished slide wakes the event loop.
    pub fn start(deck: Deck, threads: NonZeroUsize, events: &Sender<Event>) -> Self {
        let ((jobs, queue), (deliver, results)) = (mpsc::channel(), mpsc::channel());
        let cache = Self { deck: Arc::new(deck), ready: BTreeMap::new(), under_way: None, jobs, results };
        let events = events.clone();
        thread::spawn(move || {
            let mut builder = SlideBuilder::default();
            for SlideJob { deck, slide, cancel } in queue {
                // Sending fails only when the talk is over.
                let effort = Effort { threads, cancel, ..Effort::default() };
                let _ = deliver.send(builder.compute(&deck.slides[slide], &effort));
                let _ = events.send(Event::Wake);
            }
        });
        cache
    }

    pub fn replace(&mut self, deck: Deck) {
        self.deck = Arc::new(deck);
        self.ready.clear();
        self.under_way.iter().for_each(|job| job.cancel.cancel());
    }

    pub fn get(&self, slide: usize) -> Option<&ComputedSlide> {
        self.ready.get(&slide)
    }

    /// Takes in what has been computed, and starts whatever is most urgent as seen from `current`.
    pub fn refresh(&mut self, current: usize) {
        if let Ok(result) = self.results.try_recv() {
            let job = self.under_way.take().filter(|job| Arc::ptr_eq(&job.deck, &self.deck));
            self.ready.extend(job.map(|job| job.slide).zip(result.ok()));
        }
        self.ready.retain(|slide, _| slide.abs_diff(current) <= KEPT_NEAR);
        let near = current.saturating_sub(KEPT_NEAR)..self.deck.slides.len().min(current + KEPT_NEAR + 1);
        let distance = |&slide: &usize| {
            slide.checked_sub(current).unwrap_or_else(|| (current - slide) * AHEAD_PER_BEHIND)
        };
        let Some(slide) = near.filter(|slide| !self.ready.contains_key(slide)).min_by_key(distance) else {
            return;
        };
        match &self.under_way {
            Some(other) if slide == current && other.slide != current => other.cancel.cancel(),
            Some(_) => {}
            None => {
                let job = SlideJob { deck: self.deck.clone(), slide, cancel: Cancel::default() };
                self.under_way = self.jobs.send(job.clone()).ok().map(|()| job);
            }
        }
    }
}
