//! `lecture`: presenting a deck, following it, checking it and printing it.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use itertools::Itertools;
use num_bigint::BigUint;

use super::environment::has_screen;
use super::failure::{Failure, tell};
use super::options::Common;
use crate::deck::{Deck, Problem, SlideBuilder, Timing, printable};
use crate::input;
use crate::report::handout::{self, Handout};
use crate::tui::lecture;
use crate::wording::counted;

const EXAMPLES: &str = "\
Examples:
  aks-tutor lecture                   Present the built-in lecture; PageDown goes on, ? lists the keys
  aks-tutor lecture --notes           In a second terminal: its speaker notes
  aks-tutor lecture --source > my.toml
  aks-tutor lecture my.toml --check
  aks-tutor lecture my.toml --export html > handout.html";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A TOML file of slides; with none, the built-in lecture
    deck: Option<PathBuf>,
    /// The audience's number, for a deck that asks for one
    #[arg(long, allow_negative_numbers = true, conflicts_with = "source", value_parser = input::number)]
    n: Option<BigUint>,
    /// Follow the talk from a second terminal, with its notes, the next slide and the time
    #[arg(long, group = "mode")]
    notes: bool,
    /// Estimate the length of the talk, or report every problem of the deck and exit with 2
    #[arg(long, group = "mode")]
    check: bool,
    /// Print the slides as a handout
    #[arg(long, group = "mode", value_name = "FORMAT")]
    export: Option<handout::Format>,
    /// Put the speaker notes in the handout too
    #[arg(long, requires = "export", conflicts_with_all = ["notes", "check", "source"])]
    with_notes: bool,
    /// Print the built-in lecture's deck, to start your own from
    #[arg(long, group = "mode", conflicts_with = "deck")]
    source: bool,
}

impl Args {
    pub fn run(&self, common: &Common) -> Result<(), Failure> {
        if self.source {
            return Ok(io::stdout().write_all(Deck::BUILT_IN.as_bytes())?);
        }
        let deck = self.deck.as_deref().map_or_else(|| Ok(Deck::built_in()), Deck::load);
        let deck = deck.map_err(|error| Failure::Input(format!("{}: {error}", self.name())))?;
        if self.n.is_some() && deck.faults.is_empty() && !deck.asks_for_a_number() {
            return Err(Failure::Input(format!(
                "--n is not used: no slide of {} has n = \"ask\"",
                self.name()
            )));
        }
        let deck = deck.for_audience(self.n.clone());
        if self.check {
            return self.check(&deck, common);
        }
        self.refuse(&deck.faults, common)?;
        self.require_slides(&deck)?;
        let (path, look, threads) = (self.deck.as_deref(), common.look(), common.effort().threads);
        match self.export {
            Some(format) => self.export(&deck, format, common),
            None if !has_screen() => Err(Failure::Input(
                "a lecture needs a terminal: --export prints it as a document instead".to_owned(),
            )),
            None if self.notes => Ok(lecture::follow(deck, path, look, threads)?),
            None => Ok(lecture::present(deck, path, look, threads)?),
        }
    }

    fn name(&self) -> String {
        self.deck
            .as_ref()
            .map_or("the built-in lecture".to_owned(), |path| printable(&path.to_string_lossy()))
    }

    fn refuse(&self, problems: &[Problem], common: &Common) -> Result<(), Failure> {
        for problem in problems {
            tell(&format!("error: {}, {problem}", self.name()), common.charset());
        }
        if problems.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }

    fn require_slides(&self, deck: &Deck) -> Result<(), Failure> {
        match deck.slides[..] {
            [] => Err(Failure::Input(format!(
                "{} has no slides: each starts with a line [[slide]]",
                self.name()
            ))),
            _ => Ok(()),
        }
    }

    fn check(&self, deck: &Deck, common: &Common) -> Result<(), Failure> {
        let (mut builder, effort, charset) = (SlideBuilder::default(), common.effort(), common.charset());
        let mut problems = [&deck.faults[..], &deck.flaws].concat();
        let (mut whole, mut needed, mut optional) = (Timing::default(), Timing::default(), Vec::new());
        for (number, slide) in (1..).zip(&deck.slides) {
            let live = builder.compute(slide, &effort)?;
            let timing = Timing::of(slide, &live, lecture::clicks(&live, charset));
            whole = whole + timing;
            if slide.is_optional {
                optional.push(number)
            } else {
                needed = needed + timing
            }
            problems.extend(lecture::overflow(slide, &live, charset).into_iter().chain(live.problem));
        }
        problems.sort();
        problems.dedup();
        self.refuse(&problems, common)?;
        self.require_slides(deck)?;
        let mut report = format!(
            "{}: {}, no problems\nIt takes {whole}.",
            self.name(),
            counted(deck.slides.len() as u64, "slide")
        );
        if !optional.is_empty() {
            let minutes = counted(needed.minutes() as u64, "minute");
            report +=
                &format!("\nWithout the optional slides ({}), about {minutes}.", optional.iter().join(", "));
        }
        Ok(writeln!(io::stdout(), "{}", charset.spell(&report))?)
    }

    fn export(&self, deck: &Deck, format: handout::Format, common: &Common) -> Result<(), Failure> {
        let (mut builder, effort) = (SlideBuilder::default(), common.effort());
        let (mut handout, mut problems) = (Handout::for_deck(deck), Vec::new());
        for slide in deck.slides.iter().skip(usize::from(!deck.credits.is_empty())) {
            let mut live = builder.compute(slide, &effort)?;
            problems.extend(live.problem.take());
            handout.add_slide(slide, live, self.with_notes);
        }
        self.refuse(&problems, common)?;
        handout.add_appendix(deck);
        let mut out = BufWriter::new(io::stdout().lock());
        handout.write(&mut out, format, common.charset())?;
        Ok(out.flush()?)
    }
}
