//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, BufWriter, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste, KeyEventKind};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Size;
use ratatui::{Frame, Terminal};

use super::event::Event;

/// Restoring twice would leave the alternate screen twice, and wipe a panic's message.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode. Dropping it restores the shell's screen, cursor and echo.
pub struct Screen {
    /// Never dropped: its destructor prints an error, and so panics, when the terminal has gone.
    terminal: std::mem::ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
}

impl Screen {
    /// Also starts the threads that turn keys and signals into events.
    pub fn open(events: &Sender<Event>) -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // The panic may be on a worker, and the other threads must not draw over its message.
            std::process::exit(1);
        }));
        #[cfg(unix)]
        {
            forward_signals(events.clone())?;
            forward_hang_up(events.clone())?;
        }
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let screen = Self { terminal: std::mem::ManuallyDrop::new(Terminal::new(backend)?) };
        take()?;
        forward_input(events.clone())?;
        Ok(screen)
    }

    pub fn size(&self) -> io::Result<Size> {
        self.terminal.size()
    }

    pub fn draw(&mut self, view: impl FnOnce(&mut Frame)) -> io::Result<()> {
        if TAKEN.load(Ordering::SeqCst) {
            // A terminal that knows these brackets shows no half-drawn frame, and the others ignore them.
            queue!(self.terminal.backend_mut(), terminal::BeginSynchronizedUpdate)?;
            self.terminal.draw(view)?;
            execute!(self.terminal.backend_mut(), terminal::EndSynchronizedUpdate)?;
        }
        Ok(())
    }

    /// Stops the process as Ctrl-Z would outside raw mode, and comes back when the shell resumes it.
    pub fn suspend(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
            take()?;
            // The alternate screen is blank again, so the next frame must be drawn in full.
            let size = self.size()?;
            self.terminal.resize(size.into())?;
        }
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

fn take() -> io::Result<()> {
    TAKEN.store(true, Ordering::SeqCst);
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
    // Old Windows consoles have no bracketed paste, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Ok(())
}

/// Errors are ignored: the terminal may be gone, and then there is nowhere to report them.
fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}

fn forward_input(events: Sender<Event>) -> io::Result<()> {
    let forward = move || {
        loop {
            let event = match event::read() {
                // Windows reports releases too, which would make each key count twice.
                Ok(event::Event::Key(key)) if key.kind != KeyEventKind::Release => Event::Key(key),
                Ok(event::Event::Paste(text)) => Event::Paste(text),
                Ok(event::Event::Resize(width, height)) => Event::Resize(Size { width, height }),
                Ok(_) => continue,
                Err(_) => return drop(events.send(Event::Terminate)),
            };
            if events.send(event).is_err() {
                return;
            }
        }
    };
    thread::Builder::new().spawn(forward).map(drop)
}

#[cfg(unix)]
fn forward_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let forward = move || signals.forever().for_each(|_| drop(events.send(Event::Terminate)));
    thread::Builder::new().spawn(forward).map(drop)
}

/// A terminal can close without a signal, and the key reader then spins instead of failing.
#[cfg(unix)]
fn forward_hang_up(events: Sender<Event>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    let watch = move || {
        let terminal = io::stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        if rustix::io::retry_on_intr(|| poll(&mut watched, None)).is_ok()
            && watched[0].revents().contains(PollFlags::HUP)
        {
            let _ = events.send(Event::Terminate);
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}
