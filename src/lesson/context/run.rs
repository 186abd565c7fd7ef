//! Names for the number, the options and the six steps.

use minijinja::{Value, context};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::aks::{Decision, Finding, Mismatch, Params, Rule, Variant};
use crate::lesson::moment::{Folding, Moment};
use crate::lesson::position::Place;
use crate::lesson::wording::{self, short};
use crate::math::ladder::Move;
use crate::math::residues::residue;

pub fn lookup(moment: &Moment, name: &str) -> Option<Value> {
    setting(moment, name).or_else(|| result(moment, name)).or_else(|| turn(moment, name))
}

pub fn mismatch(Mismatch { a, index, left, right }: &Mismatch) -> Value {
    context! { a => *a, index => *index, left => short(left), right => short(right) }
}

fn setting(moment: &Moment, name: &str) -> Option<Value> {
    let (machine, facts) = (moment.machine(), &moment.dossier.subject.facts);
    let (n, options, Params { r, order, phi, ell }) = (machine.n(), machine.options(), machine.params());
    let (tight, kedlaya) = (machine.rule() == Rule::Tight, options.variant == Variant::Kedlaya);
    Some(match name {
        "n" => short(n).into(),
        "n_sym" => wording::or_symbol(n, "n").into(),
        "n_mod_r" => residue(n, r).into(),
        "n_below_r" => (*n < r.into()).into(),
        "bits" => n.bits().into(),
        "r" => r.into(),
        "ell" => ell.into(),
        "phi" => phi.into(),
        "order" => order.into(),
        "shared" => residue(n, r).gcd(&r).into(),
        "L_formula" => {
            if options.variant == Variant::BitLength { r"\lceil \log_2 n \rceil" } else { r"\log_2 n" }.into()
        }
        "L_is" => wording::scale_is(machine, 1).into(),
        "L2_is" => wording::scale_is(machine, 2).into(),
        "floor_L2" => facts.floor_l_squared.into(),
        "standard_ell" => facts.standard_ell.into(),
        "variant" => options.variant.name().into(),
        "tight" => tight.into(),
        "kedlaya" => kedlaya.into(),
        "forced_r" => options.r.is_some().into(),
        "forced_ell" => options.ell.is_some().into(),
        "skip_power" => options.skip.power.into(),
        "skip_gcd" => options.skip.gcd.into(),
        "altered" => (options != options.restored()).into(),
        "covered" => facts.covered.into(),
        "last_exponent" => machine.last_exponent().into(),
        "gcd_limit" => machine.gcd_limit().into(),
        "gcd_limit_formula" => if tight || kedlaya { r"\max(r, \ell)" } else { "r" }.into(),
        "factor_limit" => facts.factor_limit.into(),
        "first_a" => machine.first_a().into(),
        "moves" => machine.ladder().height().into(),
        _ => return None,
    })
}

fn result(moment: &Moment, name: &str) -> Option<Value> {
    let dossier = moment.dossier;
    let (n, facts, sweep) = (dossier.n(), &dossier.subject.facts, &dossier.sweep);
    let factor = dossier.decision_of(3).and_then(Decision::counter);
    let fermat = || [2u32, 3].map(BigUint::from).into_iter().map(|base| (base.modpow(n, n), base % n));
    Some(match name {
        "fermat" => fermat().map(|(power, _)| short(&power)).collect(),
        "fermat_passes" => fermat().map(|(power, base)| power == base).collect(),
        "power" => facts
            .power
            .as_ref()
            .map(|power| context! { base => short(&power.base), exponent => power.exponent })
            .into(),
        "factor" => factor.into(),
        "cofactor" => factor.map(|factor| short(&(n / factor))).into(),
        "small_factor" => facts.small_factor.into(),
        "small" => dossier.decision_of(4).is_some().into(),
        "stopped" => moment.is_hypothetical().into(),
        "passed" => sweep.passed.into(),
        "all_passed" => (sweep.passed == sweep.ell).into(),
        "failure" => sweep.failure.as_ref().map(mismatch).into(),
        "sweeping" => dossier.sweeping.into(),
        "time_left" => dossier.time_left().map(wording::duration).into(),
        "verdict" => dossier.outcome().verdict.name().into(),
        "decided_by" => dossier.outcome().decision.as_ref().map(Decision::name).into(),
        "composite" => dossier.is_composite().into(),
        "pascal" => {
            let Folding { terms, whole, .. } = Folding::of(moment.machine());
            moment.pascal().map(|_| context! { terms, whole }).into()
        }
        "survivor" => survivor(moment).into(),
        _ => return None,
    })
}

/// For any prime q that divides a composite n, C(n, q) is n/q mod n.
fn survivor(moment: &Moment) -> Option<Value> {
    let n = moment.dossier.n();
    let in_row = || moment.pascal()?.poly.support().nth(1).map(BigUint::from);
    let found = || Some(moment.dossier.factors.as_ref()?.primes.first()?.prime.clone());
    let q = in_row().or_else(found).filter(|q| q < n)?;
    Some(context! { q => short(&q), q_sym => wording::abridged(&q, 11), value => short(&(n / &q)) })
}

fn turn(moment: &Moment, name: &str) -> Option<Value> {
    let (machine, counter) = (moment.machine(), moment.position.counter().unwrap_or(0));
    let n = machine.n();
    let finding = match moment.position.place {
        Place::Run(state) => machine.finding(state),
        _ => None,
    };
    Some(match (name, finding) {
        ("root_found", Some(Finding::Root { root, exact })) => {
            context! { base => short(&root), power => short(&root.pow(counter)), exact }
        }
        ("candidate", Some(Finding::Order(order))) => {
            context! { order, residue => residue(n, counter), shared => residue(n, counter).gcd(&counter) }
        }
        ("common", Some(Finding::Gcd(value))) => context! { value, is_n => *n == value.into() },
        ("fold", _) => fold(moment, counter),
        ("congruence", _) => {
            let pair = moment.congruence();
            context! {
                base => wording::shifted("X", moment.rung().0),
                target => moment.target(),
                known => pair.is_some(),
                terms => pair.as_ref().map(|pair| pair.left.terms()),
                differences => pair.as_ref().map(|pair| pair.mismatches().len()),
            }
        }
        ("move", _) => {
            let (ladder, exponent) = (machine.ladder(), machine.ladder().exponent_after(counter));
            context! {
                made => counter,
                left => ladder.height().saturating_sub(counter),
                square => counter.checked_sub(1).and_then(|last| ladder.moves().get(last as usize)) == Some(&Move::Square),
                folded => exponent >= machine.params().r.into(),
                exponent => short(&exponent),
            }
        }
        _ => return None,
    })
}

fn fold(moment: &Moment, turn: u32) -> Value {
    let (folding, row) = (Folding::of(moment.machine()), moment.pascal());
    let terms = folding.dropping(turn);
    let (last, is_end) = (terms.end - 1, terms.end == folding.terms);
    context! {
        first => terms.start,
        last,
        bin => last % moment.params().r,
        value => row.as_ref().map(|row| short(&row.poly.coefficient(last))),
        live => row.as_ref().map(|row| terms.filter(|&k| row.heights[k as usize] > 0).count()),
        finished => is_end && folding.whole,
        exhausted => is_end && !folding.whole,
    }
}
