//! Butterflies on complex numbers.

use std::f64::consts::PI;
use std::marker::PhantomData;
use std::ops::{Add, Mul, Sub};

use super::lanes::{Block, Lanes};
use super::transform::Butterflies;

/// Real and imaginary parts: eight numbers in each, or a whole table.
#[derive(Clone, Copy, Debug)]
pub struct Complex<T> {
    pub re: T,
    pub im: T,
}

impl<V: Lanes> Add for Complex<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<V: Lanes> Sub for Complex<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<V: Lanes> Mul for Complex<V> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let Self { re, im } = self;
        Self { re: re.mul_sub(other.re, im * other.im), im: re.mul_add(other.im, im * other.re) }
    }
}

/// The w of each node in the tree whose node 1 is Xᵐ − i.
///
/// Each is within 3·2⁻⁵³ of the truth: the angle is out by under 1.6·2⁻⁵³, its sine and cosine by 2⁻⁵³.
#[derive(Clone, Debug)]
pub struct Roots(Complex<Vec<f64>>);

impl Roots {
    /// The table for a transform of this many numbers.
    pub fn new(length: usize) -> Self {
        let (mut re, mut im) = (vec![0.0; length], vec![0.0; length]);
        let mut half_turns = vec![0.25; length];
        (im[1], re[1]) = libm::sincos(PI / 4.0);
        for k in 1..length / 2 {
            // The children take square roots of w and of −w, which are a quarter turn apart.
            let angle = half_turns[k] / 2.0;
            let (sin, cos) = libm::sincos(PI * angle);
            (half_turns[2 * k], re[2 * k], im[2 * k]) = (angle, cos, sin);
            (half_turns[2 * k + 1], re[2 * k + 1], im[2 * k + 1]) = (angle + 0.5, -sin, cos);
        }
        Self(Complex { re, im })
    }

    #[inline(always)]
    pub fn butterflies<V: Lanes>(&self) -> Complexes<'_, V> {
        let Complex { re, im } = &self.0;
        Complexes { table: Complex { re, im: &im[..re.len()] }, lanes: PhantomData }
    }
}

/// [`Butterflies`] on complex numbers.
#[derive(Clone, Copy)]
pub struct Complexes<'a, V> {
    table: Complex<&'a [f64]>,
    lanes: PhantomData<V>,
}

impl<V: Lanes> Butterflies for Complexes<'_, V> {
    type Stored = [Block; 2];
    type Value = Complex<V>;
    type Twiddle = Complex<V>;

    #[inline(always)]
    fn load([re, im]: &[Block; 2]) -> Complex<V> {
        Complex { re: V::load(re), im: V::load(im) }
    }

    #[inline(always)]
    fn store(value: Complex<V>) -> [Block; 2] {
        [value.re.block(), value.im.block()]
    }

    #[inline(always)]
    fn twiddle<const PERIOD: usize>(self, k: usize) -> Complex<V> {
        let Complex { re, im } = self.table;
        Complex { re: V::repeat::<PERIOD>(&re[k..k + PERIOD]), im: V::repeat::<PERIOD>(&im[k..k + PERIOD]) }
    }

    #[inline(always)]
    fn split(self, [a, b]: [Complex<V>; 2], w: Complex<V>) -> [Complex<V>; 2] {
        let product = b * w;
        [a + product, a - product]
    }

    #[inline(always)]
    fn join(self, [a, b]: [Complex<V>; 2], w: Complex<V>) -> [Complex<V>; 2] {
        // The inverse of w is its conjugate.
        let Complex { re, im } = a - b;
        [a + b, Complex { re: re.mul_add(w.re, im * w.im), im: im.mul_sub(w.re, re * w.im) }]
    }

    #[inline(always)]
    fn reduce(self, value: Complex<V>) -> Complex<V> {
        value
    }

    #[inline(always)]
    fn interleave([a, b]: [Complex<V>; 2]) -> [Complex<V>; 2] {
        let (re, im) = (V::interleave([a.re, b.re]), V::interleave([a.im, b.im]));
        [Complex { re: re[0], im: im[0] }, Complex { re: re[1], im: im[1] }]
    }

    #[inline(always)]
    fn deinterleave([a, b]: [Complex<V>; 2]) -> [Complex<V>; 2] {
        let (re, im) = (V::deinterleave([a.re, b.re]), V::deinterleave([a.im, b.im]));
        [Complex { re: re[0], im: im[0] }, Complex { re: re[1], im: im[1] }]
    }
}
