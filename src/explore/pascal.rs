//! Row n of Pascal's triangle mod n: the coefficients of (X + 1)ⁿ before any folding.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::math::cancel::{Cancel, Cancelled};
use crate::math::factor::{Factors, divide_out};
use crate::math::residues::{mul_mod, pow_mod, residue};

/// How far from either end a row is followed. A row up to twice this long is known in full.
pub const REACH: u32 = 1 << 19;

/// A term C(n, k)·Xᵏ that is not 0 mod n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Survivor {
    pub k: BigUint,
    pub coefficient: BigUint,
}

/// C(n, k) mod n for `count` values of k from `start`, stopping after k = n.
///
/// An entry is `None` only where k shares a factor with n and is beyond [`REACH`] from both ends.
pub fn window(
    n: &BigUint,
    start: &BigUint,
    count: usize,
    cancel: &Cancel,
) -> Result<Vec<Option<BigUint>>, Cancelled> {
    let mut entries = Vec::new();
    let mut wanted = Vec::new();
    for k in (0..count).map(|offset| start + offset).take_while(|k| k <= n) {
        cancel.check()?;
        let from_end = (n - &k).min(k);
        // k·C(n, k) is a multiple of n, so a k coprime to n leaves nothing.
        let vanishes = (n % from_end.clone().max(BigUint::one())).gcd(&from_end).is_one();
        wanted.extend(from_end.to_u32().filter(|&k| !vanishes && k <= REACH).map(|k| (k, entries.len())));
        entries.push(vanishes.then_some(BigUint::ZERO));
    }
    wanted.sort_unstable();
    let mut row = Row::new(n);
    for (k, index) in wanted {
        while row.k < k {
            cancel.check()?;
            row.advance();
        }
        entries[index] = Some(row.entry());
    }
    Ok(entries)
}

/// The first inner term that survives, where n is composite and its least prime factor q is known.
///
/// It is at k = q, and C(n, q) = (n/q)·C(n−1, q−1) is n/q mod n since C(n−1, q−1) ≡ 1 (mod q).
pub fn first_survivor(n: &BigUint, factors: &Factors) -> Option<Survivor> {
    let q = &factors.primes.first().filter(|least| least.prime < *n)?.prime;
    let hides_nothing_smaller = |cofactor: &BigUint| {
        q.to_u32().is_some_and(|q| q <= REACH && (2..q).all(|divisor| residue(cofactor, divisor) != 0))
    };
    factors
        .cofactor
        .as_ref()
        .is_none_or(hides_nothing_smaller)
        .then(|| Survivor { k: q.clone(), coefficient: n / q })
}

/// Walks along the row by C(n, k) = C(n, k−1)·(n−k+1)/k.
///
/// Dividing by a prime of n is impossible mod n, so those primes are counted instead. Each is met at
/// k = q, before any later numerator holds it, so n need not be factored first.
pub(super) struct Row<'n> {
    n: &'n BigUint,
    pub k: u32,
    /// C(n, k) mod n without its powers of the `counted` primes and without `unmet`.
    rest: BigUint,
    /// The part of the first numerator, n, whose primes are all above k.
    unmet: BigUint,
    counted: Vec<Counted>,
}

struct Counted {
    prime: u32,
    exponent: u32,
}

impl<'n> Row<'n> {
    pub fn new(n: &'n BigUint) -> Self {
        Self { n, k: 0, rest: BigUint::one(), unmet: BigUint::one(), counted: Vec::new() }
    }

    pub fn advance(&mut self) {
        let mut above = self.n - self.k;
        self.k += 1;
        let mut below = self.k;
        if below == 1 {
            self.unmet = above;
            return;
        }
        if residue(&self.unmet, below) == 0 {
            self.counted.push(Counted { prime: below, exponent: divide_out(&mut self.unmet, &below.into()) });
        }
        for Counted { prime, exponent } in &mut self.counted {
            if (self.k - 1).is_multiple_of(*prime) {
                *exponent += divide_out(&mut above, &(*prime).into());
            }
            while below.is_multiple_of(*prime) {
                below /= *prime;
                *exponent -= 1;
            }
        }
        // Adding the right multiple of n makes the division exact.
        let product = &self.rest * above;
        let inverse =
            i64::from(residue(self.n, below)).extended_gcd(&below.into()).x.rem_euclid(below.into());
        let multiple = mul_mod(below - residue(&product, below), inverse as u32, below);
        self.rest = (product + self.n * multiple) / below % self.n;
    }

    pub fn entry(&self) -> BigUint {
        let powers = self.counted.iter().map(|counted| BigUint::from(counted.prime).pow(counted.exponent));
        powers.fold(&self.rest * &self.unmet, |product, power| product * power) % self.n
    }
}

/// The entries of row n that are not 0 mod a prime p, by ascending k, unless there are more than `most`.
///
/// By Lucas's theorem, C(n, k) is the product of the binomials of their digits in base p.
pub fn row_mod_prime(n: u32, p: u32, most: u64) -> Option<Vec<(u32, u32)>> {
    let digits = Vec::from_iter(
        std::iter::successors(Some(n), |&rest| (rest >= p).then(|| rest / p)).map(|rest| rest % p),
    );
    digits
        .iter()
        .try_fold(1, |count, &digit| Some(count * (u64::from(digit) + 1)).filter(|&count| count <= most))?;
    Some(digits.iter().rev().fold(vec![(0, 1)], |higher, &digit| {
        let next = |&(k, entry): &(u32, u32)| {
            (k < digit).then(|| (k + 1, mul_mod(mul_mod(entry, digit - k, p), pow_mod(k + 1, p - 2, p), p)))
        };
        let small_row = Vec::from_iter(std::iter::successors(Some((0, 1)), next));
        let extended = higher.iter().flat_map(|&(high, factor)| {
            small_row.iter().map(move |&(k, entry)| (high * p + k, mul_mod(factor, entry, p)))
        });
        extended.collect()
    }))
}

/// How many entries of row n are not 0 mod qᵉ, for a prime q.
///
/// By Kummer's theorem, those are the k for which n − k takes fewer than e borrows in base q.
pub fn count_survivors(n: &BigUint, q: &BigUint, exponent: u32) -> BigUint {
    // For each number of borrows so far, the ways to arrive without a borrow and with one.
    let none = vec![[BigUint::ZERO, BigUint::ZERO]; exponent as usize];
    let (mut ways, mut rest) = (none.clone(), n.clone());
    ways[0][0] = BigUint::one();
    while rest.bits() > 0 {
        let (digit, mut next) = (&rest % q, none.clone());
        rest /= q;
        for (borrows, [plain, owing]) in ways.iter().enumerate() {
            let fitting = plain * (&digit + 1u32) + owing * &digit;
            if let Some([_, borrowing]) = next.get_mut(borrows + 1) {
                *borrowing += (plain + owing) * q - &fitting;
            }
            next[borrows][0] += fitting;
        }
        ways = next;
    }
    ways.into_iter().map(|[plain, _]| plain).sum()
}
