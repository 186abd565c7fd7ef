//! The number-theoretic transform modulo one prime p.
//!
//! A polynomial mod X²ᵐ − w² is as good as its remainders mod Xᵐ − w and Xᵐ + w, which a layer of
//! butterflies puts in its two halves. Repeating that gives a tree with the values at roots of unity as
//! its leaves. Node k has children 2k and 2k + 1, and its w is entry k of one table, whatever its size.
//!
//! Sizes in the comments are in multiples of p. By [`Modulo::mul`], a twiddle times a number of size
//! s < 8 has size at most 1/2 + 3s/32.

use super::lanes::{Block, LANES, Lanes, flat};
use super::modulo::{Factor, Modulo};
use super::primes::{Prime, TWO_ADICITY};

/// The fewest blocks that can be transformed: four pairs, so that the processor has four things to do.
pub const SMALLEST: usize = 8;

/// The w of each node, and its inverse, at most 1/2 in size.
#[derive(Clone, Debug)]
pub struct Twiddles {
    forward: Vec<Block>,
    inverse: Vec<Block>,
}

impl Twiddles {
    /// The tables for the first `blocks` blocks of the tree.
    #[inline(always)]
    pub fn new<V: Lanes>(prime: Prime, blocks: usize) -> Self {
        let root = prime.root();
        let forward = Self::table::<V>(prime, root, blocks / 2);
        Self { forward, inverse: Self::table::<V>(prime, prime.inverse(root), blocks / 2) }
    }

    /// Bit j of an entry's index contributes a factor of order 2ʲ⁺².
    #[inline(always)]
    fn table<V: Lanes>(prime: Prime, root: u64, blocks: usize) -> Vec<Block> {
        let mut factors = [root; TWO_ADICITY - 1];
        for j in (1..factors.len()).rev() {
            factors[j - 1] = prime.mul(factors[j], factors[j]);
        }
        let (within_block, across_blocks) = factors.split_at(LANES.ilog2() as usize);
        let mut first = [1; LANES];
        for k in 1..LANES {
            first[k] = prime.mul(first[k - (1 << k.ilog2())], within_block[k.ilog2() as usize]);
        }
        let modulo = Modulo::<V>::new(prime.0 as f64);
        let mut table = Vec::with_capacity(blocks);
        table.push(Block(first.map(|w| prime.signed(w))));
        for k in 1..blocks {
            let factor = V::splat(prime.signed(across_blocks[k.ilog2() as usize]));
            let earlier = V::load(&table[k - (1 << k.ilog2())]);
            table.push(modulo.reduce(modulo.mul(earlier, factor)).block());
        }
        table
    }

    /// The c for which node k holds a polynomial mod Xᵐ − c, for an even k or k = 1.
    #[inline(always)]
    pub fn constant(&self, k: usize) -> f64 {
        if k == 1 { -1.0 } else { flat(&self.forward)[k / 2] }
    }

    /// Turns the coefficients of node k into values, in an order of their own.
    ///
    /// The length is a power of two from [`SMALLEST`]. Sizes go from at most 2 to at most 1.4.
    #[inline(always)]
    pub fn forward<V: Lanes>(&self, modulo: Modulo<V>, data: &mut [Block], mut k: usize) {
        let w = flat(&self.forward);
        let mut size = data.len();
        if size.ilog2().is_multiple_of(2) {
            let (low, high) = data.split_at_mut(size / 2);
            let twiddle = modulo.factor(V::splat(w[k]));
            for (a, b) in low.iter_mut().zip(high) {
                let [x, y] = split(modulo, [modulo.reduce(V::load(a)), V::load(b)], twiddle);
                (*a, *b) = (x.block(), y.block());
            }
            (size, k) = (size / 2, 2 * k);
        }
        while size > 2 {
            for (k, node) in (k..).zip(data.chunks_exact_mut(size)) {
                split_twice(modulo, node, &w[k], &w[2 * k..][..2]);
            }
            (size, k) = (size / 4, 4 * k);
        }
        for (k, pairs) in (k / 4..).zip(data.as_chunks_mut().0) {
            split_pairs(modulo, pairs, &PairTwiddles::new(w, k));
        }
    }

    /// Undoes [`forward`](Self::forward), but for a factor of the number of values.
    ///
    /// Sizes go from at most 0.59 to at most 1.9.
    #[inline(always)]
    pub fn inverse<V: Lanes>(&self, modulo: Modulo<V>, data: &mut [Block], k: usize) {
        let w = flat(&self.inverse);
        let blocks = data.len();
        for (k, pairs) in (k * blocks / SMALLEST..).zip(data.as_chunks_mut().0) {
            join_pairs(modulo, pairs, &PairTwiddles::new(w, k));
        }
        let mut size = SMALLEST;
        while size <= blocks {
            for (k, node) in ((k * blocks) >> size.ilog2()..).zip(data.chunks_exact_mut(size)) {
                join_twice(modulo, node, &w[k], &w[2 * k..][..2]);
            }
            size *= 4;
        }
        if blocks.ilog2().is_multiple_of(2) {
            let (low, high) = data.split_at_mut(blocks / 2);
            let twiddle = modulo.factor(V::splat(w[k]));
            for (a, b) in low.iter_mut().zip(high) {
                let [x, y] = join(modulo, [V::load(a), V::load(b)], twiddle);
                (*a, *b) = (modulo.reduce(x).block(), y.block());
            }
        }
    }
}

/// The butterfly: a + bXᵐ modulo Xᵐ − w and Xᵐ + w.
#[inline(always)]
fn split<V: Lanes>(modulo: Modulo<V>, [a, b]: [V; 2], w: Factor<V>) -> [V; 2] {
    let product = modulo.scale(b, w);
    [a + product, a - product]
}

