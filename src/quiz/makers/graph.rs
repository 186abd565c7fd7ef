//! Questions on what rests on what, read off the graph of the paper's proof.
//!
//! The graph takes for granted that r is coprime to n, so the questions say that they do.

use std::cmp::Reverse;

use minijinja::{Value, context};

use super::{Instance, Maker, Source};
use crate::aks::Rule;
use crate::lesson::StepId;
use crate::proof::{Claim, Role};

pub const ALL: &[(&str, Maker)] = &[("uses", uses), ("breaks", breaks)];

const RULE: Rule = Rule::Standard;

/// A hypothesis, and a consequence that may or may not rest on it.
#[derive(Clone, Copy)]
struct Link {
    hypothesis: Claim,
    claim: Claim,
}

impl Link {
    /// Every link to a claim that comes before `recap`.
    fn all_before(recap: StepId) -> impl Iterator<Item = Self> {
        let claims = consequences().filter(move |&claim| StepId::of_claim(claim) < recap);
        claims
            .flat_map(|claim| hypotheses().map(move |hypothesis| Self { hypothesis, claim }))
            // The conclusions refute the supposition: they neither rest on it nor do without it.
            .filter(|link| link.hypothesis != Claim::Suppose || link.claim < Claim::PrimePower)
    }

    fn holds(self) -> bool {
        chain(self.hypothesis, self.claim).is_some()
    }

    fn chapter(self) -> usize {
        StepId::of_claim(self.claim).get().chapter
    }

    fn value(self) -> Value {
        let titles = |claims: Vec<Claim>| claims.into_iter().map(title).collect::<Value>();
        let Self { hypothesis, claim } = self;
        context! {
            hypothesis => title(hypothesis),
            claim => title(claim),
            premises => titles(claim.premises(RULE).to_vec()),
            roots => titles(hypotheses().filter(|&root| chain(root, claim).is_some()).collect()),
            chain => titles(chain(hypothesis, claim).unwrap_or_default()),
        }
    }
}

fn hypotheses() -> impl Iterator<Item = Claim> {
    Claim::graph(RULE).filter(|claim| claim.role(RULE) != Role::Consequence)
}

fn consequences() -> impl Iterator<Item = Claim> {
    Claim::graph(RULE).filter(|claim| claim.role(RULE) == Role::Consequence)
}

pub(super) fn title(claim: Claim) -> &'static str {
    StepId::of_claim(claim).get().title(RULE)
}

/// A shortest way from one claim up to another, with both ends.
fn chain(from: Claim, to: Claim) -> Option<Vec<Claim>> {
    let mut way = match from == to {
        true => Vec::new(),
        false => to.premises(RULE).iter().filter_map(|&premise| chain(from, premise)).min_by_key(Vec::len)?,
    };
    way.push(to);
    Some(way)
}

/// Which hypothesis does this claim use?
fn uses(source: &mut Source) -> Instance {
    pick(source, |link, other| link.claim == other.claim)
}

/// Which claim loses its proof without this hypothesis?
fn breaks(source: &mut Source) -> Instance {
    pick(source, |link, other| link.hypothesis == other.hypothesis)
}

/// A link that holds, among two or three that do not and share an end with it. Recent claims come first.
fn pick(source: &mut Source, shares_end: fn(Link, Link) -> bool) -> Instance {
    let mut links = source.dice.shuffled(Link::all_before(source.recap));
    links.sort_by_key(|link| Reverse(link.chapter()));
    let (real, false_links): (Vec<_>, Vec<_>) = links.into_iter().partition(|link| link.holds());
    let rivals = |link| false_links.iter().copied().filter(move |&other| shares_end(link, other));
    match real.into_iter().find(|&link| rivals(link).count() >= 2) {
        Some(link) => {
            Instance::hidden(&mut source.dice, context! {}, link.value(), rivals(link).map(Link::value))
        }
        None => Instance::default(),
    }
}
