//! The Congruence pane in the proof: f(X)ᵐ beside f(Xᵐ), and the powers m₁ and m₂ in F.

use num_traits::One;

use super::congruence::compare;
use crate::lesson::moment::{Moment, Pair};
use crate::lesson::picture::{Chain, Picture};
use crate::lesson::scene::Scene;
use crate::lesson::wording::{self, power, raised};
use crate::markup::{Charset, formula};
use crate::math::residues::{mul_mod, residue};

fn outcome(pair: Option<&Pair>) -> &'static str {
    match pair {
        Some(pair) if pair.mismatches().is_empty() => "the two sides agree",
        Some(_) => "the two sides differ",
        None => "not computed",
    }
}

/// `result` is `None` while it is being computed, and holds `None` when it is past the budget.
fn side_by_side(
    title: String,
    result: Option<&Option<Pair>>,
    labels: [String; 2],
    variable: char,
    cursor: Option<u32>,
) -> Picture {
    let pair = result.and_then(Option::as_ref);
    let picture = Picture::new(&title, format!("{title}: {}", outcome(pair)));
    match (pair, result) {
        (Some(pair), _) => compare(picture, pair, labels, variable, true, cursor),
        (None, Some(_)) => picture.essential("The two sides are too large to compute."),
        (None, None) => picture.essential("◌ Computing the two sides."),
    }
}

pub fn example(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    let (example, p, r) = (moment.example()?, &moment.dossier.prime()?.p, moment.params().r);
    let ring = format!("mod ({}, {} − 1)", wording::or_symbol(p, "p"), power("X", r));
    let f = wording::product("X", &example.shifts);
    let sides = moment.sides(&example.m, &example.shifts);
    if moment.scene() == Scene::IntrospectP && !moment.position.in_loop() {
        return Some(shuffle(moment, format!("f = {f}, {ring}"), &example.shifts, sides.as_deref(), cursor));
    }
    let title = format!("m = {}, f = {f}, {ring}", formula(example.name, Charset::Unicode));
    Some(side_by_side(title, sides.as_deref(), ["f(X)ᵐ", "f(Xᵐ)"].map(String::from), 'X', cursor))
}

/// A polynomial above its p-th power, which has the same coefficients in other places.
fn shuffle(
    moment: &Moment,
    title: String,
    shifts: &[u32],
    sides: Option<&Option<Pair>>,
    cursor: Option<u32>,
) -> Picture {
    let labels = ["f(X)", "f(X)ᵖ"].map(String::from);
    let (plain, r) = (moment.sides(&One::one(), shifts), moment.params().r);
    let (Some(Some(plain)), Some(Some(raised_to_p)), Some(prime)) =
        (plain.as_deref(), sides, moment.dossier.prime())
    else {
        return side_by_side(title, sides.filter(|sides| sides.is_none()), labels, 'X', cursor);
    };
    let p = residue(&prime.p, r);
    let items = plain
        .left
        .poly
        .support()
        .map(|i| format!("{} → {}", raised("X", i), raised("X", mul_mod(i, p, r))))
        .collect();
    let picture = Picture::new(title, "the p-th power shuffles the coefficients of f");
    let pair = Pair { left: plain.left.clone(), right: raised_to_p.left.clone() };
    compare(picture, &pair, labels, 'X', false, cursor).helpful(Chain {
        label: "moves".to_owned(),
        items,
        joint: "   ",
        current: None,
    })
}

pub fn roots(moment: &Moment, cursor: Option<u32>) -> Option<Picture> {
    moment.dossier.in_field()?.common_roots.as_ref()?;
    let title = format!("y = {}, in the field F", wording::shifted("ζ", moment.generator()));
    Some(side_by_side(title, moment.roots().as_deref(), ["y^m₁", "y^m₂"].map(String::from), 'ζ', cursor))
}
