//! The tutor driven by keys, with its jobs run on the spot.

mod answer;
mod course;
mod foundations;
mod glossary_and_progress;
mod moving;
#[cfg(unix)]
mod panic;
mod pictures;
mod quiz;
mod random_events;
mod screens;

use std::sync::Mutex;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::app::App;
use super::event::Event;
use super::runtime::{Effect, Program};
use super::theme::{Look, Theme};
use super::worker::Job;
use crate::aks::Effort;
use crate::analysis::Request;
use crate::lesson::Library;
use crate::lesson::course::ScreenId;
use crate::markup::Charset;
use crate::math::cancel::Cancel;

pub const SMALL: Size = Size { width: 80, height: 24 };
pub const LARGE: Size = Size { width: 120, height: 36 };
pub const LOOK: Look = Look { theme: Theme::Default, charset: Charset::Unicode };

pub struct Driver<P = App> {
    pub program: P,
    pub size: Size,
    pub has_quit: bool,
}

impl Driver {
    pub fn start_screen(size: Size) -> Self {
        Self::new(App::new(LOOK, size, Default::default()), size)
    }

    pub fn course(at: &str, size: Size) -> Self {
        let mut app = App::new(LOOK, size, Default::default());
        app.begin_course(ScreenId::teaching(Library::get().find(at).unwrap()));
        Self::new(app, size)
    }

    pub fn open(request: Request, at: &str, size: Size) -> Self {
        let mut app = App::new(LOOK, size, Default::default());
        app.study(request.open(&Cancel::default()).unwrap(), Library::get().find(at).unwrap().into());
        Self::new(app, size)
    }
}

impl<P: Program> Driver<P> {
    pub fn new(program: P, size: Size) -> Self {
        let mut driver = Self { program, size, has_quit: false };
        driver.settle();
        driver
    }

    /// Runs jobs until none is left.
    fn settle(&mut self) {
        loop {
            let effects = self.program.take_effects();
            if effects.is_empty() {
                return;
            }
            for effect in effects {
                match effect {
                    Effect::Run(job) => finish(job, &mut self.program),
                    Effect::Cancel(_) | Effect::Suspend => {}
                    Effect::Quit => self.has_quit = true,
                }
            }
        }
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        if let Event::Resize(size) = event {
            self.size = size;
        }
        self.program.update(event);
        self.settle();
        self
    }

    /// Presses the keys named, such as `Right Enter n`. Any other word is typed letter by letter.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for code in keys.split_whitespace().flat_map(key_codes) {
            self.send(Event::Key(KeyEvent::from(code)));
        }
        self
    }

    pub fn buffer(&self) -> Buffer {
        buffer_of(&self.program, self.size)
    }

    pub fn screen(&self) -> String {
        text_of(&self.buffer())
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no '{text}' in\n{}", self.screen());
        self
    }
}

/// Runs a job, and delivers its results.
fn finish(job: Job, program: &mut impl Program) {
    let results = Mutex::new(Vec::new());
    job.run(&Effort::default(), &|event| results.lock().unwrap().push(event)).unwrap();
    results.into_inner().unwrap().into_iter().for_each(|event| program.update(event));
}

pub fn buffer_of(program: &impl Program, size: Size) -> Buffer {
    let mut terminal = Terminal::new(TestBackend::new(size.width, size.height)).unwrap();
    terminal.draw(|frame| program.draw(frame)).unwrap().buffer.clone()
}

pub fn text_of(buffer: &Buffer) -> String {
    let row = |cells: &[ratatui::buffer::Cell]| {
        cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned()
    };
    buffer.content.chunks(usize::from(buffer.area.width).max(1)).map(row).collect::<Vec<_>>().join("\n")
}

pub fn key_codes(word: &str) -> Vec<KeyCode> {
    use KeyCode::*;
    let named = [Right, Left, Up, Down, Enter, Esc, Tab, Home, End, PageUp, PageDown, Backspace, F(3), F(4)];
    let code = named.into_iter().find(|code| format!("{code:?}") == word);
    code.map_or_else(|| word.chars().map(Char).collect(), |code| vec![code])
}
