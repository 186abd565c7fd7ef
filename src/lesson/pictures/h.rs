//! The H pane: the orbit of n during step 2, and then H among the units mod r.

use num_integer::Integer;

use super::remark;
use crate::aks::Rule;
use crate::lesson::moment::Moment;
use crate::lesson::picture::{Bar, Bars, Cells, Chain, Legend, Mark, Picture};
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, power};
use crate::markup::{Tone, subscript};
use crate::math::residues::{mul_mod, order, prime_divisors, residue};
use crate::proof::{Generator, Member, Subgroup};

/// No line is wide enough for more of an orbit than this.
const CHAIN_LENGTH: u32 = 60;
/// Beyond this r there is no circle to draw a path on.
const LARGEST_CIRCLE: u32 = 100;

/// `Empty` for each unit mod r, and `Void` for the other residues.
fn units(r: u32) -> Vec<Mark> {
    let mut marks = vec![Mark::Empty; r as usize];
    for q in prime_divisors(r) {
        marks.iter_mut().step_by(q as usize).for_each(|mark| *mark = Mark::Void);
    }
    marks
}

const EARLY: (Mark, &str) = (Mark::Quarter(0), "reached early");
const LATE: (Mark, &str) = (Mark::Quarter(3), "reached late");

/// A large group fills its picture, so its members are shaded by how soon they are reached.
fn quarter(index: u32, count: u32) -> Mark {
    Mark::Quarter((4 * index / count) as u8)
}

fn describe(u: u32, r: u32) -> String {
    match order(u, r) {
        Some(order) => format!("{u} has order {order} mod {r}."),
        None => format!("{u} is not a unit mod {r}: they share the factor {}.", u.gcd(&r)),
    }
}

pub fn preview(moment: &Moment, cursor: Option<u32>) -> Picture {
    let r = moment.params().r;
    let text = "From step 2 of the test, the powers of n will move among these remainders. They grow into a group, H.";
    remark("remainders mod r", "appears with the test’s step 2: the powers of n mod r", text)
        .helpful(Cells { marks: units(r), path: Some(Vec::new()), ..Cells::default() })
        .inspected(cursor, |u| describe(u, r))
}

/// The powers of n mod the candidate of step 2, against the mark that their number must pass.
pub fn orbit(moment: &Moment, cursor: Option<u32>) -> Picture {
    let (machine, r) = (moment.machine(), moment.turn_of(Scene::Order).unwrap_or(moment.params().r));
    let n = residue(machine.n(), r);
    let mut marks = units(r);
    let mut powers = vec![1];
    // Without an order the powers never return to 1, but they still repeat.
    while let Some(&last) = powers.last().filter(|&&last| marks[last as usize] != Mark::Primary) {
        marks[last as usize] = Mark::Primary;
        powers.push(mul_mod(last, n, r));
    }
    if r > LARGEST_CIRCLE {
        let count = powers.len() - 1;
        powers[..count]
            .iter()
            .enumerate()
            .for_each(|(index, &power)| marks[power as usize] = quarter(index as u32, count as u32));
    }
    let ord = format!("ord{}(n)", subscript(&r.to_string()));
    let order = order(n, r);
    let (goal, goal_length, goal_text) = match machine.rule() {
        Rule::Standard => ("L²", machine.scale().approximate().powi(2), wording::scale(machine, 2)),
        Rule::Tight => ("r − 1", f64::from(r - 1), (r - 1).to_string()),
    };
    let enough = match machine.rule() {
        Rule::Standard => order > Some(moment.dossier.subject.facts.floor_l_squared),
        Rule::Tight => order == Some(r - 1),
    };
    let order_text = order.map_or("none".to_owned(), |order| order.to_string());
    let bars = vec![
        Bar::solid(
            &ord,
            order.map_or(0.0, f64::from),
            if enough { Tone::Good } else { Tone::Bad },
            &order_text,
        ),
        Bar::solid(goal, goal_length, Tone::Muted, &goal_text),
    ];
    let items = powers.iter().take(CHAIN_LENGTH as usize).map(u32::to_string).collect();
    let path = (r <= LARGEST_CIRCLE).then(|| powers.windows(2).map(|pair| (pair[0], pair[1])).collect());
    let legend =
        Legend::of(&marks, &[(Mark::Primary, "a power of n"), EARLY, LATE, (Mark::Empty, "another unit")]);
    Picture::new(
        format!("the powers of n mod {r}"),
        format!("{ord} = {order_text}, against {goal} = {goal_text}"),
    )
    .essential(Cells { marks, path, ..Cells::default() })
    .inspected(cursor, |u| match powers.iter().position(|&power| power == u) {
        Some(exponent) => format!("{u} ≡ {}. {}", wording::raised("n", exponent), describe(u, r)),
        None => format!("{} It is no power of n.", describe(u, r)),
    })
    .helpful(Chain { label: format!("× {n}:"), items, joint: " → ", current: None })
    .essential(Bars { rows: bars, reach: f64::from(machine.params().r.max(r)).max(goal_length) })
    .helpful(legend)
}

