//! The result of one run.

use itertools::Itertools;
use num_bigint::BigUint;
use serde::Serialize;

use crate::aks::{Decision, Machine, Mismatch, Outcome, Params, Shortfall, Variant, Verdict};
use crate::markup::{subscript, superscript};
use crate::wording::power;

/// The object that `test --json` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct RunRecord {
    n: String,
    variant: Variant,
    r: Option<u32>,
    order: Option<u32>,
    phi: Option<u32>,
    ell: Option<u32>,
    verdict: Verdict,
    decided_by: Option<&'static str>,
    witness: Option<Witness>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
enum Witness {
    Power { base: String, exponent: u32 },
    Factor { factor: String },
    Coefficient { a: u64, index: u32, left: String, right: String },
}

impl RunRecord {
    pub fn new(machine: &Machine, outcome: &Outcome) -> Self {
        let decision = outcome.decision.as_ref();
        // A run that ends at step 1 never chooses r.
        let params = decision.is_none_or(|decision| decision.step() > 1).then(|| machine.params());
        Self {
            n: machine.n().to_string(),
            variant: machine.options().variant,
            r: params.map(|params| params.r),
            order: params.and_then(|params| params.order),
            phi: params.map(|params| params.phi),
            ell: params.map(|params| params.ell),
            verdict: outcome.verdict,
            decided_by: decision.map(Decision::name),
            witness: decision.and_then(Witness::of),
        }
    }
}

impl Witness {
    fn of(decision: &Decision) -> Option<Self> {
        Some(match decision {
            Decision::PerfectPower { base, exponent } => {
                Self::Power { base: base.to_string(), exponent: *exponent }
            }
            Decision::Gcd { factor } => Self::Factor { factor: factor.to_string() },
            Decision::Congruence(Mismatch { a, index, left, right }) => {
                Self::Coefficient { a: *a, index: *index, left: left.to_string(), right: right.to_string() }
            }
            Decision::SmallN | Decision::AllCongruences => return None,
        })
    }
}

/// The line that `test` prints: the number, its verdict and the reason.
pub fn line(machine: &Machine, outcome: &Outcome) -> String {
    format!("{}: {}. {}", machine.n(), outcome.verdict.name(), reason(machine, outcome))
}

/// One sentence, with a witness that a person could check.
pub fn reason(machine: &Machine, outcome: &Outcome) -> String {
    let (n, Params { r, ell, .. }) = (machine.n(), machine.params());
    let ring = format!("mod (n, {} − 1)", power("X", r));
    match &outcome.decision {
        None => format!("The run stopped before it had checked all {ell} congruences."),
        Some(Decision::PerfectPower { base, exponent }) => {
            format!("Step 1 finds that it is {base}{}.", superscript(&exponent.to_string()))
        }
        Some(Decision::Gcd { factor }) => format!("Step 3 finds that it is {factor} × {}.", n / *factor),
        Some(Decision::SmallN) => {
            format!(
                "Step 3 looks for factors up to {}, which reaches n, and finds none.",
                machine.gcd_limit()
            )
        }
        Some(Decision::Congruence(mismatch)) => {
            let Mismatch { a, index, left, right } = mismatch;
            format!(
                "Step 5 fails at a = {a}: {ring}, {}.",
                difference(&format!("+ {a}"), *index, [left, right])
            )
        }
        Some(Decision::AllCongruences) => {
            let passed = match ell {
                1 => format!("The one congruence holds {ring}"),
                _ => format!("All {ell} congruences hold {ring}"),
            };
            match machine.shortfalls().into_iter().map(|each| given_up(each, machine.params())).join(", and ")
            {
                lacking if lacking.is_empty() => format!("{passed}."),
                lacking => format!("{passed}, but {lacking}."),
            }
        }
    }
}

/// Where the two sides of a congruence part, as a clause.
/// `shift` is a with its sign, as in `+ 2`.
pub(super) fn difference(shift: &str, index: u32, [left, right]: [&BigUint; 2]) -> String {
    let term = match index {
        0 => "the constant term".to_owned(),
        _ => format!("the coefficient of {}", power("X", index)),
    };
    format!("{term} is {left} in (X {shift})ⁿ but {right} in Xⁿ {shift}")
}

fn given_up(shortfall: Shortfall, Params { r, ell, .. }: Params) -> String {
    let ord = format!("ord{}(n)", subscript(&r.to_string()));
    match shortfall {
        Shortfall::SharedFactor => format!("r = {r} shares a factor with n"),
        Shortfall::SmallOrder { order, floor_l_squared } => {
            format!("{ord} = {order} does not exceed ⌊L²⌋ = {floor_l_squared}")
        }
        Shortfall::FewCongruences { needed } => {
            format!("ℓ = {ell} is below the {needed} that the proof needs")
        }
        Shortfall::NoPrimitiveRoot { order } => {
            format!("{ord} = {order}, so n is not a primitive root mod an odd prime r")
        }
        Shortfall::BoundsApart => format!("ℓ = {ell} is too small for the bounds to cross"),
        Shortfall::PowerSkipped => "step 1 was skipped".to_owned(),
        Shortfall::GcdSkipped => "steps 3 and 4 were skipped".to_owned(),
    }
}
