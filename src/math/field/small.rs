//! A field small enough to list. An element is the number whose digits in base p are its coefficients.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmallField {
    p: u32,
    /// Monic and irreducible, constant term first.
    h: Vec<u32>,
}

impl SmallField {
    /// F_p[X]/(h), unless it has more than `most` elements.
    pub fn new(p: u32, h: &[BigUint], most: u32) -> Option<Self> {
        p.checked_pow(h.len() as u32 - 1).filter(|&size| size <= most)?;
        Some(Self { p, h: h.iter().map(BigUint::to_u32).collect::<Option<_>>()? })
    }

    pub fn characteristic(&self) -> u32 {
        self.p
    }

    pub fn h(&self) -> &[u32] {
        &self.h
    }

    fn degree(&self) -> u32 {
        self.h.len() as u32 - 1
    }

    pub fn size(&self) -> u32 {
        self.p.pow(self.degree())
    }

    /// Constant term first.
    pub fn coefficients(&self, element: u32) -> Vec<u32> {
        (0..self.degree()).map(|place| element / self.p.pow(place) % self.p).collect()
    }

    /// The value at ζ of the polynomial with these coefficients, constant term first.
    fn reduce(&self, mut f: Vec<u32>) -> u32 {
        while f.len() >= self.h.len() {
            let (top, shift) = (f[f.len() - 1] % self.p, f.len() - self.h.len());
            f[shift..].iter_mut().zip(&self.h).for_each(|(c, h)| *c += (self.p - top) * h);
            f.pop();
        }
        f.iter().rev().fold(0, |element, c| element * self.p + c % self.p)
    }

    pub fn zeta_plus(&self, a: u32) -> u32 {
        self.reduce(vec![a % self.p, 1])
    }

    pub fn mul(&self, x: u32, y: u32) -> u32 {
        let (mut product, y) = (vec![0; 2 * self.h.len()], self.coefficients(y));
        for (i, c) in self.coefficients(x).into_iter().enumerate() {
            product[i..].iter_mut().zip(&y).for_each(|(sum, other)| *sum += c * other);
        }
        self.reduce(product)
    }

    /// 1, y, y², … without end.
    pub fn powers(&self, y: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, y)))
    }

    /// `None` for 0.
    pub fn order(&self, y: u32) -> Option<u32> {
        self.powers(y)
            .skip(1)
            .take(self.size() as usize)
            .position(|power| power == 1)
            .map(|place| place as u32 + 1)
    }

    /// yᵐ for m ≥ 1.
    pub fn power(&self, y: u32, m: &BigUint) -> u32 {
        let exponent = ((m - 1u32) % (self.size() - 1)).to_usize().unwrap_or(0) + 1;
        self.powers(y).nth(exponent).unwrap_or(0)
    }

    /// The products of at most `most` of these elements, with repeats.
    pub fn products(&self, factors: &BTreeSet<u32>, most: u32) -> BTreeSet<u32> {
        let (mut found, mut newest) = (BTreeSet::from([1]), vec![1]);
        for _ in 0..most.min(self.size()) {
            let longer = newest.iter().flat_map(|&x| factors.iter().map(move |&y| self.mul(x, y)));
            newest = longer.filter(|&product| found.insert(product)).collect();
        }
        found
    }

    /// The same field built on each irreducible factor of ζ's cyclotomic polynomial, this one first.
    pub fn siblings(&self) -> Vec<Self> {
        let zeta = self.zeta_plus(0);
        let roots = Vec::from_iter((1..self.size()).filter(|&y| self.order(y) == self.order(zeta)));
        let value = |g: &[u32], y: u32| {
            g.iter().rev().fold(0, |sum, c| {
                let product = self.mul(sum, y);
                product - product % self.p + (product + c) % self.p
            })
        };
        let monic = (0..self.size()).map(|low| [self.coefficients(low), vec![1]].concat());
        let others = monic.filter(|g| *g != self.h && roots.iter().any(|&y| value(g, y) == 0));
        [self.h.clone()].into_iter().chain(others).map(|h| Self { p: self.p, h }).collect()
    }
}
