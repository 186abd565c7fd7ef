//! The tutor with its progress saved. An [`App`] alone never touches the disk.

use std::sync::mpsc::Sender;
use std::time::Duration;

use ratatui::Frame;

use super::app::App;
use super::event::Event;
use super::runtime::{Effect, Program};
use crate::progress::{SaveEvent, Saver, Store, StoreError};

/// The first frame waits this long for the file, so that the start screen does not change under a key.
const OPENING_PATIENCE: Duration = Duration::from_millis(100);
/// Quitting waits this long for a write that is under way.
const CLOSING_PATIENCE: Duration = Duration::from_millis(500);

pub struct Saving {
    pub app: App,
    saver: Option<Saver>,
}

impl Saving {
    pub fn new(mut app: App, store: Result<Store, StoreError>, events: &Sender<Event>) -> Self {
        let events = events.clone();
        let started = store.and_then(|store| {
            app.memory.file = Some(store.file());
            // A send fails only when the tutor has quit.
            Saver::start(store, OPENING_PATIENCE, move |news| drop(events.send(Event::Saving(news))))
                .map_err(|error| StoreError::Unwritable(error.kind()))
        });
        let (saver, news) = match started {
            Ok((saver, news)) => (Some(saver), news),
            Err(trouble) => (None, Some(SaveEvent::Failing(trouble))),
        };
        news.into_iter().for_each(|news| app.on_progress_news(news));
        Self { app, saver }
    }
}

/// Also runs when the terminal has gone and the event loop ends in an error.
impl Drop for Saving {
    fn drop(&mut self) {
        if let Some(saver) = self.saver.take() {
            saver.finish(CLOSING_PATIENCE);
        }
    }
}

impl Program for Saving {
    fn update(&mut self, event: Event) {
        self.app.update(event);
    }

    fn take_effects(&mut self) -> Vec<Effect> {
        let effects = self.app.take_effects();
        let orders = self.app.memory.take_orders();
        if let Some(saver) = &self.saver {
            orders.into_iter().for_each(|order| saver.submit(order));
        }
        effects
    }

    fn tick_interval(&self) -> Option<Duration> {
        self.app.tick_interval()
    }

    fn draw(&self, frame: &mut Frame) {
        self.app.draw(frame);
    }
}
