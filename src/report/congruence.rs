//! The two sides of one congruence.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::run::difference;
use crate::aks::Mismatch;
use crate::markup::Charset;
use crate::math::ring::Poly;
use crate::wording;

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
        write(&format!("With n = {n}, mod (n, {} − 1):\n", wording::power("X", left.r())))?;
        for (name, side) in [(format!("(X + {a})ⁿ"), left), (format!("  Xⁿ + {a}"), right)] {
            write(&format!("  {name} ≡ "))?;
            let terms = side.support().map(|index| (index as usize, side.coefficient(index)));
            wording::terms("X", terms).try_for_each(|term| write(&term))?;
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
