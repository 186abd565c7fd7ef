//! What the tutor does with news of its saved progress.

use super::App;
use crate::progress::{Progress, SaveEvent};
use crate::tui::dialog::{self, Reader};
use crate::tui::keys::{Command, Keymap};

impl App {
    pub fn on_progress_news(&mut self, news: SaveEvent) {
        let report = |text: &str| Reader::new("Progress", crate::markup::escape(text));
        match news {
            SaveEvent::Loaded(saved) => {
                let since = std::mem::replace(&mut self.memory.progress, *saved);
                self.memory.progress.absorb(since);
                self.renew_start_screen();
                self.resume_course();
            }
            SaveEvent::Failing(trouble) => {
                let key = Command::Progress.key();
                self.notice = Some(format!("Your progress is not being saved. Press {key} to see why."));
                self.memory.trouble = Some(trouble);
            }
            SaveEvent::Recovered => self.memory.trouble = None,
            SaveEvent::Reset(Ok(reset)) => {
                (self.memory.progress, self.memory.trouble) = (Progress::default(), None);
                self.renew_start_screen();
                self.show(report(&reset.report()));
            }
            SaveEvent::Reset(Err(trouble)) => {
                self.show(report(&format!("Progress cannot be reset: {trouble}.")))
            }
        }
    }

    fn renew_start_screen(&mut self) {
        if let Some(start) = self.dialogs.first_mut().filter(|_| self.walk.is_none()) {
            *start = Box::new(dialog::start(self.first_step, &self.memory.progress));
        }
    }
}
