//! The engine's arithmetic, for templates that must say what is wrong with any answer.

use minijinja::{Error, ErrorKind, Value};
use num_integer::Integer;

use crate::math::binomial::binomial;
use crate::math::factor::Factors;
use crate::math::residues::{order, phi, pow_mod, residue};
use crate::wording;

/// Binomial coefficients beyond this row would keep the screen waiting.
pub const LAST_ROW: u32 = 2000;

pub fn lookup(name: &str) -> Option<Value> {
    Some(match name {
        "gcd" => Value::from_function(|u: u32, v: u32| u.gcd(&v)),
        "phi" => Value::from_function(|m: u32| modulus(m).map(phi)),
        "power" => Value::from_function(|u: u32, e: u32, m: u32| modulus(m).map(|m| pow_mod(u, e, m))),
        "order" => Value::from_function(|u: u32, m: u32| modulus(m).map(|m| Value::from(order(u, m)))),
        "isqrt" => Value::from_function(u32::isqrt),
        "halvings" => Value::from_function(|count: u32| {
            modulus(count).map(|count| u32::BITS - (count - 1).leading_zeros())
        }),
        "factored" => Value::from_function(factored),
        "binomial" => Value::from_function(|top: u32, bottom: u32| {
            u64::try_from(binomial(row(top)?, bottom)).map_err(|_| out_of_range())
        }),
        "binomial_mod" => Value::from_function(|top: u32, bottom: u32, m: u32| {
            Ok::<_, Error>(residue(&binomial(row(top)?, bottom), modulus(m)?))
        }),
        _ => return None,
    })
}

fn factored(m: u32) -> Result<String, Error> {
    let factors = Factors::of(&modulus(m)?.into(), &Default::default()).map_err(|_| out_of_range())?;
    Ok(wording::factorisation(&factors))
}

fn modulus(m: u32) -> Result<u32, Error> {
    if m > 0 { Ok(m) } else { Err(out_of_range()) }
}

fn row(top: u32) -> Result<u32, Error> {
    if top <= LAST_ROW { Ok(top) } else { Err(out_of_range()) }
}

fn out_of_range() -> Error {
    Error::new(ErrorKind::InvalidOperation, "a number is out of range")
}
