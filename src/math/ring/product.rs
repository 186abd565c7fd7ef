//! Products of any size: leading bits in floating point, the rest modulo a few primes, and then the
//! Chinese remainder theorem.

use super::Ring;
use super::convolution::Convolution;
use super::crt::Crt;
use super::estimate::Estimator;
use super::factors::{Buffer, Factors, Shape};
use super::lanes::{Block, Kernel, LANES, Lanes, flat};
use super::poly::Poly;
use super::primes::Prime;

/// The tables of one ring.
#[derive(Clone, Debug)]
pub struct Plan {
    estimator: Estimator,
    convolutions: Vec<Convolution>,
    crt: Crt,
}

impl Plan {
    pub fn new(ring: &Ring) -> Self {
        let primes = Prime::reaching(&Estimator::shortfall(&ring.modulus.exact, ring.r));
        let shape = Shape::for_factors(ring.r.div_ceil(LANES));
        let mut convolutions = Vec::new();
        ring.instructions.run(Tabulate { primes: &primes, shape, out: &mut convolutions });
        Self {
            estimator: Estimator::new(&ring.modulus, shape),
            convolutions,
            crt: Crt::new(&ring.modulus, &primes),
        }
    }
}

struct Tabulate<'a> {
    primes: &'a [Prime],
    shape: Shape,
    out: &'a mut Vec<Convolution>,
}

impl Kernel for Tabulate<'_> {
    #[cfg_attr(optimised, inline(always))]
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
    values: [Buffer; 2],
    estimate: Buffer,
    /// For each block of the product, its estimate and then its residues mod each prime.
    rows: Buffer,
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
    #[cfg_attr(optimised, inline(always))]
    fn run<V: Lanes>(self) {
        let Self { ring, plan, scratch: Scratch { values, estimate, rows }, f, g } = self;
        let factors = Factors { f, g };
        let blocks = (2 * factors.blocks()).min(ring.r.div_ceil(LANES));
        let terms = 1 + plan.convolutions.len();
        let rows = rows.first(blocks * terms);

        let product = plan.estimator.multiply::<V>(factors, values, estimate);
        for (i, row) in rows.chunks_exact_mut(terms).enumerate() {
            row[0] = folded::<V>(product, ring.r, i).block();
        }
        for (term, convolution) in (1..).zip(&plan.convolutions) {
            let (product, modulo) = (convolution.multiply::<V>(factors, values), convolution.modulo::<V>());
            for (i, row) in rows.chunks_exact_mut(terms).enumerate() {
                row[term] = modulo.reduce(folded(product, ring.r, i)).block();
            }
        }

        f.resize(blocks);
        plan.crt.combine::<V>(&ring.modulus, rows, f.digits_mut());
        f.trim();
    }
}

/// Block i of a product mod Xʳ−1.
#[cfg_attr(optimised, inline(always))]
fn folded<V: Lanes>(product: &[Block], r: usize, i: usize) -> V {
    let wrapped = flat(product).get(r + i * LANES..).unwrap_or_default();
    if wrapped.len() >= LANES {
        return V::load(&product[i]) + V::repeat::<LANES>(wrapped);
    }
    let mut padded = Block::ZERO;
    for (lane, &x) in padded.0.iter_mut().zip(wrapped) {
        *lane = x;
    }
    V::load(&product[i]) + V::load(&padded)
}
