//! Progress as the tutor knows it. It reaches a disk only if someone takes the orders.

use std::path::PathBuf;

use crate::progress::{Progress, SaveRequest, StoreError};

#[derive(Debug, Default)]
pub struct Memory {
    pub progress: Progress,
    /// Where it is being saved, if anywhere.
    pub file: Option<PathBuf>,
    pub trouble: Option<StoreError>,
    /// The stop on screen, once it has been noted.
    noted: Option<Progress>,
    orders: Vec<SaveRequest>,
}

impl Memory {
    pub fn take_orders(&mut self) -> Vec<SaveRequest> {
        std::mem::take(&mut self.orders)
    }

    /// A step counts as read once the walk has stopped at it.
    pub fn note(&mut self, stop: Progress) {
        if self.noted.replace(stop.clone()).as_ref() != Some(&stop) {
            self.add(stop);
        }
    }

    pub fn add(&mut self, more: Progress) {
        self.progress.absorb(more.clone());
        self.order(SaveRequest::Add(Box::new(more)));
    }

    pub fn order(&mut self, order: SaveRequest) {
        self.orders.extend(self.file.is_some().then_some(order));
    }
}
