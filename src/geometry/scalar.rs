//! The number types that every formula is written for: `f64` and exact fractions.

use nalgebra::{ClosedAddAssign, ClosedDivAssign, ClosedMulAssign, ClosedSubAssign, SVector};
use num_traits::{One, Zero};
use std::cmp::Ordering;
use std::ops::Neg;

/// A fraction of any length.
pub type Rational = dashu_ratio::RBig;

/// Numbers with the four operations.
pub trait Field:
    nalgebra::Scalar
    + Zero
    + One
    + ClosedAddAssign
    + ClosedSubAssign
    + ClosedMulAssign
    + ClosedDivAssign
    + Neg<Output = Self>
{
    fn int(value: i32) -> Self;

    fn squared(&self) -> Self {
        self.clone() * self.clone()
    }

    fn inverse(&self) -> Self {
        Self::one() / self.clone()
    }
}

/// Real numbers, which also have a sign and a size.
pub trait Scalar: Field + PartialOrd {
    /// Whether arithmetic is free of rounding, so that zero can be tested for as it is.
    const EXACT: bool;

    fn as_f64(&self) -> f64;

    fn signum(&self) -> Ordering {
        self.partial_cmp(&Self::zero()).unwrap_or(Ordering::Equal)
    }
}

impl Field for f64 {
    fn int(value: i32) -> Self {
        value.into()
    }
}

impl Scalar for f64 {
    const EXACT: bool = false;

    fn as_f64(&self) -> f64 {
        *self
    }
}

impl Field for Rational {
    fn int(value: i32) -> Self {
        value.into()
    }
}

impl Scalar for Rational {
    const EXACT: bool = true;

    fn as_f64(&self) -> f64 {
        self.to_f64().value()
    }
}

/// The relative size below which a floating-point result counts as zero. Fractions ignore it.
///
/// It only decides which elements of the construction exist. No verdict depends on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Precision(f64);

impl Precision {
    /// For input that is good to about fifteen digits, of which the formulas may lose five.
    pub const FULL: Self = Self(1e-10);

    /// For input with this relative error, which the formulas typically amplify tenfold.
    pub fn for_error(error: f64) -> Self {
        Self(Self::FULL.0.max(10.0 * error))
    }

    /// Whether `value` is zero beside terms of size `scale`.
    pub fn is_zero<N: Scalar>(self, value: &N, scale: impl FnOnce() -> f64) -> bool {
        if N::EXACT { value.is_zero() } else { value.as_f64().abs() <= self.0 * scale() }
    }

    /// Whether `a·b` is zero: for a plane and a point, whether the point lies in the plane.
    pub fn incident<N: Scalar>(self, a: &SVector<N, 4>, b: &SVector<N, 4>) -> bool {
        self.is_zero(&a.dot(b), || magnitude(a) * magnitude(b))
    }

    /// The factor `k` with `a = k·b`, if there is one and `b` is not zero.
    pub fn ratio<N: Scalar>(self, a: &SVector<N, 4>, b: &SVector<N, 4>) -> Option<N> {
        let pivot = if N::EXACT { b.iter().position(|x| !x.is_zero())? } else { b.map(|x| x.as_f64()).iamax() };
        let factor = (!b[pivot].is_zero()).then(|| a[pivot].clone() / b[pivot].clone())?;
        // Second intersections magnify errors more than any other step does.
        let scale = 100.0 * if N::EXACT { 0.0 } else { magnitude(a) };
        (a - b * factor.clone()).iter().all(|x| self.is_zero(x, || scale)).then_some(factor)
    }
}

/// The largest entry, as a cheap norm.
pub(super) fn magnitude<N: Scalar>(vector: &SVector<N, 4>) -> f64 {
    vector.iter().map(|x| x.as_f64().abs()).fold(0.0, |a, b| if b > a { b } else { a })
}
