//! Arguments and exit codes. Each command has a file with its arguments and its `run`.

mod calc;
mod congruence;
mod course;
mod environment;
mod explain;
mod failure;
mod hunt;
mod lecture;
mod options;
mod progress;
mod progress_bar;
mod test;
mod tutor;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use failure::Failure;
use options::Common;

const NAME: &str = env!("CARGO_PKG_NAME");

const EXAMPLES: &str = "\
Examples:
  aks-tutor course                  Learn the proof, from the start
  aks-tutor 31                      Walk through the test and its proof on 31
  aks-tutor explain 561 | less      The same walk as a document
  aks-tutor test 561 2^31-1         A verdict and its reason for each number
  aks-tutor test 1729 --r 3         Weaken the test until a composite passes
  aks-tutor congruence 561 --r 7    Both sides of one congruence
  aks-tutor hunt --r 3 --to 1e5     The composites that pass with r = 3
  aks-tutor lecture                 A 50-minute talk, with every slide live

A number may be written 1,000,003 or 2^61-1 or 3*11*17 or 1e9+7 or 0x1F.
The exit status is 0 for any verdict, 2 for bad input, and 1 for other failures.";

#[derive(Debug, Parser)]
#[command(version, about, after_help = EXAMPLES, max_term_width = 100)]
#[command(override_usage = "aks-tutor [OPTIONS] [N]\n       aks-tutor <COMMAND> [OPTIONS]")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    bare: tutor::Args,
    #[command(flatten)]
    common: Common,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Learn the proof: each idea on its own example, with predictions to make
    Course(course::Args),
    /// Give a verdict and its reason for each number
    Test(test::Args),
    /// Show both sides of one congruence
    Congruence(congruence::Args),
    /// Work out a polynomial modulo a number, and modulo X^r - 1
    Calc(calc::Args),
    /// Print the short answer, then the whole walk as a document
    Explain(explain::Args),
    /// List every step, for --at
    Steps(explain::StepsArgs),
    /// Find the composites that pass the congruences for a given r
    Hunt(hunt::Args),
    /// Show where the tutor saves what you have read and answered, or reset it
    Progress(progress::Args),
    /// Present a deck of live slides, or the built-in lecture
    Lecture(lecture::Args),
    /// Print completions for a shell
    Completions {
        /// The shell that will read them
        shell: Shell,
    },
    /// Print the manual page
    Man,
}

/// Runs the `aks-tutor` program on the arguments of this process.
///
/// The status is 0 for any verdict, 2 for bad input or usage, and 1 for other failures.
pub fn main() -> ExitCode {
    // This fails only where a hook is in place already, and then that one serves.
    let _ = color_eyre::config::HookBuilder::default().theme(color_eyre::config::Theme::new()).install();
    let cli = parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit());
    let charset = cli.common.charset();
    cli.run().map_or_else(|failure| failure.report(charset), |()| ExitCode::SUCCESS)
}

fn parse(arguments: Vec<OsString>) -> Result<Cli, clap::Error> {
    // No number starts with a letter, so a misspelt command gets clap's suggestions instead of being N.
    if let Some(word) = arguments.get(1).and_then(|first| first.to_str())
        && word.chars().all(|symbol| symbol.is_ascii_alphabetic())
        && let Err(error) =
            Command::augment_subcommands(clap::Command::new(NAME)).try_get_matches_from([NAME, word])
        && error.get(clap::error::ContextKind::SuggestedSubcommand).is_some()
    {
        return Err(error);
    }
    let cli = Cli::try_parse_from(arguments)?;
    if cli.command.is_some() && cli.bare != tutor::Args::default() {
        let advice = "the command goes first, as in: aks-tutor test 31 --r 5";
        return Err(Cli::command().error(ErrorKind::ArgumentConflict, advice));
    }
    Ok(cli)
}

impl Cli {
    fn run(self) -> Result<(), Failure> {
        match self.command {
            Some(Command::Course(args)) => args.run(&self.common),
            Some(Command::Test(args)) => args.run(&self.common),
            Some(Command::Congruence(args)) => args.run(&self.common),
            Some(Command::Calc(args)) => args.run(&self.common),
            Some(Command::Explain(args)) => args.run(&self.common),
            Some(Command::Steps(args)) => args.run(&self.common),
            Some(Command::Hunt(args)) => args.run(&self.common),
            Some(Command::Progress(args)) => args.run(&self.common),
            Some(Command::Lecture(args)) => args.run(&self.common),
            Some(Command::Completions { shell }) => {
                // Written to memory first, as the generator panics on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), NAME, &mut script);
                Ok(io::stdout().write_all(&script)?)
            }
            Some(Command::Man) => Ok(write_manual(&mut io::stdout().lock())?),
            None => self.bare.run(&self.common),
        }
    }
}

/// One page for the whole program, with a section for the options of each command.
fn write_manual(out: &mut impl Write) -> io::Result<()> {
    let program = Cli::command().disable_help_subcommand(true);
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for command in program.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone()).render_options_section(&mut options)?;
        writeln!(out, ".SH \"{NAME} {}\"\n{}.", command.get_name(), command.get_about().unwrap_or_default())?;
        for line in String::from_utf8_lossy(&options).lines().filter(|line| !line.starts_with(".SH")) {
            writeln!(out, "{line}")?;
        }
    }
    writeln!(
        out,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        EXAMPLES.trim_start_matches("Examples:\n").replace('-', "\\-")
    )
}
