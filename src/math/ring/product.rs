//! Products of any size: one convolution for each of a few primes, then the Chinese remainder theorem.

use super::Ring;
use super::convolution::{Convolution, Shape};
use super::crt::Crt;
use super::lanes::{Block, Kernel, LANES, Lanes};
use super::poly::Poly;
use super::primes::Prime;

/// The tables of one ring.
#[derive(Clone, Debug)]
pub struct Plan {
    convolutions: Vec<Convolution>,
    crt: Crt,
}

impl Plan {
    pub fn new(ring: &Ring) -> Self {
        // A coefficient of a folded product is at most r·(n − 1)², and the primes must cover twice that.
        let largest = (&ring.modulus.exact - 1u32).pow(2) * ring.r;
        let primes: Vec<Prime> = Prime::exceeding(largest.bits() + 1).collect();
        let mut plan = Self { convolutions: Vec::new(), crt: Crt::new(&ring.modulus, &primes) };
        let shape = Shape::for_factors(ring.r.div_ceil(LANES));
        ring.instructions.run(Tabulate { primes: &primes, shape, out: &mut plan.convolutions });
        plan
    }
}

struct Tabulate<'a> {
    primes: &'a [Prime],
    shape: Shape,
    out: &'a mut Vec<Convolution>,
}

impl Kernel for Tabulate<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        for &prime in self.primes {
            self.out.push(Convolution::new::<V>(prime, self.shape, Crt::weight(prime, self.primes)));
        }
    }
}

/// Memory that one product after another uses.
#[derive(Debug, Default)]
pub struct Scratch {
    /// The transform of each factor.
    values: [Vec<Block>; 2],
    /// For each block of the product, its residues mod each prime.
    residues: Vec<Block>,
}

/// Replaces f by f·g, or by f² if there is no g.
pub struct Product<'a> {
    pub ring: &'a Ring,
    pub plan: &'a Plan,
    pub scratch: &'a mut Scratch,
    pub f: &'a mut Poly,
    pub g: Option<&'a Poly>,
}

impl Kernel for Product<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self { ring, plan, scratch: Scratch { values, residues }, f, g } = self;
        // The first powers of X + a are short, and so are their transforms.
        let longest = f.blocks().max(g.map_or(0, Poly::blocks));
        let shape = Shape::for_factors(longest);
        let blocks = (2 * longest).min(ring.r.div_ceil(LANES));
        let primes = plan.convolutions.len();
        let residues = at_least(residues, blocks * primes);

        for (i, convolution) in plan.convolutions.iter().enumerate() {
            for (factor, values) in std::iter::once(&*f).chain(g).zip(values.iter_mut()) {
                convolution.evaluate::<V>(factor, shape, at_least(values, shape.blocks() + 1));
            }
            let [product, other] = values;
            convolution.multiply::<V>(shape, product, g.and(Some(other)));
            product[shape.blocks()] = Block::ZERO;
            let out = residues.chunks_exact_mut(primes).map(|row| &mut row[i]);
            convolution.fold::<V>(&product[..=shape.blocks()], ring.r, out);
        }

        f.resize(blocks);
        plan.crt.combine::<V>(&ring.modulus, residues, f.digits_mut());
        f.trim();
    }
}

/// The first `blocks` blocks of a buffer that only ever grows.
fn at_least(buffer: &mut Vec<Block>, blocks: usize) -> &mut [Block] {
    if buffer.len() < blocks {
        buffer.reserve_exact(blocks - buffer.len());
        buffer.resize(blocks, Block::ZERO);
    }
    &mut buffer[..blocks]
}
