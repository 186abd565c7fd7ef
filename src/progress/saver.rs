//! The thread that reads and writes the file, so that a slow disk never holds up a key.

use std::sync::mpsc::{self, Receiver, SendError, Sender};
use std::time::Duration;
use std::{io, iter, mem, thread};

use super::error::StoreError;
use super::record::Progress;
use super::store::{Reset, Store};

#[derive(Debug)]
pub enum SaveRequest {
    Add(Box<Progress>),
    Reset,
}

#[derive(Debug, PartialEq)]
pub enum SaveEvent {
    /// What the file held at the start.
    Loaded(Box<Progress>),
    /// Saving has stopped working. This is not said again while the reason stays the same.
    Failing(StoreError),
    /// It works again, and has caught up.
    Recovered,
    Reset(Result<Reset, StoreError>),
}

pub struct Saver {
    orders: Sender<SaveRequest>,
    /// Nothing is ever sent: the thread's end closes it.
    ended: Receiver<()>,
}

impl Saver {
    /// Also gives the result of reading the file, if it comes within `patience`. Later news is told.
    pub fn start(
        store: Store,
        patience: Duration,
        tell: impl Fn(SaveEvent) + Send + 'static,
    ) -> io::Result<(Self, Option<SaveEvent>)> {
        let (orders, inbox) = mpsc::channel();
        let (running, ended) = mpsc::channel();
        let (hand_over, first) = mpsc::sync_channel(0);
        thread::Builder::new().spawn(move || {
            let _running = running;
            let loaded = store.load();
            let trouble = loaded.as_ref().err().cloned();
            let news =
                loaded.map_or_else(SaveEvent::Failing, |progress| SaveEvent::Loaded(Box::new(progress)));
            if let Err(SendError(news)) = hand_over.send(news) {
                tell(news);
            }
            Writer { store, unsaved: Progress::default(), trouble, tell }.serve(&inbox);
        })?;
        Ok((Self { orders, ended }, first.recv_timeout(patience).ok()))
    }

    pub fn submit(&self, order: SaveRequest) {
        // The thread ends early only by a panic, which ends the program.
        let _ = self.orders.send(order);
    }

    /// Waits for the orders given so far, but no longer than `patience`.
    pub fn finish(self, patience: Duration) {
        drop(self.orders);
        let _ = self.ended.recv_timeout(patience);
    }
}

struct Writer<Tell> {
    store: Store,
    /// Only additions are written, so a reset made elsewhere is not undone from memory.
    unsaved: Progress,
    trouble: Option<StoreError>,
    tell: Tell,
}

impl<Tell: Fn(SaveEvent)> Writer<Tell> {
    /// Sleeps until there is an order. All that piles up during one write goes into the next.
    fn serve(mut self, inbox: &Receiver<SaveRequest>) {
        for first in inbox {
            for order in iter::once(first).chain(inbox.try_iter()) {
                match order {
                    SaveRequest::Add(more) => self.unsaved.absorb(*more),
                    SaveRequest::Reset => self.reset(),
                }
            }
            self.save();
        }
        // Whatever stood in the way may have gone since the last attempt.
        self.save();
    }

    fn save(&mut self) {
        if self.unsaved.is_empty() {
            return;
        }
        let trouble = self.store.add(self.unsaved.clone()).err();
        if trouble.is_none() {
            self.unsaved = Progress::default();
        }
        if mem::replace(&mut self.trouble, trouble.clone()) != trouble {
            (self.tell)(trouble.map_or(SaveEvent::Recovered, SaveEvent::Failing));
        }
    }

    fn reset(&mut self) {
        let outcome = self.store.reset();
        if outcome.is_ok() {
            (self.unsaved, self.trouble) = (Progress::default(), None);
        }
        (self.tell)(SaveEvent::Reset(outcome));
    }
}
