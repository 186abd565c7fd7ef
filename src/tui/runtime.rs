//! The event loop. It sleeps until something happens, and never polls.

use std::io;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use ratatui::Frame;
use ratatui::layout::Size;

use super::event::{Event, Reach};
use super::terminal::Screen;
use super::worker::{Job, JobKind, Worker};

/// What a program asks of the world outside it.
#[derive(Debug)]
pub enum Effect {
    Run(Job),
    Cancel(JobKind),
    Suspend,
    Quit,
}

/// A full-screen program, as a state that events change.
pub trait Program {
    fn update(&mut self, event: Event);

    /// Everything asked for since the last call.
    fn take_effects(&mut self) -> Vec<Effect>;

    /// How long until the next [`Event::Tick`], if one is wanted.
    fn tick_interval(&self) -> Option<Duration>;

    fn draw(&self, frame: &mut Frame);
}

/// Runs a program until it quits, and hands it back with the terminal restored.
pub fn run<P: Program>(
    threads: NonZeroUsize,
    start: impl FnOnce(Size, &Sender<Event>) -> P,
) -> io::Result<P> {
    let (sender, events) = mpsc::channel();
    let mut screen = Screen::open(&sender)?;
    let mut worker = Worker::start(&sender, threads)?;
    let mut size = screen.fit()?;
    let mut program = start(size, &sender);
    let mut next_tick = None;
    loop {
        for effect in program.take_effects() {
            match effect {
                Effect::Run(job) => worker.submit(job),
                Effect::Cancel(kind) => worker.cancel(kind),
                Effect::Suspend => screen.suspend(Reach::Job)?,
                Effect::Quit => return Ok(program),
            }
        }
        // A resize during a suspension raises no event.
        let known = std::mem::replace(&mut size, screen.fit()?);
        if known != size {
            program.update(Event::Resize(size));
        }
        screen.draw(|frame| program.draw(frame))?;
        next_tick = program.tick_interval().map(|interval| {
            // A change of speed must not wait for the old deadline.
            let due = Instant::now() + interval;
            next_tick.map_or(due, |old: Instant| old.min(due))
        });
        let first = match next_tick.map(|due| due.checked_duration_since(Instant::now())) {
            None => events.recv().ok(),
            Some(wait) => wait.and_then(|wait| events.recv_timeout(wait).ok()),
        };
        if first.is_none() {
            next_tick = None;
        }
        // Everything that has piled up is taken before the next frame, so a held key builds no backlog.
        let piled_up = std::iter::once(first.unwrap_or(Event::Tick)).chain(events.try_iter());
        for event in piled_up {
            match event {
                Event::Suspend => screen.suspend(Reach::Process)?,
                event => program.update(event),
            }
        }
    }
}
