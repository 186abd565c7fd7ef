//! H among the units mod r.

use num_integer::Integer;

use crate::lesson::chapters::pieces::remark;
use crate::lesson::chapters::residues::{
    CHAIN_LENGTH, EARLY, LARGEST_CIRCLE, LATE, describe, quarter, units,
};
use crate::lesson::context::Context;
use crate::lesson::library::Notion;
use crate::math::residues::mul_mod;
use crate::picture::{Cells, Chain, Legend, Mark, Picture};
use crate::proof::{Generator, Member, Subgroup};
use crate::wording::{self, power};

/// H among the units. It is `growing` at its own step.
pub fn group(cx: &Context, growing: bool, cursor: Option<u32>) -> Picture {
    let (analysis, params) = (cx.analysis, cx.params());
    let (r, phi) = (params.r, params.phi);
    let introduced = cx.knows(Notion::H);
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
    let Some(powers) = analysis.group.as_ref().and_then(|group| group.powers_of_n.as_ref()) else {
        return remark(
            &title,
            "waiting for a prime factor p",
            "H needs a prime factor p of n. We are looking for one, on the side.",
        );
    };
    let subgroup = analysis.subgroup().unwrap_or(powers);
    let newest = cx.turn().filter(|_| growing).and_then(|turn| subgroup.member(turn));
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
    if growing && newest.is_none() && analysis.t().is_some() {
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
            } else if analysis.t().is_some() {
                "outside H"
            } else {
                "not known"
            },
        ),
        (Mark::Coset(0), "outside H: a letter for each coset"),
    ];
    let legend = Legend::of(&marks, &meanings);
    let size = match analysis.t() {
        _ if newest.is_some() => format!("{shown} of t = {} elements", subgroup.size),
        Some(t) if !introduced => format!("a group of t = {t} residues mod {r}"),
        Some(t) if t == phi => format!("t = |H| = {t}, all the units mod {r}"),
        Some(t) => format!("t = |H| = {t}, of the {phi} units mod {r}"),
        None => format!("{order} ≤ t ≤ {phi}, as no p is known"),
    };
    let source = match analysis.prime() {
        Some(prime) if prime.exponent == Some(1) && !cx.knows(Notion::P) => ", the powers of n".to_owned(),
        Some(prime) if prime.exponent == Some(1) => ", as powers of $p = n$".to_owned(),
        Some(prime) if !cx.knows(Notion::P) => {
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
            let outside = (u.gcd(&r) == 1 && analysis.t().is_some() && subgroup.find(u).is_none())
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
            if introduced || analysis.t().is_none() { "" } else { "H is " },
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
