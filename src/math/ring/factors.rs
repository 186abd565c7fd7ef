//! What every way of multiplying by transforms starts from.

use super::lanes::Block;
use super::poly::Poly;
use super::transform::SMALLEST;

/// f and g, or f twice if there is no g.
#[derive(Clone, Copy)]
pub struct Factors<'a> {
    pub f: &'a Poly,
    pub g: Option<&'a Poly>,
}

impl<'a> Factors<'a> {
    /// Those that need a transform.
    pub fn distinct(self) -> impl Iterator<Item = &'a Poly> {
        std::iter::once(self.f).chain(self.g)
    }

    /// The length of the longer. The first powers of X + a are short, and so are their transforms.
    pub fn blocks(self) -> usize {
        self.f.blocks().max(self.g.map_or(0, Poly::blocks))
    }

    pub fn shape(self) -> Shape {
        Shape::for_factors(self.blocks())
    }
}

/// Room for a product as two powers of two A ≥ B, counted in blocks.
///
/// With two, a length just past a power of two costs little more than that power.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub major: usize,
    pub minor: usize,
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
}

/// Scratch memory that only ever grows.
#[derive(Debug, Default)]
pub struct Buffer(Vec<Block>);

impl Buffer {
    /// The first `blocks` blocks, holding whatever was left in them.
    pub fn first(&mut self, blocks: usize) -> &mut [Block] {
        if self.0.len() < blocks {
            self.0.reserve_exact(blocks - self.0.len());
            self.0.resize(blocks, Block::ZERO);
        }
        &mut self.0[..blocks]
    }
}
