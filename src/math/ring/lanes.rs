//! Eight doubles at a time, on whichever instructions the processor has.
//!
//! The arithmetic is written once, over [`Lanes`]. All of it is `inline(always)`, since code gets an
//! instruction set only by being inlined into a function that enables it.
//! An unoptimised build would give every inlined copy its own stack space and overflow, so there the large
//! functions are left as calls.

use std::ops::{Add, Mul, Sub};

use bytemuck::{Pod, Zeroable};

/// How many numbers are worked on at once.
pub const LANES: usize = 8;

/// Eight numbers in memory, filling one cache line. Also the portable [`Lanes`].
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Block(pub [f64; LANES]);

impl Block {
    pub const ZERO: Self = Self([0.0; LANES]);
}

/// The numbers of these blocks, one after another.
#[inline(always)]
pub fn flat(blocks: &[Block]) -> &[f64] {
    bytemuck::must_cast_slice(blocks)
}

/// Eight numbers in registers.
pub trait Lanes: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn load(block: &Block) -> Self;

    fn block(self) -> Block;

    fn floor(self) -> Self;

    /// self·b + c, rounded once or twice.
    fn mul_add(self, b: Self, c: Self) -> Self;

    /// self·b − c, likewise.
    fn mul_sub(self, b: Self, c: Self) -> Self;

    /// self·b + c with the product not rounded, for a c that cancels its leading bits.
    fn exact_mul_add(self, b: Self, c: Self) -> Self;

    /// self·b − c, likewise.
    fn exact_mul_sub(self, b: Self, c: Self) -> Self;

    /// a₀ b₀ a₁ b₁ a₂ b₂ a₃ b₃ and a₄ b₄ … a₇ b₇.
    fn interleave(pair: [Self; 2]) -> [Self; 2];

    /// Undoes [`interleave`](Self::interleave).
    fn deinterleave(pair: [Self; 2]) -> [Self; 2];

    /// The last lane of `before`, then the first seven of these.
    fn shift_in(self, before: Self) -> Self;

    /// Runs a large `inline(always)` closure, as a function of its own where that costs no speed.
    #[inline(always)]
    fn apart(work: impl FnOnce()) {
        work();
    }

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::load(&Block([x; LANES]))
    }

    /// The first `PERIOD` of these numbers, repeated to fill the lanes.
    #[inline(always)]
    fn repeat<const PERIOD: usize>(numbers: &[f64]) -> Self {
        let x = &numbers[..PERIOD];
        let at = |lane: usize| x[lane % PERIOD];
        Self::load(&Block([at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)]))
    }

    /// The integer nearest to self·b, or to that product rounded, which must be below 2⁵¹ in size.
    #[inline(always)]
    fn round_product(self, b: Self) -> Self {
        // Around this number, the doubles are exactly the integers.
        let shift = Self::splat((3u64 << 51) as f64);
        self.mul_add(b, shift) - shift
    }
}

/// A computation that can run on any [`Lanes`].
pub trait Kernel {
    fn run<V: Lanes>(self);
}

/// Whether every processor of the target has a fused multiply-add. Emulating one is slow.
const FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

/// Dekker's product: with each factor cut into halves of 26 bits, the rounding error can be computed.
#[inline(always)]
fn unfused_exact_mul_add(a: Block, b: Block, c: Block) -> Block {
    let halves = |x: Block| {
        let spread = x * Block::splat(f64::from((1 << 27) + 1));
        let high = spread - (spread - x);
        (high, x - high)
    };
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    let rounded = a * b;
    let error = a_high * b_high - rounded + a_high * b_low + a_low * b_high + a_low * b_low;
    rounded + c + error
}

/// The block of an expression for each lane. Written out, it leaves the compiler no loop or closure to remove.
macro_rules! each {
    ($lane:ident => $entry:expr) => {
        each!($lane => $entry; 0 1 2 3 4 5 6 7)
    };
    ($lane:ident => $entry:expr; $($index:literal)*) => {
        Block([$({ let $lane: usize = $index; $entry }),*])
    };
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident $sign:tt),*) => {$(
        impl $operator for Block {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                each!(lane => self.0[lane] $sign other.0[lane])
            }
        }
    )*};
}

lane_by_lane!(Add add +, Sub sub -, Mul mul *);

impl Lanes for Block {
    /// Portable code is several times as long, and slow to compile as one function.
    #[inline(never)]
    fn apart(work: impl FnOnce()) {
        work();
    }

    #[inline]
    fn load(block: &Block) -> Self {
        *block
    }

    #[inline]
    fn block(self) -> Block {
        self
    }

    #[inline]
    fn floor(self) -> Self {
        each!(lane => self.0[lane].floor())
    }

    #[inline]
    fn mul_add(self, b: Self, c: Self) -> Self {
        if FUSED { each!(lane => self.0[lane].mul_add(b.0[lane], c.0[lane])) } else { self * b + c }
    }

    #[inline]
    fn mul_sub(self, b: Self, c: Self) -> Self {
        self.mul_add(b, each!(lane => -c.0[lane]))
    }

    #[inline]
    fn exact_mul_add(self, b: Self, c: Self) -> Self {
        if FUSED { self.mul_add(b, c) } else { unfused_exact_mul_add(self, b, c) }
    }

    #[inline]
    fn exact_mul_sub(self, b: Self, c: Self) -> Self {
        self.exact_mul_add(b, each!(lane => -c.0[lane]))
    }

    #[inline]
    fn interleave(pair: [Self; 2]) -> [Self; 2] {
        [each!(lane => pair[lane % 2].0[lane / 2]), each!(lane => pair[lane % 2].0[(LANES + lane) / 2])]
    }

    #[inline]
    fn deinterleave(pair: [Self; 2]) -> [Self; 2] {
        let both = flat(&pair);
        [each!(lane => both[2 * lane]), each!(lane => both[2 * lane + 1])]
    }

    #[inline]
    fn shift_in(self, before: Self) -> Self {
        let pair = [before, self];
        each!(lane => flat(&pair)[LANES - 1 + lane])
    }
}
