//! The fast Fourier transform, over residues or complex numbers.
//!
//! A polynomial mod X²ᵐ − w² is as good as its remainders mod Xᵐ − w and Xᵐ + w, which a layer of
//! butterflies puts in its two halves. Repeating that gives a tree with the values at roots of unity as
//! its leaves. Node k has children 2k and 2k + 1, and its w is entry k of one table, whatever its size.
//!
//! The sizes in the comments are those of residues, in multiples of p. A twiddle times a residue of
//! size s < 8 has size at most 1/2 + 3s/32: see [`Modulo::mul`](super::modulo::Modulo::mul).

/// The fewest blocks that can be transformed: four pairs, so that the processor has four things to do.
pub const SMALLEST: usize = 8;

/// The numbers that a transform works on, eight at a time, with their table of twiddles.
pub trait Butterflies: Copy {
    type Stored;
    type Value: Copy;
    type Twiddle: Copy;

    fn load(stored: &Self::Stored) -> Self::Value;

    fn store(value: Self::Value) -> Self::Stored;

    /// The w of `PERIOD` nodes from node k on, repeated to fill the lanes.
    fn twiddle<const PERIOD: usize>(self, k: usize) -> Self::Twiddle;

    /// The butterfly: a + bXᵐ modulo Xᵐ − w and Xᵐ + w.
    fn split(self, pair: [Self::Value; 2], w: Self::Twiddle) -> [Self::Value; 2];

    /// Undoes [`split`](Self::split) but for a factor of 2.
    fn join(self, pair: [Self::Value; 2], w: Self::Twiddle) -> [Self::Value; 2];

    /// Brings a residue down to size 1/2.
    fn reduce(self, value: Self::Value) -> Self::Value;

    fn interleave(pair: [Self::Value; 2]) -> [Self::Value; 2];

    fn deinterleave(pair: [Self::Value; 2]) -> [Self::Value; 2];
}

/// Turns the coefficients of node k into values, in an order of their own.
///
/// The length is a power of two from [`SMALLEST`]. Sizes go from at most 2 to at most 1.4.
#[cfg_attr(optimised, inline(always))]
pub fn forward<B: Butterflies>(over: B, data: &mut [B::Stored], mut k: usize) {
    let mut size = data.len();
    if size.ilog2().is_multiple_of(2) {
        let (low, high) = data.split_at_mut(size / 2);
        let w = over.twiddle::<1>(k);
        for (a, b) in low.iter_mut().zip(high) {
            let [x, y] = over.split([over.reduce(B::load(a)), B::load(b)], w);
            (*a, *b) = (B::store(x), B::store(y));
        }
        (size, k) = (size / 2, 2 * k);
    }
    while size > 2 {
        for (k, node) in (k..).zip(data.chunks_exact_mut(size)) {
            split_twice(over, node, k);
        }
        (size, k) = (size / 4, 4 * k);
    }
    for (i, pairs) in data.as_chunks_mut().0.iter_mut().enumerate() {
        split_pairs(over, pairs, k + 4 * i);
    }
}

