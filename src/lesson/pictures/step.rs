//! What goes under the text of the Step pane.

use num_integer::Integer;

use crate::aks::{Decision, Finding, State};
use crate::lesson::library::StepId;
use crate::lesson::moment::Moment;
use crate::lesson::picture::{Cells, Legend, Mark, Picture, Table};
use crate::lesson::position::Place;
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, in_full, short};
use crate::markup::{Span, Tone, subscript};
use crate::math::primality::Primality;
use crate::math::residues::{order, residue};
use crate::proof::{Claim, Role};

pub fn picture(moment: &Moment, cursor: Option<u32>) -> Picture {
    let picture = Picture::default();
    if moment.position.place == Place::Deeper || moment.position.step.scene() == Scene::Recap {
        return picture;
    }
    let options = moment.machine().options();
    let picture = match (moment.scene(), rests_on(moment)) {
        (_, Some(premises)) if moment.position.place == Place::Top => picture.essential(premises),
        _ => picture,
    };
    let picture = background(moment).into_iter().fold(picture, Picture::helpful);
    let picture = match moment.scene() {
        Scene::Power if !options.skip.power => roots(moment, picture, cursor),
        Scene::Gcd if !options.skip.gcd => gcds(moment, picture, cursor),
        Scene::Factors => factors(moment, picture, cursor),
        Scene::Variants => variants(moment, picture),
        Scene::Plan if moment.claim().is_some() => picture.helpful(claims(moment, |role| role == Role::Fact)),
        _ => picture,
    };
    match moment.scene().run_step() {
        Some(step) => picture.spare(checklist(moment, step)),
        None => picture,
    }
}

fn rests_on(moment: &Moment) -> Option<String> {
    let rule = moment.machine().rule();
    let premise = |&claim: &Claim| {
        let title = StepId::of_claim(claim).get().title(rule);
        format!("{}\u{a0}{title}", wording::symbol(&moment.statuses[claim]).text)
    };
    let premises: Vec<_> = moment.claim()?.premises(rule).iter().map(premise).collect();
    (!premises.is_empty()).then(|| format!("*Rests on:* {}", premises.join("; ")))
}

/// A document leaves the foundations out, so only the tutor points to them.
fn background(moment: &Moment) -> Option<String> {
    let link = |step: StepId| format!("[{}](#{})", step.get().title(moment.machine().rule()), step.get().id);
    let links: Vec<_> = moment.position.step.background().map(link).collect();
    (moment.clerk.is_live() && moment.position.place == Place::Top && !links.is_empty())
        .then(|| format!("*Background:* {}", links.join("; ")))
}

fn claims(moment: &Moment, wanted: impl Fn(Role) -> bool) -> Table {
    let rule = moment.machine().rule();
    let listed: Vec<Claim> = Claim::graph(rule).filter(|claim| wanted(claim.role(rule))).collect();
    let row = |&claim: &Claim| {
        let tone = if Some(claim) == moment.claim() { Tone::Strong } else { Tone::Muted };
        vec![
            wording::symbol(&moment.statuses[claim]),
            Span::new(StepId::of_claim(claim).get().title(rule), tone),
        ]
    };
    Table {
        head: vec![String::new(), "the facts of the run".to_owned()],
        rows: listed.iter().map(row).collect(),
        focus: None,
    }
}

/// The six steps, with the results of those that have been reached.
fn checklist(moment: &Moment, current: u8) -> String {
    let (dossier, machine) = (moment.dossier, moment.machine());
    let (params, skip, sweep) = (machine.params(), machine.options().skip, &dossier.sweep);
    let line = |step: u8| {
        let (symbol, text) = match (step, dossier.decision_of(step)) {
            (1, _) if skip.power => ("–", "skipped".to_owned()),
            (3 | 4, _) if skip.gcd => ("–", "skipped".to_owned()),
            _ if step >= current => {
                let name =
                    ["perfect power?", "choose r", "small factor?", "tiny n?", "congruences", "verdict"];
                (if step == current { "▸" } else { "·" }, name[usize::from(step) - 1].to_owned())
            }
            (1, None) => ("✓", "not a perfect power".to_owned()),
            (1, _) => ("✗", "a perfect power: composite".to_owned()),
            (2, _) => ("✓", format!("r = {}", params.r)),
            (3, Some(Decision::Gcd { factor })) => ("✗", format!("the factor {factor}: composite")),
            (3, _) => ("✓", format!("no proper factor up to {}", machine.gcd_limit())),
            (4, None) => ("✓", format!("n is above {}", machine.gcd_limit())),
            (4, _) => ("✓", format!("n is at most {}", machine.gcd_limit())),
            _ => match &sweep.failure {
                Some(failure) => ("✗", format!("fails at a = {}: composite", failure.a)),
                None => (
                    if sweep.passed == sweep.ell { "✓" } else { "◌" },
                    format!("{} of {} hold", sweep.passed, sweep.ell),
                ),
            },
        };
        if step == current {
            format!("**{symbol} {step}\u{a0} {text}**")
        } else {
            format!("{symbol} {step}\u{a0} {text}")
        }
    };
    (1..=6).map(line).collect::<Vec<_>>().join("\\\n")
}

