//! Names for the proof's objects and claims.

use std::collections::BTreeMap;

use minijinja::{Value, context};
use num_bigint::BigUint;

use super::run::mismatch;
use crate::lesson::library::StepId;
use crate::lesson::moment::Moment;
use crate::lesson::wording::{self, equals, short};
use crate::math::residues::residue;
use crate::proof::{Basis, Choice, Claim, Generator, Missing, Role, Status, Witness};

pub fn lookup(moment: &Moment, name: &str) -> Option<Value> {
    claims(moment, name).or_else(|| objects(moment, name)).or_else(|| turn(moment, name))
}

fn claims(moment: &Moment, name: &str) -> Option<Value> {
    let (statuses, rule) = (&moment.statuses, moment.machine().rule());
    let status = moment.claim().map(|claim| &statuses[claim]);
    Some(match (name, status) {
        ("holding", _) => {
            BTreeMap::from(Claim::ALL.map(|claim| (claim.id(), statuses[claim].is_true()))).into()
        }
        ("mark", _) => {
            BTreeMap::from(Claim::ALL.map(|claim| (claim.id(), wording::symbol(&statuses[claim]).text)))
                .into()
        }
        ("door", _) => door(moment).into(),
        ("broken_fact", _) => broken_fact(moment)
            .map(StepId::of_claim)
            .map(StepId::get)
            .map(|step| context! { id => &step.id, title => step.title(rule) })
            .into(),
        ("claim", _) => moment.claim().map(Claim::id).into(),
        ("status", Some(status)) => status.name().into(),
        ("holds", Some(status)) => status.is_true().into(),
        ("basis", Some(Status::Holds(Basis::Degree))) => "degree".into(),
        ("samples", Some(Status::Follows { samples } | Status::Unknown { samples })) => (*samples).into(),
        ("missing", Some(Status::Undefined(missing))) => match missing {
            Missing::Coprimality => "coprimality",
            Missing::P => "p",
            Missing::Collision => "collision",
            Missing::GroupK => "group-k",
        }
        .into(),
        ("witness", Some(Status::Fails(Witness::Mismatch(found)))) => mismatch(found),
        ("witness", Some(Status::Fails(Witness::ZeroShift(a) | Witness::NonRoot(a)))) => context! { a => *a },
        ("witness", Some(Status::Fails(Witness::Twins(twins)))) => {
            context! { twins => twins.iter().map(|shifts| wording::product("X", shifts)).collect::<Value>() }
        }
        ("witness", _) => context! { twins => () },
        ("basis" | "samples" | "missing", _) => ().into(),
        _ => return None,
    })
}

/// The first false fact of the run that is to blame for this step's conclusion not following.
fn broken_fact(moment: &Moment) -> Option<Claim> {
    let rule = moment.machine().rule();
    let is_to_blame = |claim: Claim| match claim {
        Claim::NoPower => moment.claim() != Some(Claim::PrimePower),
        // More congruences than the formula asks for do no harm.
        Claim::EllStandard => moment.params().ell < moment.dossier.subject.facts.standard_ell,
        _ => claim.role(rule) == Role::Fact,
    };
    Claim::graph(rule).find(|&claim| is_to_blame(claim) && moment.statuses[claim].is_false())
}

/// Which of the four kinds of example this number is, where that is known and clear-cut.
fn door(moment: &Moment) -> Option<&'static str> {
    let dossier = moment.dossier;
    let exponent = dossier.prime().and_then(|prime| prime.exponent);
    Some(match dossier.outcome().decision {
        _ if moment.params().order.is_none() => return None,
        _ if moment.statuses[Claim::Prime].is_true() => "prime",
        _ if exponent > Some(1) => "power",
        _ if dossier.sweep.failure.is_some() => "caught",
        Some(crate::aks::Decision::AllCongruences) if dossier.is_composite() => "liar",
        _ => return None,
    })
}

