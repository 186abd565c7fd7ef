//! [`Lanes`] on AVX-512 and on AVX2: the only unsafe code in the crate.
//!
//! No block here touches memory. Each needs just that the processor has the instructions it names.
//! `Avx512` and `Avx2` are private, and reach a kernel only through an [`Extension`] that was detected.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Mul, Sub};

use bytemuck::must_cast;

use super::lanes::{Block, Kernel, Lanes};

/// Proof that the processor has a set of vector instructions.
#[derive(Clone, Copy, Debug)]
pub struct Extension(Name);

#[derive(Clone, Copy, Debug)]
enum Name {
    Avx512,
    Avx2,
}

impl Extension {
    /// Those of this processor, the widest first.
    pub fn detect() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        let avx512 = avx2 && is_x86_feature_detected!("avx512f");
        avx512.then_some(Self(Name::Avx512)).into_iter().chain(avx2.then_some(Self(Name::Avx2)))
    }

    pub fn run(self, kernel: impl Kernel) {
        match self.0 {
            // SAFETY: `detect` found AVX-512F.
            Name::Avx512 => unsafe { run_avx512(kernel) },
            // SAFETY: `detect` found AVX2 and FMA.
            Name::Avx2 => unsafe { run_avx2(kernel) },
        }
    }
}

#[target_feature(enable = "avx512f")]
fn run_avx512(kernel: impl Kernel) {
    kernel.run::<Avx512>();
}

#[target_feature(enable = "avx2,fma")]
fn run_avx2(kernel: impl Kernel) {
    kernel.run::<Avx2>();
}

#[derive(Clone, Copy)]
struct Avx512(__m512d);

#[derive(Clone, Copy)]
struct Avx2([__m256d; 2]);

/// A method that is one instruction on each register.
macro_rules! instruction {
    (Avx512, $method:ident($($operand:ident),*), $intrinsic:expr) => {
        #[inline(always)]
        fn $method(self, $($operand: Self),*) -> Self {
            // SAFETY: an `Avx512` exists only inside `run_avx512`.
            Self(unsafe { $intrinsic(self.0, $($operand.0),*) })
        }
    };
    (Avx2, $method:ident($($operand:ident),*), $intrinsic:expr) => {
        #[inline(always)]
        fn $method(self, $($operand: Self),*) -> Self {
            // SAFETY: an `Avx2` exists only inside `run_avx2`.
            Self(unsafe {
                [$intrinsic(self.0[0], $($operand.0[0]),*), $intrinsic(self.0[1], $($operand.0[1]),*)]
            })
        }
    };
}

macro_rules! operators {
    ($lanes:ident: $($operator:ident $method:ident $intrinsic:ident),*) => {$(
        impl $operator for $lanes {
            type Output = Self;
            instruction!($lanes, $method(b), $intrinsic);
        }
    )*};
}

operators!(Avx512: Add add _mm512_add_pd, Sub sub _mm512_sub_pd, Mul mul _mm512_mul_pd);
operators!(Avx2: Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd);

impl Avx512 {
    /// The lanes of the pair that have these numbers, from 0 to 15.
    #[inline(always)]
    fn select([a, b]: [Self; 2], lanes: [u64; 8]) -> Self {
        // SAFETY: an `Avx512` exists only inside `run_avx512`.
        Self(unsafe { _mm512_permutex2var_pd(a.0, must_cast(lanes), b.0) })
    }
}

impl Lanes for Avx512 {
    instruction!(Avx512, floor(), _mm512_roundscale_pd::<_MM_FROUND_FLOOR>);
    instruction!(Avx512, mul_add(b, c), _mm512_fmadd_pd);
    instruction!(Avx512, mul_sub(b, c), _mm512_fmsub_pd);
    instruction!(Avx512, exact_mul_add(b, c), _mm512_fmadd_pd);
    instruction!(Avx512, exact_mul_sub(b, c), _mm512_fmsub_pd);

    #[inline(always)]
    fn load(block: &Block) -> Self {
        Self(must_cast(block.0))
    }

    #[inline(always)]
    fn block(self) -> Block {
        Block(must_cast(self.0))
    }

    #[inline(always)]
    fn interleave(pair: [Self; 2]) -> [Self; 2] {
        [Self::select(pair, [0, 8, 1, 9, 2, 10, 3, 11]), Self::select(pair, [4, 12, 5, 13, 6, 14, 7, 15])]
    }

    #[inline(always)]
    fn deinterleave(pair: [Self; 2]) -> [Self; 2] {
        [Self::select(pair, [0, 2, 4, 6, 8, 10, 12, 14]), Self::select(pair, [1, 3, 5, 7, 9, 11, 13, 15])]
    }

    #[inline(always)]
    fn shift_in(self, before: Self) -> Self {
        Self::select([before, self], [7, 8, 9, 10, 11, 12, 13, 14])
    }
}

impl Avx2 {
    /// a₀ b₀ a₁ b₁ a₂ b₂ a₃ b₃.
    #[inline(always)]
    fn zip(a: __m256d, b: __m256d) -> Self {
        // SAFETY: only methods of `Avx2` call this, and one exists only inside `run_avx2`.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            Self([_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd)])
        }
    }

    /// Undoes [`zip`](Self::zip).
    #[inline(always)]
    fn unzip(self) -> [__m256d; 2] {
        let [low, high] = self.0;
        // SAFETY: an `Avx2` exists only inside `run_avx2`.
        unsafe {
            let even = _mm256_permute2f128_pd::<0x20>(low, high);
            let odd = _mm256_permute2f128_pd::<0x31>(low, high);
            [_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]
        }
    }
}

impl Lanes for Avx2 {
    instruction!(Avx2, floor(), _mm256_floor_pd);
    instruction!(Avx2, mul_add(b, c), _mm256_fmadd_pd);
    instruction!(Avx2, mul_sub(b, c), _mm256_fmsub_pd);
    instruction!(Avx2, exact_mul_add(b, c), _mm256_fmadd_pd);
    instruction!(Avx2, exact_mul_sub(b, c), _mm256_fmsub_pd);

    #[inline(always)]
    fn load(block: &Block) -> Self {
        Self(must_cast(block.0))
    }

    #[inline(always)]
    fn block(self) -> Block {
        Block(must_cast(self.0))
    }

    #[inline(always)]
    fn interleave([a, b]: [Self; 2]) -> [Self; 2] {
        [Self::zip(a.0[0], b.0[0]), Self::zip(a.0[1], b.0[1])]
    }

    #[inline(always)]
    fn deinterleave([low, high]: [Self; 2]) -> [Self; 2] {
        let (low, high) = (low.unzip(), high.unzip());
        [Self([low[0], high[0]]), Self([low[1], high[1]])]
    }

    #[inline(always)]
    fn shift_in(self, before: Self) -> Self {
        let [low, high] = self.0;
        // SAFETY: an `Avx2` exists only inside `run_avx2`.
        unsafe {
            Self([
                _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(before.0[1], low), low),
                _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(low, high), high),
            ])
        }
    }
}