pub fn group(moment: &Moment, cursor: Option<u32>) -> Picture {
    let (dossier, params) = (moment.dossier, moment.params());
    let (r, phi) = (params.r, params.phi);
    let introduced = moment.scene() >= Scene::Growth;
    let title = if introduced {
        format!("inside (ℤ/{r}ℤ)×")
    } else {
        format!("residues mod {r}, for the proof")
    };
    let Some(order) = params.order else {
        let text =
            format!("r = {r} shares a factor with n, so n is not a unit mod r and there is no group H.");
        return remark(&title, "does not exist: r shares a factor with n", &text);
    };
    let Some(powers) = dossier.group.as_ref().and_then(|group| group.powers_of_n.as_ref()) else {
        return remark(
            &title,
            "waiting for a prime factor p",
            "H needs a prime factor p of n. We are looking for one, on the side.",
        );
    };
    let subgroup = dossier.subgroup().unwrap_or(powers);
    let growing = moment.scene() == Scene::Growth;
    let newest = moment.turn_of(Scene::Growth).and_then(|turn| subgroup.member(turn));
    let shown = newest.map_or(subgroup.size, |member| member.index + 1);

    let walked = if growing { subgroup } else { powers };
    let shaded = r > LARGEST_CIRCLE && walked.coset_size == subgroup.size && newest.is_none();

    let mut marks = units(r);
    for u in subgroup.ascending() {
        let index = subgroup.index_of(u).unwrap_or(0);
        let primary = if growing { index < subgroup.coset_size } else { powers.index_of(u).is_some() };
        if index < shown {
            marks[u as usize] = match (shaded, primary) {
                (true, _) => quarter(walked.index_of(u).unwrap_or(0), walked.size),
                (false, true) => Mark::Primary,
                (false, false) => Mark::Secondary,
            };
        }
    }
    if growing && newest.is_none() && dossier.t().is_some() {
        letter_cosets(&mut marks, subgroup);
    }
    let by_p = growing && subgroup.first == Generator::P;
    let meanings = [
        (Mark::Primary, if by_p { "a power of p" } else { "a power of n" }),
        EARLY,
        LATE,
        (Mark::Secondary, if by_p { "needs n/p" } else { "needs p" }),
        (
            Mark::Empty,
            if newest.is_some() {
                "not reached"
            } else if dossier.t().is_some() {
                "outside H"
            } else {
                "not known"
            },
        ),
        (Mark::Coset(0), "outside H: a letter for each coset"),
    ];
    let legend = Legend::of(&marks, &meanings);
    let size = match dossier.t() {
        _ if newest.is_some() => format!("{shown} of t = {} elements", subgroup.size),
        Some(t) if !introduced => format!("a group of t = {t} residues mod {r}"),
        Some(t) if t == phi => format!("t = |H| = {t}, all the units mod {r}"),
        Some(t) => format!("t = |H| = {t}, of the {phi} units mod {r}"),
        None => format!("{order} ≤ t ≤ {phi}, as no p is known"),
    };
    let source = match dossier.prime() {
        Some(prime) if prime.exponent == Some(1) && moment.scene() < Scene::Factors => {
            ", the powers of n".to_owned()
        }
        Some(prime) if prime.exponent == Some(1) => ", as powers of $p = n$".to_owned(),
        Some(prime) if moment.scene() < Scene::Factors => {
            format!(", from the factor $p = {}$, found on the side", wording::short(&prime.p))
        }
        Some(prime) => format!(", from $p = {}$", wording::short(&prime.p)),
        None => String::new(),
    };
    let path = (r <= LARGEST_CIRCLE).then(|| {
        let members = (0..shown).filter_map(|index| walked.member(index));
        members.filter_map(|member| Some((member.origin?.from, member.residue))).collect()
    });
    Picture::new(title, &size)
        .essential(Cells { first: 0, marks, focus: newest.map(|member| member.residue), path })
        .inspected(cursor, |u| {
            let form =
                |group: &Subgroup| group.find(u).map(|member| format!(" It is {}.", form(group, member)));
            let in_h = form(subgroup).filter(|_| subgroup.first == Generator::P).unwrap_or_default();
            let outside = (u.gcd(&r) == 1 && dossier.t().is_some() && subgroup.find(u).is_none())
                .then_some(" It is outside H.");
            format!(
                "{}{in_h}{}{}",
                describe(u, r),
                form(powers).unwrap_or_default(),
                outside.unwrap_or_default()
            )
        })
        .helpful(format!(
            "{}{size}{}.",
            if introduced || dossier.t().is_none() { "" } else { "H is " },
            if newest.is_some() { "" } else { &source }
        ))
        .helpful(chain(walked, newest))
        .helpful(legend)
}