/// Undoes [`split`] but for a factor of 2, given the inverse of its w.
#[inline(always)]
fn join<V: Lanes>(modulo: Modulo<V>, [a, b]: [V; 2], w: Factor<V>) -> [V; 2] {
    [a + b, modulo.scale(a - b, w)]
}

#[inline(always)]
fn quarters(node: &mut [Block]) -> [&mut [Block]; 4] {
    let quarter = node.len() / 4;
    let (a, rest) = node.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}

/// Two layers in one pass. From size 2, each result is a sum of terms of sizes 0.5, 0.69 and 0.76.
#[inline(always)]
fn split_twice<V: Lanes>(modulo: Modulo<V>, node: &mut [Block], w: &f64, children: &[f64]) {
    let (w, left, right) = (modulo.factor(V::splat(*w)), modulo.factor(V::splat(children[0])), modulo.factor(V::splat(children[1])));
    let [q0, q1, q2, q3] = quarters(node);
    for i in 0..q0.len() {
        let [a, c] = split(modulo, [modulo.reduce(V::load(&q0[i])), V::load(&q2[i])], w);
        let [b, d] = split(modulo, [V::load(&q1[i]), V::load(&q3[i])], w);
        let ([a, b], [c, d]) = (split(modulo, [a, b], left), split(modulo, [c, d], right));
        (q0[i], q1[i], q2[i], q3[i]) = (a.block(), b.block(), c.block(), d.block());
    }
}

/// Undoes [`split_twice`]. From size 1.9, no factor exceeds 7.6 and no result 1.72.
#[inline(always)]
fn join_twice<V: Lanes>(modulo: Modulo<V>, node: &mut [Block], w: &f64, children: &[f64]) {
    let (w, left, right) = (modulo.factor(V::splat(*w)), modulo.factor(V::splat(children[0])), modulo.factor(V::splat(children[1])));
    let [q0, q1, q2, q3] = quarters(node);
    for i in 0..q0.len() {
        let [a, b] = join(modulo, [V::load(&q0[i]), V::load(&q1[i])], left);
        let [c, d] = join(modulo, [V::load(&q2[i]), V::load(&q3[i])], right);
        let ([a, c], [b, d]) = (join(modulo, [a, c], w), join(modulo, [b, d], w));
        (q0[i], q1[i], q2[i], q3[i]) = (modulo.reduce(a).block(), b.block(), c.block(), d.block());
    }
}

/// The twiddles of the last four layers, for four nodes of two blocks each.
struct PairTwiddles<'a>(&'a [f64], &'a [f64], &'a [f64], &'a [f64]);

impl<'a> PairTwiddles<'a> {
    #[inline(always)]
    fn new(w: &'a [f64], k: usize) -> Self {
        Self(&w[4 * k..][..4], &w[8 * k..][..8], &w[16 * k..][..16], &w[32 * k..][..32])
    }
}

/// Runs the statements for i = 0, 1, 2 and 3, unrolled so that arrays indexed by i stay in registers.
macro_rules! four_times {
    ($i:ident => $body:expr) => {
        four_times!($i => $body; 0 1 2 3)
    };
    ($i:ident => $body:expr; $($index:literal)*) => {$({
        let $i = $index;
        $body;
    })*};
}

/// The last four layers. Interleaving a pair brings the two ends of each next butterfly into one lane.
///
/// Sizes grow from 2 to 2.69, 3.44 and 4.27, and the last layer brings them down to 1.4.
#[inline(always)]
fn split_pairs<V: Lanes>(modulo: Modulo<V>, data: &mut [Block; SMALLEST], w: &PairTwiddles) {
    let mut x = [[V::splat(0.0); 2]; 4];
    four_times!(i => x[i] = [V::load(&data[2 * i]), V::load(&data[2 * i + 1])]);
    four_times!(i => x[i] = V::interleave(split(modulo, x[i], modulo.factor(V::splat(w.0[i])))));
    four_times!(i => x[i] = V::interleave(split(modulo, x[i], modulo.factor(V::repeat::<2>(&w.1[2 * i..])))));
    four_times!(i => x[i] = V::interleave(split(modulo, x[i], modulo.factor(V::repeat::<4>(&w.2[4 * i..])))));
    four_times!(i => x[i] = split(modulo, [modulo.reduce(x[i][0]), x[i][1]], modulo.factor(V::repeat::<8>(&w.3[8 * i..]))));
    four_times!(i => [data[2 * i], data[2 * i + 1]] = [x[i][0].block(), x[i][1].block()]);
}

/// Undoes [`split_pairs`]. Sizes grow from 0.59 to 1.18 and 2.36, come down to 0.95, and end at 1.9.
#[inline(always)]
fn join_pairs<V: Lanes>(modulo: Modulo<V>, data: &mut [Block; SMALLEST], w: &PairTwiddles) {
    let mut x = [[V::splat(0.0); 2]; 4];
    four_times!(i => x[i] = [V::load(&data[2 * i]), V::load(&data[2 * i + 1])]);
    four_times!(i => x[i] = V::deinterleave(join(modulo, x[i], modulo.factor(V::repeat::<8>(&w.3[8 * i..])))));
    four_times!(i => x[i] = V::deinterleave(join(modulo, x[i], modulo.factor(V::repeat::<4>(&w.2[4 * i..])))));
    four_times!(i => x[i] = join(modulo, x[i], modulo.factor(V::repeat::<2>(&w.1[2 * i..]))));
    four_times!(i => x[i] = V::deinterleave([modulo.reduce(x[i][0]), x[i][1]]));
    four_times!(i => x[i] = join(modulo, x[i], modulo.factor(V::splat(w.0[i]))));
    four_times!(i => [data[2 * i], data[2 * i + 1]] = [x[i][0].block(), x[i][1].block()]);
}
