//! Slides computed before they are wanted, on a thread of their own.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use crate::aks::Effort;
use crate::deck::{Deck, Live, Studio};
use crate::math::cancel::{Cancel, Cancelled};
use crate::tui::event::Event;

/// Slides this near to the current one are kept ready, which is all of an ordinary talk.
const REACH: usize = 64;
/// Slides ahead come first, but the few just behind do not wait for all of them.
const AHEAD_PER_BEHIND: usize = 4;

pub struct Ahead {
    pub deck: Arc<Deck>,
    ready: BTreeMap<usize, Live>,
    under_way: Option<Order>,
    orders: Sender<Order>,
    results: Receiver<Result<Live, Cancelled>>,
}

#[derive(Clone)]
struct Order {
    slide: usize,
    cancel: Cancel,
}

impl Ahead {
    /// Each finished slide wakes the event loop.
    pub fn start(deck: Deck, threads: NonZeroUsize, events: &Sender<Event>) -> Self {
        let ((orders, queue), (deliver, results)) = (mpsc::channel(), mpsc::channel());
        let ahead = Self { deck: Arc::new(deck), ready: BTreeMap::new(), under_way: None, orders, results };
        let (deck, events) = (ahead.deck.clone(), events.clone());
        thread::spawn(move || {
            let mut studio = Studio::default();
            for Order { slide, cancel } in queue {
                // Sending fails only when the talk is over.
                let effort = Effort { threads, cancel, ..Effort::default() };
                let _ = deliver.send(studio.compute(&deck.slides[slide], &effort));
                let _ = events.send(Event::Wake);
            }
        });
        ahead
    }

    pub fn get(&self, slide: usize) -> Option<&Live> {
        self.ready.get(&slide)
    }

    /// Takes in what has been computed, and orders whatever is most urgent as seen from `current`.
    pub fn tend(&mut self, current: usize) {
        if let Ok(result) = self.results.try_recv() {
            self.ready.extend(self.under_way.take().map(|order| order.slide).zip(result.ok()));
        }
        self.ready.retain(|slide, _| slide.abs_diff(current) <= REACH);
        let near = current.saturating_sub(REACH)..self.deck.slides.len().min(current + REACH + 1);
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
                let order = Order { slide, cancel: Cancel::default() };
                self.under_way = self.orders.send(order.clone()).ok().map(|()| order);
            }
        }
    }
}