fn form(group: &Subgroup, member: Member) -> String {
    match (group.first, member.j) {
        (Generator::N, _) => wording::raised("n", member.i),
        (_, 0) => wording::raised("p", member.i),
        (_, j) => format!("{}{}", wording::raised("p", member.i), power("(n/p)", j)),
    }
}

/// The coset that is being walked through.
fn chain(group: &Subgroup, newest: Option<Member>) -> Chain {
    let index = newest.map_or(0, |member| member.index);
    let coset_start = index - index % group.coset_size;
    let first = index.saturating_sub(CHAIN_LENGTH / 2).max(coset_start);
    let last = newest.map_or(group.coset_size.min(CHAIN_LENGTH) - 1, |member| member.index);
    let mut items: Vec<_> = (first..=last)
        .filter_map(|index| group.member(index))
        .map(|member| member.residue.to_string())
        .collect();
    if newest.is_none() {
        items.push(if group.coset_size > CHAIN_LENGTH { "…" } else { "1" }.to_owned());
    }
    let label = if group.first == Generator::N { "× n:" } else { "× p:" };
    Chain {
        label: label.to_owned(), items, joint: " → ", current: newest.map(|_| (index - first) as usize)
    }
}

/// Gives each other coset of H a letter, where the alphabet is long enough.
fn letter_cosets(marks: &mut [Mark], subgroup: &Subgroup) {
    let r = marks.len() as u32;
    if marks.iter().filter(|&&mark| mark == Mark::Empty).count() > 26 * subgroup.size as usize {
        return;
    }
    let mut letters = 0..;
    for leader in 0..r {
        if marks[leader as usize] == Mark::Empty {
            let letter = Mark::Coset(letters.next().unwrap_or(0));
            subgroup.ascending().for_each(|u| marks[mul_mod(leader, u, r) as usize] = letter);
        }
    }
}