fn roots(moment: &Moment, picture: Picture, cursor: Option<u32>) -> Picture {
    let (machine, turn) = (moment.machine(), moment.position.counter());
    let root = |exponent| match machine.finding(State::Power { exponent }) {
        Some(Finding::Root { root, exact }) => Some((root, exact)),
        _ => None,
    };
    let row = |exponent| {
        let (root, exact) = root(exponent)?;
        let verdict =
            if exact { Span::new("✗ equals n", Tone::Bad) } else { Span::new("✓ below n", Tone::Good) };
        let plain = |text| Span::new(text, Tone::Plain);
        Some(vec![
            plain(format!("{exponent}")),
            plain(wording::abridged(&root, 11)),
            plain(wording::abridged(&root.pow(exponent), 15)),
            verdict,
        ])
    };
    let rows: Vec<_> = (2..=turn.unwrap_or(machine.last_exponent())).filter_map(row).collect();
    if rows.is_empty() {
        return picture;
    }
    let focus =
        turn.or(moment.dossier.decision_of(1).and_then(Decision::counter)).map(|exponent| exponent - 2);
    picture.helpful(Table { head: ["e", "b", "bᵉ", ""].map(String::from).into(), rows, focus }).inspected(
        cursor,
        |index| {
            let root = root(index + 2).map(|(root, _)| in_full(&root)).unwrap_or_default();
            format!("For e = {}, the largest b with bᵉ ≤ n is {root}.", index + 2)
        },
    )
}

fn gcds(moment: &Moment, picture: Picture, cursor: Option<u32>) -> Picture {
    let (n, limit, turn) = (moment.dossier.n(), moment.machine().gcd_limit(), moment.position.counter());
    let gcd = |a: u32| residue(n, a).gcd(&a);
    let mark = |a: u32| match if a > turn.unwrap_or(limit) { 0 } else { gcd(a) } {
        0 => Mark::Empty,
        common if common > 1 && *n != common.into() => Mark::Fail,
        _ => Mark::Pass,
    };
    let marks: Vec<Mark> = (2..=limit).map(mark).collect();
    let legend = Legend::of(
        &marks,
        &[
            (Mark::Pass, "no proper factor"),
            (Mark::Fail, "gives a proper factor"),
            (Mark::Empty, "not tried yet"),
        ],
    );
    picture
        .helpful(Cells { first: 2, marks, focus: turn.map(|a| a - 2), path: None })
        .inspected(cursor, |index| format!("gcd({}, n) = {}.", index + 2, gcd(index + 2)))
        .helpful(legend)
}

fn factors(moment: &Moment, picture: Picture, cursor: Option<u32>) -> Picture {
    let Some(factors) = &moment.dossier.factors else { return picture };
    let (r, p) = (moment.params().r, moment.dossier.prime().map(|prime| &prime.p));
    let primes = factors.primes.iter().map(|found| {
        let remark = match (Some(&found.prime) == p, Primality::of(&found.prime)) {
            (true, Primality::Probable) => "◀ p, probably prime",
            (true, _) => "◀ p",
            (false, Primality::Probable) => "probably prime",
            (false, _) => "",
        };
        (&found.prime, found.exponent, remark)
    });
    let parts: Vec<_> =
        primes.chain(factors.cofactor.iter().map(|rest| (rest, 1, "composite, not split"))).collect();
    let rows = parts.iter().map(|&(factor, exponent, remark)| {
        let order = order(residue(factor, r), r).map_or("–".to_owned(), |order| order.to_string());
        let times = if exponent > 1 { format!(", {exponent} times") } else { String::new() };
        let name = wording::abridged(factor, 15) + &times;
        let cells = [name, residue(factor, r).to_string(), order];
        cells
            .map(|text| Span::new(text, Tone::Plain))
            .into_iter()
            .chain([Span::new(remark, Tone::Accent)])
            .collect()
    });
    let head =
        vec!["factor of n".to_owned(), format!("mod {r}"), format!("ord{}", subscript(&r.to_string()))];
    picture
        .helpful(Table { head, rows: rows.collect(), focus: None })
        .inspected(cursor, |index| in_full(parts[index as usize].0))
}

fn variants(moment: &Moment, picture: Picture) -> Picture {
    let Some(machines) = moment.variants() else {
        return picture.helpful("The parameters are being computed.");
    };
    let rows = machines.iter().map(|machine| {
        let (variant, params) = (machine.options().variant, machine.params());
        let tone = if variant == moment.machine().options().variant { Tone::Accent } else { Tone::Plain };
        let order = params.order.map_or("–".to_owned(), |order| order.to_string());
        let square = wording::scale(machine, 2);
        [variant.name().to_owned(), square, params.r.to_string(), order, params.ell.to_string()]
            .map(|text| Span::new(text, tone))
            .into()
    });
    let head =
        [&format!("for {}", short(moment.dossier.n())), "L²", "r", "ordᵣ(n)", "ℓ"].map(String::from).into();
    picture.helpful(Table { head, rows: rows.collect(), focus: None })
}
