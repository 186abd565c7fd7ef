//! Working out a typed polynomial mod m, or mod (m, Xʳ−1).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::input::polynomial::{Formula, Operation};
use crate::math::cost::{coefficient_work, power_work};
use crate::math::ring::{Poly, Ring};

/// Without folding, no result is longer than this.
pub const MAX_DEGREE: u32 = 1 << 16;
/// Taking one coefficient out of a polynomial and putting it back costs about this many multiplications.
const HANDLING: u64 = 16;

/// Both are found before any arithmetic is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Degree,
    Work,
}

/// The coefficients, constant term first: r of them, or with no r as far as the last that is not zero.
pub fn evaluate(
    formula: &Formula,
    modulus: &BigUint,
    r: Option<u32>,
    budget: u64,
) -> Result<Vec<BigUint>, Refusal> {
    // A ring with a place for every term never folds.
    let len = r
        .or_else(|| degree(formula).filter(|&degree| degree <= MAX_DEGREE).map(|degree| degree + 1))
        .ok_or(Refusal::Degree)?;
    if work(formula, modulus, len) > budget {
        return Err(Refusal::Work);
    }
    let ring = Ring::new(modulus, len);
    let (mut space, mut results) = (ring.workspace(), Vec::<Poly>::new());
    let constant = |value: &BigInt| ring.poly([value.mod_floor(&modulus.clone().into()).into_parts().1]);
    for operation in &formula.0 {
        let mut latest = || results.pop().unwrap_or_else(|| ring.poly([]));
        let result = match operation {
            Operation::Constant(value) => constant(value),
            Operation::X => ring.binomial(1, 0),
            Operation::Add => {
                ring.poly(latest().coefficients().zip(latest().coefficients()).map(|(a, b)| a + b))
            }
            Operation::Multiply => {
                let mut product = latest();
                space.mul(&mut product, &latest());
                product
            }
            Operation::Raise(exponent) => {
                let (base, mut power) = (latest(), constant(&1.into()));
                for bit in (0..exponent.bits()).rev() {
                    space.square(&mut power);
                    if exponent.bit(bit) {
                        space.mul(&mut power, &base);
                    }
                }
                power
            }
        };
        results.push(result);
    }
    let mut coefficients = Vec::from_iter(results.iter().flat_map(Poly::coefficients));
    while r.is_none() && coefficients.len() > 1 && coefficients.pop_if(|last| last.is_zero()).is_some() {}
    Ok(coefficients)
}

/// The most that the degree can be.
fn degree(formula: &Formula) -> Option<u32> {
    let mut degrees: Vec<u32> = Vec::new();
    for operation in &formula.0 {
        let degree = match operation {
            Operation::Constant(_) => 0,
            Operation::X => 1,
            Operation::Add => degrees.pop()?.max(degrees.pop()?),
            Operation::Multiply => degrees.pop()?.saturating_add(degrees.pop()?),
            Operation::Raise(exponent) => {
                degrees.pop()?.saturating_mul(exponent.to_u32().unwrap_or(u32::MAX))
            }
        };
        degrees.push(degree);
    }
    degrees.pop()
}

fn work(formula: &Formula, modulus: &BigUint, len: u32) -> u64 {
    let of = |operation: &Operation| match operation {
        Operation::Multiply => power_work(modulus, len, 1),
        Operation::Raise(exponent) => power_work(modulus, len, exponent.bits() + exponent.count_ones()),
        Operation::Constant(_) | Operation::X | Operation::Add => {
            coefficient_work(modulus, HANDLING * u64::from(len))
        }
    };
    formula.0.iter().map(of).fold(0, u64::saturating_add)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::polynomial;
    use crate::testing;

    fn worked(text: &str, modulus: &BigUint, r: Option<u32>) -> Result<Vec<BigUint>, Refusal> {
        evaluate(&polynomial::read(text).unwrap(), modulus, r, 1 << 30)
    }

    #[test]
    fn results_agree_with_pari() {
        for row in testing::vectors("calculator") {
            let (modulus, r) =
                (testing::big(row["mod"].as_str().unwrap()), row["r"].as_u64().filter(|&r| r > 0));
            let expected =
                row["value"].as_array().unwrap().iter().map(|value| testing::big(value.as_str().unwrap()));
            assert_eq!(
                worked(row["typed"].as_str().unwrap(), &modulus, r.map(|r| r as u32)),
                Ok(expected.collect()),
                "{row}"
            );
        }
    }

    #[test]
    fn too_much_is_refused_before_it_is_begun() {
        assert_eq!(worked("(x+1)^(10^100)", &7u32.into(), None), Err(Refusal::Degree));
        assert_eq!(worked("((x+1)^(2^4000))^(2^4000)", &7u32.into(), Some(1 << 19)), Err(Refusal::Work));
        let deep = "(".repeat(65) + "x";
        for (text, reason) in [
            ("2^x", "no X in it"),
            ("x^-1", "not negative"),
            ("y", "unexpected 'y'"),
            ("x2", "X^2"),
            ("x^9^9^9", "2^4096"),
            (&deep, "64 levels"),
            ("(x", "still open"),
            ("", "nothing"),
        ] {
            assert!(polynomial::read(text).unwrap_err().contains(reason), "{text}");
        }
    }
}
