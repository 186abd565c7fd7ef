//! Products mod (p, Xʳ−1) for one prime p.
//!
//! The whole product is found mod (Xᴬ − 1)(Xᴮ − c), for powers of two A ≥ B with Xᴮ − c dividing
//! Xᴬ + 1, and then folded. So a length just past a power of two costs little more than that power.

use super::digits::RADIX;
use super::lanes::{Block, LANES, Lanes, flat};
use super::modulo::Modulo;
use super::poly::Poly;
use super::primes::Prime;
use super::transform::{SMALLEST, Twiddles};

/// A and B, counted in blocks.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    major: usize,
    minor: usize,
}

impl Shape {
    /// The least that holds a product of factors with this many blocks each.
    pub fn for_factors(blocks: usize) -> Self {
        let major = blocks.next_power_of_two().max(SMALLEST);
        Self { major, minor: (2 * blocks).saturating_sub(major).next_power_of_two().max(SMALLEST) }
    }

    pub fn blocks(self) -> usize {
        self.major + self.minor
    }

    /// The node of Xᴮ − c in the tree of the transform. That of Xᴬ − 1 is 0.
    fn minor_node(self) -> usize {
        self.major >> self.minor.ilog2()
    }
}

/// The tables for one prime.
#[derive(Clone, Debug)]
pub struct Convolution {
    p: f64,
    twiddles: Twiddles,
    /// Entry j undoes the growth in a transform of 2ʲ blocks, halves, and multiplies by the weight.
    scales: Vec<f64>,
}

impl Convolution {
    /// Prepares products up to this shape, each of which is to come out multiplied by `weight`.
    #[inline(always)]
    pub fn new<V: Lanes>(prime: Prime, largest: Shape, weight: u64) -> Self {
        let halve = |&x: &u64| Some(if x.is_multiple_of(2) { x / 2 } else { x.midpoint(prime.0) });
        let halvings = std::iter::successors(Some(weight), halve).skip(LANES.ilog2() as usize + 1);
        let scales = halvings.take(largest.major.ilog2() as usize + 1).map(|x| prime.signed(x)).collect();
        Self { p: prime.0 as f64, twiddles: Twiddles::new::<V>(prime, largest.blocks()), scales }
    }

    /// Fills `values` with the transform of f.
    #[inline(always)]
    pub fn evaluate<V: Lanes>(&self, f: &Poly, shape: Shape, values: &mut [Block]) {
        let modulo = Modulo::<V>::new(self.p);
        let (major, minor) = values[..shape.blocks()].split_at_mut(shape.major);
        for (residue, digits) in major.iter_mut().zip(f.rows()) {
            // Horner's rule. The shift is exact, and the sum stays below 1.1·p.
            let mut sum = V::load(&digits[digits.len() - 1]);
            for digit in digits.iter().rev().skip(1) {
                sum = modulo.reduce(sum * V::splat(RADIX)) + V::load(digit);
            }
            *residue = sum.block();
        }
        major[f.blocks()..].fill(Block::ZERO);
        let occupied = f.blocks().max(1).next_multiple_of(shape.minor);
        let (lower, top) = major[..occupied].split_at(occupied - shape.minor);
        minor.copy_from_slice(top);
        self.wrap(modulo, shape, lower, minor);
        for (node, piece) in [(0, major), (shape.minor_node(), minor)] {
            self.twiddles.forward(modulo, piece, node);
        }
    }

    /// Multiplies two transforms, or squares one, and leaves the coefficients in `values`.
    #[inline(always)]
    pub fn multiply<V: Lanes>(&self, shape: Shape, values: &mut [Block], other: Option<&[Block]>) {
        let modulo = Modulo::<V>::new(self.p);
        let (major, minor) = values[..shape.blocks()].split_at_mut(shape.major);
        for (node, start, piece) in [(0, 0, &mut *major), (shape.minor_node(), shape.major, &mut *minor)] {
            let scale = V::splat(self.scales[piece.len().ilog2() as usize]);
            for (i, value) in (start..).zip(piece.iter_mut()) {
                let factor = V::load(other.map_or(&*value, |other| &other[i]));
                // The sizes are 1.4·p, then 0.87·p, then 0.59·p.
                *value = modulo.mul(modulo.mul(V::load(value), factor), scale).block();
            }
            self.twiddles.inverse(modulo, piece, node);
        }

        // With remainders 2u and 2v, the product is 2u + (Xᴬ − 1)·h, where h = u − v mod Xᴮ − c.
        let (lower, top) = major.split_at(shape.major - shape.minor);
        let c = V::splat(self.twiddles.constant(shape.minor_node()));
        for (i, v) in minor.iter_mut().enumerate() {
            let mut u = V::load(&top[i]);
            for chunk in lower.rchunks_exact(shape.minor) {
                u = modulo.mul(u, c) + V::load(&chunk[i]);
            }
            *v = modulo.reduce(u - V::load(v)).block();
        }
        for u in major.iter_mut() {
            *u = (V::load(u) + V::load(u)).block();
        }
        for (u, h) in major.iter_mut().zip(minor) {
            *u = (V::load(u) - V::load(h)).block();
        }
    }

    /// Continues Horner's rule for a remainder mod Xᴮ − c, from `sum` down through the `lower` terms.
    #[inline(always)]
    fn wrap<V: Lanes>(&self, modulo: Modulo<V>, shape: Shape, lower: &[Block], sum: &mut [Block]) {
        let c = V::splat(self.twiddles.constant(shape.minor_node()));
        for chunk in lower.rchunks_exact(shape.minor) {
            for (sum, term) in sum.iter_mut().zip(chunk) {
                *sum = (modulo.mul(V::load(sum), c) + V::load(term)).block();
            }
        }
    }

    /// Folds a product mod Xʳ−1 into least residues. The product must end with a block of zeros.
    #[inline(always)]
    pub fn fold<'a, V: Lanes>(&self, product: &[Block], r: usize, out: impl Iterator<Item = &'a mut Block>) {
        let modulo = Modulo::<V>::new(self.p);
        let mut wrapped = flat(product).get(r..).unwrap_or_default().chunks_exact(LANES);
        for (out, low) in out.zip(product) {
            let mut sum = V::load(low);
            if let Some(high) = wrapped.next() {
                sum = sum + V::repeat::<LANES>(high);
            }
            *out = modulo.reduce(sum).block();
        }
    }
}