/// Undoes [`forward`], but for a factor of the number of values.
///
/// Sizes go from at most 0.59 to at most 1.9.
#[cfg_attr(optimised, inline(always))]
pub fn inverse<B: Butterflies>(over: B, data: &mut [B::Stored], k: usize) {
    let blocks = data.len();
    for (i, pairs) in data.as_chunks_mut().0.iter_mut().enumerate() {
        join_pairs(over, pairs, k * blocks / 2 + 4 * i);
    }
    let mut size = SMALLEST;
    while size <= blocks {
        for (k, node) in ((k * blocks) >> size.ilog2()..).zip(data.chunks_exact_mut(size)) {
            join_twice(over, node, k);
        }
        size *= 4;
    }
    if blocks.ilog2().is_multiple_of(2) {
        let (low, high) = data.split_at_mut(blocks / 2);
        let w = over.twiddle::<1>(k);
        for (a, b) in low.iter_mut().zip(high) {
            let [x, y] = over.join([B::load(a), B::load(b)], w);
            (*a, *b) = (B::store(over.reduce(x)), B::store(y));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn quarters<T>(node: &mut [T]) -> [&mut [T]; 4] {
    let quarter = node.len() / 4;
    let (a, rest) = node.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}

/// Two layers in one pass. From size 2, each result is a sum of terms of sizes 0.5, 0.69 and 0.76.
#[cfg_attr(optimised, inline(always))]
fn split_twice<B: Butterflies>(over: B, node: &mut [B::Stored], k: usize) {
    let (w, left, right) = (over.twiddle::<1>(k), over.twiddle::<1>(2 * k), over.twiddle::<1>(2 * k + 1));
    let [q0, q1, q2, q3] = quarters(node);
    for i in 0..q0.len() {
        let [b, d] = over.split([B::load(&q1[i]), B::load(&q3[i])], w);
        let [a, c] = over.split([over.reduce(B::load(&q0[i])), B::load(&q2[i])], w);
        let ([a, b], [c, d]) = (over.split([a, b], left), over.split([c, d], right));
        (q0[i], q1[i], q2[i], q3[i]) = (B::store(a), B::store(b), B::store(c), B::store(d));
    }
}

/// Undoes [`split_twice`]. From size 1.9, no factor exceeds 7.6 and no result 1.72.
#[cfg_attr(optimised, inline(always))]
fn join_twice<B: Butterflies>(over: B, node: &mut [B::Stored], k: usize) {
    let (w, left, right) = (over.twiddle::<1>(k), over.twiddle::<1>(2 * k), over.twiddle::<1>(2 * k + 1));
    let [q0, q1, q2, q3] = quarters(node);
    for i in 0..q0.len() {
        let [a, b] = over.join([B::load(&q0[i]), B::load(&q1[i])], left);
        let [c, d] = over.join([B::load(&q2[i]), B::load(&q3[i])], right);
        let ([a, c], [b, d]) = (over.join([a, c], w), over.join([b, d], w));
        (q0[i], q1[i], q2[i], q3[i]) = (B::store(over.reduce(a)), B::store(b), B::store(c), B::store(d));
    }
}

/// The array of an expression for i = 0, 1, 2, 3. Unlike a loop or a closure, it is sure to stay in registers.
macro_rules! four {
    ($i:ident => $entry:expr) => {
        four!($i => $entry; 0 1 2 3)
    };
    ($i:ident => $entry:expr; $($index:literal)*) => {
        [$({ let $i = $index; $entry }),*]
    };
}

/// The last four layers, for four nodes of two blocks each, from node k on.
///
/// Interleaving a pair of blocks brings the two ends of each next butterfly into one lane. Sizes grow
/// from 2 to 2.69, 3.44 and 4.27, and the last layer brings them down to 1.4.
#[cfg_attr(optimised, inline(always))]
fn split_pairs<B: Butterflies>(over: B, data: &mut [B::Stored; SMALLEST], k: usize) {
    let x = four!(i => [B::load(&data[2 * i]), B::load(&data[2 * i + 1])]);
    let x = four!(i => B::interleave(over.split(x[i], over.twiddle::<1>(k + i))));
    let x = four!(i => B::interleave(over.split(x[i], over.twiddle::<2>(2 * (k + i)))));
    let x = four!(i => B::interleave(over.split(x[i], over.twiddle::<4>(4 * (k + i)))));
    let x = four!(i => over.split([over.reduce(x[i][0]), x[i][1]], over.twiddle::<8>(8 * (k + i))));
    four!(i => [data[2 * i], data[2 * i + 1]] = [B::store(x[i][0]), B::store(x[i][1])]);
}

/// Undoes [`split_pairs`]. Sizes grow from 0.59 to 1.18 and 2.36, come down to 0.95, and end at 1.9.
#[cfg_attr(optimised, inline(always))]
fn join_pairs<B: Butterflies>(over: B, data: &mut [B::Stored; SMALLEST], k: usize) {
    let x = four!(i => [B::load(&data[2 * i]), B::load(&data[2 * i + 1])]);
    let x = four!(i => over.join(x[i], over.twiddle::<8>(8 * (k + i))));
    let x = four!(i => over.join(B::deinterleave(x[i]), over.twiddle::<4>(4 * (k + i))));
    let x = four!(i => over.join(B::deinterleave(x[i]), over.twiddle::<2>(2 * (k + i))));
    let x = four!(i => over.join(B::deinterleave([over.reduce(x[i][0]), x[i][1]]), over.twiddle::<1>(k + i)));
    four!(i => [data[2 * i], data[2 * i + 1]] = [B::store(x[i][0]), B::store(x[i][1])]);
}
