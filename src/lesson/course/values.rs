//! The functions that the course's own texts and answers may call, beside the names that every lesson has.

use minijinja::{Error, ErrorKind, Value};
use num_bigint::BigUint;

use crate::aks::{Rule, tight};
use crate::analysis::WorkLimit;
use crate::lesson::arithmetic;
use crate::lesson::chapters::rebuild::MAP;
use crate::lesson::context::Context;
use crate::lesson::example::Example;
use crate::lesson::position::Position;
use crate::lesson::template;
use crate::math::cancel::Cancel;
use crate::proof::{Claim, Sides};

pub fn fill(cx: &Context, source: &str) -> Result<String, Error> {
    template::render(source, |name| lookup(cx, name))
}

pub fn evaluate(cx: &Context, source: &str) -> Result<Value, Error> {
    template::evaluate(source, &|name| lookup(cx, name))
}

pub fn fault(reason: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidOperation, reason.into())
}

fn claim(id: &str) -> Result<Claim, Error> {
    id.parse().map_err(|_| fault(format!("there is no claim '{id}'")))
}

/// Directly, or by way of other claims.
pub fn rests_on(claim: Claim, premise: Claim) -> bool {
    claim.premises(Rule::Standard).iter().any(|&direct| direct == premise || rests_on(direct, premise))
}

fn lookup(cx: &Context, name: &str) -> Result<Option<Value>, Error> {
    let (analysis, params) = (cx.analysis.clone(), cx.params());
    Ok(Some(match name {
        "on" => Value::from_function(|example: &str, source: &str| {
            let analysis = Example::named(example).map_err(fault)?.analysis();
            evaluate(&Context::new(analysis, Position::default(), WorkLimit::Bounded), source)
        }),
        "rests_on" => Value::from_function(|id: &str, premise: &str| {
            Ok::<_, Error>(rests_on(claim(id)?, claim(premise)?))
        }),
        "tool_of" => Value::from_function(|id: &str| {
            claim(id).map(|claim| {
                Value::from(MAP.iter().find(|entry| entry.claim == claim).map(|entry| entry.tool))
            })
        }),
        "is_introspective" => Value::from_function(move |m: u32| {
            let p = &analysis.prime().ok_or(fault("there is no p"))?.p;
            let sides = Sides::new(&BigUint::from(m), &[1], p, params.r, &Cancel::default()).ok().flatten();
            sides.map(|sides| sides.left == sides.right).ok_or(fault("the power is too large"))
        }),
        "crosses_for_t_up_to" => Value::from_function(move |last: u32| {
            (1..=last).any(|t| tight::bounds_cross(analysis.n(), t, params.ell))
        }),
        // In a lesson, `order` is that of n.
        "order_of" => return Ok(arithmetic::lookup("order")),
        _ => return Ok(cx.lookup(name)?.or_else(|| arithmetic::lookup(name))),
    }))
}
