//! Taking over the terminal, and giving it back however the program ends.

#[cfg(unix)]
mod decode;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "console.rs")]
mod system;

use std::io::{self, BufWriter, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Size;
use ratatui::{Frame, Terminal, TerminalOptions, Viewport};

use super::event::{Event, Reach};

/// A size past this in `COLUMNS` or `LINES` is no real window's.
const LARGEST_STATED: u16 = 1000;

/// Restoring twice would leave the alternate screen twice, and wipe a panic's message.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode. Dropping it restores the shell's screen, cursor and echo.
pub struct Screen {
    /// Never dropped: its destructor prints an error, and so panics, when the terminal has gone.
    terminal: std::mem::ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    size: Size,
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
        // The theme has taken `NO_COLOR` into account already, and an explicit theme overrides it.
        crossterm::style::force_color_output(true);
        system::forward_signals(events.clone(), measure)?;
        let (backend, size) =
            (CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())), measure());
        let terminal =
            Terminal::with_options(backend, TerminalOptions { viewport: Viewport::Fixed(size.into()) })?;
        let screen = Self { terminal: std::mem::ManuallyDrop::new(terminal), size };
        take()?;
        system::forward_keys(events.clone())?;
        Ok(screen)
    }

    /// Fits the next frame to the window, and gives its size.
    pub fn fit(&mut self) -> io::Result<Size> {
        let size = measure();
        if std::mem::replace(&mut self.size, size) != size {
            self.wipe()?;
        }
        Ok(size)
    }

    /// The next frame is drawn in full.
    fn wipe(&mut self) -> io::Result<()> {
        self.terminal.resize(self.size.into())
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

    /// Stops until the shell resumes the program. Only Unix can.
    pub fn suspend(&mut self, reach: Reach) -> io::Result<()> {
        restore();
        system::stop(reach);
        take()?;
        self.wipe()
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

/// The size of the window. A serial line or a bare pseudo-terminal reports none.
fn measure() -> Size {
    let stated =
        |name| std::env::var(name).ok()?.parse().ok().filter(|length| (1..=LARGEST_STATED).contains(length));
    #[cfg(unix)]
    let reported = terminal::window_size().map(|window| (window.columns, window.rows));
    #[cfg(not(unix))]
    let reported = terminal::size();
    match reported {
        Ok((width @ 1.., height @ 1..)) => Size { width, height },
        _ => Size { width: stated("COLUMNS").unwrap_or(80), height: stated("LINES").unwrap_or(24) },
    }
}
