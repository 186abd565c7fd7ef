//! The two sides of one congruence.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::run::difference;
use crate::markup::Charset;
use crate::math::ring::Poly;
use crate::wording;

/// (X + a)ⁿ beside Xⁿ + a. Both forms are written a term at a time, as there may be millions.
pub struct Comparison<'a> {
    pub n: &'a BigUint,
    /// The modulus, where that is not n.
    pub p: Option<&'a BigUint>,
    pub a: i128,
    pub left: &'a Poly,
    pub right: &'a Poly,
}

impl Comparison<'_> {
    /// The verdict comes last, where it is still on screen after a long polynomial.
    pub fn write_text(&self, out: &mut impl Write, charset: Charset) -> io::Result<()> {
        let Self { n, p, a, left, right } = *self;
        let mut write = |text: &str| out.write_all(charset.spell(text).as_bytes());
        let modulus = p.map_or("n".to_owned(), BigUint::to_string);
        write(&format!("With n = {n}, mod ({modulus}, {} − 1):\n", wording::power("X", left.r())))?;
        let shift = format!("{} {}", if a < 0 { "−" } else { "+" }, a.unsigned_abs());
        for (name, side) in [(format!("(X {shift})ⁿ"), left), (format!("  Xⁿ {shift}"), right)] {
            write(&format!("  {name} ≡ "))?;
            let terms = side.support().map(|index| (index as usize, side.coefficient(index)));
            wording::terms("X", terms).try_for_each(|term| write(&term))?;
            write("\n")?;
        }
        let Some(index) = left.differences(right).next() else {
            return write(&format!(
                "The congruence holds{}.\n",
                p.map(|p| format!(" mod {p}")).unwrap_or_default()
            ));
        };
        let difference = difference(&shift, index, [&left.coefficient(index), &right.coefficient(index)]);
        write(&format!("The congruence fails, so n is composite: {difference}.\n"))
    }
}

impl Serialize for Comparison<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("n", &self.n.to_string())?;
        object.serialize_entry("r", &self.left.r())?;
        object.serialize_entry("a", &self.a)?;
        self.p.map(|p| object.serialize_entry("p", &p.to_string())).transpose()?;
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