fn objects(moment: &Moment, name: &str) -> Option<Value> {
    let dossier = moment.dossier;
    let (prime, bounds, r) = (dossier.prime(), dossier.bounds(), moment.params().r);
    let about = |number: &BigUint| equals(number).replace("= ", "").replace(r"\approx", r"\text{about }");
    Some(match name {
        "studying" => dossier.studying.into(),
        "studied" => dossier.group.is_some().into(),
        "factors" => dossier.factors.as_deref().map(wording::factorisation).into(),
        "p" => prime.map(|prime| short(&prime.p)).into(),
        "p_given" => prime.is_some_and(|prime| prime.choice == Choice::Given).into(),
        "p_sym" => prime.map(|prime| wording::or_symbol(&prime.p, "p")).into(),
        "p_mod_r" => prime.map(|prime| residue(&prime.p, r)).into(),
        "p_exponent" => prime.and_then(|prime| prime.exponent).into(),
        "quotient" => prime.map(|prime| short(&prime.quotient)).into(),
        "quotient_mod_r" => prime.map(|prime| residue(&prime.quotient, r)).into(),
        "d" => prime.and_then(|prime| prime.d).into(),
        "t" => dossier.t().into(),
        "cosets" => dossier.subgroup().map(|subgroup| subgroup.size / subgroup.coset_size).into(),
        "root" => bounds.map(|bounds| bounds.root).into(),
        "lower" => bounds.map(|bounds| equals(&bounds.lower)).into(),
        "upper" => bounds.map(|bounds| equals(&bounds.upper)).into(),
        "lower_value" => bounds.map(|bounds| about(&bounds.lower)).into(),
        "upper_value" => bounds.map(|bounds| about(&bounds.upper)).into(),
        "crossing" => bounds.and_then(|bounds| bounds.crossing).into(),
        "size" => {
            let size = dossier.evidence.as_ref().map(|evidence| &evidence.size);
            context! { exact => size.and_then(|size| size.exact.as_ref()).map(equals), floor => size.map(|size| about(&size.floor)) }
        }
        "field" => dossier
            .in_field()
            .map(|found| context! { degree => found.field.degree(), factors => found.field.factor_count(), order_of_zeta => found.order_of_zeta })
            .into(),
        "products" => dossier
            .in_field()
            .map(|found| context! { compared => found.products.compared, all_listed => found.products.all_listed })
            .into(),
        "grid" => dossier.grid().map(|grid| context! { side => grid.side, distinct => grid.distinct }).into(),
        "collision" => dossier
            .grid()
            .and_then(|grid| grid.collision.as_ref())
            .map(|pair| {
                context! {
                    form1 => wording::cell(pair.cell1), m1 => equals(&pair.m1),
                    form2 => wording::cell(pair.cell2), m2 => equals(&pair.m2),
                    residue => pair.residue,
                }
            })
            .into(),
        _ => return None,
    })
}

fn turn(moment: &Moment, name: &str) -> Option<Value> {
    let (dossier, turn) = (moment.dossier, moment.position.counter().unwrap_or(0));
    Some(match name {
        "sides" => {
            let example = moment.example()?;
            let sides = moment.sides(&example.m, &example.shifts);
            let pair = sides.as_deref().and_then(Option::as_ref);
            context! {
                m => example.name,
                f => wording::product("X", &example.shifts),
                known => pair.is_some(),
                coming => sides.is_none(),
                differences => pair.map(|pair| pair.mismatches().len()),
            }
        }
        "member" => {
            let member = dossier.subgroup()?.member(turn)?;
            let by = member.origin.and_then(|origin| match origin.by {
                Generator::P => Some(("p", &dossier.prime()?.p)),
                Generator::Quotient => Some(("n/p", &dossier.prime()?.quotient)),
                Generator::N => Some(("n", dossier.n())),
            });
            context! {
                residue => member.residue,
                from => member.origin.map(|origin| origin.from),
                by => by.map(|(name, _)| name),
                factor => by.map(|(_, value)| residue(value, moment.params().r)),
            }
        }
        "product" => {
            let listed = &dossier.in_field()?.products.listed;
            let (product, earlier) = listed.get(..=turn as usize)?.split_last()?;
            let twin = earlier.iter().find(|other| other.value == product.value);
            context! {
                name => wording::product("X", &product.shifts),
                value => wording::polynomial("ζ", product.value.coefficients(), 6),
                twin => twin.map(|twin| wording::product("X", &twin.shifts)),
                last => turn as usize + 1 == listed.len(),
            }
        }
        "cell" => {
            let grid = dossier.grid()?;
            let cell = *grid.filling.get(turn as usize)?;
            context! {
                form => wording::cell(cell),
                value => equals(&grid.value(cell)),
                residue => grid.residue(cell),
                last => turn as usize + 1 == grid.filling.len(),
            }
        }
        "roots" => {
            let powers = moment.roots();
            let equal = powers.as_deref().and_then(Option::as_ref).map(|pair| pair.mismatches().is_empty());
            context! { base => wording::shifted(r"\zeta", turn), known => equal.is_some(), equal }
        }
        _ => return None,
    })
}
