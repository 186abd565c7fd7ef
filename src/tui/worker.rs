//! Work off the UI thread. Each kind of job has a thread, on which a new job cancels the one before.

use std::cell::Cell;
use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::event::{Event, Serial};
use crate::aks::{Effort, Sweep};
use crate::deck::Snapshot;
use crate::lesson::glossary::Values;
use crate::lesson::{Cursor, Dossier, Page, Patience, Position, Request, Stage, Subject};
use crate::math::cancel::{Cancel, Cancelled};

/// Progress is reported no more often than this.
const REPORT_INTERVAL: Duration = Duration::from_millis(60);

#[derive(Debug)]
pub enum Job {
    /// Check a request.
    Open(Request, Position),
    /// Compute the proof's objects.
    Study(Serial, Arc<Subject>),
    /// Run step 5.
    Sweep(Serial, Arc<Subject>),
    /// Build a page from what is at hand.
    Page(Serial, Dossier, Position, Option<Cursor>),
    /// Compute what that page had to leave out.
    Labour(Dossier, Position),
    /// Stop such labour, as its page is gone.
    Rest,
    /// Work out the values of the glossary.
    Values(Serial, Dossier),
    /// Add a slide to a deck. Nothing cancels this.
    Keep(Snapshot, PathBuf),
    /// Stop all work.
    Halt,
}

/// The thread that a kind of job runs on.
#[derive(Clone, Copy)]
enum Lane {
    Open,
    Study,
    Sweep,
    Page,
    Labour,
    Values,
    Keep,
}

impl Lane {
    const ALL: [Self; 7] =
        [Self::Open, Self::Study, Self::Sweep, Self::Page, Self::Labour, Self::Values, Self::Keep];
}

/// Lets keys be answered ahead of this thread and those that it starts.
///
/// Only on Linux is a priority the thread's own. If it cannot be lowered, keys merely take longer.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}

impl Job {
    fn lane(&self) -> Lane {
        match self {
            Self::Open(..) => Lane::Open,
            Self::Study(..) => Lane::Study,
            Self::Sweep(..) => Lane::Sweep,
            Self::Page(..) => Lane::Page,
            Self::Labour(..) | Self::Rest | Self::Halt => Lane::Labour,
            Self::Values(..) => Lane::Values,
            Self::Keep(..) => Lane::Keep,
        }
    }

    pub fn run(self, effort: &Effort, send: &(dyn Fn(Event) + Sync)) -> Result<(), Cancelled> {
        let cancel = &effort.cancel;
        match self {
            Self::Open(request, position) => {
                let subject = request.open(cancel);
                cancel.check()?;
                send(Event::Opened(Box::new(subject), position));
            }
            Self::Study(serial, subject) => {
                subject.study(cancel, |stage| send(Event::Stage(serial, stage)))?
            }
            Self::Sweep(serial, subject) => {
                let start = Instant::now();
                let deliver = |sweep: &Sweep| {
                    send(Event::Stage(serial, Stage::Sweep(sweep.clone(), Some(start.elapsed()))))
                };
                let throttle = Mutex::new(Throttle::new());
                deliver(&subject.machine.sweep(effort, |sweep| {
                    throttle.lock().unwrap_or_else(PoisonError::into_inner).run(|| deliver(sweep));
                })?);
            }
            Self::Page(serial, dossier, position, cursor) => {
                send(Event::Page(serial, Box::new(Page::build(&dossier, position, cursor, Patience::Brief))));
            }
            Self::Labour(dossier, position) => {
                let throttle = Throttle::new();
                let on_move = || throttle.run(|| send(Event::Wake));
                Page::build(&dossier, position, None, Patience::Endless { cancel, on_move: &on_move });
                cancel.check()?;
                send(Event::Laboured);
            }
            Self::Values(serial, dossier) => {
                // The second pass is not cancelled, or the reports of a long step 5 would never let it end.
                for patience in [Patience::Brief, Patience::Bounded] {
                    let values = Values::of(&dossier, patience);
                    let unfinished = values.unfinished;
                    send(Event::Values(serial, values));
                    if !unfinished {
                        break;
                    }
                    cancel.check()?;
                }
            }
            Self::Keep(snapshot, deck) => {
                let result = snapshot.append_to(&deck);
                send(Event::Kept(deck, result));
            }
            Self::Rest | Self::Halt => {}
        }
        Ok(())
    }
}

struct Throttle(Cell<Instant>);

impl Throttle {
    fn new() -> Self {
        Self(Cell::new(Instant::now()))
    }

    fn run(&self, report: impl FnOnce()) {
        if self.0.get().elapsed() >= REPORT_INTERVAL {
            self.0.set(Instant::now());
            report();
        }
    }
}

struct Queue {
    jobs: Sender<(Job, Cancel)>,
    latest: Cancel,
    /// Disconnects when the thread ends.
    alive: Receiver<()>,
}

/// Quitting waits only for a slide that is being written.
pub struct Worker {
    lanes: Vec<Queue>,
}

impl Worker {
    pub fn start(events: &Sender<Event>, threads: NonZeroUsize) -> io::Result<Self> {
        let start_lane = |lane: Lane| {
            let (queue, jobs) = mpsc::channel::<(Job, Cancel)>();
            let (events, (sign_of_life, alive)) = (events.clone(), mpsc::channel());
            thread::Builder::new().spawn(move || {
                let _held = sign_of_life;
                if matches!(lane, Lane::Study | Lane::Sweep | Lane::Labour) {
                    give_way();
                }
                for (job, cancel) in jobs {
                    // A job fails only by being cancelled, and a send only when the tutor has quit.
                    let send = |event| drop(events.send(event));
                    let _ = cancel
                        .check()
                        .and_then(|()| job.run(&Effort { threads, cancel, ..Effort::default() }, &send));
                }
            })?;
            Ok(Queue { jobs: queue, latest: Cancel::default(), alive })
        };
        Ok(Self { lanes: Lane::ALL.into_iter().map(start_lane).collect::<io::Result<_>>()? })
    }

    pub fn submit(&mut self, job: Job) {
        let own = job.lane() as usize;
        let superseded =
            if matches!(job, Job::Halt) { &mut self.lanes[..] } else { &mut self.lanes[own..=own] };
        superseded.iter_mut().for_each(|lane| std::mem::take(&mut lane.latest).cancel());
        let lane = &self.lanes[own];
        let cancel = if matches!(job, Job::Keep(..)) { Cancel::default() } else { lane.latest.clone() };
        // A lane ends only by a panic, which ends the program.
        let _ = lane.jobs.send((job, cancel));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let Queue { jobs, alive, .. } = self.lanes.swap_remove(Lane::Keep as usize);
        drop(jobs);
        // A disk that hangs must not hold the terminal for ever.
        let _ = alive.recv_timeout(Duration::from_secs(3));
    }
}
