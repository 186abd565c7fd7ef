//! The ring of polynomials mod (n, Xʳ−1): coefficients are reduced mod n, exponents mod r.

use num_bigint::BigUint;
use num_traits::Zero;

/// The ring for one modulus n ≥ 2 and one r ≥ 1. Threads may share it.
#[derive(Clone, Debug)]
pub struct Ring {
    modulus: BigUint,
    r: usize,
}

/// An element of a [`Ring`]: r coefficients, each below the modulus, constant term first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly(Vec<BigUint>);

/// One thread's means of multiplying in a [`Ring`].
#[derive(Debug)]
pub struct Workspace<'ring> {
    ring: &'ring Ring,
}

impl Ring {
    /// The ring mod (`modulus`, Xʳ−1).
    pub fn new(modulus: &BigUint, r: u32) -> Self {
        Self { modulus: modulus.clone(), r: r as usize }
    }

    /// The polynomial with these coefficients, constant term first, folded and reduced.
    pub fn poly(&self, coefficients: impl IntoIterator<Item = BigUint>) -> Poly {
        let mut bins = vec![BigUint::ZERO; self.r];
        for (exponent, coefficient) in coefficients.into_iter().enumerate() {
            bins[exponent % self.r] += coefficient;
        }
        Poly(bins.into_iter().map(|sum| sum % &self.modulus).collect())
    }

    /// X^`exponent` + a.
    pub fn binomial(&self, exponent: u32, a: u64) -> Poly {
        let mut bins = vec![BigUint::ZERO; self.r];
        bins[0] += a;
        bins[exponent as usize % self.r] += 1u32;
        self.poly(bins)
    }

    /// Scratch space for products.
    pub fn workspace(&self) -> Workspace<'_> {
        Workspace { ring: self }
    }
}

impl<'ring> Workspace<'ring> {
    /// The ring that this workspace multiplies in.
    pub fn ring(&self) -> &'ring Ring {
        self.ring
    }

    /// Replaces f by f².
    pub fn square(&mut self, f: &mut Poly) {
        self.mul(f, &f.clone());
    }

    /// Replaces f by f·g.
    pub fn mul(&mut self, f: &mut Poly, g: &Poly) {
        let slot = (2 * self.ring.modulus.bits() as usize + 24).div_ceil(32);
        let pack = |poly: &Poly| {
            let mut digits = vec![0; slot * poly.0.len()];
            for (place, coefficient) in digits.chunks_mut(slot).zip(&poly.0) {
                place.iter_mut().zip(coefficient.iter_u32_digits()).for_each(|(to, from)| *to = from);
            }
            BigUint::new(digits)
        };
        *f = self.ring.poly((pack(f) * pack(g)).to_u32_digits().chunks(slot).map(BigUint::from_slice));
    }

    /// Replaces f by f·(X + a).
    pub fn mul_linear(&mut self, f: &mut Poly, a: u64) {
        let r = self.ring.r;
        *f = self.ring.poly((0..r).map(|i| &f.0[i] * a + &f.0[(i + r - 1) % r]));
    }
}

impl Poly {
    /// The number of coefficients.
    pub fn r(&self) -> u32 {
        self.0.len() as u32
    }

    /// The coefficient of X^`index`, for `index` < r.
    pub fn coefficient(&self, index: u32) -> BigUint {
        self.0[index as usize].clone()
    }

    /// All r coefficients, constant term first.
    pub fn coefficients(&self) -> impl Iterator<Item = BigUint> + '_ {
        (0..self.r()).map(|index| self.coefficient(index))
    }

    /// The indices of the coefficients that are not zero, ascending.
    pub fn support(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.r()).filter(|&index| !self.0[index as usize].is_zero())
    }

    /// The indices at which two elements of one ring differ, ascending.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = u32> + 'a {
        (0..self.r()).filter(|&index| self.0[index as usize] != other.0[index as usize])
    }
}
