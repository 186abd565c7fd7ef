//! The two sides of one congruence.

use std::io::{self, Write};

use num_bigint::BigUint;
use num_traits::One;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::run::{difference, power_of_x};
use crate::aks::Mismatch;
use crate::markup::Charset;
use crate::math::ring::Poly;

/// (X + a)ⁿ beside Xⁿ + a. Both forms are written a term at a time, as there may be millions.
pub struct Comparison<'a> {
    pub n: &'a BigUint,
    pub a: u64,
    pub left: &'a Poly,
    pub right: &'a Poly,
}

impl Comparison<'_> {
    /// The verdict comes last, where it is still on screen after a long polynomial.
    pub fn write_text(&self, out: &mut impl Write, charset: Charset) -> io::Result<()> {
        let Self { n, a, left, right } = *self;
        let mut write = |text: &str| out.write_all(charset.spell(text).as_bytes());
        write(&format!("With n = {n}, mod (n, {} − 1):\n", power_of_x(left.r())))?;
        for (name, side) in [(format!("(X + {a})ⁿ"), left), (format!("  Xⁿ + {a}"), right)] {
            let mut terms = side.support().map(|index| term(&side.coefficient(index), index));
            write(&format!("  {name} ≡ {}", terms.next().as_deref().unwrap_or("0")))?;
            terms.try_for_each(|term| write(&format!(" + {term}")))?;
            write("\n")?;
        }
        match Mismatch::between(a, left, right) {
            None => write("The congruence holds.\n"),
            Some(mismatch) => {
                write(&format!("The congruence fails, so n is composite: {}.\n", difference(&mismatch)))
            }
        }
    }
}

fn term(coefficient: &BigUint, index: u32) -> String {
    match index {
        0 => coefficient.to_string(),
        _ if coefficient.is_one() => power_of_x(index),
        _ => format!("{coefficient}{}", power_of_x(index)),
    }
}

impl Serialize for Comparison<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("n", &self.n.to_string())?;
        object.serialize_entry("r", &self.left.r())?;
        object.serialize_entry("a", &self.a)?;
        object.serialize_entry("holds", &(self.left == self.right))?;
        object.serialize_entry("left", &Coefficients(self.left))?;
        object.serialize_entry("right", &Coefficients(self.right))?;
        object.end()
    }
}

struct Coefficients<'a>(&'a Poly);

impl Serialize for Coefficients<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.coefficients().map(|coefficient| coefficient.to_string()))
    }
}
