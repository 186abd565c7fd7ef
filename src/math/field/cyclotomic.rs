//! The cyclotomic polynomial Φ_r, and one of its irreducible factors mod p.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::math::cancel::{Cancel, Cancelled};
use crate::math::ladder::{Ladder, Move};
use crate::math::residues::{mul_mod, phi, prime_divisors, residue};
use crate::math::ring::{Poly, Ring, Workspace};

/// Φ_r mod p for r ≥ 2, constant term first, as the power series ∏(1 − X^(r/k))^μ(k) over k | r.
pub fn cyclotomic(r: u32, p: &BigUint) -> Vec<BigUint> {
    let primes = prime_divisors(r);
    let mut series = vec![0i64; phi(r) as usize + 1];
    series[0] = 1;
    for subset in 0..1u32 << primes.len() {
        let k: u32 = (0..).zip(&primes).filter(|(bit, _)| subset >> bit & 1 == 1).map(|(_, q)| q).product();
        let step = (r / k) as usize;
        // The coefficients of Φ_r itself fit, so an overflow on the way does no harm.
        if subset.count_ones() % 2 == 0 {
            (step..series.len()).rev().for_each(|i| series[i] = series[i].wrapping_sub(series[i - step]));
        } else {
            (step..series.len()).for_each(|i| series[i] = series[i].wrapping_add(series[i - step]));
        }
    }
    let reduce = |c: i64| if c < 0 { (p - c.unsigned_abs() % p) % p } else { c.unsigned_abs() % p };
    series.into_iter().map(reduce).collect()
}

/// Narrows down the roots of Φ_r, with ring products alone, to those of one irreducible factor.
///
/// It holds a polynomial that vanishes at every r-th root of unity except the roots still in play.
pub struct Sieve<'ring> {
    work: Workspace<'ring>,
    p: &'ring BigUint,
    survivors: Poly,
    random: u64,
}

impl<'ring> Sieve<'ring> {
    /// Starts with all the primitive roots. `ring` is the ring mod (p, Xʳ−1).
    pub fn new(ring: &'ring Ring, p: &'ring BigUint, r: u32) -> Self {
        let (mut work, mut survivors) = (ring.workspace(), ring.poly([BigUint::one()]));
        for q in prime_divisors(r) {
            let zeros = std::iter::repeat_n(BigUint::ZERO, (r / q - 1) as usize);
            work.mul(&mut survivors, &ring.poly([p - 1u32].into_iter().chain(zeros).chain([BigUint::one()])));
        }
        Self { work, p, survivors, random: 0 }
    }

    /// Drops about half of the factors in play, though never all.
    ///
    /// A polynomial that Frobenius fixes takes one value in F_p on all the roots of a factor. The factors
    /// where that value is a non-zero square are dropped.
    pub fn halve(&mut self, cancel: &Cancel) -> Result<(), Cancelled> {
        let fixed = self.random_fixed_polynomial();
        let mut power = fixed.clone();
        for step in Ladder::new(&(self.p >> 1)).moves() {
            cancel.check()?;
            match step {
                Move::Square => self.work.square(&mut power),
                Move::Multiply => self.work.mul(&mut power, &fixed),
            }
        }
        let constant = power.coefficient(0) + self.p - 1u32;
        let mut left = self.work.ring().poly([constant].into_iter().chain(power.coefficients().skip(1)));
        self.work.mul(&mut left, &self.survivors);
        if left.support().next().is_some() {
            self.survivors = left;
        }
        Ok(())
    }

    /// A monic polynomial of degree d that is a factor of Φ_r if only one factor is still in play.
    ///
    /// The coefficients of the polynomial held are then a linear recurrence of order d, which Berlekamp
    /// and Massey's algorithm finds from 2d ≤ r terms.
    pub fn candidate(&self, d: usize, cancel: &Cancel) -> Result<Option<Vec<BigUint>>, Cancelled> {
        let p = self.p;
        let terms: Vec<_> = self.survivors.coefficients().take(2 * d).collect();
        let (mut rule, mut earlier) = (vec![BigUint::one()], vec![BigUint::one()]);
        let (mut earlier_inverse, mut lag) = (BigUint::one(), 0);
        for seen in 0..terms.len() {
            cancel.check()?;
            lag += 1;
            let error = rule.iter().zip(terms[..=seen].iter().rev()).map(|(c, term)| c * term);
            let error = error.sum::<BigUint>() % p;
            if error.is_zero() {
                continue;
            }
            let outgrown = (2 * (rule.len() - 1) <= seen).then(|| rule.clone());
            let scale = (p - &error) * &earlier_inverse % p;
            rule.resize(rule.len().max(earlier.len() + lag), BigUint::ZERO);
            rule[lag..].iter_mut().zip(&earlier).for_each(|(c, old)| *c = (old * &scale + &*c) % p);
            if let Some(outgrown) = outgrown {
                let Some(inverse) = error.modinv(p) else { return Ok(None) };
                (earlier, earlier_inverse, lag) = (outgrown, inverse, 0);
            }
        }
        rule.reverse();
        Ok((rule.len() == d + 1).then_some(rule))
    }

    /// Frobenius sends Xⁱ to Xᵖⁱ, so it fixes a polynomial with one coefficient for each orbit of i ↦ pi.
    fn random_fixed_polynomial(&mut self) -> Poly {
        let r = self.survivors.r();
        let p = residue(self.p, r);
        let mut coefficients = vec![None; r as usize];
        for start in 0..r {
            // Knuth's linear congruential generator, from a fixed seed: h is the same on every run.
            self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let mut i = start;
            while coefficients[i as usize].is_none() {
                coefficients[i as usize] = Some((self.random >> 32) as u32);
                i = mul_mod(i, p, r);
            }
        }
        self.work.ring().poly(coefficients.into_iter().flatten().map(BigUint::from))
    }
}
