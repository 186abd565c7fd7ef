//! The app's side of progress: noting what is read and answered, and hearing how saving goes.

use std::path::PathBuf;

use super::App;
use crate::progress::{News, Order, Progress, Stop, Trouble};
use crate::tui::dialog::{self, Action, Reader};
use crate::tui::keys::Command;

/// Progress as the tutor knows it. It reaches a disk only if someone takes the orders.
#[derive(Debug, Default)]
pub struct Memory {
    pub progress: Progress,
    /// Where it is being saved, if anywhere.
    pub file: Option<PathBuf>,
    pub trouble: Option<Trouble>,
    /// The stop on screen, once it has been noted.
    noted: Option<Stop>,
    orders: Vec<Order>,
}

impl Memory {
    pub fn take_orders(&mut self) -> Vec<Order> {
        std::mem::take(&mut self.orders)
    }

    pub(super) fn add(&mut self, more: Progress) {
        self.progress.absorb(more.clone());
        self.order(Order::Add(Box::new(more)));
    }

    pub(super) fn order(&mut self, order: Order) {
        self.orders.extend(self.file.is_some().then_some(order));
    }
}

impl App {
    /// A step counts as read once the walk has stopped at it.
    pub(super) fn note_stop(&mut self) {
        let Some(walk) = &self.walk else { return };
        let stop = Stop::new(&walk.dossier.subject.request, walk.spot.position.step);
        if self.memory.noted.as_ref() != Some(&stop) {
            self.memory.noted = Some(stop.clone());
            self.memory.add(Progress::reaching(stop));
        }
    }

    pub fn hear(&mut self, news: News) {
        match news {
            News::Loaded(saved) => {
                let since = std::mem::replace(&mut self.memory.progress, *saved);
                self.memory.progress.absorb(since);
                self.renew_start_screen();
            }
            News::Failing(trouble) => {
                let key = Command::Progress.key();
                self.notice = Some(format!("Your progress is not being saved. Press {key} to see why."));
                self.memory.trouble = Some(trouble);
            }
            News::Recovered => self.memory.trouble = None,
            News::Reset(Ok(reset)) => {
                (self.memory.progress, self.memory.trouble) = (Progress::default(), None);
                self.renew_start_screen();
                self.report_reset(&reset.report());
            }
            News::Reset(Err(trouble)) => self.report_reset(&format!("Progress cannot be reset: {trouble}.")),
        }
    }

    fn report_reset(&mut self, report: &str) {
        self.dialogs.push(Box::new(Reader::new("Progress", crate::markup::escape(report))));
    }

    fn renew_start_screen(&mut self) {
        if let Some(start) = self.dialogs.first_mut().filter(|_| self.walk.is_none()) {
            let resume = dialog::resume(&self.memory.progress, self.first_step);
            let last = resume.as_ref().and_then(|row| match &row.action {
                Some(Action::Open(request, _)) => Some(request.clone()),
                _ => None,
            });
            *start = Box::new(dialog::start(self.first_step, last).headed_by(resume));
        }
    }
}
